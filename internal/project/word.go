package project

import (
	"bytes"

	"gaplsp/internal/text/words"
)

// Word is a word and where it starts.
type Word struct {
	Text  []byte
	Start int
}

// End returns where the word ends.
func (w Word) End() int { return w.Start + len(w.Text) }

// WordAt returns a copy of the word that touches offset. An over-long word counts as none.
func (d *Document) WordAt(offset int) (Word, bool) {
	w := d.wordAt(offset)
	w.Text = bytes.Clone(w.Text)
	return w, len(w.Text) > 0
}

// wordAt is WordAt without the copy.
func (d *Document) wordAt(offset int) Word {
	text, base := d.Window(offset-words.Reach, offset+words.Reach, &d.scratch)
	start, end := d.Language.Words.At(text, offset-base)
	if end-start > words.MaxLen {
		return Word{Start: offset}
	}
	return Word{text[start:end], base + start}
}
