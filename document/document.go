// Package document keeps the text of an editor's document in step with its
// changes, and converts between byte offsets and positions.
//
// Neither an edit nor a conversion reads more than a few kilobytes beyond the
// changed text, however long the document or its lines. The text may hold invalid
// UTF-8: each such byte counts as one character, one unit wide in every encoding.
package document

import (
	"gaplsp/textbuf"
)

// Options say how a document is stored and how its editor counts. The zero value is LSP's default.
type Options struct {
	// Buffer stores the text, and belongs to the document from then on. Nil means a new gap buffer.
	Buffer textbuf.Buffer
	// Encoding is the unit of the columns in changes and conversions.
	Encoding Encoding
	// LineEnds says what ends a line.
	LineEnds LineEnds
}

// Document is a text with a row index and a version. It is not safe for concurrent use, except
// that ReadAt and Len may run beside anything but an edit.
type Document struct {
	// Version is the editor's number for this text. Changes apply whatever it says.
	Version int

	buffer     textbuf.Buffer
	encoding   Encoding
	lineEnds   LineEnds
	loneCR     bool // a CR without an LF ends a line
	rows       rowIndex
	rowSize    int
	knownLines [2]knownLine
	scratch    []byte
	snapshot   *Snapshot // of the present text, if one has been taken
}

// New returns a document that takes over text, with its spare capacity.
func New(text []byte, options Options) *Document {
	d := &Document{buffer: options.Buffer, encoding: options.Encoding, lineEnds: options.LineEnds, rowSize: rowSize}
	if d.buffer == nil {
		d.buffer = new(textbuf.Gap)
	}
	d.Reset(text)
	return d
}

// Reset replaces the whole text. The document takes over text, with its spare capacity.
func (d *Document) Reset(text []byte) {
	d.snapshot = nil
	d.loneCR = d.lineEnds.loneCRIn(text)
	d.buffer.Reset(text)
	d.rows, d.knownLines = rowIndex{}, [2]knownLine{}
	d.indexRows(0, len(text))
}

// Edit replaces a range with text, as an incremental change does.
func (d *Document) Edit(r Range, text []byte) {
	start, end := d.Offsets(r)
	d.Replace(start, end, text)
}

// Replace replaces the bytes from start to end, which are clamped to the document, with text.
func (d *Document) Replace(start, end int, text []byte) {
	start = max(0, min(start, d.Len()))
	end = max(start, min(end, d.Len()))
	d.snapshot = nil
	before := d.rows.total
	var from, to int
	adjusted := d.adjustRow(start, end, text)
	if !adjusted {
		from, to = d.dropRows(start, end)
	}

	d.buffer.SeekTo(start)
	d.buffer.Delete(end - start)
	d.buffer.Insert(text)

	if !adjusted {
		d.indexRows(from, to+len(text)-(end-start))
	}
	d.moveKnownLines(start, end, d.rows.total.minus(before))
}

// Len returns the length of the text in bytes.
func (d *Document) Len() int { return d.buffer.Len() }

// Lines returns the number of lines, which is one more than the number of line ends.
func (d *Document) Lines() int { return d.rows.total.lines + 1 }

// String returns the whole text.
func (d *Document) String() string { return d.buffer.String() }

// Bytes returns the text from start to end, as [textbuf.Buffer.Range] does.
func (d *Document) Bytes(start, end int, scratch *[]byte) []byte {
	return d.buffer.Range(start, end, scratch)
}

// ReadAt implements [io.ReaderAt].
func (d *Document) ReadAt(p []byte, offset int64) (int, error) { return d.buffer.ReadAt(p, offset) }

// read returns text that is valid until the next read.
func (d *Document) read(start, end int) []byte { return d.buffer.Range(start, end, &d.scratch) }
