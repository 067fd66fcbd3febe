package textbuf

import (
	"io"
	"strings"
)

// Gap is a gap buffer: a [Buffer] in one array whose free space is at the cursor.
// An edit that fits in the gap does not allocate. The zero value is empty.
type Gap struct {
	bytes Gapped[byte]
}

// Len implements [Buffer].
func (g *Gap) Len() int { return g.bytes.Len() }

// Cursor implements [Buffer].
func (g *Gap) Cursor() int { return g.bytes.Cursor() }

// SeekTo implements [Buffer].
func (g *Gap) SeekTo(offset int) int { return g.bytes.SeekTo(offset) }

// Step implements [Buffer].
func (g *Gap) Step(n int) int { return g.SeekTo(stepped(g.Cursor(), n, g.Len())) }

// Insert implements [Buffer].
func (g *Gap) Insert(text []byte) { g.bytes.Insert(text) }

// Delete implements [Buffer].
func (g *Gap) Delete(n int) int { return g.bytes.Delete(n) }

// Backspace implements [Buffer].
func (g *Gap) Backspace(n int) int { return g.bytes.Backspace(n) }

// Reset implements [Buffer].
func (g *Gap) Reset(text []byte) { g.bytes.Reset(text) }

// Slices returns the bytes from start to end in place, as the parts before and
// after the cursor. They are read-only and valid until the next seek or edit.
func (g *Gap) Slices(start, end int) (before, after []byte) {
	start, end = clampRange(start, end, g.Len())
	before, after = g.bytes.Halves()
	cursor := len(before)
	return before[min(start, cursor):min(end, cursor)], after[max(start-cursor, 0):max(end-cursor, 0)]
}

// Range implements [Buffer]. It copies only a range that has the cursor inside it.
func (g *Gap) Range(start, end int, scratch *[]byte) []byte {
	before, after := g.Slices(start, end)
	switch {
	case len(after) == 0:
		return before[:len(before):len(before)]
	case len(before) == 0:
		return after[:len(after):len(after)]
	}
	joined := sized(scratch, len(before)+len(after))
	g.fill(joined, max(start, 0))
	return joined
}

func (g *Gap) fill(dst []byte, start int) {
	before, after := g.Slices(start, start+len(dst))
	copy(dst[copy(dst, before):], after)
}

// String implements [Buffer].
func (g *Gap) String() string { return wholeText(g) }

func wholeText(b Buffer) string {
	var text strings.Builder
	text.Grow(b.Len())
	_, _ = b.WriteTo(&text) // a Builder does not fail
	return text.String()
}

// Write implements [Buffer].
func (g *Gap) Write(p []byte) (int, error) { return copy(g.bytes.open(len(p)), p), nil }

// WriteString implements [Buffer].
func (g *Gap) WriteString(s string) (int, error) { return copy(g.bytes.open(len(s)), s), nil }

// ReadAt implements [Buffer].
func (g *Gap) ReadAt(p []byte, offset int64) (int, error) { return readAt(p, offset, g.Len(), g.fill) }

// WriteTo implements [Buffer].
func (g *Gap) WriteTo(w io.Writer) (int64, error) {
	before, after := g.bytes.Halves()
	n, err := w.Write(before)
	if err != nil {
		return int64(n), err
	}
	m, err := w.Write(after)
	return int64(n + m), err
}
