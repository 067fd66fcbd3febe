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
	// Buffer stores the text, and belongs to the document from then on. Nil means a [textbuf.Paged].
	Buffer textbuf.Buffer
	// Encoding is the unit of the columns in changes and conversions.
	Encoding Encoding
	// LineEnds says what ends a line.
	LineEnds LineEnds
}

// Document is a text with a row index and a version. It is not safe for concurrent use, except that
// ReadAt and Len may run beside anything but an edit or Snapshot. Other goroutines read a [Snapshot].
type Document struct {
	// Version is the editor's number for this text. Changes apply whatever it says.
	Version int

	reader
	lineEnds LineEnds
	snapshot *Snapshot      // of the present text, if one has been taken
	mirror   *textbuf.Paged // a copy kept in step for snapshots, if the buffer is of another kind
}

// New returns a document that takes over text, with its spare capacity.
func New(text []byte, options Options) *Document {
	d := &Document{lineEnds: options.LineEnds}
	d.indexed = indexed{buffer: options.Buffer, rowSize: rowSize, encoding: options.Encoding}
	d.scratch = new([]byte)
	if d.buffer == nil {
		d.buffer = new(textbuf.Paged)
	}
	d.Reset(text)
	return d
}

// Reset replaces the whole text. The document takes over text, with its spare capacity.
func (d *Document) Reset(text []byte) {
	d.snapshot, d.mirror = nil, nil
	d.loneCR = d.lineEnds.loneCRIn(text)
	d.buffer.Reset(text)
	was := d.total().bytes
	d.cutRows(0, was, len(text)-was)
}

// Edit replaces a range with text, as an incremental change does.
func (d *Document) Edit(r Range, text []byte) {
	start, end := d.offsets(r)
	d.Replace(start, end, text)
}

// Replace replaces the bytes from start to end, which are clamped to the document, with text.
func (d *Document) Replace(start, end int, text []byte) {
	length := d.total().bytes
	start = max(0, min(start, length))
	end = max(start, min(end, length))
	d.snapshot = nil
	if growth, ok := d.resizeRow(start, end, text); ok {
		d.change(start, end, text)
		d.moveKnownLines(start, end, text, growth)
		return
	}
	from, to := d.disturbedRows(start, end)
	d.change(start, end, text)
	d.cutRows(from, to, len(text)-(end-start))
}

func (d *Document) change(start, end int, text []byte) {
	apply := func(b textbuf.Buffer) {
		b.SeekTo(start)
		b.Delete(end - start)
		b.Insert(text)
	}
	apply(d.buffer)
	if d.mirror != nil {
		apply(d.mirror)
	}
}

// Len returns the length of the text in bytes.
func (d *Document) Len() int { return d.buffer.Len() }

// Lines returns the number of lines, which is one more than the number of line ends.
func (d *Document) Lines() int { return d.total().lines + 1 }

// String returns the whole text.
func (d *Document) String() string { return d.buffer.String() }

// Bytes returns the text from start to end, as [textbuf.Buffer.Range] does.
func (d *Document) Bytes(start, end int, scratch *[]byte) []byte {
	return d.buffer.Range(start, end, scratch)
}

// ReadAt implements [io.ReaderAt].
func (d *Document) ReadAt(p []byte, offset int64) (int, error) { return d.buffer.ReadAt(p, offset) }
