package project

import (
	"cmp"
	"errors"
	"sync/atomic"

	"go.uber.org/zap"

	"gaplsp/document"
	"gaplsp/internal/language"
	"gaplsp/internal/project/private"
)

// MaxSize is the size in bytes of the largest document.
const MaxSize = 256 << 20

// ErrTooLarge refuses a text, or an edit that would make one, above MaxSize.
var ErrTooLarge = errors.New("it is larger than the limit of 256 MiB for a document")

// Document is an open document, with what its edits keep current: a vocabulary, and the words
// lately written. One goroutine owns it. Others read its [Document.Text].
type Document struct {
	URI  string // as the client spells it
	Path string // empty unless the document is a file
	// Notebook is the path of the file that the document is a cell of, if any. Its owner sets it.
	Notebook string
	Language *language.Language
	// LanguageID is the editor's name for the language, which may be finer than ours.
	LanguageID string
	// OutOfStep is set while the text may differ from the editor's.
	OutOfStep bool

	text     *document.Document
	revision atomic.Int64
	counts   *wordCounts
	history  history
	scratch  []byte
	log      *zap.Logger

	editorsID             string // the language's name as the editor gave it, which may be empty
	target                string // Path with its links resolved, as it was at the open
	hasPrivatePath, isKey bool
}

// revisions numbers the texts of all documents.
var revisions atomic.Int64

// NewDocument returns an empty document that belongs to no project.
func NewDocument(uri, path, languageID string, options document.Options) *Document {
	return newDocument(uri, path, languageID, options, nil)
}

func newDocument(uri, path, languageID string, options document.Options, languages *language.Set) *Document {
	d := &Document{
		URI: uri, Path: path, editorsID: languageID,
		text: document.New(nil, options), counts: new(wordCounts),
	}
	d.detect(languages)
	d.changing()
	return d
}

func (d *Document) detect(languages *language.Set) {
	d.Language = languages.Detect(d.editorsID, cmp.Or(d.Path, d.URI))
	d.LanguageID = cmp.Or(d.editorsID, d.Language.ID)
}

// Reset replaces the whole text, which the document takes over, and so puts it back in step.
func (d *Document) Reset(text []byte) error {
	if len(text) > MaxSize {
		return ErrTooLarge
	}
	d.changing()
	d.isKey = private.IsKey(text)
	d.text.Reset(text)
	d.recount()
	d.OutOfStep = false
	return nil
}

// Close drops the text and ends the background count.
func (d *Document) Close() { _ = d.Reset(nil) }

// Edit replaces a range with text.
func (d *Document) Edit(r document.Range, text []byte) error {
	start, end := d.text.Offsets(r)
	growth := len(text) - (end - start)
	if d.text.Len()+growth > MaxSize {
		return ErrTooLarge
	}
	d.changing()
	if end-start+len(text) > countAtOnce {
		d.text.Replace(start, end, text)
		d.recount()
	} else {
		from, to := d.affected(start, end)
		d.history.beforeEdit(d, start, end)
		d.count(from, to, -1)
		d.text.Replace(start, end, text)
		d.count(from, to+growth, +1)
		d.history.afterEdit(d, start, text)
	}
	if start < private.HeadSize {
		d.isKey = private.IsKey(d.text.Bytes(0, private.HeadSize, &d.scratch))
	}
	return nil
}

// MarkOutOfStep records that the editor's text has changed in a way that is not known.
func (d *Document) MarkOutOfStep() {
	d.OutOfStep = true
	d.changing()
}

func (d *Document) changing() { d.revision.Store(revisions.Add(1)) }

// Text returns a snapshot of the document.
func (d *Document) Text() *Text {
	return &Text{
		Snapshot: d.text.Snapshot(), URI: d.URI, Path: d.Path, Language: d.Language,
		document: d, revision: d.Revision(),
	}
}

// IsPrivate reports whether the document holds secrets, which no other may be offered.
func (d *Document) IsPrivate() bool { return d.hasPrivatePath || d.isKey }

// Version returns the editor's number for the text.
func (d *Document) Version() int { return d.text.Version }

// SetVersion records the editor's number for the text.
func (d *Document) SetVersion(version int) { d.text.Version = version }

// Revision returns a number that grows whenever the text changes, and that no other document has.
// Any goroutine may call it.
func (d *Document) Revision() int { return int(d.revision.Load()) }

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
func (d *Document) Offset(p document.Position) int { return d.text.Offset(p) }

// Position converts an offset.
func (d *Document) Position(offset int) document.Position { return d.text.Position(offset) }

// PositionIn converts an offset, with the column in any encoding.
func (d *Document) PositionIn(offset int, e document.Encoding) document.Position {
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
