package document

import "unicode/utf8"

// Encoding is the unit of a column.
type Encoding uint8

// The encodings that LSP can negotiate.
const (
	UTF16 Encoding = iota // 16-bit code units
	UTF8                  // bytes
	UTF32                 // code points
)

// Position is a place as an editor names it: a line and a column, both from 0, with the
// column in the units of an [Encoding]. An offset names a place in bytes from 0.
type Position struct {
	Line, Column int
}

// Range is the text between two positions.
type Range struct {
	Start, End Position
}

// Offset returns the offset of a position. A column past its line clamps to before the
// line's end, a line past the last clamps to the end of the text, a column inside a
// character rounds down, and a negative number is zero.
func (d *Document) Offset(p Position) int { return d.offset(p) }

// Offsets returns the offsets of a range, in order.
func (d *Document) Offsets(r Range) (start, end int) { return d.offsets(r) }

// Position returns the position of an offset, which is clamped to the text.
// One inside a character or a line end rounds down.
func (d *Document) Position(offset int) Position { return d.position(offset, d.encoding) }

// PositionIn is like [Document.Position], with the column in any encoding.
func (d *Document) PositionIn(offset int, e Encoding) Position { return d.position(offset, e) }

func (r *reader) offset(p Position) int {
	total := r.total()
	if p.Line > total.lines {
		return total.bytes
	}
	line, column := r.findLine(max(p.Line, 0)), max(0, min(p.Column, total.bytes+1))
	if offset, ok := r.walk(line, column); ok {
		return offset
	}
	offset := r.offsetOfUnit(r.columnsAt(line.start).units(r.encoding) + column)
	_, end := r.line(p.Line)
	if offset == end+1 && !r.loneCR && r.insideCRLF(offset) {
		return offset
	}
	return min(offset, end)
}

// walk finds a column by reading along its line. It fails if that is far, or the line ends first.
func (r *reader) walk(line *knownLine, column int) (offset int, ok bool) {
	from := line.plainEnd
	switch left := line.start + column - from; {
	case left <= 0:
		return line.start + column, true
	case left > r.rowSize:
		return 0, false
	default:
		if text := r.read(from, from+left); isPlain(text) {
			line.plainEnd += len(text)
			return line.plainEnd, true
		}
		text := r.read(from, from+left*utf8.UTFMax)
		n := advance(text, left, r.encoding)
		return from + n, countLineEnds(text[:n], r.loneCR) == 0
	}
}

func (r *reader) offsets(span Range) (start, end int) {
	start = r.offset(span.Start)
	if span.End == span.Start {
		return start, start
	}
	end = r.offset(span.End)
	return min(start, end), max(start, end)
}

func (r *reader) position(offset int, e Encoding) Position {
	offset = max(0, min(offset, r.total().bytes))
	start, end := r.findRow(inBytes, offset)
	text := r.read(start.bytes, end.bytes)
	n := characterStart(text, offset-start.bytes)
	if r.loneCR && insideCRLF(text, n) {
		n--
	}
	line := start.lines + countLineEnds(text[:n], r.loneCR)
	here := r.columnsAt(start.bytes + n)
	return Position{line, here.minus(r.columnsAt(r.findLine(line).start)).units(e)}
}

// columnsAt returns the width of all text before offset. Its count of lines means nothing.
func (r *reader) columnsAt(offset int) counts {
	start, end := r.findRow(inBytes, offset)
	if n := offset - start.bytes; end.minus(start).narrow() {
		return start.plus(plainCounts(n))
	}
	return start.plus(measureColumns(r.read(start.bytes, offset)))
}

// offsetOfUnit is the inverse of columnsAt.
func (r *reader) offsetOfUnit(unit int) int {
	start, end := r.findRow(r.encoding.dimension(), unit)
	n := unit - start.units(r.encoding)
	if end.minus(start).narrow() {
		return min(start.bytes+n, end.bytes)
	}
	return start.bytes + advance(r.read(start.bytes, end.bytes), n, r.encoding)
}
