package query

import (
	"io"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"gaplsp/internal/tools/client"
	"gaplsp/internal/tools/terminal"
)

// A Question asks c about the place that params name.
type Question func(c *client.Client, params client.Object) (Answer, error)

// An Answer prints in two forms, neither with a control character from a document or a file name.
type Answer struct {
	lines []string
	value any
}

// Empty reports whether nothing was found.
func (a Answer) Empty() bool { return len(a.lines) == 0 }

// Print writes the answer as lines, or as one JSON value.
func (a Answer) Print(out io.Writer, asJSON bool) (err error) {
	text := []byte(strings.Join(a.lines, "\n"))
	if asJSON {
		text, err = json.Marshal(a.value, jsontext.WithIndent("  "), jsontext.AllowInvalidUTF8(true))
		text = terminal.JSON(text)
	}
	if err == nil && len(text) > 0 {
		_, err = out.Write(append(text, '\n'))
	}
	return err
}

// Complete asks for completions, best first.
func Complete(c *client.Client, params client.Object) (answer Answer, err error) {
	type completion struct {
		Label  string `json:"label"`
		Detail string `json:"detail,omitzero"`
		Text   string `json:"text"`
		Column int    `json:"column,omitzero"`
	}
	if err := c.ReadAhead("textDocument/completion", params); err != nil {
		return answer, err
	}
	var result jsontext.Value
	if err := c.Call("textDocument/completion", params, &result); err != nil {
		return answer, err
	}
	items, err := client.Items(result)
	completions := make([]completion, len(items))
	for i, item := range items {
		completions[i] = completion{Label: item.Label, Detail: item.Detail, Text: item.Text}
		if item.Insert != nil {
			completions[i].Column = item.Insert.Start.Character + 1
		}
		answer.lines = append(answer.lines, terminal.Escape(item.Label))
	}
	answer.value = completions
	return answer, err
}

// Hover asks what an editor's popup would say.
func Hover(c *client.Client, params client.Object) (answer Answer, err error) {
	var result *struct {
		Contents client.Markup `json:"contents"`
	}
	if err := c.Call("textDocument/hover", params, &result); err != nil || result == nil {
		return answer, err
	}
	for line := range strings.Lines(string(result.Contents)) {
		answer.lines = append(answer.lines, terminal.Line(strings.TrimSuffix(line, "\n")))
	}
	answer.value = client.Object{"text": result.Contents}
	return answer, nil
}

// Definition asks where a name is defined, likeliest first.
func Definition(c *client.Client, params client.Object) (Answer, error) {
	return locate(c, "textDocument/definition", params)
}

// References returns the question of where a word stands.
func References(withDeclaration bool) Question {
	return func(c *client.Client, params client.Object) (Answer, error) {
		context := client.Object{"context": client.Object{"includeDeclaration": withDeclaration}}
		return locate(c, "textDocument/references", client.Merge(params, context))
	}
}

func locate(c *client.Client, method string, params client.Object) (answer Answer, err error) {
	type span struct {
		Spot
		EndColumn int `json:"endColumn"`
	}
	var found client.Locations
	if err := c.Call(method, params, &found); err != nil {
		return answer, err
	}
	here, _ := realFolder(".") // without one, paths stay absolute
	spans := make([]span, len(found))
	for i, location := range found {
		spans[i] = span{spotAt(location, here), location.Range.End.Character + 1}
		answer.lines = append(answer.lines, terminal.Escape(spans[i].String()))
	}
	answer.value = spans
	return answer, nil
}
