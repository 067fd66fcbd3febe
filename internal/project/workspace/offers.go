package workspace

import (
	"cmp"
	"slices"
	"sync"

	"gaplsp/internal/text/words"
)

// shelves is enough to give each Latin letter its own.
const shelves = 32

// offers is the vocabulary that completion searches, on a shelf for each initial.
// Readers fill several shelves at once, and a keystroke seldom finds its own in use.
type offers [shelves]shelf

type shelf struct {
	mu         sync.RWMutex // written for one word at a time, so a keystroke never waits longer
	vocabulary words.Vocabulary
}

// A change is to the count of a word. Changes may be applied in any order.
type change struct {
	word  string
	by    int32
	shelf uint8
}

func shelfOf(initial rune) uint8 { return uint8(initial % shelves) }

func (o *offers) apply(changes []change) {
	var word []byte
	for _, c := range changes {
		word = append(word[:0], c.word...)
		s := &o[c.shelf]
		s.mu.Lock()
		s.vocabulary.Add(word, int(c.by))
		s.mu.Unlock()
	}
}

func (o *offers) commonest(p *words.Pattern, limit int) (found []words.Entry) {
	if p.Len() > 0 {
		return o[shelfOf(p.Initial())].commonest(p, limit)
	}
	for i := range o {
		found = append(found, o[i].commonest(p, limit)...)
	}
	slices.SortStableFunc(found, func(a, b words.Entry) int { return cmp.Compare(b.Count, a.Count) })
	return found[:min(len(found), max(limit, 0))]
}

func (s *shelf) commonest(p *words.Pattern, limit int) []words.Entry {
	s.mu.RLock()
	defer s.mu.RUnlock()
	return s.vocabulary.Commonest(p, limit)
}

func (o *offers) len() (n int) {
	for i := range o {
		o[i].mu.RLock()
		n += o[i].vocabulary.Len()
		o[i].mu.RUnlock()
	}
	return n
}
