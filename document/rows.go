package document

import (
	"slices"
	"sort"
	"unicode/utf8"

	"gaplsp/textbuf"
)

// rowSize is the most bytes in a row, give or take a character. An edit or a conversion
// scans a row or two, and the index takes 32 bytes a row: 3 to 6% of the text.
const rowSize = 1024

// rowIndex cuts the text into rows: short stretches that hold many lines or a part of one,
// and never end inside a character or a CRLF. It keeps the place where each starts.
//
// Places before the cursor count from the start of the text, and those after it from
// the end, so an edit at the cursor changes no other entry.
type rowIndex struct {
	starts textbuf.Gapped[counts]
	total  counts
}

// start returns where row i starts; one past the last row is the end of the text.
func (x *rowIndex) start(i int) counts {
	before, after := x.starts.Halves()
	if i < len(before) {
		return before[i]
	}
	if i -= len(before); i < len(after) {
		return x.total.minus(after[i])
	}
	return x.total
}

// search returns the first row whose end is past a place, or else the last row.
func (x *rowIndex) search(past func(counts) bool) int {
	return sort.Search(max(x.starts.Len()-1, 0), func(i int) bool { return past(x.start(i + 1)) })
}

// find returns the bounds of the row that search finds.
func (x *rowIndex) find(past func(counts) bool) (start, end counts) {
	i := x.search(past)
	return x.start(i), x.start(i + 1)
}

func pastOffset(offset int) func(counts) bool {
	return func(c counts) bool { return c.bytes > offset }
}

// seek moves the cursor to row i. The entries that it passes change their origin.
func (x *rowIndex) seek(i int) {
	was := x.starts.Cursor()
	x.starts.SeekTo(i)
	before, after := x.starts.Halves()
	passed := before[min(was, i):]
	if i < was {
		passed = after[:was-i]
	}
	for j, c := range passed {
		passed[j] = x.total.minus(c)
	}
}

// adjustRow accounts for an edit without scanning its row, if it is the usual kind:
// inside one row that keeps a fair size, and among ASCII that has no line end.
func (d *Document) adjustRow(start, end int, text []byte) bool {
	x := &d.rows
	i, growth := x.search(pastOffset(start)), len(text)-(end-start)
	low, high := x.start(i).bytes, x.start(i+1).bytes
	if size := high - low + growth; low == high || end > high || size > d.rowSize || size < d.rowSize/4 {
		return false
	}
	if !isPlain(text) || !isPlain(d.read(start-1, end)) {
		return false
	}
	x.seek(i + 1)
	x.total = x.total.plus(counts{bytes: growth, utf16: growth, utf32: growth})
	return true
}

func isPlain(text []byte) bool {
	return !slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf || b == '\n' || b == '\r' })
}

// dropRows removes the rows that an edit from start to end disturbs, and returns the text that they covered.
func (d *Document) dropRows(start, end int) (from, to int) {
	// An edit can make or break a character or a CRLF that begins or ends this far from it.
	const reach = utf8.UTFMax - 1
	x := &d.rows
	first, last := x.search(pastOffset(start-reach)), x.search(pastOffset(end+reach-1))
	if left := x.start(last+1).bytes - x.start(first).bytes - (end - start); left < d.rowSize/4 {
		last++ // so that deletes do not leave ever smaller rows
	}
	low, high := x.start(first), x.start(last+1)
	x.seek(first)
	x.starts.Delete(last + 1 - first)
	x.total = x.total.minus(high.minus(low))
	return low.bytes, high.bytes
}

// indexRows cuts the text from one offset to another into even rows, and inserts them at the cursor.
func (d *Document) indexRows(from, to int) {
	x := &d.rows
	place := x.start(x.starts.Cursor())
	for from < to {
		rows := (to - from + d.rowSize - 1) / d.rowSize
		size := (to - from) / rows
		text := d.read(from, min(from+size+utf8.UTFMax, to))
		size = characterStart(text, size)
		if insideCRLF(text, size) {
			size++
		}
		row := measureColumns(text[:size])
		row.lines = countLineEnds(text[:size], d.loneCR)
		x.starts.Insert([]counts{place})
		place, x.total, from = place.plus(row), x.total.plus(row), from+size
	}
}
