// Package predict predicts the word being typed and the rest of its line.
//
// The work for one answer is bounded. A window of text around the cursor and a corpus of similar
// files, which is chosen in the background, give contexts. A look-up in each vocabulary gives
// the words that stand further away.
package predict

import (
	"bytes"
	"iter"
	"slices"
	"time"

	"go.uber.org/zap"

	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
	"gaplsp/internal/text/words"
)

// Engine holds the corpus, and what one answer can reuse of the last. The zero value
// is ready to use, by the goroutine that owns the documents.
type Engine struct {
	// Log gets the panics of the background work. It may be nil.
	Log *zap.Logger

	builder builder

	above, below passage
	slots        *slotStats
	corpus       *corpus // of the last answer

	asked   time.Time // of the last query
	writing *project.Document
	earlier [][]byte // the words lately written in other documents, the latest first

	window     []byte
	sites      []site
	precedents []precedent
	candidates []candidate
	index      map[uint64]int // into candidates, by the hash of a word; -1 if it does not match
}

// Query is a place to complete, and what may be drawn on.
type Query struct {
	Document *project.Document
	Offset   int
	// Open yields the open documents that may lend words, the latest used first. It may be nil.
	Open iter.Seq[*project.Document]
	// Workspace has the files that are not open. It may be nil.
	Workspace *workspace.Index
	// Limit is the most words to offer.
	Limit int
	// Automatic says that the list would open by itself: the user has not asked for it.
	Automatic bool
}

func (q Query) others() iter.Seq[*project.Document] {
	return func(yield func(*project.Document) bool) {
		if q.Open != nil {
			for doc := range q.Open {
				if doc != q.Document && !doc.OutOfStep && !yield(doc) {
					return
				}
			}
		}
	}
}

// Offer is a list of words, the likeliest first.
type Offer struct {
	Typed string // the part of the cursor's word that is before it
	End   int    // where that word ends
	Words []string
}

// Words completes the word at the cursor or, between words, offers the next one.
func (e *Engine) Words(q Query) Offer {
	if q.Document.Language.Table {
		if offer := e.cells(q); len(offer.Words) > 0 {
			return offer
		}
	}
	c := e.cursorAt(q, true)
	if len(c.unspacedBefore()) > 0 {
		if offer := e.phrases(q, c); len(offer.Words) > 0 || q.Automatic {
			return offer
		}
		c = e.cursorAt(q, false) // the vocabularies have whole runs, from anywhere
	}
	g := e.gather(q, c, false)
	ranked := g.wanted(g.ranked())
	if first := slices.IndexFunc(ranked, func(c *candidate) bool { return c.isOpaque }); first >= 0 {
		ranked = ranked[:min(len(ranked), first+words.MaxOpaque)]
	}
	offer := Offer{Typed: string(c.typed), End: c.end}
	for _, word := range ranked[:min(len(ranked), q.Limit)] {
		offer.Words = append(offer.Words, string(word.word))
	}
	return offer
}

// ExplainWords returns the choice that Words makes, given the word that was written.
// It leaves out the words that a rule sets apart, whatever their score.
func (e *Engine) ExplainWords(q Query, word []byte) Choice {
	g := e.gather(q, e.cursorAt(q, true), true)
	choice := Choice{Right: -1}
	candidates := g.ranked()
	// The present weights must not bear on the next fit, not even by an order.
	slices.SortFunc(candidates, func(a, b *candidate) int { return bytes.Compare(a.word, b.word) })
	for _, c := range candidates {
		if bytes.HasPrefix(c.word, g.typed) && !c.isOpaque {
			if bytes.Equal(c.word, word) {
				choice.Right = len(choice.Options)
			}
			choice.Options = append(choice.Options, c.Option)
		}
	}
	return choice
}

// noteWriting keeps the words lately written in the last document, when the user turns to another.
func (e *Engine) noteWriting(doc *project.Document) {
	const kept = 256
	if last := e.writing; last != nil && last != doc && !last.IsPrivate() {
		var latest [][]byte
		for _, event := range last.History() {
			if !event.Erased {
				latest = append(latest, bytes.Clone(event.Word))
			}
		}
		e.earlier = append(latest, e.earlier...)
		e.earlier = e.earlier[:min(len(e.earlier), kept)]
	}
	e.writing = doc
}

// Forget drops what the engine keeps of a document that is closing.
func (e *Engine) Forget(doc *project.Document) {
	if e.writing == doc {
		e.noteWriting(nil)
	}
	e.builder.forget(doc)
}
