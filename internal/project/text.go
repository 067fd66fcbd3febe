package project

import (
	"bytes"
	"context"
	"errors"
	"iter"

	"gaplsp/document"
	"gaplsp/internal/language"
	"gaplsp/internal/text/words"
)

// chunkSize is how much text a search or a count reads between two looks at its context.
const chunkSize = 128 << 10

// ErrStale refuses an answer with edits for a text that has changed since.
var ErrStale = errors.New("the document has changed")

// Text is an open document or a file at one moment. It never changes, and any goroutine may read it.
type Text struct {
	*document.Snapshot
	URI      string // as the client spells it; empty for a file that is not open
	Path     string // empty unless it is a file
	Language *language.Language

	document *Document
	revision int
}

// NewText returns the text of a file, which takes over content. Its positions count as options say.
func NewText(path string, content []byte, options document.Options) *Text {
	return newText(path, content, options, nil)
}

func newText(path string, content []byte, options document.Options, languages *language.Set) *Text {
	lang := languages.DetectFile(path, content)
	return &Text{Snapshot: document.New(content, options).Snapshot(), Path: path, Language: lang}
}

// IsOpen reports whether the text is an editor's, and not read from disk.
func (t *Text) IsOpen() bool { return t.document != nil }

// IsStale reports whether the text's document has been edited or closed since.
func (t *Text) IsStale() bool { return t.IsOpen() && t.document.Revision() != t.revision }

// Range converts two offsets.
func (t *Text) Range(start, end int) document.Range {
	return document.Range{Start: t.Position(start), End: t.Position(end)}
}

// Find yields each offset from start to end at which word stands whole. It stops early if ctx ends.
func (t *Text) Find(ctx context.Context, word []byte, start, end int) iter.Seq[int] {
	return func(yield func(int) bool) {
		var scratch []byte
		reach := len(word) + words.Reach
		for from := max(start, 0); from < min(end, t.Len()) && ctx.Err() == nil; from += chunkSize {
			base, to := max(0, from-reach), min(from+chunkSize, end)
			for at := range t.Language.Words.Find(t.Bytes(base, to+reach, &scratch), word) {
				if at += base; from <= at && at < to && !yield(at) {
					return
				}
			}
		}
	}
}

// Count searches the whole text for word.
func (t *Text) Count(ctx context.Context, word []byte) (n int, err error) {
	for range t.Find(ctx, word, 0, t.Len()) {
		n++
	}
	return n, ctx.Err()
}

// Word is a word and where it starts.
type Word struct {
	Text  []byte
	Start int
}

// End returns where the word ends.
func (w Word) End() int { return w.Start + len(w.Text) }

// WordAt returns a copy of the word that touches offset. An over-long word counts as none.
func (t *Text) WordAt(offset int) (Word, bool) {
	return wordAt(t.Bytes(offset-words.Reach, offset+words.Reach, nil), offset, t.Language)
}

// WordAt is like [Text.WordAt].
func (d *Document) WordAt(offset int) (Word, bool) {
	return wordAt(d.text.Bytes(offset-words.Reach, offset+words.Reach, &d.scratch), offset, d.Language)
}

func wordAt(around []byte, offset int, lang *language.Language) (Word, bool) {
	base := max(0, offset-words.Reach)
	start, end := lang.Words.At(around, offset-base)
	if end-start > words.MaxLen {
		return Word{Start: offset}, false
	}
	return Word{bytes.Clone(around[start:end]), base + start}, start < end
}
