// Package project holds what the user works on: the open documents, and the files of the
// workspace folders behind them.
//
// One goroutine owns a [Project] and its documents. A query that runs beside it takes a [View],
// in which every document and file is a read-only [Text].
package project

import (
	"cmp"
	"iter"
	"net/url"
	"path/filepath"

	"go.uber.org/zap"

	"gaplsp/document"
	"gaplsp/internal/language"
	"gaplsp/internal/project/private"
	"gaplsp/internal/project/workspace"
	"gaplsp/textbuf"
)

// Project is the open documents and the index of the workspace.
type Project struct {
	// Folders are the editor's workspace folders, whether they are indexed or not.
	Folders []string
	Index   *workspace.Index
	Log     *zap.Logger

	documents document.Store[*Document]
	counting  document.Options // how the editor counts lines and columns; no buffer
	private   private.Rules
	languages *language.Set
}

// New returns a project with no documents, for an editor that counts as options say.
func New(index *workspace.Index, options document.Options, log *zap.Logger) *Project {
	return &Project{Index: index, Log: log, counting: options}
}

// Root returns the first folder, or "" if there is none.
func (p *Project) Root() string {
	if len(p.Folders) == 0 {
		return ""
	}
	return p.Folders[0]
}

// SetPrivate gives the user's patterns for private files, which start from each of Folders.
func (p *Project) SetPrivate(patterns []string) {
	p.private = private.NewRules(patterns, p.Folders)
	for doc := range p.documents.All() {
		p.markPrivate(doc)
	}
}

// SetLanguages gives the user's own languages. It returns the documents whose language has changed.
func (p *Project) SetLanguages(languages *language.Set) (changed []*Document) {
	p.languages = languages
	p.Index.SetLanguages(languages)
	for doc := range p.documents.All() {
		before := doc.Language
		if doc.detect(languages); doc.Language != before {
			doc.changing()
			doc.recount()
			changed = append(changed, doc)
		}
	}
	return changed
}

// markPrivate goes by both a link's name and its target's, and by the URI of a document that is
// no file, such as the old side of a diff.
func (p *Project) markPrivate(doc *Document) {
	path := doc.Path
	if path == "" {
		if parsed, err := url.Parse(doc.URI); err == nil {
			path = cmp.Or(parsed.Path, parsed.Opaque)
		}
	}
	doc.hasPrivatePath = p.private.Cover(cmp.Or(path, doc.URI)) ||
		doc.target != "" && doc.target != path && p.private.Cover(doc.target)
}

// Open adds an empty document, which hides the file at path. The URI must not be open.
func (p *Project) Open(uri, path, languageID string, buffer textbuf.Buffer) *Document {
	options := p.counting
	options.Buffer = buffer
	doc := newDocument(uri, path, languageID, options, p.languages)
	doc.log = p.Log
	if path != "" {
		doc.target, _ = filepath.EvalSymlinks(path) // it may not be saved yet
	}
	p.markPrivate(doc)
	p.documents.Put(uri, doc)
	p.Index.Opened(path)
	return doc
}

// Close undoes Open.
func (p *Project) Close(doc *Document) {
	p.documents.Delete(doc.URI)
	p.Index.Closed(doc.Path)
	doc.Close()
}

// Document returns the document that any spelling of its URI names.
func (p *Project) Document(uri string) (*Document, bool) { return p.documents.Get(uri) }

// Use is like Document, and also moves the document to the front of Documents.
func (p *Project) Use(uri string) (*Document, bool) { return p.documents.Use(uri) }

// Documents yields every open document, the latest used first.
func (p *Project) Documents() iter.Seq[*Document] { return p.documents.All() }

// Shared yields those that answers for other documents may draw on: in step, and not private.
func (p *Project) Shared() iter.Seq[*Document] {
	return func(yield func(*Document) bool) {
		for doc := range p.documents.All() {
			if !doc.OutOfStep && !doc.IsPrivate() && !yield(doc) {
				return
			}
		}
	}
}
