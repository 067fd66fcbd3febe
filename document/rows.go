package document

import (
	"unicode/utf8"

	"gaplsp/internal/sumtree"
	"gaplsp/textbuf"
)

// rowSize is the size of a new row, which edits may take from a quarter of that to double.
// A conversion scans a row or two, and the index takes 5% of the text.
const rowSize = 1024

// indexed is a text cut into rows: short stretches that hold many lines or a part of one,
// and never end inside a character or a CRLF.
type indexed struct {
	buffer   textbuf.Buffer
	rows     sumtree.Tree[bookmark]
	rowSize  int
	encoding Encoding
	loneCR   bool // a CR without an LF ends a line
}

type row = sumtree.Entry[bookmark]

// A bookmark is the line that was last edited in a row, counted from the row's start.
// With it each of many cursors finds its line without a scan. The zero value is none.
type bookmark struct{ lines, bytes int32 }

func (x *indexed) total() counts { return countsOf(x.rows.Total()) }

// A reader converts positions for one goroutine, and remembers where it has just been.
type reader struct {
	indexed
	scratch          *[]byte
	rowStart, rowEnd sumtree.Size // of the row last found
	bookmark         bookmark     // of that row
	knownLines       [2]knownLine
	newest           int // in knownLines
}

// read returns text that is valid until the next read.
func (r *reader) read(start, end int) []byte { return r.buffer.Range(start, end, r.scratch) }

// findRow returns the bounds of the first row that ends past n in a dimension, or else of the last.
func (r *reader) findRow(dimension, n int) (start, end counts) {
	if n < r.rowStart[dimension] || n >= r.rowEnd[dimension] {
		found := r.rows.Find(dimension, n, &r.rowStart)
		if found == nil {
			return counts{}, counts{}
		}
		countsOf(&r.rowStart).plus(countsOf(&found.Size)).store(&r.rowEnd)
		r.bookmark = found.Item
	}
	return countsOf(&r.rowStart), countsOf(&r.rowEnd)
}

// resizeRow accounts for an edit without scanning its row, if it is the usual kind: inside one
// row that keeps a fair size, and neither making nor breaking a character or a CRLF.
func (d *Document) resizeRow(start, end int, text []byte) (growth counts, ok bool) {
	low, high := d.findRow(inBytes, start)
	size, least := high.bytes-low.bytes+len(text)-(end-start), d.rowSize/4
	if high.bytes-low.bytes == d.total().bytes {
		least = 1
	}
	if low == high || end > high.bytes || size < least || size > 2*d.rowSize {
		return counts{}, false
	}
	if growth, ok = d.growthOf(start, end, text); ok {
		var size sumtree.Size
		growth.store(&size)
		d.bookmark = d.bookmarkBefore(low, start)
		*d.rows.Resize(low.bytes, &size) = d.bookmark
		high.plus(growth).store(&d.rowEnd)
	}
	return growth, ok
}

// growthOf measures an edit, unless it may make or break a character or a CRLF.
func (d *Document) growthOf(start, end int, text []byte) (growth counts, ok bool) {
	if d.knownPlain(start-1, end) && isPlain(text) {
		return plainCounts(len(text) - (end - start)), true
	}
	old := d.read(start-1, end+1)
	var before, after byte
	if start > 0 {
		before, old = old[0], old[1:]
	}
	if len(old) > end-start {
		after, old = old[end-start], old[:end-start]
	}
	ok = standsApart(before, old, after) && standsApart(before, text, after)
	return measure(text, d.loneCR).minus(measure(old, d.loneCR)), ok
}

// standsApart reports whether text, between two bytes, measures as it does alone.
func standsApart(before byte, text []byte, after byte) bool {
	apart := func(a, b byte) bool { return utf8.RuneStart(b) && (a != '\r' || b != '\n') }
	if len(text) == 0 {
		return apart(before, after)
	}
	return apart(before, text[0]) && apart(text[len(text)-1], after)
}

// disturbedRows returns the text of the rows that an edit from start to end makes it necessary to cut again.
func (d *Document) disturbedRows(start, end int) (from, to int) {
	// An edit can make or break a character or a CRLF that begins or ends this far from it.
	const reach = utf8.UTFMax - 1
	low, _ := d.findRow(inBytes, start-reach)
	_, high := d.findRow(inBytes, end+reach-1)
	if left := high.bytes - low.bytes - (end - start); left < d.rowSize/4 {
		_, high = d.findRow(inBytes, high.bytes) // so that deletes do not leave ever smaller rows
	}
	return low.bytes, high.bytes
}

// cutRows replaces the rows from one offset to another, whose text has grown by some bytes, with even ones.
func (d *Document) cutRows(from, to, growth int) {
	start, end := from, to+growth
	rows := make([]row, 0, (end-start)/d.rowSize+2)
	for start < end {
		size := (end - start) / ((end - start + d.rowSize - 1) / d.rowSize)
		text := d.read(start, min(start+size+utf8.UTFMax, end))
		size = characterStart(text, size)
		if insideCRLF(text, size) {
			size++
		}
		rows = append(rows, row{})
		measure(text[:size], d.loneCR).store(&rows[len(rows)-1].Size)
		start += size
	}
	d.rows.Replace(from, to, rows)
	d.rowStart, d.rowEnd, d.knownLines = sumtree.Size{}, sumtree.Size{}, [2]knownLine{}
}
