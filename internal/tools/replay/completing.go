package replay

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"gaplsp/internal/tools/client"
)

// An offer is a list of items, one for each line of an answer, and the state
// of the document that it was made for.
type offer struct {
	items           []client.Item
	buffer          *buffer
	version, cursor int
}

const (
	completionMethod = "textDocument/completion"
	ghostMethod      = "textDocument/inlineCompletion"
)

// The trigger kinds of completion and of inline completion.
const (
	invoked   = 1
	automatic = 2
)

func complete(a *arguments) action {
	return offering(a, completionMethod, invoked, func(_ *buffer, item client.Item) line {
		return line{item.Label, item.Detail}
	})
}

func ghost(a *arguments) action {
	return offering(a, ghostMethod, automatic, func(b *buffer, item client.Item) line {
		typed := ""
		if item.Insert != nil {
			typed = b.Text[min(b.Offset(item.Insert.Start), b.cursor):b.cursor]
		}
		return line{text: strings.TrimPrefix(item.Text, typed)}
	})
}

func offering(a *arguments, method string, trigger int, spell func(*buffer, client.Item) line) action {
	return atCursor(a, func(p *player, b *buffer) error {
		params := client.Merge(b.At(b.cursor), client.Object{"context": client.Object{"triggerKind": trigger}})
		return ask(p, method, params, func(result jsontext.Value) (lines []line, _ error) {
			items, err := client.Items(result)
			p.answer.offer = &offer{items, b, b.Version, b.cursor}
			for _, item := range items {
				lines = append(lines, spell(b, item))
			}
			return lines, err
		})
	})
}

// chosen returns the offered item that a line names, or the first if label is empty.
func (p *player) chosen(b *buffer, label string) (client.Item, error) {
	if p.answer == nil || p.answer.offer == nil || len(p.answer.lines) == 0 {
		return client.Item{}, errors.New(`nothing is on offer; "accept" follows "complete" or "ghost"`)
	}
	o := p.answer.offer
	if o.buffer != b || o.version != b.Version || o.cursor != b.cursor {
		return client.Item{}, errors.New("the document or the cursor has changed since the offer; ask again")
	}
	i := slices.IndexFunc(p.answer.lines, func(l line) bool { return label == "" || l.is(label) })
	if i < 0 {
		return client.Item{}, fmt.Errorf("%q is not on offer", label)
	}
	return o.items[i], nil
}

func accept(overRestOfWord bool) func(*arguments) action {
	return func(a *arguments) action {
		label := ""
		if a.more() {
			label = a.text()
		}
		return editing(func(p *player, b *buffer) error {
			item, err := p.chosen(b, label)
			if err != nil {
				return err
			}
			if err := b.insert(item, overRestOfWord); err != nil || item.Command == nil {
				return err
			}
			return p.run(item.Command)
		})
	}
}

func (b *buffer) insert(item client.Item, overRestOfWord bool) error {
	span, text := item.Insert, marked{item.Text, -1}
	if overRestOfWord {
		span = item.Replace
	}
	if item.Snippet {
		text = expandSnippet(item.Text)
	}
	start, end := b.cursor, b.cursor
	if span != nil {
		start, end = b.Ruler.Span(b.Text, *span)
	}
	if b.cursor < start || end < b.cursor {
		return fmt.Errorf("an editor would drop %q: its range %s does not hold the cursor",
			item.Label, b.page().span(*span).text)
	}
	return b.replace(start, end, text)
}

// run runs an item's command if it is the server's and not the editor's own.
func (p *player) run(command client.Object) error {
	provider, _ := p.server.ServerCapabilities()["executeCommandProvider"].(client.Object)
	commands, _ := provider["commands"].([]any)
	if name, _ := command["command"].(string); !slices.Contains(commands, any(name)) {
		return nil
	}
	return p.server.Call("workspace/executeCommand", client.Merge(command, client.Object{"title": nil}), nil)
}
