package client

import (
	"cmp"
	"slices"

	"github.com/go-json-experiment/json/jsontext"
)

// An Item is a completion or a piece of ghost text, whichever of LSP's several
// forms it came in.
type Item struct {
	Label  string
	Detail string
	Kind   int
	// Text is what accepting the item inserts, in snippet syntax if Snippet.
	Text    string
	Snippet bool
	// Insert and Replace are what Text takes the place of, in an editor that
	// keeps the rest of the word and in one that does not. Both are nil if the
	// server named no range.
	Insert, Replace *Range
	// Command is to be run when the item is accepted.
	Command Object
}

// ReadAhead asks for completion or ghost text, and waits for the folders, snippets and similar files
// that this made the server read. A keystroke waits briefly or not at all, so a first answer may lack them.
func (c *Client) ReadAhead(method string, params any) error {
	if _, err := c.Send(method, params).Response(); err != nil {
		return err
	}
	return c.AwaitIndex()
}

const snippetFormat = 2

// editRange is a range, a pair of them, or an edit that holds either.
type editRange struct {
	Start   *Position `json:"start"`
	End     Position  `json:"end"`
	Range   *Range    `json:"range"`
	Insert  *Range    `json:"insert"`
	Replace *Range    `json:"replace"`
	NewText *string   `json:"newText"`
}

type wireItem struct {
	Label            string     `json:"label"`
	Detail           string     `json:"detail"`
	Kind             int        `json:"kind"`
	SortText         string     `json:"sortText"`
	InsertText       Markup     `json:"insertText"`
	InsertTextFormat int        `json:"insertTextFormat"`
	TextEditText     string     `json:"textEditText"`
	TextEdit         *editRange `json:"textEdit"`
	Range            *Range     `json:"range"` // of ghost text
	Command          Object     `json:"command"`
}

type wireList struct {
	Items    []wireItem `json:"items"`
	Defaults struct {
		EditRange        *editRange `json:"editRange"`
		InsertTextFormat int        `json:"insertTextFormat"`
	} `json:"itemDefaults"`
}

// Markup is text that comes as a string or as an object with a value.
type Markup string

// UnmarshalJSON implements json.Unmarshaler.
func (m *Markup) UnmarshalJSON(raw []byte) error {
	if jsontext.Value(raw).Kind() != '{' {
		return Unmarshal(raw, (*string)(m))
	}
	return Unmarshal(raw, &struct {
		Value *string `json:"value"`
	}{(*string)(m)})
}

// Complete returns the completions at offset, in the order the server asks for.
func (d *Document) Complete(offset int) ([]Item, error) {
	var result jsontext.Value
	if err := d.client.Call("textDocument/completion", d.At(offset), &result); err != nil {
		return nil, err
	}
	return Items(result)
}

// Items decodes the result of a completion or inlineCompletion request.
func Items(result jsontext.Value) ([]Item, error) {
	var list wireList
	var into any = &list
	if result.Kind() == '[' {
		into = &list.Items
	}
	if err := Unmarshal(result, into); err != nil {
		return nil, err
	}
	slices.SortStableFunc(list.Items, func(a, b wireItem) int {
		return cmp.Compare(cmp.Or(a.SortText, a.Label), cmp.Or(b.SortText, b.Label))
	})
	items := make([]Item, len(list.Items))
	for i, wire := range list.Items {
		items[i] = list.item(wire)
	}
	return items, nil
}

func (l *wireList) item(wire wireItem) Item {
	text := cmp.Or(string(wire.InsertText), wire.Label)
	edit := cmp.Or(wire.TextEdit, l.Defaults.EditRange, &editRange{Range: wire.Range})
	if edit == l.Defaults.EditRange {
		text = cmp.Or(wire.TextEditText, wire.Label)
	} else if edit.NewText != nil {
		text = *edit.NewText
	}
	single := edit.Range
	if edit.Start != nil {
		single = &Range{*edit.Start, edit.End}
	}
	return Item{
		Label: cmp.Or(wire.Label, text), Detail: wire.Detail, Kind: wire.Kind, Command: wire.Command,
		Text: text, Snippet: cmp.Or(wire.InsertTextFormat, l.Defaults.InsertTextFormat) == snippetFormat,
		Insert: cmp.Or(edit.Insert, single), Replace: cmp.Or(edit.Replace, single),
	}
}

// Labels returns the label of each item.
func Labels(items []Item) []string {
	labels := make([]string, len(items))
	for i, item := range items {
		labels[i] = item.Label
	}
	return labels
}
