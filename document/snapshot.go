package document

import (
	"sync"

	"gaplsp/textbuf"
)

// Snapshot is a document's text at one moment. It never changes, and any goroutine may use it.
type Snapshot struct {
	text    indexed
	version int
}

// Snapshot returns the present text and version. Until either changes, it returns the same value.
//
// It copies nothing, and the next edit copies one page. Only if the buffer is not a [textbuf.Paged]
// does the first snapshot copy the text into one, which the document keeps in step from then on.
func (d *Document) Snapshot() *Snapshot {
	if d.snapshot == nil || d.snapshot.version != d.Version {
		text := d.indexed
		text.buffer, text.rows = d.paged().Clone(), d.rows.Clone()
		d.snapshot = &Snapshot{text, d.Version}
	}
	return d.snapshot
}

func (d *Document) paged() *textbuf.Paged {
	if paged, ok := d.buffer.(*textbuf.Paged); ok {
		return paged
	}
	if d.mirror == nil {
		text := make([]byte, d.Len())
		_, _ = d.ReadAt(text, 0) // the text is that long
		d.mirror = new(textbuf.Paged)
		d.mirror.Reset(text)
	}
	return d.mirror
}

// Version returns the editor's number for the text.
func (s *Snapshot) Version() int { return s.version }

// Len returns the length of the text in bytes.
func (s *Snapshot) Len() int { return s.text.total().bytes }

// Lines returns the number of lines, which is one more than the number of line ends.
func (s *Snapshot) Lines() int { return s.text.total().lines + 1 }

// String returns the whole text.
func (s *Snapshot) String() string { return s.text.buffer.String() }

// Bytes returns the text from start to end, which are clamped. It is read-only. Where the text is
// not stored in one piece it is copied to *scratch, which grows as needed and may be nil.
func (s *Snapshot) Bytes(start, end int, scratch *[]byte) []byte {
	return s.text.buffer.Range(start, end, scratch)
}

// ReadAt implements [io.ReaderAt].
func (s *Snapshot) ReadAt(p []byte, offset int64) (int, error) {
	return s.text.buffer.ReadAt(p, offset)
}

var scratches = sync.Pool{New: func() any { return new([]byte) }}

func (s *Snapshot) reader() reader {
	return reader{indexed: s.text, scratch: scratches.Get().(*[]byte)}
}

// Line is like [Document.Line].
func (s *Snapshot) Line(line int) (start, end int) {
	r := s.reader()
	defer scratches.Put(r.scratch)
	return r.line(line)
}

// Offset is like [Document.Offset].
func (s *Snapshot) Offset(p Position) int {
	offset, _ := s.Offsets(Range{p, p})
	return offset
}

// Offsets is like [Document.Offsets].
func (s *Snapshot) Offsets(span Range) (start, end int) {
	r := s.reader()
	defer scratches.Put(r.scratch)
	return r.offsets(span)
}

// Position is like [Document.Position].
func (s *Snapshot) Position(offset int) Position { return s.PositionIn(offset, s.text.encoding) }

// PositionIn is like [Document.PositionIn].
func (s *Snapshot) PositionIn(offset int, e Encoding) Position {
	r := s.reader()
	defer scratches.Put(r.scratch)
	return r.position(offset, e)
}
