package server

import (
	"errors"
	"fmt"
	"math"
	"net/url"
	"strconv"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"gaplsp/document"
	"gaplsp/internal/project"
)

// Params are decoded into the types here, and not the library's: those respell URIs,
// and take a change whose range they cannot read for a change of the whole document.

type documentID struct {
	URI string `json:"uri"`
}

// count is a line, a column or an offset. Clients write "to the end" as numbers of any size, and some write 1.0.
type count struct {
	n     int
	given bool
}

var errNotACount = errors.New("not a whole number from 0")

func (c *count) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	raw, err := decoder.ReadValue()
	if err != nil {
		return err
	}
	n, err := strconv.ParseFloat(string(raw), 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) || n < 0 || n != math.Trunc(n) {
		return errNotACount
	}
	*c = count{int(min(n, math.MaxInt32)), true}
	return nil
}

type wirePosition struct {
	Line      count `json:"line"`
	Character count `json:"character"`
}

func (p wirePosition) position() (document.Position, error) {
	if !p.Line.given || !p.Character.given {
		return document.Position{}, invalidParams("a position lacks its line or character")
	}
	return document.Position{Line: p.Line.n, Column: p.Character.n}, nil
}

// documentParams and positionParams are embedded by the params of requests that have more.
type documentParams struct {
	TextDocument documentID `json:"textDocument"`
}

type positionParams struct {
	TextDocument documentID   `json:"textDocument"`
	Position     wirePosition `json:"position"`
}

// unavailableError says that there is no trustworthy text for a URI.
type unavailableError struct{ uri, why string }

func (e unavailableError) Error() string { return fmt.Sprintf("%.200q is %s", e.uri, e.why) }

// opened returns an open document, in step or not.
func (s *server) opened(uri string) (*project.Document, error) {
	if uri == "" {
		return nil, invalidParams("the uri is missing")
	}
	doc, ok := s.documents.Use(uri)
	if !ok {
		return nil, unavailableError{uri, "not open"}
	}
	return doc, nil
}

// document returns an open document that is in step.
func (s *server) document(id documentID) (*project.Document, error) {
	doc, err := s.opened(id.URI)
	if err == nil && doc.OutOfStep {
		return nil, unavailableError{id.URI, "out of step with the editor; close and reopen it"}
	}
	return doc, err
}

// locate returns the document and offset that params name.
func (s *server) locate(params positionParams) (*project.Document, int, error) {
	position, err := params.Position.position()
	if err != nil {
		return nil, 0, err
	}
	doc, err := s.document(params.TextDocument)
	if err != nil {
		return nil, 0, err
	}
	return doc, doc.Offset(position), nil
}

// cursor is locate for a request that has no other params.
func (s *server) cursor(r *request) (*project.Document, int, error) {
	var params positionParams
	if err := r.decode(&params); err != nil {
		return nil, 0, err
	}
	return s.locate(params)
}

// cursorInContext is locate for a request whose only other param is a context, which it returns as plain JSON values.
func (s *server) cursorInContext(r *request) (doc *project.Document, offset int, context any, err error) {
	var params struct {
		positionParams
		Context any `json:"context"`
	}
	if err := r.decode(&params); err != nil {
		return nil, 0, nil, err
	}
	doc, offset, err = s.locate(params.positionParams)
	return doc, offset, params.Context, err
}

func toPosition(p document.Position) protocol.Position {
	return protocol.Position{Line: uint32(p.Line), Character: uint32(p.Column)}
}

func toRange(r document.Range) protocol.Range {
	return protocol.Range{Start: toPosition(r.Start), End: toPosition(r.End)}
}

// pathOf returns the file that a URI names, or "" if it names none.
func pathOf(rawURI string) string {
	parsed, err := uri.Parse(rawURI)
	if err != nil || !parsed.IsFile() {
		return ""
	}
	// The library leaves escapes that are not UTF-8 as they are, but a name on Linux may be any bytes.
	if plain, err := url.Parse(rawURI); err == nil && !utf8.ValidString(plain.Path) {
		return plain.Path
	}
	return parsed.FsPath()
}
