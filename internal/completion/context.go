package completion

import (
	"bytes"
	"math"

	"gaplsp/internal/language"
	"gaplsp/internal/live"
)

const (
	// contextLen is how many tokens before the cursor are compared, in order, with those before a site.
	contextLen = 8
	// topicLen is how many words before each are compared in any order, within topicReach bytes.
	topicLen, topicReach = 8, 200
	// sequelLen is how many bytes after each are compared.
	sequelLen = 32
	// closeLook is the distance beyond which a site is compared in full only if it follows the same token.
	closeLook = 8 << 10
	// distanceUnit is a distance in bytes, a few lines, below which nearness matters little.
	distanceUnit = 100
)

// A context is what surrounds the cursor's word, to be compared with what surrounds a site.
type context struct {
	lang       *language.Language
	start      int               // of the cursor's word
	tokens     [contextLen]token // nearest first
	topic      []topicWord
	topicStart int // where the first word of the topic stands
	lastWord   token
	inComment  bool
	weights    *Weights
	// sequel is the rest of the line or, if that is blank, the start of the next.
	sequel      []byte
	sequelStart int
	midLine     bool
}

type topicWord struct {
	hash   uint32
	rarity float32
}

// contextAt describes the word from start to end of text, a window of doc.
func contextAt(doc *live.Document, text []byte, start, end int) *context {
	c := &context{lang: doc.Language, start: start, inComment: inComment(text, start), topic: make([]topicWord, 0, topicLen)}
	for i, at := 0, start; i < contextLen || len(c.topic) < topicLen && at > max(0, start-topicReach); i++ {
		t := tokenBefore(text, at, c.lang)
		if at = int(t.start); i < contextLen {
			c.tokens[i] = t
		}
		if t.isWord() && len(c.topic) < topicLen {
			count, _ := doc.Count(text[at : at+int(t.length)])
			c.topic, c.topicStart = append(c.topic, topicWord{t.hash, float32(1 / math.Log(2+float64(max(count, 1))))}), at
			if len(c.topic) == 1 {
				c.lastWord = t
			}
		}
	}
	c.weights = &Fitted[c.place()]
	c.midLine = len(bytes.TrimSpace(text[end:lineEnd(text, end)])) > 0
	c.sequelStart = c.sequelAfter(text, end)
	c.sequel = text[c.sequelStart:min(len(text), c.sequelStart+sequelLen)]
	return c
}

// place says which of the fitted weights apply.
func (c *context) place() int { return int(truth(c.tokens[0].isWord())) }

func (c *context) sequelAfter(text []byte, end int) int {
	if !c.midLine {
		end = lineEnd(text, end)
	}
	for limit := min(len(text), end+maxToken); end < limit && isBlank(text[end]); {
		end++
	}
	return end
}

// compare returns the signals of the site from start to end, and the token before it.
// here says that text is the one that holds the cursor.
func (c *context) compare(text []byte, start, end int, here bool) (s SiteSignals, previous token) {
	s[site] = 1
	switch distance := float64(start-c.start) / distanceUnit; {
	case !here:
		s[elsewhere] = 1
	case distance < 0:
		s[distanceAbove] = damp(-distance)
		s[justWritten] = truth(c.lastWord.isWord() && start == int(c.lastWord.start))
	default:
		s[distanceBelow] = damp(distance)
	}
	previous = tokenBefore(text, start, c.lang)
	c.comparePrevious(&s, previous)
	if here && s[sameToken] == 0 && max(start-c.start, c.start-start) > closeLook {
		return s, previous
	}
	c.compareBefore(&s, text, start, end, here)

	s[sameKindOfLine] = truth(inComment(text, start) == c.inComment)
	if sequel := c.sequelAfter(text, end); !here || sequel != c.sequelStart {
		s[sameSequel] = damp(float32(sharedPrefix(text[sequel:], c.sequel)) / 4)
	}
	return s, previous
}

func sharedPrefix(a, b []byte) (n int) {
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// compareBefore walks back from a site once, for the signals of its tokens in order and of its topic.
func (c *context) compareBefore(s *SiteSignals, text []byte, start, end int, here bool) {
	const maxDiffering = 2 // words, each of which weakens a match without ending it
	inStep, differing, seen := true, 0, 0
	var topic float32
	word := tokenBefore(text, end, c.lang)
	for i, at := 0, start; at > max(0, start-topicReach) && seen < topicLen; i++ {
		theirs := tokenBefore(text, at, c.lang)
		at = int(theirs.start)
		if i < 2 && s[sameToken] == 0 && theirs.hash == c.tokens[1-i].hash {
			s[shiftedToken] = 1
		}
		if inStep = inStep && i < contextLen; inStep {
			switch ours := c.tokens[i]; {
			case ours.hash != theirs.hash || i == 0 && ours.spaced != theirs.spaced:
				differing++
				inStep = ours.isWord() && theirs.isWord() && differing <= maxDiffering
			case differing > 0:
				s[sameWordsLater] += truth(ours.isWord())
			default:
				s[sameWords] += truth(ours.isWord())
				s[sameTwoTokens] = truth(i >= 1)
			}
		}
		if theirs.isWord() {
			if seen++; theirs.hash == word.hash && c.rarity(word) == 0 {
				s[echo] = 1
			}
			if ownTopic := here && c.topicStart <= at && at <= c.start; !ownTopic && (!inStep || differing > 0) {
				topic += c.rarity(theirs)
			}
		}
	}
	s[sameTopic] = damp(topic)
}

func (c *context) comparePrevious(s *SiteSignals, theirs token) {
	const functionWord = 3 // bytes: "of", "the", "if", "var"
	ours := c.tokens[0]
	s[sameSpacing] = truth(ours.spaced == theirs.spaced)
	if ours.hash == theirs.hash {
		s[sameToken] = s[sameSpacing]
	} else if ours.isWord() && theirs.isWord() {
		s[similarWord] = truth(ours.last == theirs.last) + truth((ours.length <= functionWord) == (theirs.length <= functionWord))
	}
}

func (c *context) rarity(word token) float32 {
	for _, ours := range c.topic {
		if ours.hash == word.hash {
			return ours.rarity
		}
	}
	return 0
}
