// Package project keeps an open document together with what its edits keep current:
// a vocabulary, and the words lately written.
//
// One goroutine at a time owns a Document and calls its methods. Others read it through a [Pin].
package project

import (
	"cmp"
	"errors"
	"sync"

	"gaplsp/document"
	"gaplsp/internal/language"
)

// MaxSize is the size in bytes of the largest document.
const MaxSize = 256 << 20

// ErrTooLarge refuses a text, or an edit that would make one, above MaxSize.
var ErrTooLarge = errors.New("it is larger than the limit of 256 MiB for a document")

// Document is an open document.
type Document struct {
	URI      string // as the client spells it
	Path     string // empty unless the document is a file
	Language *language.Language
	// LanguageID is the editor's name for the language, which may be finer than our table.
	LanguageID string
	// OutOfStep is set while the text may differ from the editor's.
	OutOfStep bool

	counting document.Options // how the editor counts; no buffer
	held     *held
	history  history
	scratch  []byte

	// mu guards what follows against pins and the background count.
	// The owner alone changes the text, so it reads bytes without the lock.
	mu       sync.Mutex
	text     *document.Document
	revision int
	tally    *tally
}

// New returns an empty document.
func New(uri, path, languageID string, options document.Options) *Document {
	lang := language.Detect(languageID, uri)
	return &Document{
		URI: uri, Path: path, Language: lang, LanguageID: cmp.Or(languageID, lang.ID),
		text: document.New(nil, options), tally: new(tally),
		counting: document.Options{Encoding: options.Encoding, LineEnds: options.LineEnds},
	}
}

// Reset replaces the whole text, which the document takes over, and so puts it back in step.
func (d *Document) Reset(text []byte) error {
	if len(text) > MaxSize {
		return ErrTooLarge
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	d.nextRevision()
	d.text.Reset(text)
	d.recount()
	d.OutOfStep = false
	return nil
}

// Close drops the text and ends the background count.
func (d *Document) Close() { _ = d.Reset(nil) }

// Edit replaces a range with text.
func (d *Document) Edit(r document.Range, text []byte) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	start, end := d.text.Offsets(r)
	if d.text.Len()-(end-start)+len(text) > MaxSize {
		return ErrTooLarge
	}
	d.nextRevision()
	if end-start+len(text) > countAtOnce {
		d.text.Replace(start, end, text)
		d.recount()
		return nil
	}
	from, to := d.disturbed(start, end)
	d.history.beforeEdit(d, start, end)
	counted := d.uncount(from, to)
	d.text.Replace(start, end, text)
	if growth := len(text) - (end - start); counted {
		d.tally.counted += growth
		d.count(from, to+growth, +1)
	}
	d.history.afterEdit(d, start, text)
	return nil
}

// Version returns the editor's number for the text.
func (d *Document) Version() int { return d.text.Version }

// SetVersion records the editor's number for the text.
func (d *Document) SetVersion(version int) { d.text.Version = version }

// Revision returns a number that changes whenever the text does.
func (d *Document) Revision() int { return d.revision }

// Len returns the length of the text.
func (d *Document) Len() int { return d.text.Len() }

// String returns the whole text.
func (d *Document) String() string { return d.text.String() }

// Window returns the text from start to end, clamped, and the offset at which it begins. It is
// read-only, and valid until the next edit or use of scratch; with no scratch it may allocate.
func (d *Document) Window(start, end int, scratch *[]byte) (text []byte, base int) {
	return d.text.Bytes(start, end, scratch), max(start, 0)
}

// Offset converts a position, by the rules of [document.Document.Offset].
func (d *Document) Offset(p document.Position) int {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.text.Offset(p)
}

// Position converts an offset.
func (d *Document) Position(offset int) document.Position {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.text.Position(offset)
}

// PositionIn converts an offset, with the column in any encoding.
func (d *Document) PositionIn(offset int, e document.Encoding) document.Position {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.text.PositionIn(offset, e)
}

// LineStart returns the start of the line that offset is in.
func (d *Document) LineStart(offset int) int {
	return d.Offset(document.Position{Line: d.Position(offset).Line})
}

// Range converts two offsets.
func (d *Document) Range(start, end int) document.Range {
	return document.Range{Start: d.Position(start), End: d.Position(end)}
}
