package project

import (
	"context"
	"errors"
	"iter"
	"slices"

	"gaplsp/document"
	"gaplsp/internal/language"
	"gaplsp/internal/text/words"
)

// ErrModified is what the pin of a large document returns once that has been edited or closed.
var ErrModified = errors.New("the document has changed")

// maxCopied is the largest text that an edit copies for its pins, in some 50 µs.
const maxCopied = 128 << 10

// Pin lets any goroutine read a document as it was when pinned, without holding up an edit.
// A small document's pin outlasts edits; a large one's then fails with [ErrModified].
type Pin struct {
	doc    *Document
	held   *held
	length int
}

// held is the text that all pins of one revision read: the document's own, then a copy or nil.
type held struct{ text *document.Document }

// Pin pins the present text.
func (d *Document) Pin() Pin {
	if d.held == nil {
		d.held = &held{d.text}
	}
	return Pin{d, d.held, d.Len()}
}

// Pinned is a pin together with what a search of several documents has to say of each.
type Pinned struct {
	URI      string
	Path     string
	Version  int
	Language *language.Language
	Pin      Pin
}

// Pinned pins the present text.
func (d *Document) Pinned() *Pinned { return &Pinned{d.URI, d.Path, d.Version(), d.Language, d.Pin()} }

// nextRevision parts the pins from the text, which is about to change.
func (d *Document) nextRevision() {
	d.revision++
	if d.held == nil {
		return
	}
	if d.held.text = nil; d.Len() <= maxCopied {
		d.held.text = document.New(slices.Clone(d.text.Bytes(0, d.Len(), nil)), d.counting)
	}
	d.held = nil
}

// Len returns the length of the pinned text.
func (p Pin) Len() int { return p.length }

func (p Pin) use(read func(*document.Document)) error {
	p.doc.mu.Lock()
	defer p.doc.mu.Unlock()
	if p.held.text == nil {
		return ErrModified
	}
	read(p.held.text)
	return nil
}

// Read returns a copy of the text from start to end, which are clamped.
func (p Pin) Read(start, end int) ([]byte, error) {
	start = max(0, min(start, p.length))
	text := make([]byte, max(0, min(end, p.length)-start))
	return text, p.fill(text, start)
}

func (p Pin) fill(text []byte, start int) error {
	for done := 0; done == 0 || done < len(text); done += chunkSize {
		chunk := text[done:min(done+chunkSize, len(text))]
		if err := p.use(func(d *document.Document) { _, _ = d.ReadAt(chunk, int64(start+done)) }); err != nil {
			return err
		}
	}
	return nil
}

// Range converts two offsets.
func (p Pin) Range(start, end int) (r document.Range, err error) {
	err = p.use(func(d *document.Document) { r = document.Range{Start: d.Position(start), End: d.Position(end)} })
	return r, err
}

// Find yields each offset from start to end at which word stands whole. It ends with an error if ctx does.
func (p Pin) Find(ctx context.Context, word []byte, start, end int) iter.Seq2[int, error] {
	return func(yield func(int, error) bool) {
		reach := len(word) + words.Reach
		buffer := make([]byte, min(chunkSize+2*reach, p.length))
		for from := max(start, 0); from < min(end, p.length); from += chunkSize {
			base := max(0, from-reach)
			text := buffer[:min(len(buffer), p.length-base)]
			if err := errors.Join(ctx.Err(), p.fill(text, base)); err != nil {
				yield(0, err)
				return
			}
			for at := range p.doc.Language.Words.Find(text, word) {
				if at += base; from <= at && at < min(from+chunkSize, end) && !yield(at, nil) {
					return
				}
			}
		}
	}
}

// Count searches the whole text for word.
func (p Pin) Count(ctx context.Context, word []byte) (n int, err error) {
	for _, err := range p.Find(ctx, word, 0, p.length) {
		if err != nil {
			return 0, err
		}
		n++
	}
	return n, nil
}
