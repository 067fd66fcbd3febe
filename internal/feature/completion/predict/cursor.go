package predict

import (
	"bytes"

	"gaplsp/internal/text/words"
)

const (
	// radius is how far the window reaches from the cursor. It starts at a multiple of
	// windowStep, so that typing changes only the end of the text above the cursor.
	radius     = 32 << 10
	windowStep = 4 << 10
)

// A cursor is the word that is being typed, in its context.
type cursor struct {
	context
	typed []byte // the part of the word before the cursor
	whole []byte
	end   int // of the word, in the document
}

// cursorAt reads the window around a query. With splitUnspaced,
// a character of an unspaced script is no part of the word being typed.
func (e *Engine) cursorAt(q Query, splitUnspaced bool) *cursor {
	doc, syntax := q.Document, q.Document.Language.Words
	e.prepareBetweenKeys(q)
	e.noteWriting(doc)
	from := max(0, q.Offset-radius) / windowStep * windowStep
	text, base := doc.Window(from, q.Offset+radius+2*words.Reach, &e.window)
	at := q.Offset - base
	start, end := wordAround(text, at, syntax, splitUnspaced)

	// A word at an edge of the window may be cut.
	above, below := text[:start], text[end:min(len(text), end+radius)]
	if base > 0 {
		above = above[syntax.End(above, 0):]
	}
	if base+end+len(below) < doc.Len() {
		below = below[:syntax.StartTyped(below, len(below))]
	}
	corpus := e.builder.latest()
	corpus.markStale(doc)
	whole := bytes.Clone(text[start:end])
	c := &cursor{
		context: context{above: &e.above, below: &e.below, corpus: corpus, document: doc},
		typed:   whole[:at-start], whole: whole, end: base + end,
	}
	changedAbove, changedBelow := e.above.update(above, doc.Language), e.below.update(below, doc.Language)
	c.describe()
	if e.slots == nil {
		e.slots = new(slotStats)
	}
	isNewCorpus := e.corpus != corpus
	if isNewCorpus { // let go of all that points into the old one
		e.corpus, e.sites, e.precedents, e.candidates = corpus, nil, nil, nil
	}
	if c.slots = e.slots; changedAbove || changedBelow || isNewCorpus {
		e.sites = c.appendSlots(e.sites[:0], windowSlots, corpusSlots)
		e.slots.update(&c.context, e.sites)
	}
	return c
}

// wordAround returns the word being typed at an offset. Of an over-long one it returns an over-long part.
func wordAround(text []byte, at int, syntax *words.Syntax, splitUnspaced bool) (start, end int) {
	base := max(0, at-words.Reach)
	text, at = text[base:min(len(text), at+words.Reach)], at-base
	start, end = syntax.StartTyped(text, at), at
	if first, last := syntax.At(text, at); last > at && last-first <= words.MaxLen {
		end = last
	}
	if splitUnspaced {
		if start += afterUnspaced(text[start:at]); startsUnspaced(text[at:end]) {
			end = at
		}
		end = at + firstToken(text[at:end])
	}
	return base + start, base + end
}
