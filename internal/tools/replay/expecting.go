package replay

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"gaplsp/internal/tools/client"
)

// messageGrace is how long a message may trail the work that causes it. It is
// spent in full only by a script that is about to fail.
const messageGrace = 3 * time.Second

// is reports whether want names the line, with its note or without.
func (l line) is(want string) bool {
	rest, ok := strings.CutPrefix(want, l.text)
	return ok && (rest == "" || rest[0] == ' ' && l.note != "" && strings.TrimLeft(rest, " ") == l.note)
}

// A comparison says what is wrong with an answer's lines, or returns "".
type comparison func(got []line, want []string) (fault string)

func exactly(got []line, want []string) string {
	if fault := first(got, want); fault != "" || len(got) == len(want) {
		return fault
	}
	return fmt.Sprintf("line %d of the answer is %q, but no more was expected", len(want)+1, got[len(want)])
}

func first(got []line, want []string) string {
	for i, w := range want {
		if i == len(got) {
			return fmt.Sprintf("the answer ends where %q was expected", w)
		}
		if !got[i].is(w) {
			return fmt.Sprintf("line %d of the answer is %q, but %q was expected", i+1, got[i], w)
		}
	}
	return ""
}

func has(got []line, want []string) string {
	return search(got, want, line.is, true, "the answer lacks the line %q")
}

func lacks(got []line, want []string) string {
	return search(got, want, line.is, false, "the answer has the line %q")
}

func contains(got []line, want []string) string {
	return search(got, want, line.holds, true, "the answer does not contain %q")
}

func omits(got []line, want []string) string {
	return search(got, want, line.holds, false, "the answer contains %q")
}

func (l line) holds(part string) bool { return strings.Contains(l.String(), part) }

func search(got []line, want []string, match func(line, string) bool, present bool, fault string) string {
	for _, w := range want {
		if slices.ContainsFunc(got, func(l line) bool { return match(l, w) }) != present {
			return fmt.Sprintf(fault, w)
		}
	}
	return ""
}

// onAnswer judges the latest answer, which must be a refusal or must not.
func onAnswer(refused bool, judge func(*player) (fault string)) action {
	return func(p *player) error {
		switch {
		case p.answer == nil:
			return errors.New("nothing has been asked yet")
		case p.answer.refusal != nil && !refused:
			return fmt.Errorf("the server refused: %w", p.answer.refusal)
		case p.answer.refusal == nil && refused:
			return errors.New("the server did not refuse")
		}
		if fault := judge(p); fault != "" {
			return errors.New(fault)
		}
		return nil
	}
}

func expectLines(compare comparison) func(*arguments) action {
	return func(a *arguments) action {
		want := a.lines()
		return onAnswer(false, func(p *player) string { return compare(p.answer.lines, want) })
	}
}

func expectNothing(*arguments) action {
	return onAnswer(false, func(p *player) string { return exactly(p.answer.lines, nil) })
}

func expectJSON(a *arguments) action {
	want := a.json(new(any))
	return onAnswer(false, func(p *player) string { return p.mismatch("result", p.answer.result, want) })
}

func expectError(a *arguments) action {
	want := ""
	if a.more() {
		want = a.text()
	}
	return onAnswer(true, func(p *player) string {
		refusal := p.answer.refusal
		met := strings.Contains(refusal.Message, want)
		if code, err := strconv.Atoi(want); err == nil {
			met = code == refusal.Code
		}
		if met {
			return ""
		}
		return fmt.Sprintf("the refusal is %q, but %s was expected", refusal, want)
	})
}

func expectText(a *arguments) action {
	want := a.marked()
	return withBuffer(func(_ *player, b *buffer) error {
		if b.Text != want.text {
			from, _ := difference(want.text, b.Text)
			line := b.Position(from).Line
			start, _ := b.Ruler.Line(b.Text, line)
			return fmt.Errorf("from line %d on the text is %.80q, but %.80q was expected",
				line+1, b.Text[start:], want.text[start:])
		}
		if cursor := want.cursorOr(b.cursor); cursor != b.cursor {
			page := b.page()
			return fmt.Errorf("the cursor is at %s, not %s",
				page.place(b.Position(b.cursor)), page.place(b.Position(cursor)))
		}
		return b.Check()
	})
}

// claim finds a message that no earlier expectation has found. Within grace,
// it asks the server for its status again and again, which flushes its messages.
func (p *player) claim(grace time.Duration, match func(client.Message) bool) (found bool, _ error) {
	defer p.showMessages()
	for start := time.Now(); ; time.Sleep(grace / 100) {
		err := p.server.AwaitIndex()
		for i, message := range p.server.Received() {
			if !slices.Contains(p.claimed, i) && match(message) {
				p.claimed = append(p.claimed, i)
				return true, nil
			}
		}
		if err != nil || time.Since(start) >= grace {
			return false, err
		}
	}
}

func (p *player) await(what string, match func(client.Message) bool) error {
	found, err := p.claim(messageGrace, match)
	if !found && err == nil {
		return errors.New("the server sent no " + what)
	}
	return err
}

func expectMessage(a *arguments) action {
	want := a.lines()
	return func(p *player) error {
		return p.await(fmt.Sprintf("message that contains %q", want), func(m client.Message) bool {
			text, shown := m.Shown()
			return shown && contains([]line{{text: text}}, want) == ""
		})
	}
}

func expectQuiet(*arguments) action {
	return func(p *player) error {
		var text string
		found, err := p.claim(0, func(m client.Message) (shown bool) {
			text, shown = m.Shown()
			return shown
		})
		if found {
			return fmt.Errorf("the server showed the message %q", text)
		}
		return err
	}
}

func expectReceived(a *arguments) action {
	method, want := a.text(), a.optionalJSON(new(any))
	return func(p *player) error {
		return p.await("such "+method, func(m client.Message) bool {
			return m.Method == method && (want == "" || p.mismatch("params", m.Params, want) == "")
		})
	}
}

func expectExit(a *arguments) action {
	code := a.number(0)
	return func(p *player) error { return p.awaitExit(code) }
}
