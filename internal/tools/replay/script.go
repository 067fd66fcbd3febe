// Package replay plays scripted conversations between an editor and a server.
// docs/scripts.md describes the format.
package replay

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"gaplsp/internal/text/textfile"
)

// maxScriptSize is far above any script, and stops a wrong file from filling memory.
const maxScriptSize = 16 << 20

// A Script is a list of steps whose form has been checked.
type Script struct {
	name  string
	steps []step
}

// An action plays one step.
type action func(*player) error

type step struct {
	line   int
	source string
	block  []string
	spaced bool   // a blank line precedes it
	play   action // nil for a comment
}

// Load reads a script from a file in any encoding that people save text in.
func Load(path string) (*Script, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	raw, err := io.ReadAll(io.LimitReader(file, maxScriptSize+1))
	if err != nil {
		return nil, err
	}
	if len(raw) > maxScriptSize {
		return nil, fmt.Errorf("%s: a script may hold at most %d MiB", path, maxScriptSize>>20)
	}
	return parse(path, raw)
}

func parse(name string, raw []byte) (*Script, error) {
	text, ok := textfile.Decode(raw)
	if !ok {
		return nil, fmt.Errorf("%s: not a text file", name)
	}
	s := &Script{name: name}
	if err := s.split(string(text)); err != nil {
		return nil, err
	}
	empty, started := true, false
	for i := range s.steps {
		step := &s.steps[i]
		if step.isComment() {
			continue
		}
		if err := step.compile(&started); err != nil {
			return nil, s.errorAt(step.line, err)
		}
		empty = false
	}
	if empty {
		return nil, fmt.Errorf("%s: the script has no steps", name)
	}
	return s, nil
}

// split cuts text into steps, each with the block that follows it.
func (s *Script) split(text string) error {
	spaced := false
	for i, line := range splitLines(text) {
		trimmed := strings.TrimSpace(line)
		last := len(s.steps) - 1
		switch {
		case trimmed == "":
			spaced = true
		case trimmed[0] != '|':
			s.steps = append(s.steps, step{line: i + 1, source: trimmed, spaced: spaced && last >= 0})
			spaced = false
		case last < 0 || s.steps[last].isComment():
			return s.errorAt(i+1, errors.New(`a line that starts with "|" must follow a step`))
		default:
			_, content, _ := strings.Cut(line, "|")
			s.steps[last].block = append(s.steps[last].block, strings.TrimPrefix(content, " "))
			spaced = false
		}
	}
	return nil
}

func splitLines(text string) []string {
	return strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
}

func (s *Script) errorAt(line int, err error) error {
	return fmt.Errorf("%s:%d: %w", s.name, line, err)
}

func (s *step) isComment() bool { return s.source[0] == '#' }

// compile reads the step's arguments. started says whether a server runs
// before the step, and is updated.
func (s *step) compile(started *bool) error {
	a := &arguments{rest: s.source, block: s.block}
	v, err := findVerb(a)
	if err != nil {
		return err
	}
	play := v.compile(a)
	if a.more() {
		a.fail("too many arguments")
	}
	if a.err != nil {
		return fmt.Errorf("%w; the form is: %s", a.err, strings.TrimSpace(v.name+" "+v.form))
	}
	if *started && (v.when == beforeStart || v.when == starts) {
		return fmt.Errorf("%q must come before the server starts, or after \"restart\"", v.name)
	}
	s.play = play
	if !*started && v.when == running {
		s.play = func(p *player) error {
			if err := p.start(nil); err != nil {
				return err
			}
			return play(p)
		}
	}
	*started = v.when != stops && (*started || v.when == running || v.when == starts)
	return nil
}
