package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"gaplsp/internal/tools/client"
)

// A server is how to start one.
type server struct {
	command  []string
	settings client.Object
	home     string // empty, so that it reads none of the user's files
	timeout  time.Duration
}

func (s server) name() string {
	words := make([]string, len(s.command))
	for i, word := range s.command {
		words[i] = filepath.Base(word)
	}
	return strings.Join(words, " ")
}

func (s server) uri() string { return client.URI(filepath.Join(s.home, "document.go")) }

// A session is a running server. Frames are built before the clock starts, and an answer
// counts from its last byte, so that the client's own work stays out of the figures.
type session struct {
	*client.Client
	uri     string
	version int
}

func (s server) start() (*session, error) {
	cmd := exec.Command(s.command[0], s.command[1:]...)
	cmd.Env = client.Environ(s.home)
	c, err := client.Spawn(cmd)
	if err != nil {
		return nil, err
	}
	c.Timeout = s.timeout
	if s.settings == nil {
		err = c.Initialize(client.Options{})
	} else if err = c.Initialize(client.Options{Settings: s.settings}); err == nil {
		// Some servers take their settings only in this way.
		err = c.Notify("workspace/didChangeConfiguration", client.Object{"settings": s.settings})
	}
	if err != nil {
		c.Close()
		return nil, fmt.Errorf("%s: %w", s.name(), err)
	}
	return &session{Client: c, uri: s.uri(), version: 1}, nil
}

// measure runs a new server for as long as work takes.
func measure[T any](s server, work func(*session) (T, error)) (result T, err error) {
	session, err := s.start()
	if err != nil {
		return result, err
	}
	defer session.Close()
	return work(session)
}

func notification(method string, params any) []byte {
	frame, err := client.NotificationFrame(method, params)
	if err != nil {
		panic(err) // all params are our own, and plain
	}
	return frame
}

func opening(uri, text string) []byte {
	item := client.Object{"uri": uri, "languageId": "go", "version": 1, "text": text}
	return notification("textDocument/didOpen", client.Object{"textDocument": item})
}

func (s *session) change(changes ...client.Change) []byte {
	s.version++
	return notification("textDocument/didChange", client.ChangeParams(s.uri, s.version, changes...))
}

func insertion(at client.Position, text string) client.Change {
	return client.Change{Range: &client.Range{Start: at, End: at}, Text: client.Text(text)}
}

func (s *session) document() client.Object {
	return client.Object{"textDocument": client.Object{"uri": s.uri}}
}

func (s *session) at(p client.Position) client.Object {
	return client.Merge(s.document(), client.Object{"position": p})
}

func (s *session) position(text string, offset int) client.Position {
	return client.Ruler{Encoding: s.Encoding()}.Position(text, offset)
}

// An exchange is some frames and the completion behind them.
type exchange struct {
	began   time.Time
	took    time.Duration
	offered bool
}

func (s *session) complete(frames []byte, at client.Position) (exchange, error) {
	request := s.Prepare("textDocument/completion", s.at(at))
	frames = slices.Concat(frames, request.Frame)
	if len(frames) > 1<<20 {
		runtime.GC() // or our collector would take a core from the server
	}
	e := exchange{began: time.Now()}
	if err := s.Write(frames); err != nil {
		return e, err
	}
	response, err := request.Response()
	if err != nil {
		return e, err
	} else if response.Error != nil {
		return e, fmt.Errorf("completion: %w", response.Error)
	}
	items, err := client.Items(response.Result)
	e.took, e.offered = response.Arrived.Sub(e.began), len(items) > 0
	return e, err
}

// checkText compares the server's text with want, if the server can show it.
func (s *session) checkText(want string) error {
	var theirs struct {
		Text string `json:"text"`
	}
	err := s.Call("gaplsp/documentText", client.Object{"uri": s.uri}, &theirs)
	if refusal, ok := errors.AsType[*client.Error](err); ok && refusal.Code == methodNotFound {
		return nil
	} else if err == nil && theirs.Text != want {
		return errors.New("the server's final text is wrong")
	}
	return err
}

const methodNotFound = -32601

// memory returns a field of the process's status in bytes, or 0 where there is no /proc.
func (s *session) memory(field string) int {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.Process().Pid))
	_, rest, _ := strings.Cut(string(status), field+":")
	var kibibytes int
	_, _ = fmt.Sscan(rest, &kibibytes)
	return kibibytes << 10
}
