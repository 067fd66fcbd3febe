package replay

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"gaplsp/internal/tools/client"
)

// A player is the editor that a script drives.
type player struct {
	transcript
	command func() *exec.Cmd
	folder  *folder
	conversation
}

// A conversation is all that a restart forgets.
type conversation struct {
	options client.Options
	server  *client.Client // nil until started
	buffers []*buffer      // the last is the current one
	answer  *answer        // to the latest question
	printed int            // how many of the server's messages the transcript has seen
	claimed []int          // those of them that met an expectation
}

// Play runs the script against the server that command starts, and writes the
// conversation to out. It stops at the first step that fails, and the error
// names that step's line. The server's workspace, home and configuration
// directories are temporary ones. The end of ctx kills the server.
func (s *Script) Play(ctx context.Context, command []string, out io.Writer) error {
	folder, err := newFolder()
	if err != nil {
		return err
	}
	defer folder.discard()
	p := &player{transcript: transcript{out}, folder: folder}
	p.command = func() *exec.Cmd { return exec.CommandContext(ctx, command[0], command[1:]...) }
	defer p.forget()
	line := 0
	for i, step := range s.steps {
		line = step.line
		if err = p.play(step, s.expectsError(i+1)); err != nil {
			break
		}
	}
	if err == nil {
		err = p.stop()
	}
	if err != nil {
		p.showLog()
		return s.errorAt(line, cmp.Or(context.Cause(ctx), err))
	}
	p.print("")
	p.print("ok  " + s.name)
	return nil
}

// expectsError reports whether the first step from i on excuses a refusal.
func (s *Script) expectsError(i int) bool {
	for _, step := range s.steps[i:] {
		if words := strings.Fields(step.source); !step.isComment() {
			return words[0] == "expect" && words[1] == "error"
		}
	}
	return false
}

func (p *player) play(s step, mayBeRefused bool) error {
	if s.spaced {
		p.print("")
	}
	if s.isComment() {
		p.print(s.source)
		return nil
	}
	defer p.showMessages()
	if strings.HasPrefix(s.source, "expect") {
		err := s.play(p)
		p.verdict(s, err == nil)
		return err
	}
	p.echo(s)
	before := p.answer
	if err := s.play(p); err != nil {
		return err
	}
	if p.answer != before && p.answer != nil && p.answer.refusal != nil && !mayBeRefused {
		return fmt.Errorf("the server refused: %w", p.answer.refusal)
	}
	return nil
}

func (p *player) start(params client.Object) (err error) {
	cmd := p.command()
	cmd.Dir, cmd.Env = p.folder.workspace, client.Environ(p.folder.home)
	if p.server, err = client.Spawn(cmd); err != nil {
		return err
	}
	p.options.Root, p.options.Params = p.folder.workspace, params
	return p.server.Initialize(p.options)
}

// stop ends the server as a well-behaved editor does, and wants a clean exit.
func (p *player) stop() error {
	if p.server != nil {
		if err := p.server.Shutdown(); err != nil {
			return fmt.Errorf("shutting the server down: %w", err)
		}
		p.showMessages()
		return p.awaitExit(0)
	}
	p.forget()
	return nil
}

func (p *player) awaitExit(want int) error {
	if p.server == nil {
		return errors.New("no server is running")
	}
	code, err := p.server.Wait()
	if err != nil {
		return err
	}
	if code != want {
		return fmt.Errorf("the server exited with code %d, not %d", code, want)
	}
	p.forget()
	return nil
}

func (p *player) forget() {
	if p.server != nil {
		p.server.Close()
	}
	p.conversation = conversation{}
}

func (p *player) showMessages() {
	if p.server == nil {
		return
	}
	for _, message := range p.server.Received()[p.printed:] {
		if text, ok := message.Shown(); ok {
			p.detail("message: " + text)
		}
		p.printed++
	}
}

// showLog shows the server's standard error, where a crash explains itself.
func (p *player) showLog() {
	if p.server == nil {
		return
	}
	p.server.Close()
	for line := range strings.Lines(p.server.Stderr()) {
		p.detail("log: " + strings.TrimSuffix(line, "\n"))
	}
}

// A template is JSON whose strings may name the workspace and the document.
type template string

// expand returns nil for an empty template.
func (p *player) expand(t template) jsontext.Value {
	if t == "" {
		return nil
	}
	uri := "$URI"
	if b, err := p.current(); err == nil {
		uri = b.URI
	}
	names := []string{"$ROOT_URI", client.URI(p.folder.workspace), "$ROOT", p.folder.workspace, "$URI", uri}
	for i := 1; i < len(names); i += 2 {
		quoted, _ := jsontext.AppendQuote(nil, names[i]) // an invalid byte becomes U+FFFD
		names[i] = string(quoted[1 : len(quoted)-1])
	}
	return jsontext.Value(strings.NewReplacer(names...).Replace(string(t)))
}

// decode leaves into alone for an empty template.
func (p *player) decode(t template, into any) error {
	if t == "" {
		return nil
	}
	return json.Unmarshal(p.expand(t), into)
}

func setEncoding(a *arguments) action {
	encoding := client.Encoding(strings.ToLower(a.text()))
	if !encoding.Known() {
		a.fail("unknown encoding %.40q", encoding)
	}
	return func(p *player) error {
		p.options.Encoding = encoding
		return nil
	}
}

func setName(a *arguments) action {
	name := a.text()
	return func(p *player) error {
		p.options.Name = name
		return nil
	}
}

func setCapabilities(a *arguments) action {
	patch := a.json(new(client.Object))
	// Decoding into a map merges with what earlier steps put there.
	return func(p *player) error { return p.decode(patch, &p.options.Capabilities) }
}

func setSettings(a *arguments) action {
	source := a.json(new(any))
	return func(p *player) error {
		var settings any
		if err := p.decode(source, &settings); err != nil {
			return err
		}
		if p.options.Settings = settings; p.server == nil {
			return nil
		}
		return p.server.Configure(settings)
	}
}

func initialize(a *arguments) action {
	patch := a.optionalJSON(new(client.Object))
	return func(p *player) error {
		var params client.Object
		if err := p.decode(patch, &params); err != nil {
			return err
		}
		if err := p.start(params); err != nil {
			return err
		}
		capabilities := p.server.ServerCapabilities()
		result, err := json.Marshal(capabilities)
		p.answer = &answer{result: result}
		for name, value := range capabilities {
			if value != nil && value != false {
				p.answer.lines = append(p.answer.lines, line{text: name})
			}
		}
		slices.SortFunc(p.answer.lines, func(a, b line) int { return strings.Compare(a.text, b.text) })
		p.showAnswer(p.answer)
		return err
	}
}

func restart(*arguments) action { return (*player).stop }
