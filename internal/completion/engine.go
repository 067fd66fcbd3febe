// Package completion predicts the word being typed and the rest of its line, from the open documents.
//
// The work for one answer is bounded: a window of text around the cursor and excerpts of a few
// other documents give contexts, and vocabularies give the words that stand further away.
package completion

import (
	"bytes"
	"cmp"
	"iter"
	"slices"

	"gaplsp/internal/live"
	"gaplsp/internal/words"
)

// Engine holds scratch memory and excerpts between answers. The zero value is
// ready to use, by the goroutine that owns the documents.
type Engine struct {
	excerpts   map[*live.Document]*excerpt
	window     []byte
	sites      []int
	candidates []Candidate
	index      map[uint64]int // into candidates, by the hash of a word; -1 for one that does not match
}

// Query is a place to complete, and what may be drawn on.
type Query struct {
	Document *live.Document
	Offset   int
	// Open yields the open documents, the latest used first. It may be nil.
	Open iter.Seq[*live.Document]
	// Workspace returns the commonest matching words of files that are not open. It may be nil.
	Workspace func(p *words.Pattern, limit int) []words.Entry
	// Limit is the most words to offer.
	Limit int
}

func (q Query) others() iter.Seq[*live.Document] {
	return func(yield func(*live.Document) bool) {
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
	// Start and End bound the word at the cursor, of which Typed is the part before it.
	Start, End int
	Typed      string
	Words      []string
}

// Words completes the word at the cursor or, between words, offers the next one.
func (e *Engine) Words(q Query) Offer {
	g := e.gather(q)
	offer := Offer{Start: g.base + g.start, End: g.base + g.end, Typed: string(g.typed)}
	opaque := 0
	for _, c := range g.ranked() {
		if c.opaque {
			if opaque++; opaque > words.MaxOpaque {
				break
			}
		}
		if word := string(c.Word); len(offer.Words) < q.Limit {
			offer.Words = append(offer.Words, word)
		}
	}
	return offer
}

// Candidates returns every word that was weighed, with its signals, the likeliest first.
// They are valid until the next call or edit.
func (e *Engine) Candidates(q Query) []*Candidate { return e.gather(q).ranked() }

func (g *gathering) ranked() []*Candidate {
	order := make([]*Candidate, 0, len(g.candidates))
	for i := range g.candidates {
		if c := &g.candidates[i]; c.exists() {
			g.weigh(c)
			order = append(order, c)
		}
	}
	slices.SortFunc(order, func(a, b *Candidate) int {
		if order := cmp.Or(cmp.Compare(b.Tier, a.Tier), cmp.Compare(b.score, a.score)); order != 0 {
			return order
		}
		return bytes.Compare(a.Word, b.Word)
	})
	return order
}
