package document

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
func (d *Document) Offset(p Position) int {
	start, end := d.Line(p.Line)
	if p.Column <= 0 || start == d.Len() {
		return start
	}
	wanted := d.columnsAt(start).units(d.encoding) + min(p.Column, d.Len()+1)
	offset := d.offsetOfUnit(wanted)
	if offset == end+1 && !d.loneCR && d.insideCRLF(offset) {
		return offset
	}
	return min(offset, end)
}

// Offsets returns the offsets of a range, in order.
func (d *Document) Offsets(r Range) (start, end int) {
	start = d.Offset(r.Start)
	if r.End == r.Start {
		return start, start
	}
	end = d.Offset(r.End)
	return min(start, end), max(start, end)
}

// Position returns the position of an offset, which is clamped to the text.
// One inside a character or a line end rounds down.
func (d *Document) Position(offset int) Position { return d.PositionIn(offset, d.encoding) }

// PositionIn is like [Document.Position], with the column in any encoding.
func (d *Document) PositionIn(offset int, e Encoding) Position {
	offset = max(0, min(offset, d.Len()))
	start, end := d.rows.find(pastOffset(offset))
	text := d.read(start.bytes, end.bytes)
	n := characterStart(text, offset-start.bytes)
	if d.loneCR && insideCRLF(text, n) {
		n--
	}
	line := start.lines + countLineEnds(text[:n], d.loneCR)
	return Position{line, d.columnsAt(start.bytes + n).minus(d.columnsAt(d.lineStart(line))).units(e)}
}

// columnsAt returns the width of all text before offset. Its count of lines means nothing.
func (d *Document) columnsAt(offset int) counts {
	start, end := d.rows.find(pastOffset(offset))
	if n := offset - start.bytes; end.minus(start).narrow() {
		return start.plus(counts{bytes: n, utf16: n, utf32: n})
	}
	return start.plus(measureColumns(d.read(start.bytes, offset)))
}

// offsetOfUnit is the inverse of columnsAt.
func (d *Document) offsetOfUnit(unit int) int {
	start, end := d.rows.find(func(c counts) bool { return c.units(d.encoding) > unit })
	n := unit - start.units(d.encoding)
	if end.minus(start).narrow() {
		return min(start.bytes+n, end.bytes)
	}
	return start.bytes + advance(d.read(start.bytes, end.bytes), n, d.encoding)
}
