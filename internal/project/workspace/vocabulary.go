package workspace

import (
	"cmp"
	"slices"
	"sync"

	"gaplsp/internal/text/words"
)

// shards is enough to give each Latin letter its own.
const shards = 32

// A vocabulary is the words that completion searches, in a shard for each initial.
// Readers fill several shards at once, and a keystroke seldom finds its own in use.
type vocabulary [shards]shard

type shard struct {
	mu         sync.RWMutex // written for one word at a time, so a keystroke never waits longer
	vocabulary words.Vocabulary
}

// A change is to the count of a word. Changes may be applied in any order.
type change struct {
	word  string
	by    int32
	shard uint8
}

func shardOf(initial rune) uint8 { return uint8(initial % shards) }

func (o *vocabulary) apply(changes []change) {
	var word []byte
	for _, c := range changes {
		word = append(word[:0], c.word...)
		o[c.shard].add(word, int(c.by))
	}
}

func (s *shard) add(word []byte, delta int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.vocabulary.Add(word, delta)
}

func (o *vocabulary) commonest(p *words.Pattern, limit int) (found []words.Entry) {
	if p.Len() > 0 {
		return o[shardOf(p.Initial())].commonest(p, limit)
	}
	for i := range o {
		found = append(found, o[i].commonest(p, limit)...)
	}
	slices.SortStableFunc(found, func(a, b words.Entry) int { return cmp.Compare(b.Count, a.Count) })
	return found[:min(len(found), max(limit, 0))]
}

func (s *shard) commonest(p *words.Pattern, limit int) []words.Entry {
	s.mu.RLock()
	defer s.mu.RUnlock()
	return s.vocabulary.Commonest(p, limit)
}

func (o *vocabulary) len() (n int) {
	for i := range o {
		o[i].mu.RLock()
		n += o[i].vocabulary.Len()
		o[i].mu.RUnlock()
	}
	return n
}
