package predict

import (
	"iter"

	"gaplsp/internal/text/words"
)

const (
	// Parts count as the same if their first stemLen bytes are, which covers most endings.
	// Those shorter than minPart say nothing.
	minPart, stemLen = 3, 5
	// The tokens around the cursor whose parts are nearby.
	partsAbove, partsBelow = 100, 60
)

// partsOf yields a hash for each sub-word.
func partsOf(word []byte) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		hash, n := uint32(0), 0
		for i, b := range word {
			if isLetter(b) {
				if n++; n <= stemLen {
					hash = hash*31 + uint32(b|0x20)
				}
			}
			if i+1 == len(word) || words.StartsPart(word, i+1) {
				if n >= minPart && !yield(hash) {
					return
				}
				hash, n = 0, 0
			}
		}
	}
}

// A partSet is a Bloom filter with one hash. The hundred or so parts of a few lines fill 2% of it.
type partSet [64]uint64

func (s *partSet) add(word []byte) {
	for part := range partsOf(word) {
		bit := topBits(part, 12)
		s[bit/64] |= 1 << (bit % 64)
	}
}

func (s *partSet) has(part uint32) bool {
	bit := topBits(part, 12)
	return s[bit/64]>>(bit%64)&1 != 0
}

// nearParts are the sub-words around the cursor. Names that are used together tend to share them.
type nearParts struct {
	nearby, onLine partSet
}

func (p *nearParts) collect(c *context) {
	for i := max(0, len(c.above.tokens)-partsAbove); i < len(c.above.tokens); i++ {
		if c.above.tokens[i].isWord() {
			p.nearby.add(c.above.word(i))
			if i >= int(c.line.first) {
				p.onLine.add(c.above.word(i))
			}
		}
	}
	for i, t := range c.below.tokens[:min(len(c.below.tokens), partsBelow)] {
		if t.isWord() {
			p.nearby.add(c.below.word(i))
		}
	}
}

func (p *nearParts) describe(s *OptionSignals, word []byte) {
	parts := 0
	for part := range partsOf(word) {
		parts++
		s[partsNearby] += truth(p.nearby.has(part))
		s[partsOnLine] = max(s[partsOnLine], truth(p.onLine.has(part) && s[onLine] == 0))
	}
	s[partsNearby] /= float32(max(parts, 1))
}
