package server

import (
	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"gaplsp/document"
	"gaplsp/internal/project"
)

// syncParams are those of a didOpen or a didChange.
type syncParams struct {
	TextDocument   syncItem        `json:"textDocument"`
	ContentChanges []contentChange `json:"contentChanges"`
}

func (r *request) syncParams() (params *syncParams, err error) {
	if r.scanned != nil {
		return r.scanned, nil
	}
	params = new(syncParams)
	return params, decodeParams(r.params, params)
}

type syncItem struct {
	URI        string        `json:"uri"`
	Version    loose[int]    `json:"version"`
	LanguageID loose[string] `json:"languageId"`
	Text       wireText      `json:"text"`
}

func (item *syncItem) stamp(doc *project.Document) {
	if item.Version.given {
		doc.SetVersion(item.Version.value)
	}
}

// loose is a value that is no reason to lose an edit: one of the wrong kind counts as absent.
type loose[T any] struct {
	value T
	given bool
}

func (l *loose[T]) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	raw, err := decoder.ReadValue()
	l.given = err == nil && raw.Kind() != 'n' && json.Unmarshal(raw, &l.value, lenient) == nil
	return err
}

type contentChange struct {
	Range *wireRange `json:"range"` // nil for the whole text
	Text  wireText   `json:"text"`
}

type wireRange struct {
	Start wirePosition `json:"start"`
	End   wirePosition `json:"end"`
}

// span checks the change, and returns its range if it has one.
func (c contentChange) span() (r document.Range, err error) {
	if !c.Text.given {
		return r, invalidParams("the text of a change is missing")
	}
	if c.Range == nil {
		return r, nil
	}
	if r.Start, err = c.Range.Start.position(); err == nil {
		r.End, err = c.Range.End.position()
	}
	return r, err
}

// apply makes changes that have been checked. A document that is out of step takes only a whole text.
func apply(doc *project.Document, changes []contentChange, params []byte) (err error) {
	for i, change := range changes {
		if change.Range == nil {
			err = reset(doc, change.Text, params, i == len(changes)-1)
		} else if !doc.OutOfStep {
			err = edit(doc, change, params)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func reset(doc *project.Document, whole wireText, params []byte, last bool) error {
	text, err := whole.take(params, last)
	if err != nil {
		return err
	}
	return doc.Reset(text)
}

func edit(doc *project.Document, change contentChange, params []byte) error {
	text, err := change.Text.borrow(params)
	if err != nil {
		return err
	}
	span, _ := change.span()
	return doc.Edit(span, text)
}
