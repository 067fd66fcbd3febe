package server

import (
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"gaplsp/document"
	"gaplsp/internal/memory"
	"gaplsp/internal/project"
)

// worthReturning is the amount of dropped text for which memory is handed back to the system at once.
const worthReturning = 4 << 20

func (s *server) didOpen(r *request) error {
	params, err := r.syncParams()
	item := &params.TextDocument
	if err == nil && (item.URI == "" || !item.Text.given) {
		err = invalidParams("the uri or the text is missing")
	}
	if err != nil {
		s.lose(protocol.MethodTextDocumentDidOpen, r.params, err)
		return err
	}
	doc := s.open(item.URI, item.LanguageID.value)
	item.stamp(doc)
	return s.change(doc, len(r.params), func() error { return reset(doc, item.Text, r.params, true) })
}

// open adds an empty document. A repeated open starts afresh, since the editor's word is the last.
func (s *server) open(uri, languageID string) *project.Document {
	if old, ok := s.documents.Get(uri); ok {
		s.log.Warn("a document was opened twice", zap.String("uri", uri))
		s.close(old)
	}
	path := pathOf(uri)
	options := document.Options{Buffer: s.options.NewBuffer(), Encoding: s.client.encoding, LineEnds: s.client.lineEnds}
	doc := project.New(uri, path, languageID, options)
	s.documents.Put(uri, doc)
	s.index.Opened(path)
	return doc
}

func (s *server) didChange(r *request) error {
	params, err := r.syncParams()
	if err == nil && (params.TextDocument.URI == "" || params.ContentChanges == nil) {
		err = invalidParams("the uri or the changes are missing")
	}
	for i := 0; err == nil && i < len(params.ContentChanges); i++ {
		_, err = params.ContentChanges[i].span()
	}
	if err != nil {
		s.lose(protocol.MethodTextDocumentDidChange, r.params, err)
		return err
	}
	doc, err := s.opened(params.TextDocument.URI)
	if err != nil {
		return err
	}
	params.TextDocument.stamp(doc)
	s.index.Typed()
	return s.change(doc, len(r.params), func() error { return apply(doc, params.ContentChanges, r.params) })
}

// change runs an edit that came in a message of some size. If it fails or panics, the document is out of step.
func (s *server) change(doc *project.Document, size int, run func() error) (err error) {
	before := doc.Len()
	defer func() {
		if err != nil {
			s.markOutOfStep(doc, err)
		}
		if before+size-doc.Len() >= worthReturning {
			memory.ReturnSoon()
		}
	}()
	defer s.survive("an edit", &err)
	return run()
}

func (s *server) didSave(r *request) error {
	var params struct {
		documentParams
		Text wireText `json:"text"`
	}
	if err := decodeParams(r.params, &params); err != nil {
		return err
	}
	s.index.Changed(pathOf(params.TextDocument.URI))
	doc, err := s.opened(params.TextDocument.URI)
	if err != nil || !doc.OutOfStep || !params.Text.given {
		return err
	}
	return s.change(doc, len(r.params), func() error { return reset(doc, params.Text, r.params, true) })
}

func (s *server) didClose(r *request) error {
	var params documentParams
	if err := r.decode(&params); err != nil {
		return err
	}
	doc, err := s.opened(params.TextDocument.URI)
	if err == nil {
		s.close(doc)
	}
	return err
}

func (s *server) close(doc *project.Document) {
	if doc.Len() >= worthReturning {
		memory.ReturnSoon()
	}
	s.documents.Delete(doc.URI)
	s.index.Closed(doc.Path)
	s.completer.engine.Forget(doc)
	doc.Close()
}
