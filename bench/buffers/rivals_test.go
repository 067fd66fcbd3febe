package buffers

import (
	"bytes"
	"slices"
	"strings"

	"github.com/zyedidia/generic/rope"

	"gaplsp/document"
	"gaplsp/textbuf"
)

// An editable is a text with a cursor.
type editable interface {
	// seek is given the place both ways, so that no design pays for a conversion.
	seek(offset int, position document.Position)
	// step moves by 1 or -1.
	step(n int)
	// replace deletes after the cursor, then inserts before it.
	replace(deleted int, text []byte)
	String() string
}

// Each contender starts with the spare room that a gap buffer gives itself, where it has a use for it.
var contenders = []struct {
	name string
	open func(text string) editable
}{
	{"paged", func(text string) editable { return filled(new(textbuf.Paged), text) }},
	{"gap", func(text string) editable { return filled(new(textbuf.Gap), text) }},
	{"split", func(text string) editable { return filled(new(textbuf.Split), text) }},
	{"lines", func(text string) editable {
		return &lineArray{lines: slices.Grow(strings.Split(text, "\n"), len(text)/320)}
	}},
	{"flat", func(text string) editable { return &flatSlice{text: withRoom(text)} }},
	{"rope", func(text string) editable { return newRope(text, stockLeaf) }},
	{"rope-tuned", func(text string) editable { return newRope(text, tunedLeaf) }},
}

func withRoom(text string) []byte { return append(make([]byte, 0, len(text)+len(text)/8), text...) }

type ours struct{ textbuf.Buffer }

func filled(b textbuf.Buffer, text string) editable {
	b.Reset(withRoom(text))
	b.SeekTo(0)
	return ours{b}
}

func (b ours) seek(offset int, _ document.Position) { b.SeekTo(offset) }
func (b ours) step(n int)                           { b.Step(n) }

func (b ours) replace(deleted int, text []byte) {
	if deleted > 0 {
		b.Delete(deleted)
	}
	b.Insert(text)
}

// An offsetCursor moves for free.
type offsetCursor struct{ cursor int }

func (c *offsetCursor) seek(offset int, _ document.Position) { c.cursor = offset }
func (c *offsetCursor) step(n int)                           { c.cursor += n }

type flatSlice struct {
	offsetCursor
	text []byte
}

func (f *flatSlice) String() string { return string(f.text) }

func (f *flatSlice) replace(deleted int, text []byte) {
	f.text = slices.Replace(f.text, f.cursor, f.cursor+deleted, text...)
	f.cursor += len(text)
}

// A lineArray holds lines without their LF. Its columns are bytes.
type lineArray struct {
	lines        []string
	line, column int
}

func (a *lineArray) String() string                  { return strings.Join(a.lines, "\n") }
func (a *lineArray) seek(_ int, p document.Position) { a.line, a.column = p.Line, p.Column }

func (a *lineArray) step(n int) {
	if a.column += n; a.column < 0 {
		a.line--
		a.column = len(a.lines[a.line])
	} else if a.column > len(a.lines[a.line]) {
		a.line, a.column = a.line+1, 0
	}
}

func (a *lineArray) replace(deleted int, text []byte) {
	last, end := a.line, a.column+deleted
	for ; end > len(a.lines[last]); last++ {
		end -= len(a.lines[last]) + 1
	}
	rest := a.lines[last][end:]
	joined := a.lines[a.line][:a.column] + string(text) + rest
	if last == a.line && bytes.IndexByte(text, '\n') < 0 {
		a.lines[a.line] = joined
	} else {
		lines := strings.Split(joined, "\n")
		a.lines = slices.Replace(a.lines, a.line, last+1, lines...)
		a.line += len(lines) - 1
	}
	a.column = len(a.lines[a.line]) - len(rest)
}

// The rope copies a whole leaf at nearly every insert, so its stock leaves flatter us.
// Of the powers of two from 32 bytes up, tunedLeaf replays recorded traces fastest.
const (
	stockLeaf = 16 << 10
	tunedLeaf = 128
)

type ropeText struct {
	offsetCursor
	root     *rope.Node[byte]
	inserted int // since it was last balanced
}

// newRope sets the leaves of all ropes, which is the only way there is.
func newRope(text string, leaf int) editable {
	rope.SplitLength, rope.JoinLength = leaf, leaf/2
	return &ropeText{root: rope.New([]byte(text))}
}

func (r *ropeText) String() string { return string(r.bytes()) }

func (r *ropeText) bytes() []byte {
	text := make([]byte, 0, r.root.Len())
	r.root.Each(func(leaf *rope.Node[byte]) { text = append(text, leaf.Value()...) })
	return text
}

func (r *ropeText) replace(deleted int, text []byte) {
	if deleted > 0 {
		r.root.Remove(r.cursor, r.cursor+deleted)
	}
	if len(text) == 0 {
		return
	}
	r.root.Insert(r.cursor, text)
	r.cursor += len(text)
	// The rope leaves balancing to its user; without it, typing in one place turns it into a list.
	// Its Rebalance leaves nodes without children in v1.2.1, so we build it anew.
	if r.inserted += len(text); r.inserted > max(16*rope.SplitLength, r.root.Len()/64) {
		r.root = rope.New(r.bytes())
		r.inserted = 0
	}
}
