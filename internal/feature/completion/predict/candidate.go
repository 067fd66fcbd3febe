package predict

import (
	"bytes"
	"cmp"
	"slices"

	"gaplsp/internal/text/words"
)

// These are added to a word's score. They are chosen, because written text cannot tell them.
const (
	// otherCase makes "Get" 150 times less likely for a typed "g": people type the case they mean.
	otherCase = -5
	// otherAccent all but rules out "andra" for a typed "ä": no one types an accent by accident.
	otherAccent = -15
	// tooShort lowers a word of under minWorthwhile bytes, since choosing it saves next to nothing.
	tooShort, minWorthwhile = -1.6, 4
	// openElsewhere lifts the words of open documents in the same language, if this one has no match.
	openElsewhere = 1.5
	// justErased adds to what the fit finds in its few cases: a word cut back is mostly wanted again.
	justErased = 4
	// widespread orders the words that have no site, by how many files hold them.
	widespread = 0.1
)

// A candidate is a word that may be offered, with the evidence for it.
type candidate struct {
	Option
	word     []byte
	match    words.Match
	isOpaque bool

	votes       Votes
	sites       int
	windowSites int
	count       int  // in this document, if it is among the commonest
	files       int  // other documents and files that hold it, if it is among their commonest
	isKnown     bool // as a keyword, or to be in the corpus
	isOpen      bool // in another document of the same language

	score float64 // the logarithm of its odds against a word that is not offered
	rank  float64 // the score, and what is added to it
}

func (c *candidate) exists() bool { return c.sites > 0 || c.count > 0 || c.files > 0 || c.isKnown }

// tier orders words before their scores do: the better kind of match first, and opaque words last.
func (c *candidate) tier() words.Match {
	if c.isOpaque {
		return words.NoMatch
	}
	return c.match
}

func (g *gathering) weigh(c *candidate) {
	const maxTyped = 5 // further letters tell no more
	s, hash := &c.Signals, hashOf(c.word)
	s[typedLength] = damp(min(g.pattern.Len(), maxTyped) - 1)
	s[afterWord], s[atHead], s[inText] = truth(g.tokens[0].isWord()), truth(g.atHead), truth(g.isText())
	s[inDocument] = damp(max(c.windowSites, c.count))
	s[wordLength], s[shortWord] = damp(len(c.word))-2, truth(len(c.word) < minWorthwhile)
	s[written], s[writtenElsewhere] = damp(s[written]), damp(s[writtenElsewhere])
	s[versatile], s[repeatFits] = damp(int(g.context.slots.use(hash).before)), g.repeatFits(hash)
	if g.describeCounts(s, hash); s[inCorpus] > 0 {
		s[pairCount] = damp(g.corpus.count(hash, g.tokens[0].hash))
	}
	g.parts.describe(s, c.word, hash)
	s[revising], s[sameTokenShare] = truth(g.isRevising), s[sameTokenShare]/float32(c.sites+1)

	c.score, _ = wordModel.Score(s, c.votes)
	if c.match == words.Prefix && len(g.typed) > 0 && isCapitalised(c.word) != isCapitalised(g.typed) {
		c.score += otherCase
	}
	if c.match == words.Prefix && lacksTypedAccent(c.word, g.typed) {
		c.score += otherAccent
	}
	c.rank = c.score + float64(tooShort*s[shortWord]+justErased*s[erased]+
		openElsewhere*truth(c.isOpen && !g.matchesHere))
	if c.windowSites == 0 {
		c.rank += widespread * float64(damp(c.files))
	}
}

func (g *gathering) ranked() []*candidate {
	order := make([]*candidate, 0, len(g.candidates))
	for i := range g.candidates {
		if c := &g.candidates[i]; c.exists() {
			g.weigh(c)
			order = append(order, c)
		}
	}
	slices.SortFunc(order, func(a, b *candidate) int {
		if order := cmp.Or(cmp.Compare(b.tier(), a.tier()), cmp.Compare(b.rank, a.rank)); order != 0 {
			return order
		}
		return bytes.Compare(a.word, b.word)
	})
	return order
}
