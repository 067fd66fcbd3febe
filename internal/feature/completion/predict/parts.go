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

const partBits = 12

// nearParts are the sub-words around the cursor, by their hashes. Names that are used together
// tend to share them. The hundred or so parts of a few lines fill 2% of the table.
type nearParts [1 << partBits]nearPart

type nearPart struct {
	word     uint8 // a hash of the word that has it, or manyWords; 0 if there is none
	distance uint8 // in tokens, of the nearest
	onLine   bool
	inHeader bool // on a line that the cursor's is indented under
}

const manyWords = 2

func (p *nearParts) collect(c *context) {
	add := func(at site, distance int, onLine bool) {
		if t := at.token(); t.isWord() {
			for hash := range partsOf(at.word()) {
				part, word := &p[topBits(hash, partBits)], uint8(t.hash)|1
				if part.word == 0 {
					part.word, part.distance = word, uint8(distance)
				} else if part.word != word {
					part.word = manyWords
				}
				part.distance, part.onLine = min(part.distance, uint8(distance)), part.onLine || onLine
			}
		}
	}
	for i, n := len(c.above.tokens)-1, 0; i >= 0 && n < partsAbove; i, n = i-1, n+1 {
		add(site{c.above, i}, n, i >= int(c.line.first))
	}
	for i := range min(len(c.below.tokens), partsBelow) {
		add(site{c.below, i}, i, false)
	}
	for row, lines := c.line.parent, c.above.lines; row > 0; row = lines[row].parent {
		first := int(lines[row].first)
		for i := first; i < min(int(lines[row+1].first), first+partsAbove); i++ {
			for hash := range partsOf(c.above.word(i)) {
				p[topBits(hash, partBits)].inHeader = true
			}
		}
	}
}

func (p *nearParts) describe(s *OptionSignals, word []byte, wordHash uint32) {
	const halfAt = 15 // tokens
	parts := 0
	for hash := range partsOf(word) {
		part := p[topBits(hash, partBits)]
		parts++
		s[partsNearby] += truth(part.word != 0)
		s[lastPart] = truth(part.word != 0 && part.word != uint8(wordHash)|1)
		s[partsOfOthers] += s[lastPart]
		s[partsClose] += truth(part.word != 0) * fade(int(part.distance), halfAt)
		s[partsInHeader] += truth(part.inHeader)
		s[partsOnLine] = max(s[partsOnLine], truth(part.onLine && s[onLine] == 0))
	}
	s[partCount] = damp(parts - 1)
	for _, share := range [...]int{partsNearby, partsOfOthers, partsClose, partsInHeader} {
		s[share] /= float32(max(parts, 1))
	}
}
