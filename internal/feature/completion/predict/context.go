package predict

import (
	"bytes"
	"math"

	"gaplsp/internal/project"
)

const (
	// contextLen is how many tokens before the cursor are compared, in order, with those before a site.
	contextLen = 12
	// topicLen is how many words before each are compared in any order, within topicReach tokens.
	topicLen, topicReach = 10, 24
	// sequelLen is how many tokens after each are compared.
	sequelLen = 8
	// distanceUnit is a distance in bytes, a few lines, below which nearness matters little.
	distanceUnit = 100
)

// A context is what surrounds the cursor's word, to be compared with what surrounds a site.
type context struct {
	above, below *passage // the text before the word, and after it
	corpus       *corpus
	document     *project.Document

	tokens     [topicReach]token // the nearest first
	line       line
	headAbove  uint16
	parentHead uint16
	atHead     bool // the cursor's word would be the first of its line

	topic      []topicWord
	topicBits  uint64 // a Bloom filter of the topic
	topicStart int    // the token of its first word
	lastWord   int

	sequel  []token // the rest of the line or, if that is blank, the lines below
	midLine bool
	// isRevising says that the word before the cursor was not just written. What is put into
	// finished text is more like that text than a run of new lines is.
	isRevising bool

	slots *slotStats
}

type topicWord struct {
	hash   uint32
	rarity float32
	onLine bool // of the cursor
}

// describe fills in the context from its passages.
func (c *context) describe() {
	above, last := c.above, len(c.above.lines)-1
	c.line = above.lines[last]
	c.headAbove, c.parentHead = above.lines[last-1].head, above.lines[c.line.parent].head
	c.atHead = c.line.head == 0
	c.topic, c.lastWord = make([]topicWord, 0, topicLen), -1
	for back := range min(topicReach, len(above.tokens)) {
		i := len(above.tokens) - 1 - back
		t := above.tokens[i]
		if c.tokens[back] = t; !t.isWord() || len(c.topic) == topicLen {
			continue
		}
		count, _ := c.document.Count(above.word(i))
		rarity := 1 / math.Log(2+float64(max(count, 1))+float64(c.corpus.frequency[t.hash]))
		c.topic = append(c.topic, topicWord{t.hash, float32(rarity), int(t.line) == last})
		c.topicBits |= 1 << topicBit(t)
		c.topicStart, c.lastWord = i, max(c.lastWord, i)
	}

	// The first two tokens of a passage are its start and the break before its first line.
	c.sequel = c.below.tokens[2:min(len(c.below.tokens), 2+sequelLen)]
	c.midLine = len(c.sequel) > 0 && indexLineEnd(c.below.text[:c.sequel[0].start]) < 0
	c.isRevising = c.lastWord >= 0 && !c.hasJustWritten(above.word(c.lastWord))
}

func (c *context) hasJustWritten(word []byte) bool {
	const lately = 30 // words
	for age, event := range c.document.History() {
		if age == lately || bytes.Equal(event.Word, word) {
			return age < lately
		}
	}
	return false
}

func topicBit(t token) uint32 { return topBits(t.hash, 6) }

func (c *context) isText() bool { return c.above.lang.Prose || c.line.isComment }

// compare sets the signals of a site.
func (c *context) compare(at site, s *SiteSignals) {
	*s = SiteSignals{anySite: 1}
	p, t := at.passage, at.token()
	switch p {
	case c.above:
		s[distanceAbove] = damp(float32(len(p.text)-int(t.start)) / distanceUnit)
		s[justWritten] = truth(at.index == c.lastWord)
	case c.below:
		s[distanceBelow] = damp(float32(t.start) / distanceUnit)
	default:
		s[otherFile], s[fileSimilarity] = 1, c.corpus.fileOf(at.index).logSimilarity
	}
	c.comparePrevious(at, s)
	c.compareInOrder(at, s)
	c.compareTopic(at, s)
	c.compareLines(at, s)
	if c.isRevising {
		s[revisedBelow], s[revisedSequel] = truth(p == c.below), s[sameSequel]
	}
}

func (c *context) comparePrevious(at site, s *SiteSignals) {
	ours, theirs := c.tokens[0], at.before(1)
	s[sameSpacing] = truth(ours.isSpaced() == theirs.isSpaced())
	if ours.hash == theirs.hash && ours.isSpaced() == theirs.isSpaced() {
		s[sameToken], s[slotCount], s[slotVariety] = 1, c.slots.count, c.slots.variety
		return
	}
	s[likeToken] = c.slots.likeness(theirs)
	if ours.isWord() && theirs.isWord() {
		sameEnding := endingOf(c.above.word(len(c.above.tokens)-1)) == endingOf(at.passage.word(at.index-1))
		s[similarWord] = truth(sameEnding) + truth(ours.isFunctionWord() == theirs.isFunctionWord())
	}
}

// endingOf is a hash of a word's last two bytes.
func endingOf(word []byte) uint8 {
	return (word[max(0, len(word)-2)]|0x20)*37 + (word[len(word)-1] | 0x20)
}

// compareInOrder walks back from a site and the cursor in step.
// A few words may differ: each weakens the match without ending it.
func (c *context) compareInOrder(at site, s *SiteSignals) {
	const maxDiffering = 3
	differing, words, marks := 0, 0, 0
	for back := range min(contextLen, at.index) {
		ours, theirs := c.tokens[back], at.passage.tokens[at.index-1-back]
		switch {
		case ours.hash != theirs.hash:
			if differing++; !ours.isWord() || !theirs.isWord() || differing > maxDiffering {
				s[sameWords], s[sameMarks] = smallDamp[words], smallDamp[marks]
				return
			}
		case !ours.isWord():
			marks++
		case differing > 0:
			s[sameWordsLater]++
		default:
			words++
		}
		if back == 1 && differing == 0 {
			s[sameTwoTokens] = 1
		}
	}
	s[sameWords], s[sameMarks] = smallDamp[words], smallDamp[marks]
}

var smallDamp = func() (table [contextLen + 1]float32) {
	for n := range table {
		table[n] = damp(n)
	}
	return table
}()

func (c *context) compareTopic(at site, s *SiteSignals) {
	word := at.token()
	var topic, topicOnLine float32
	var counted uint32
	for i, seen := at.index-1, 0; i >= max(0, at.index-topicReach) && seen < topicLen; i-- {
		theirs := at.passage.tokens[i]
		if !theirs.isWord() {
			continue
		}
		if seen == 0 && len(c.topic) > 0 && theirs.hash == c.topic[0].hash {
			s[sameLastWord] = 2 * c.topic[0].rarity
		}
		if seen++; theirs.hash == word.hash && c.inTopic(word) < 0 {
			s[echo] = 1
		}
		k := c.inTopic(theirs)
		if k < 0 || counted>>k&1 != 0 || at.passage == c.above && i >= c.topicStart {
			continue
		}
		counted |= 1 << k
		topic += c.topic[k].rarity
		topicOnLine += c.topic[k].rarity * truth(c.topic[k].onLine && theirs.line == word.line)
	}
	s[sameTopic], s[sameTopicOnLine] = topic, topicOnLine
}

// inTopic returns the index of a word in the topic, or -1.
func (c *context) inTopic(word token) int {
	if c.topicBits>>topicBit(word)&1 != 0 {
		for i := range c.topic {
			if c.topic[i].hash == word.hash {
				return i
			}
		}
	}
	return -1
}

func (c *context) compareLines(at site, s *SiteSignals) {
	p, t := at.passage, at.token()
	l := &p.lines[t.line]
	isOurs := p == c.above && int(t.line) == len(p.lines)-1
	isHead := l.head == uint16(t.hash)|1
	s[sameKindOfLine] = truth(l.isComment == c.line.isComment)
	s[sameIndent] = truth(l.indent == c.line.indent)
	if !isOurs {
		s[sameHead] = truth(c.atHead && isHead || !c.atHead && l.head == c.line.head)
		s[sameHeadAbove] = truth(p.lines[t.line-1].head == c.headAbove)
		s[sameParent] = truth(c.parentHead != 0 && p.lines[l.parent].head == c.parentHead)
	}

	next := at.index + 1
	if !c.midLine {
		if int(t.line)+1 == len(p.lines) {
			return
		}
		if next = int(p.lines[t.line+1].first); next < len(p.tokens) && p.tokens[next].isBreak() {
			next++
		}
	}
	n := 0
	for n < len(c.sequel) && next+n < len(p.tokens) && p.tokens[next+n].hash == c.sequel[n].hash {
		n++
	}
	s[sameSequel] = smallDamp[n]
}
