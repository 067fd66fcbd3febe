package server

import (
	"fmt"
	"net/url"
	"strings"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"gaplsp/document"
	"gaplsp/internal/project"
	"gaplsp/internal/wire"
)

type documentID struct {
	URI string `json:"uri"`
}

// documentParams and positionParams are embedded by the params of requests that have more.
type documentParams struct {
	TextDocument documentID `json:"textDocument"`
}

type positionParams struct {
	TextDocument documentID    `json:"textDocument"`
	Position     wire.Position `json:"position"`
}

// unavailableError says that there is no trustworthy text for a URI.
type unavailableError struct{ uri, why string }

func (e unavailableError) Error() string { return fmt.Sprintf("%.200q is %s", e.uri, e.why) }

// opened returns an open document, in step or not.
func (s *server) opened(uri string) (*project.Document, error) {
	if uri == "" {
		return nil, wire.InvalidParams("the uri is missing")
	}
	doc, ok := s.project.Use(uri)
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
	position, err := params.Position.Check()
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

// text returns a snapshot of the document of a request that has no other params, and goes async.
func (s *server) text(r *request) (*project.Text, error) {
	var params documentParams
	if err := r.decode(&params); err != nil {
		return nil, err
	}
	doc, err := s.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	text := doc.Text()
	return text, s.async(r)
}

func toPosition(p document.Position) protocol.Position {
	return protocol.Position{Line: uint32(p.Line), Character: uint32(p.Column)}
}

func toRange(r document.Range) protocol.Range {
	return protocol.Range{Start: toPosition(r.Start), End: toPosition(r.End)}
}

// uriOf names an open document in the client's own spelling.
func uriOf(text *project.Text) uri.URI {
	if text.IsOpen() {
		return uri.URI(text.URI)
	}
	return uri.File(text.Path)
}

// notebookOf returns the file that a URI names a cell of, or "". A host is the one that the server runs on.
func notebookOf(cell string) string {
	_, path, isCell := strings.Cut(project.NotebookOf(cell), ":")
	if !isCell {
		return ""
	}
	if rest, hasHost := strings.CutPrefix(path, "//"); hasHost {
		_, path, _ = strings.Cut(rest, "/")
	}
	return pathOf("file:///" + strings.TrimPrefix(path, "/"))
}

// pathOf returns the file that a URI names, or "" if it names none.
func pathOf(rawURI string) string {
	const localHost = "file://localhost/" // the same as no host, by RFC 8089
	if len(rawURI) >= len(localHost) && strings.EqualFold(rawURI[:len(localHost)], localHost) {
		rawURI = "file:///" + rawURI[len(localHost):]
	}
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
