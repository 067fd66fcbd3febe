// Package references finds the whole-word occurrences of a word in open documents and on disk.
package references

import (
	"context"
	"errors"
	"iter"

	"gaplsp/document"
	"gaplsp/internal/language"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
	"gaplsp/internal/text/words"
)

// ErrTooMany comes with the first Search.Limit occurrences when there are more.
var ErrTooMany = errors.New("too many occurrences")

// Search says what to look for and where. Any goroutine may run it.
type Search struct {
	Word  []byte
	Limit int
	// UsesOnly leaves out the declarations.
	UsesOnly bool
	// Documents are searched in order. The word was taken from the first.
	Documents []*project.Pinned
	// Index, unless it is nil, is searched next, without the files at the paths Hidden.
	Index  *workspace.Index
	Hidden []string
	// Options say how the editor would count in a file.
	Options document.Options
}

// Hits are the occurrences in one text: an open document, or else the file at Path.
type Hits struct {
	Document *project.Pinned
	Path     string
	Language *language.Language
	Ranges   []document.Range
}

// Find returns the occurrences in all that can be read, the nearest files first.
func (s Search) Find(ctx context.Context) ([]Hits, error) {
	c := collector{Search: s}
	if err := c.inDocuments(ctx); err != nil || s.Index == nil {
		return c.hits, err
	}
	for file := range s.Index.Search(ctx, s.query()) {
		if err := c.inFile(ctx, file); err != nil {
			return c.hits, err
		}
	}
	return c.hits, ctx.Err()
}

// FindAll returns every occurrence, or an error. No document has changed when it returns.
func (s Search) FindAll(ctx context.Context) ([]Hits, error) {
	c := collector{Search: s}
	if err := c.inDocuments(ctx); err != nil {
		return nil, err
	}
	if s.Index != nil {
		for file, err := range s.Index.Every(ctx, s.query()) {
			if err == nil {
				err = c.inFile(ctx, file)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	for _, doc := range s.Documents {
		if _, err := doc.Pin.Read(0, 0); err != nil {
			return nil, err
		}
	}
	return c.hits, nil
}

func (s Search) query() workspace.Query {
	return workspace.Query{Word: s.Word, Near: s.Documents[0].Path, Hidden: s.Hidden}
}

// A text is a pinned document or a file.
type text interface {
	Find(ctx context.Context, word []byte, start, end int) iter.Seq2[int, error]
	Len() int
	Read(start, end int) ([]byte, error)
	Range(start, end int) (document.Range, error)
}

type collector struct {
	Search
	hits  []Hits
	count int
}

func (c *collector) inDocuments(ctx context.Context) error {
	for _, doc := range c.Documents {
		if err := c.collect(ctx, doc.Pin, Hits{Document: doc, Path: doc.Path, Language: doc.Language}); err != nil {
			return err
		}
	}
	return nil
}

func (c *collector) inFile(ctx context.Context, file workspace.File) error {
	return c.collect(ctx, fileText{file, document.New(file.Text, c.Options)}, Hits{Path: file.Path, Language: file.Language})
}

// collect fills hits from t, and keeps them even if it fails.
func (c *collector) collect(ctx context.Context, t text, hits Hits) error {
	defer func() {
		if len(hits.Ranges) > 0 {
			c.hits = append(c.hits, hits)
		}
	}()
	declared := &declarations{text: t, language: hits.Language, word: c.Word}
	for start, err := range t.Find(ctx, c.Word, 0, t.Len()) {
		if err != nil {
			return err
		}
		wanted, err := c.isWhole(t, hits.Language, start)
		if wanted && c.UsesOnly {
			wanted, err = declared.lack(start)
		}
		if err != nil {
			return err
		}
		if !wanted {
			continue
		}
		if c.count++; c.count > c.Limit {
			return ErrTooMany
		}
		span, err := t.Range(start, start+len(c.Word))
		if err != nil {
			return err
		}
		hits.Ranges = append(hits.Ranges, span)
	}
	return nil
}

// isWhole judges a word that lang would split by the rules of the language that it came
// from: a shell script's "font-size-adjust" is no occurrence of a style sheet's "font-size".
func (c *collector) isWhole(t text, lang *language.Language, start int) (bool, error) {
	if lang.Words.IsWord(c.Word) {
		return true, nil
	}
	base, end := max(0, start-words.Reach), start+len(c.Word)
	around, err := t.Read(base, end+words.Reach)
	if err != nil {
		return false, err
	}
	first, last := c.Documents[0].Language.Words.At(around, start-base)
	return base+first == start && base+last == end, nil
}

// fileText gives a file the methods of a pin.
type fileText struct {
	file workspace.File
	doc  *document.Document
}

func (f fileText) Len() int { return len(f.file.Text) }

func (f fileText) Find(_ context.Context, word []byte, _, _ int) iter.Seq2[int, error] {
	return func(yield func(int, error) bool) {
		for start := range f.file.Language.Words.Find(f.file.Text, word) {
			if !yield(start, nil) {
				return
			}
		}
	}
}

func (f fileText) Read(start, end int) ([]byte, error) { return f.doc.Bytes(start, end, nil), nil }

func (f fileText) Range(start, end int) (document.Range, error) {
	return document.Range{Start: f.doc.Position(start), End: f.doc.Position(end)}, nil
}
