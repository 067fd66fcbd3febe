package predict

import (
	"bytes"
	"math"

	"gaplsp/internal/language"
	"gaplsp/internal/project"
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
	place      Place
	survey     *survey
	// These signals of a site after the same token say how much that proves: little after "the".
	slotCount, slotVariety float32
	// sequel is the rest of the line or, if that is blank, the start of the next.
	sequel      []byte
	sequelStart int
	midLine     bool
}

type topicWord struct {
	hash   uint32
	rarity float32
	onLine bool // of the cursor
}

// contextAt describes the word from start to end of text, the window of doc that starts at base.
func (e *Engine) contextAt(doc *project.Document, text []byte, base, start, end int, lenders []lender) *context {
	if e.survey == nil {
		e.survey = new(survey)
	}
	if above, rest := stretchesAround(text, base, start, end, doc.Language, lenders); e.passage.read(above, rest, doc.Language) {
		e.survey.update(&e.passage)
	}
	line := lineStart(text, start)
	c := &context{
		lang: doc.Language, start: start, inComment: isComment(text[line:start]), topic: make([]topicWord, 0, topicLen),
		survey: e.survey,
	}
	c.slotCount, c.slotVariety = e.survey.slotSignals()
	for i, at := 0, start; i < contextLen || len(c.topic) < topicLen && at > max(0, start-topicReach); i++ {
		t := tokenBefore(text, at, c.lang)
		if at = int(t.start); i < contextLen {
			c.tokens[i] = t
		}
		if t.isWord() && len(c.topic) < topicLen {
			count, _ := doc.Count(text[at : at+int(t.length)])
			c.topic, c.topicStart = append(c.topic, topicWord{t.hash, float32(1 / math.Log(2+float64(max(count, 1)))), at >= line}), at
			if len(c.topic) == 1 {
				c.lastWord = t
			}
		}
	}
	c.place = placeAfter(c.tokens[0], c.tokens[1], c.inComment || c.lang.Prose)
	c.midLine = len(bytes.TrimSpace(text[end:lineEnd(text, end)])) > 0
	c.sequelStart = c.sequelAfter(text, end)
	c.sequel = text[c.sequelStart:min(len(text), c.sequelStart+sequelLen)]
	return c
}

func (c *context) sequelAfter(text []byte, end int) int {
	if !c.midLine {
		end = lineEnd(text, end)
	}
	for limit := min(len(text), end+maxToken); end < limit && isBlank(text[end]); {
		end++
	}
	return end
}

// compare returns the signals of the site from start to end.
// here says that text is the one that holds the cursor.
func (c *context) compare(text []byte, start, end int, here bool) (s SiteSignals) {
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
	c.comparePrevious(&s, tokenBefore(text, start, c.lang))
	if here && s[sameToken] == 0 && max(start-c.start, c.start-start) > closeLook {
		return s
	}
	line := lineStart(text, start)
	c.compareBefore(&s, text, line, start, end, here)

	s[sameKindOfLine] = truth(isComment(text[line:start]) == c.inComment)
	if sequel := c.sequelAfter(text, end); !here || sequel != c.sequelStart {
		s[sameSequel] = damp(float32(sharedPrefix(text[sequel:], c.sequel)) / 4)
	}
	return s
}

func sharedPrefix(a, b []byte) (n int) {
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// compareBefore walks back from a site once, for the signals of its tokens in order and of its topic.
func (c *context) compareBefore(s *SiteSignals, text []byte, line, start, end int, here bool) {
	const maxDiffering = 2 // words, each of which weakens a match without ending it
	inStep, differing, seen := true, 0, 0
	var topic, topicOnLine float32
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
			if seen++; theirs.hash == word.hash && c.inTopic(word).rarity == 0 {
				s[echo] = 1
			}
			if ownTopic := here && c.topicStart <= at && at <= c.start; !ownTopic {
				ours := c.inTopic(theirs)
				topic += ours.rarity * truth(!inStep || differing > 0)
				topicOnLine += ours.rarity * truth(ours.onLine && at >= line && i > 0)
			}
		}
	}
	s[sameTopic], s[sameTopicOnLine] = damp(topic), damp(topicOnLine)
}

func (c *context) comparePrevious(s *SiteSignals, theirs token) {
	ours := c.tokens[0]
	s[sameSpacing] = truth(ours.spaced == theirs.spaced)
	if ours.hash == theirs.hash && ours.spaced == theirs.spaced {
		s[sameToken], s[slotCount], s[slotVariety] = 1, c.slotCount, c.slotVariety
		return
	}
	s[likeToken] = c.survey.likeness(theirs)
	if ours.isWord() && theirs.isWord() {
		s[similarWord] = truth(ours.ending == theirs.ending) + truth(ours.isFunctionWord() == theirs.isFunctionWord())
	}
}

// inTopic returns the zero value for a word that is not.
func (c *context) inTopic(word token) topicWord {
	for _, ours := range c.topic {
		if ours.hash == word.hash {
			return ours
		}
	}
	return topicWord{}
}
