package server

import (
	"go.uber.org/zap"

	"gaplsp/internal/feature/completion"
	"gaplsp/internal/feature/repeat"
	"gaplsp/internal/job"
	"gaplsp/internal/memory"
	"gaplsp/internal/project"
	"gaplsp/internal/wire"
)

// worthReturning is the amount of dropped text for which memory is handed back to the system at once.
const worthReturning = 4 << 20

func syncParams(r *request) (*wire.SyncParams, error) {
	if r.scanned != nil {
		return r.scanned, nil
	}
	params := new(wire.SyncParams)
	return params, wire.Decode(r.params, params)
}

func setVersion(doc *project.Document, item *wire.Item) {
	if item.Version.Given {
		doc.SetVersion(item.Version.Value)
	}
}

func (s *server) didOpen(r *request) error {
	params, err := syncParams(r)
	item := &params.TextDocument
	if err == nil && (item.URI == "" || !item.Text.Given) {
		err = wire.InvalidParams("the uri or the text is missing")
	}
	if err != nil {
		s.lose(true, wire.Salvage(r.params), err)
		return err
	}
	doc := s.open(item.URI, item.LanguageID.Value)
	setVersion(doc, item)
	s.unprepared = doc
	return s.change(doc, len(r.params), func() error { return s.reset(doc, item.Text, r.params, true) })
}

// prepare has similar files chosen for the document opened last. It is called before a request and
// when input pauses, so that a burst of opens, as of a restored session, chooses them once.
func (s *server) prepare() {
	if doc := s.unprepared; doc != nil {
		defer job.Recover(s.log, "preparing completion", nil)
		s.unprepared = nil
		s.completer.Prepare(completion.Request{Document: doc, Settings: s.settingsOf(doc)})
	}
}

// open adds an empty document. A repeated open starts afresh, since the editor's word is the last.
func (s *server) open(uri, languageID string) *project.Document {
	if old, ok := s.project.Document(uri); ok {
		s.log.Warn("a document was opened twice", zap.String("uri", uri))
		s.close(old)
	}
	s.refreshLanguages()
	doc := s.project.Open(uri, pathOf(uri), languageID, s.options.NewBuffer())
	doc.Notebook = notebookOf(uri)
	return doc
}

func (s *server) didChange(r *request) error {
	params, err := syncParams(r)
	if err == nil && (params.TextDocument.URI == "" || params.ContentChanges == nil) {
		err = wire.InvalidParams("the uri or the changes are missing")
	}
	for i := 0; err == nil && i < len(params.ContentChanges); i++ {
		_, err = params.ContentChanges[i].Check()
	}
	if err != nil {
		s.lose(false, wire.Salvage(r.params), err)
		return err
	}
	doc, err := s.opened(params.TextDocument.URI)
	if err != nil {
		return err
	}
	setVersion(doc, &params.TextDocument)
	s.project.Index.Typed()
	return s.change(doc, len(r.params), func() error { return s.apply(doc, params.ContentChanges, r.params) })
}

// apply makes changes that have been checked. A document that is out of step takes only a whole text.
func (s *server) apply(doc *project.Document, changes []wire.Change, params []byte) error {
	edits := make([]repeat.Change, 0, 1)
	for i, change := range changes {
		if change.Range == nil {
			edits = edits[:0] // a whole text overrides what came before it
			if err := s.reset(doc, change.Text, params, i == len(changes)-1); err != nil {
				return err
			}
		} else if !doc.OutOfStep {
			text, err := change.Text.Borrow(params)
			if err != nil {
				return err
			}
			span, _ := change.Check()
			edits = append(edits, repeat.Change{Range: span, Text: text})
		}
	}
	return s.repeats.Apply(doc, edits)
}

func (s *server) reset(doc *project.Document, whole wire.Text, params []byte, last bool) error {
	text, err := whole.Take(params, last)
	if err != nil {
		return err
	}
	s.repeats.Reload(doc)
	return doc.Reset(text)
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
	defer job.Recover(s.log, "an edit", &err)
	return run()
}

func (s *server) didSave(r *request) error {
	var params struct {
		documentParams
		Text wire.Text `json:"text"`
	}
	if err := wire.Decode(r.params, &params); err != nil {
		return err
	}
	s.fileChanged(params.TextDocument.URI)
	doc, err := s.opened(params.TextDocument.URI)
	if err != nil || !doc.OutOfStep || !params.Text.Given {
		return err
	}
	return s.change(doc, len(r.params), func() error { return s.reset(doc, params.Text, r.params, true) })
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
	if s.unprepared == doc {
		s.unprepared = nil
	}
	s.completer.Forget(doc)
	s.repeats.Close(doc)
	s.project.Close(doc)
}
