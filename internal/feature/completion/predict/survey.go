package predict

import (
	"math"

	"gaplsp/internal/language"
)

const (
	// echoReach is how many tokens back a word is looked for, to tell that a slot repeats it.
	echoReach = 24
	// Tokens are counted by these many bits of their hashes, and pairs of them by those.
	// Source text has a few thousand tokens and some 10,000 pairs in a passage, so few share a count.
	tokenBits, pairBits = 14, 18
)

// A survey tells how the text around the cursor fills slots, which are the places after the same
// token as the cursor's, whatever is typed there. It stands in for a grammar.
type survey struct {
	lang   *language.Language
	tokens []token
	cursor int

	uses  [1 << tokenBits]tokenUse
	pairs bitSet
	slots int
	// fillers has the words that stand in slots.
	fillers bitSet
	// endings counts words by their ending: all of them, and those in slots.
	endings, slotEndings [256]int32
	words, slotWords     int32
	// repeats is the share of slots whose word also stands that many tokens before.
	repeats [echoReach]float32
}

// A tokenUse counts a token, the different ones that come before and after it, and those after it that are fillers.
type tokenUse struct{ count, before, after, fitting uint16 }

type bitSet [1 << pairBits / 64]uint64

// has returns 1 or 0.
func (s *bitSet) has(hash uint32) uint16 {
	bit := spread(hash) >> (32 - pairBits)
	return uint16(s[bit/64] >> (bit % 64) & 1)
}

func (s *bitSet) add(hash uint32) {
	bit := spread(hash) >> (32 - pairBits)
	s[bit/64] |= 1 << (bit % 64)
}

func (s *survey) use(t token) *tokenUse { return &s.uses[spread(t.hash)>>(32-tokenBits)] }

// update counts the tokens of a passage afresh.
func (s *survey) update(p *passage) {
	*s = survey{lang: p.lang, tokens: p.tokens, cursor: p.cursor}
	s.countSlots()
	s.countPairs()
}

func (s *survey) ours() token { return s.tokens[s.cursor-1] }

func (s *survey) countSlots() {
	const doubt = 2 // slots that repeat nothing, so that one that does proves little
	ours, total := s.ours().hash, float32(doubt)
	for i := 1; i < len(s.tokens); i++ {
		t := s.tokens[i]
		if s.tokens[i-1].hash != ours || ours == 0 || i == s.cursor {
			continue
		}
		if s.slots++; !t.isWord() {
			continue
		}
		s.fillers.add(t.hash)
		s.slotEndings[t.ending]++
		s.slotWords++
		weight := s.resemblance(i)
		total += weight
		for back := 2; back < min(echoReach, i, s.cursor); back++ {
			if s.tokens[i-back].hash == t.hash {
				s.repeats[back] += weight
				break
			}
		}
	}
	for back := range s.repeats {
		s.repeats[back] /= total
	}
}

// resemblance grows with each token before a slot that is also before the cursor, while only words differ.
func (s *survey) resemblance(slot int) float32 {
	const gain = 2.5
	weight := float32(1)
	for back := 2; back <= min(contextLen, slot, s.cursor); back++ {
		if ours, theirs := s.tokens[s.cursor-back], s.tokens[slot-back]; ours.hash == theirs.hash {
			weight *= gain
		} else if !ours.isWord() || !theirs.isWord() {
			break
		}
	}
	return weight
}

// countPairs adds zeros where it could branch, since no branch here can be predicted.
func (s *survey) countPairs() {
	before, useBefore := token{}, s.use(token{})
	for i, t := range s.tokens {
		use, isWord := s.use(t), min(t.length, 1)
		use.count += uint16(isWord)
		s.endings[t.ending] += int32(isWord)
		s.words += int32(isWord)
		if pair := spread(before.hash) ^ t.hash; i != s.cursor {
			isNew := 1 - s.pairs.has(pair)
			s.pairs.add(pair)
			use.before += isNew
			useBefore.after += isNew
			useBefore.fitting += isNew & s.fillers.has(t.hash)
		}
		before, useBefore = t, use
	}
}

// variety is how many different tokens stand in slots.
func (s *survey) variety() int { return int(s.use(s.ours()).after) }

// The constants that scale and shift signals below only bring them to about 1, where the fit works best.

func (s *survey) slotSignals() (count, variety float32) {
	return damp(s.slots)/3 - 1, damp(s.variety()) - damp(s.slots)
}

// likeness grows with the cosine between the words that follow a token and those that follow ours,
// so that "a" is found to be like "the", and "," like "(".
func (s *survey) likeness(t token) float32 {
	const unseen = 2 // tokens that are taken to follow each, beyond those counted
	theirs := s.use(t)
	return float32(4 * float64(theirs.fitting) / math.Sqrt(float64((int(theirs.after)+unseen)*(s.variety()+unseen))))
}

func (s *survey) describe(signals *WordSignals, text []byte) {
	word := tokenBefore(text, len(text), s.lang)
	signals[versatile], signals[frequent] = damp(int(s.use(word).before)), damp(int(s.use(word).count))

	const unseen = 4 // slots that are taken to end as any word does
	anywhere := float64(s.endings[word.ending]+1) / float64(s.words+1)
	signals[endingFits] = float32(math.Log((float64(s.slotEndings[word.ending])/anywhere + unseen) / float64(s.slotWords+unseen)))

	var share float32
	for back := 2; back < min(echoReach, s.cursor); back++ {
		if s.tokens[s.cursor-back].hash == word.hash {
			share += s.repeats[back]
		}
	}
	signals[repeatFits] = damp(20 * share)
}
