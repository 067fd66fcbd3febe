package predict

import "math"

const (
	// How many slots are looked at, in the window and in the corpus.
	windowSlots, corpusSlots = 150, 100
	// Pairs of tokens are counted within pairReach tokens of the cursor,
	// and in the most similar files up to pairTokens in all.
	pairReach, pairTokens = 5000, 14000
	// Tokens are counted by these many bits of their hashes, and pairs of them by those.
	tokenBits, pairBits = 13, 17
)

// slotStats tell how the text fills slots, which are the places after the same token as the
// cursor's. They stand in for a grammar, and are counted once for each word that is started.
type slotStats struct {
	// These say how much it proves that a site follows the same token: little after "the".
	count, variety float32
	// repeats is the share of slots whose word also stands that many tokens before.
	repeats [topicReach]float32

	fillers   bitSet // the words that stand in slots
	pairs     bitSet
	uses      [1 << tokenBits]tokenUse
	followers int // different tokens after the cursor's
}

// A tokenUse counts a token, the different ones before and after it, and the fillers among those after.
type tokenUse struct{ count, before, after, fillers uint16 }

type bitSet [1 << pairBits / 64]uint64

// has returns 1 or 0.
func (s *bitSet) has(hash uint32) uint16 {
	bit := topBits(hash, pairBits)
	return uint16(s[bit/64] >> (bit % 64) & 1)
}

func (s *bitSet) add(hash uint32) {
	bit := topBits(hash, pairBits)
	s[bit/64] |= 1 << (bit % 64)
}

func (s *slotStats) use(hash uint32) *tokenUse { return &s.uses[topBits(hash, tokenBits)] }

func (s *slotStats) update(c *context, slots []site) {
	*s = slotStats{}
	s.countSlots(c, slots)
	above := c.above.tokens[max(0, len(c.above.tokens)-pairReach):]
	below := c.below.tokens[:min(pairReach, len(c.below.tokens))]
	s.countPairs(above)
	s.countPairs(below)
	s.countPairs(c.corpus.tokens[:min(len(c.corpus.tokens), pairTokens-len(above)-len(below))])
	s.followers = int(s.use(c.tokens[0].hash).after)
}

func (s *slotStats) countSlots(c *context, slots []site) {
	const doubt = 2 // slots that repeat nothing, so that one that does proves little
	total, different := float32(doubt), 0
	for _, slot := range slots {
		t := slot.token()
		if different += int(1 - s.fillers.has(t.hash)); !t.isWord() {
			continue
		}
		s.fillers.add(t.hash)
		weight := c.resemblance(slot)
		total += weight
		for back := 2; back < min(topicReach, slot.index); back++ {
			if slot.before(back).hash == t.hash {
				s.repeats[back-1] += weight
				break
			}
		}
	}
	for back := range s.repeats {
		s.repeats[back] /= total
	}
	// Constants that scale or shift a signal only bring it to about 1, where the fit works best.
	s.count, s.variety = damp(len(slots))/3-1, damp(different)-damp(len(slots))
}

// resemblance grows with each token before a slot that is also before the cursor, while only words differ.
func (c *context) resemblance(slot site) float32 {
	const gain, reach = 2.5, 8
	weight := float32(1)
	for back := 2; back <= min(reach, slot.index); back++ {
		if ours, theirs := c.tokens[back-1], slot.before(back); ours.hash == theirs.hash {
			weight *= gain
		} else if !ours.isWord() || !theirs.isWord() {
			break
		}
	}
	return weight
}

// countPairs adds zeros where it could branch, since no branch here can be predicted.
func (s *slotStats) countPairs(tokens []token) {
	before, useBefore := uint32(0), s.use(0)
	for _, t := range tokens {
		use, pair := s.use(t.hash), before*31+t.hash
		isNew := 1 - s.pairs.has(pair)
		s.pairs.add(pair)
		use.count++
		use.before += isNew
		useBefore.after += isNew
		useBefore.fillers += isNew & s.fillers.has(t.hash)
		before, useBefore = t.hash, use
	}
}

// likeness grows with the cosine between the words that follow a token and those that
// follow the cursor's, so that "a" is found to be like "the", and "," like "(".
func (s *slotStats) likeness(t token) float32 {
	const unseen = 2 // tokens that are taken to follow each, beyond those counted
	theirs := s.use(t.hash)
	return 4 * float32(theirs.fillers) / float32(math.Sqrt(float64((int(theirs.after)+unseen)*(s.followers+unseen))))
}

// repeatFits is high for the second "name" of "self.name = name", where other lines do the same.
func (c *context) repeatFits(hash uint32) float32 {
	var share float32
	for back := range c.tokens {
		if c.tokens[back].hash == hash {
			share += c.slots.repeats[back]
		}
	}
	return damp(20 * share)
}

// describeCounts sets the signals that say how common a word is.
func (c *context) describeCounts(s *OptionSignals, hash uint32) {
	s[frequent], s[inCorpus] = damp(int(c.slots.use(hash).count))/2, damp(20*c.corpus.frequency[hash])/2
}
