package document

import "sync"

// Snapshot is a document's text at one moment. It never changes, and any goroutine may use it.
type Snapshot struct {
	version int
	mu      *sync.Mutex // guards what conversions cache
	text    *Document
}

// Snapshot returns the present text and version. Until either changes, it returns the same value.
func (d *Document) Snapshot() *Snapshot {
	if d.snapshot == nil {
		text := make([]byte, d.Len())
		_, _ = d.ReadAt(text, 0) // the text is that long
		frozen := New(nil, Options{Encoding: d.encoding, LineEnds: d.lineEnds})
		frozen.loneCR = d.loneCR
		frozen.buffer.Reset(text)
		frozen.indexRows(0, len(text))
		d.snapshot = &Snapshot{d.Version, new(sync.Mutex), frozen}
	} else if d.snapshot.version != d.Version {
		d.snapshot = &Snapshot{d.Version, d.snapshot.mu, d.snapshot.text}
	}
	return d.snapshot
}

// Version returns the editor's number for the text.
func (s *Snapshot) Version() int { return s.version }

// Len returns the length of the text in bytes.
func (s *Snapshot) Len() int { return s.text.Len() }

// Lines returns the number of lines, which is one more than the number of line ends.
func (s *Snapshot) Lines() int { return s.text.Lines() }

// String returns the whole text.
func (s *Snapshot) String() string { return s.text.String() }

// Bytes returns the text from start to end, which are clamped. It is read-only. Where the text is
// not stored in one piece it is copied to *scratch, which grows as needed and may be nil.
func (s *Snapshot) Bytes(start, end int, scratch *[]byte) []byte {
	return s.text.Bytes(start, end, scratch)
}

// ReadAt implements [io.ReaderAt].
func (s *Snapshot) ReadAt(p []byte, offset int64) (int, error) { return s.text.ReadAt(p, offset) }

// Line is like [Document.Line].
func (s *Snapshot) Line(line int) (start, end int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.text.Line(line)
}

// Offset is like [Document.Offset].
func (s *Snapshot) Offset(p Position) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.text.Offset(p)
}

// Offsets is like [Document.Offsets].
func (s *Snapshot) Offsets(r Range) (start, end int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.text.Offsets(r)
}

// Position is like [Document.Position].
func (s *Snapshot) Position(offset int) Position { return s.PositionIn(offset, s.text.encoding) }

// PositionIn is like [Document.PositionIn].
func (s *Snapshot) PositionIn(offset int, e Encoding) Position {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.text.PositionIn(offset, e)
}
