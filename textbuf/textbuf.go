// Package textbuf provides editable text as bytes and a cursor.
//
// [Gap], [Split] and [Paged] implement one contract, [Buffer]. Edits at the cursor take
// amortised time in proportion to the edit. Moving the cursor takes time in proportion to
// the distance in the first two, but not in Paged, which can also be cloned for nothing.
// The package knows nothing of lines or characters.
package textbuf

import (
	"errors"
	"io"
)

// Buffer is a text with a cursor, which stands between two bytes.
//
// Offsets and counts are clamped to the text, so no argument is out of range:
// a negative count is zero, and a range that ends before it starts is empty.
// Reading never moves the cursor, and any number of goroutines may read while none writes.
type Buffer interface {
	// Len returns the length of the text.
	Len() int
	// Cursor returns the offset of the cursor.
	Cursor() int
	// SeekTo moves the cursor to offset, and returns where it stands.
	SeekTo(offset int) int
	// Step moves the cursor forward by n, backward if n is negative, and returns where it stands.
	Step(n int) int

	// Insert puts a copy of text before the cursor. text must not be a result of Range.
	Insert(text []byte)
	// Delete removes up to n bytes after the cursor, and returns how many.
	Delete(n int) int
	// Backspace removes up to n bytes before the cursor, and returns how many.
	Backspace(n int) int
	// Reset replaces the whole text, and puts the cursor at its end. The buffer
	// takes over text and its spare capacity; the caller must not use them again.
	Reset(text []byte)

	// Range returns the bytes from start to end, which are read-only and valid until the
	// next seek or edit. Where the buffer does not hold them in one piece, it copies
	// them to *scratch, which it grows as needed. scratch may be nil.
	Range(start, end int, scratch *[]byte) []byte
	// String returns the whole text.
	String() string

	// Write and WriteString insert at the cursor, and never fail.
	io.Writer
	io.StringWriter
	// ReadAt fails for a negative offset, as its interface requires.
	io.ReaderAt
	// WriteTo writes the whole text.
	io.WriterTo
}

var errNegativeOffset = errors.New("textbuf: negative offset")

func clamp(n, most int) int { return max(0, min(n, most)) }

func clampRange(start, end, length int) (int, int) {
	start = clamp(start, length)
	return start, max(start, min(end, length))
}

// stepped returns the cursor's place after a step of n, without overflow.
func stepped(cursor, n, length int) int {
	return cursor + max(-cursor, min(n, length-cursor))
}

// sized returns n bytes of scratch space.
func sized(scratch *[]byte, n int) []byte {
	if scratch == nil {
		return make([]byte, n)
	}
	if cap(*scratch) < n {
		*scratch = make([]byte, roomFor(n))
	}
	return (*scratch)[:n]
}

// readAt implements io.ReaderAt for a text that fill can copy from any offset within it.
func readAt(p []byte, offset int64, length int, fill func(dst []byte, start int)) (int, error) {
	if offset < 0 {
		return 0, errNegativeOffset
	}
	start := int(min(offset, int64(length)))
	n := min(len(p), length-start)
	fill(p[:n], start)
	if n < len(p) {
		return n, io.EOF
	}
	return n, nil
}
