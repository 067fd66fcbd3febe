package project

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"gaplsp/document"
	"gaplsp/internal/language"
	"gaplsp/internal/project/workspace"
)

// View is a project as one query sees it, from any goroutine: the documents as they were when
// it was made, and the other files as they are on disk. It has no private text but its origin.
type View struct {
	// Origin is the document that the query is about, if any.
	Origin *Text
	// Documents are the open documents that are in step, the origin first, then the latest used.
	Documents []*Text
	// OutOfStep has the URIs of the others.
	OutOfStep []string
	// Loosely makes a search take a word in any case, and inside a longer one. It reads every file.
	Loosely bool

	index     *workspace.Index                                // nil in a view of the origin alone
	near      string                                          // the path of the origin, or of its notebook
	open      []string                                        // the paths of all documents, or of their notebooks
	wanted    func(path string, lang *language.Language) bool // see Within
	counting  document.Options
	languages *language.Set
}

// View returns a view from origin, which may be nil.
func (p *Project) View(origin *Document) *View {
	v := &View{index: p.Index, counting: p.counting, languages: p.languages}
	if origin != nil {
		v.Origin, v.near = origin.Text(), cmp.Or(origin.Path, origin.Notebook)
		v.Documents = append(v.Documents, v.Origin)
	}
	for doc := range p.documents.All() {
		switch v.open = append(v.open, cmp.Or(doc.Path, doc.Notebook)); {
		case doc == origin || doc.IsPrivate():
		case doc.OutOfStep:
			v.OutOfStep = append(v.OutOfStep, doc.URI)
		default:
			v.Documents = append(v.Documents, doc.Text())
		}
	}
	return v
}

// Alone returns a view in which to search the origin and nothing else.
func (v *View) Alone() *View {
	return &View{Origin: v.Origin, Documents: []*Text{v.Origin}, counting: v.counting}
}

// Only returns a view without the documents that are not wanted. They still hide their files.
func (v *View) Only(wanted func(*Text) bool) *View {
	only := *v
	only.Documents = slices.DeleteFunc(slices.Clone(v.Documents), func(t *Text) bool { return !wanted(t) })
	return &only
}

// Within returns a view whose searches pass over the texts that are not wanted.
// A document that is no file is given by its URI.
func (v *View) Within(wanted func(path string, lang *language.Language) bool) *View {
	within := v.Only(func(t *Text) bool { return wanted(cmp.Or(t.Path, t.URI), t.Language) })
	within.wanted = wanted
	return within
}

// IsStale reports whether one of the documents has been edited or closed since.
func (v *View) IsStale() bool { return slices.ContainsFunc(v.Documents, (*Text).IsStale) }

// Search yields the texts that may hold a word: each document, then the files that do hold it,
// nearest to the origin first. It ends with an error if ctx ends or if, with [workspace.Complete],
// a part of the workspace is out of reach.
func (v *View) Search(ctx context.Context, word []byte, effort workspace.Effort) iter.Seq2[*Text, error] {
	return func(yield func(*Text, error) bool) {
		for _, text := range v.Documents {
			if !yield(text, nil) {
				return
			}
		}
		err, more := ctx.Err(), true
		if v.index != nil {
			query := workspace.Query{
				Word: word, Near: v.near, Hidden: v.open, Effort: effort, Only: v.wanted, Loosely: v.Loosely,
			}
			err = v.index.Search(ctx, query, func(path string, content []byte) bool {
				more = yield(v.fileText(path, content), nil)
				return more
			})
		}
		if err != nil && more {
			yield(nil, err)
		}
	}
}

// Files returns the paths of the workspace's text files, open or not.
func (v *View) Files(ctx context.Context) (paths []string, err error) {
	files, err := v.index.Revisions(ctx, nil)
	for _, file := range files {
		paths = append(paths, file.Path())
	}
	return paths, err
}

// Handle names a text for as long as that is unchanged, without holding it. It is comparable.
type Handle struct {
	Path     string
	revision int // of a document
	file     workspace.Revision
}

// IsOpen reports whether the handle is a document's.
func (h Handle) IsOpen() bool { return h.revision != 0 }

// List names every text of the view: the documents, then the files in order of path.
func (v *View) List(ctx context.Context) (all []Handle, err error) {
	for _, text := range v.Documents {
		all = append(all, Handle{Path: text.Path, revision: text.revision})
	}
	files, err := v.index.Revisions(ctx, v.open)
	for _, file := range files {
		all = append(all, Handle{Path: file.Path(), file: file})
	}
	return all, err
}

// Read returns a text that List named. A file is read as it is now, and is empty if it is gone.
func (v *View) Read(h Handle) *Text {
	if h.IsOpen() {
		return v.Documents[slices.IndexFunc(v.Documents, func(t *Text) bool { return t.revision == h.revision })]
	}
	return v.fileText(h.Path, v.index.Read(h.file))
}

func (v *View) fileText(path string, content []byte) *Text {
	return newText(path, content, v.counting, v.languages)
}
