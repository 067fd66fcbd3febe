package replay

import (
	"fmt"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"gaplsp/internal/tools/client"
)

// An answer is a response in the forms that expectations look at.
type answer struct {
	result  jsontext.Value
	refusal *client.Error
	lines   []line
	offer   *offer // of completion and ghost text
}

// A line of an answer has a note that an expectation may leave out.
type line struct{ text, note string }

func (l line) String() string {
	if l.note == "" {
		return l.text
	}
	return l.text + "  " + l.note
}

// ask sends a request once the server has indexed everything, so that a script
// plays the same every time, and has spell turn its result into lines.
func ask[Result any](p *player, method string, params any, spell func(Result) ([]line, error)) error {
	err := p.server.AwaitIndex()
	if err == nil && (method == completionMethod || method == ghostMethod) {
		err = p.server.ReadAhead(method, params)
	}
	if err != nil {
		return err
	}
	response, err := p.server.Send(method, params).Response()
	if err != nil {
		return err
	}
	p.answer = &answer{result: response.Result, refusal: response.Error}
	if response.Error == nil && response.Result.Kind() != 'n' {
		var result Result
		if err := client.Unmarshal(response.Result, &result); err != nil {
			return fmt.Errorf("the answer to %s: %w", method, err)
		}
		if p.answer.lines, err = spell(result); err != nil {
			return err
		}
	}
	p.showAnswer(p.answer)
	return nil
}

// atCursor first moves the cursor if the step names a place.
func atCursor(a *arguments, do func(*player, *buffer) error) action {
	if !a.more() {
		return withBuffer(do)
	}
	moveThere := move(a)
	return func(p *player) error {
		if err := moveThere(p); err != nil {
			return err
		}
		return withBuffer(do)(p)
	}
}

func hover(a *arguments) action {
	type result struct {
		Contents client.Markup `json:"contents"`
	}
	return atCursor(a, func(p *player, b *buffer) error {
		return ask(p, "textDocument/hover", b.At(b.cursor), func(r result) (lines []line, _ error) {
			for _, text := range splitLines(string(r.Contents)) {
				if text = strings.TrimRight(text, " "); text != "" {
					lines = append(lines, line{text: text})
				}
			}
			return lines, nil
		})
	})
}

func highlight(a *arguments) action {
	return atCursor(a, func(p *player, b *buffer) error {
		const method = "textDocument/documentHighlight"
		return ask(p, method, b.At(b.cursor), func(found []client.Location) (lines []line, _ error) {
			for _, one := range found {
				lines = append(lines, b.page().span(one.Range))
			}
			return lines, nil
		})
	})
}

func position(a *arguments) action {
	return atCursor(a, func(p *player, b *buffer) error {
		return ask(p, "gaplsp/position", client.Object{"uri": b.URI, "position": b.Position(b.cursor)}, spellJSON)
	})
}

func spellJSON(result jsontext.Value) ([]line, error) {
	err := result.Format(jsontext.AllowInvalidUTF8(true),
		jsontext.SpaceAfterColon(true), jsontext.SpaceAfterComma(true))
	return []line{{text: string(result)}}, err
}

// params is nil, and not a nil jsontext.Value, for a step without any.
func (p *player) params(t template) any {
	if t == "" {
		return nil
	}
	return p.expand(t)
}

func request(a *arguments) action {
	method, params := a.text(), a.optionalJSON(new(any))
	return func(p *player) error { return ask(p, method, p.params(params), spellJSON) }
}

func notify(a *arguments) action {
	method, params := a.text(), a.optionalJSON(new(any))
	return func(p *player) error { return p.server.Notify(method, p.params(params)) }
}

func send(a *arguments) action {
	body := template(a.text())
	return func(p *player) error { return p.server.Write(client.Frame(p.expand(body))) }
}
