package predict

import (
	"iter"

	"gaplsp/internal/text/words"
)

const (
	// Parts count as the same if their first stemLen bytes are, which covers most endings. Shorter than minPart they say nothing.
	minPart, stemLen = 3, 5
	// The bytes around the cursor whose parts are "nearby".
	partsAbove, partsBelow = 400, 250
)

// partsOf yields a hash for each sub-word.
func partsOf(word []byte) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		hash, n := uint32(0), 0
		for i, b := range word {
			if b != '_' && b != '-' {
				if n++; n <= stemLen {
					hash = hashByte(hash, b)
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

func (s *partSet) add(hash uint32) { s[spread(hash)>>26] |= 1 << (spread(hash) >> 20 & 63) }

func (s *partSet) has(hash uint32) bool { return s[spread(hash)>>26]>>(spread(hash)>>20&63)&1 != 0 }

// spread carries every bit of a hash into the top ones.
func spread(hash uint32) uint32 { return hash * 0x9E3779B1 }

// nearParts are the sub-words around the cursor. Names that are used together tend to share them.
type nearParts struct {
	nearby, onLine partSet
}

func (p *nearParts) collect(text []byte, start, end int, syntax *words.Syntax) {
	from, line := max(0, start-partsAbove), lineStart(text, start)
	for first, last := range syntax.All(text[from:min(len(text), end+partsBelow)]) {
		if first, last = from+first, from+last; first == start {
			continue
		}
		for part := range partsOf(text[first:last]) {
			p.nearby.add(part)
			if line <= first && first < start {
				p.onLine.add(part)
			}
		}
	}
}

func (p *nearParts) describe(s *WordSignals, word []byte) {
	parts := 0
	for part := range partsOf(word) {
		parts++
		s[partsNearby] += truth(p.nearby.has(part))
		s[partsOnLine] = max(s[partsOnLine], truth(p.onLine.has(part) && s[onLine] == 0))
	}
	s[partsNearby] /= float32(max(parts, 1))
}
