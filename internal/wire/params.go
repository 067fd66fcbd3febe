package wire

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"go.lsp.dev/jsonrpc2"

	"gaplsp/document"
)

// Params are decoded into the types here, and not the library's: those respell URIs,
// and take a change whose range they cannot read for a change of the whole document.

var lenient = json.JoinOptions(jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true))

// Decode fills params. Its error names the place of a fault and never quotes it, since it is logged.
func Decode(data []byte, params any) error {
	if len(data) == 0 {
		return InvalidParams("they are missing")
	}
	err := json.Unmarshal(data, params, lenient)
	if err == nil {
		return nil
	}
	if wrong, ok := errors.AsType[*json.SemanticError](err); ok {
		return InvalidParams("the value at %.80q is of the wrong kind", wrong.JSONPointer)
	}
	if strings.Contains(err.Error(), "exceeded max depth") { // the library has no value for this
		return InvalidParams("they nest deeper than the limit of 10,000 levels")
	}
	return InvalidParams("they are not JSON")
}

// InvalidParams returns JSON-RPC's error of that name.
func InvalidParams(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid params: "+format, args...)
}

// SyncParams are those of a didOpen or a didChange.
type SyncParams struct {
	TextDocument   Item     `json:"textDocument"`
	ContentChanges []Change `json:"contentChanges"`
}

// Item names a document, and in a didOpen also has its language and text.
type Item struct {
	URI        string           `json:"uri"`
	Version    Optional[int]    `json:"version"`
	LanguageID Optional[string] `json:"languageId"`
	Text       Text             `json:"text"`
}

// Optional is a value that is no reason to lose an edit: one of the wrong kind counts as absent.
type Optional[T any] struct {
	Value T
	Given bool
}

// UnmarshalJSONFrom implements [json.UnmarshalerFrom].
func (o *Optional[T]) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	raw, err := decoder.ReadValue()
	o.Given = err == nil && raw.Kind() != 'n' && json.Unmarshal(raw, &o.Value, lenient) == nil
	return err
}

// Change is one change of a didChange.
type Change struct {
	Range *Range `json:"range"` // nil for the whole text
	Text  Text   `json:"text"`
}

// Check returns the range of a valid change, or the zero range if it replaces the whole text.
func (c Change) Check() (document.Range, error) {
	if !c.Text.Given {
		return document.Range{}, InvalidParams("the text of a change is missing")
	}
	if c.Range == nil {
		return document.Range{}, nil
	}
	return c.Range.Check()
}

// Range is a range as it was sent.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// Check returns the range, unless a part of it is missing.
func (r Range) Check() (checked document.Range, err error) {
	if checked.Start, err = r.Start.Check(); err == nil {
		checked.End, err = r.End.Check()
	}
	return checked, err
}

// Position is a position as it was sent.
type Position struct {
	Line      Count `json:"line"`
	Character Count `json:"character"`
}

// Check returns the position, unless a part of it is missing.
func (p Position) Check() (document.Position, error) {
	if !p.Line.Given || !p.Character.Given {
		return document.Position{}, InvalidParams("a position lacks its line or character")
	}
	return document.Position{Line: p.Line.N, Column: p.Character.N}, nil
}

// Count is a line, a column or an offset.
// Clients write "to the end" as numbers of any size, and some write 1.0.
type Count struct {
	N     int
	Given bool
}

var errNotACount = errors.New("not a whole number from 0")

// UnmarshalJSONFrom implements [json.UnmarshalerFrom].
func (c *Count) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	raw, err := decoder.ReadValue()
	if err != nil {
		return err
	}
	n, err := strconv.ParseFloat(string(raw), 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) || n < 0 || n != math.Trunc(n) {
		return errNotACount
	}
	*c = Count{int(min(n, math.MaxInt32)), true}
	return nil
}
