// Package predict predicts the word being typed and the rest of its line, from the open documents.
//
// The work for one answer is bounded: a window of text around the cursor and excerpts of a few
// other documents give contexts, and a look-up in each vocabulary the words that stand further away.
package predict

import (
	"bytes"
	"iter"
	"slices"
	"unicode"
	"unicode/utf8"

	"gaplsp/internal/project"
	"gaplsp/internal/text/words"
)

// Engine holds scratch memory and excerpts between answers. The zero value is
// ready to use, by the goroutine that owns the documents.
type Engine struct {
	excerpts   map[*project.Document]*excerpt
	window     []byte
	passage    passage
	survey     *survey // of the passage
	sites      []int
	candidates []Candidate
	index      map[uint64]int // into candidates, by the hash of a word; -1 for one that does not match
}

// Query is a place to complete, and what may be drawn on.
type Query struct {
	Document *project.Document
	Offset   int
	// Open yields the open documents, the latest used first. It may be nil.
	Open iter.Seq[*project.Document]
	// Workspace returns the commonest matching words of files that are not open. It may be nil.
	Workspace func(p *words.Pattern, limit int) []words.Entry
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
	g := e.gather(q, 0, false)
	ranked := g.ranked()
	if skip := afterUnspacedScript(g.typed); len(ranked) == 0 && skip > 0 {
		g = e.gather(q, skip, false)
		ranked = g.ranked()
	}
	ranked = g.wanted(ranked)
	if first := slices.IndexFunc(ranked, func(c *Candidate) bool { return c.Opaque }); first >= 0 {
		ranked = ranked[:min(len(ranked), first+words.MaxOpaque)]
	}
	offer := Offer{Typed: string(g.typed), End: g.base + g.end, Words: make([]string, min(len(ranked), q.Limit))}
	for i := range offer.Words {
		offer.Words[i] = string(ranked[i].Word)
	}
	e.dropCandidates()
	return offer
}

// dropCandidates lets go of the text that they point into, which may be replaced or closed.
func (e *Engine) dropCandidates() {
	clear(e.candidates)
	e.candidates = e.candidates[:0]
}

// afterUnspacedScript returns where a Latin name starts that ends typed and follows
// Chinese, Japanese or Thai with no space, as is usual there. It is 0 if none does.
func afterUnspacedScript(typed []byte) int {
	head := bytes.TrimRightFunc(typed, func(r rune) bool { return r < utf8.RuneSelf })
	if last, _ := utf8.DecodeLastRune(head); len(head) == len(typed) || !unicode.In(last, unicode.Lo, unicode.Lm) {
		return 0
	}
	return len(head)
}

// Explain returns every word that Words would weigh, in its order, with all their signals, which
// are valid until the next call or edit. It also tells which of the [Fitted] weights apply.
func (e *Engine) Explain(q Query) (candidates []*Candidate, place Place) {
	g := e.gather(q, 0, true)
	return g.ranked(), g.context.place
}
