package live

import (
	"context"
	"errors"
	"iter"

	"gaplsp/document"
	"gaplsp/internal/words"
)

// ErrModified is what a pin returns once its document has been edited or closed.
var ErrModified = errors.New("the document has changed")

// Pin lets any goroutine read a document as it was when pinned, without a copy and
// without holding up an edit. It fails with [ErrModified] after one.
type Pin struct {
	doc      *Document
	revision int
	length   int
}

// Pin pins the present text.
func (d *Document) Pin() Pin { return Pin{d, d.revision, d.Len()} }

// Len returns the length of the pinned text.
func (p Pin) Len() int { return p.length }

func (p Pin) use(read func(*document.Document)) error {
	p.doc.mu.Lock()
	defer p.doc.mu.Unlock()
	if p.doc.revision != p.revision {
		return ErrModified
	}
	read(p.doc.text)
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
