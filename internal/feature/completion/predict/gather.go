package predict

import (
	"bytes"
	"hash/maphash"
	"unicode/utf8"

	"gaplsp/internal/text/words"
)

const (
	// closeUnit is the distance in bytes at which a word is half as close by as can be.
	closeUnit = 200
	// The age, in words, at which having been written or erased counts for half.
	writtenHalfLife, erasedHalfLife = 30, 4
	// Within closeReach tokens of the cursor any word may be next, and within looseReach match loosely.
	closeReach, looseReach = 250, 1500
	// minPartTyped characters must be typed before they are looked for in the middle of words.
	minPartTyped = 3
)

var seed = maphash.MakeSeed()

// A gathering collects the words for one answer, and the evidence for each.
type gathering struct {
	*Engine
	*cursor
	query       Query
	explain     bool
	pattern     *words.Pattern
	parts       nearParts
	midSentence bool // of prose, with lower case typed
	sawTyped    bool // as a whole word of another document or file
	matchesHere bool // some word of the window matches
	prefixed    int  // candidates that start with what was typed
}

func (e *Engine) gather(q Query, c *cursor, explain bool) *gathering {
	if e.index == nil {
		e.index = map[uint64]int{}
	}
	clear(e.index)
	clear(e.candidates)
	e.candidates = e.candidates[:0]

	g := &gathering{Engine: e, cursor: c, query: q, explain: explain}
	if len(g.typed) > words.MaxLen {
		return g
	}
	g.pattern = words.NewPattern(g.typed)
	if q.Document.Language.Prose && len(g.typed) > 0 {
		atStart := startsSentence(e.above.text)
		g.pattern.AnyCase = atStart && onlyInitialIsUpper(g.typed)
		g.midSentence = !atStart && !isCapitalised(g.typed)
	}
	g.parts.collect(&g.context)

	g.fromSites()
	g.fromDocument()
	g.fromOthers()
	if !g.isText() {
		g.fromKeywords()
	}
	g.fromHistory()
	return g
}

// candidate returns the candidate for a word, valid until the next call, or nil if it is not offered.
func (g *gathering) candidate(word []byte) *candidate {
	if g.pattern.AnyCase {
		word = inTypedCase(word, g.typed)
	}
	hash := maphash.Bytes(seed, word)
	i, seen := g.index[hash]
	if !seen {
		i = g.admit(word)
		g.index[hash] = i
	}
	if i < 0 {
		return nil
	}
	return &g.candidates[i]
}

// admit adds a candidate and returns its index, or -1.
func (g *gathering) admit(word []byte) int {
	match := g.pattern.Match(word)
	if match == words.NoMatch || !offerable(word) || bytes.Equal(word, g.typed) ||
		!g.document.Language.Words.Begins(word) {
		return -1
	}
	opaque := words.IsOpaque(word)
	if opaque && (match != words.Prefix || g.pattern.Len() < words.MinOpaqueTyped) {
		return -1
	}
	if match == words.Prefix && !opaque {
		g.prefixed++
	}
	g.candidates = append(g.candidates, candidate{word: word, match: match, isOpaque: opaque})
	return len(g.candidates) - 1
}

// offerable leaves out a single character, and an over-long word.
func offerable(word []byte) bool {
	_, first := utf8.DecodeRune(word)
	return first < len(word) && len(word) <= words.MaxLen
}

// enough reports whether the list is full of prefix matches.
func (g *gathering) enough() bool { return g.prefixed > g.query.Limit }

// listed is how many words are taken from a vocabulary: a full list, and the two that may be left out.
func (g *gathering) listed() int { return g.query.Limit + 2 }

func (g *gathering) fromSites() {
	if g.pattern.Len() == 0 {
		g.sites = g.appendSlots(g.sites[:0], maxWindowSites, maxContextSites)
		g.sites = g.appendClose(g.sites, closeReach, 0, func(at site) bool {
			return at.before(1).hash != g.tokens[0].hash
		})
		g.voteAll()
		return
	}
	initial, letters := initialOf(g.typed), words.LettersOf(g.typed)
	g.sites = g.appendWordSites(g.sites[:0], &sieve{initial, letters, g.pattern.IsPrefix})
	g.voteAll()
	if g.pattern.Len() > 1 && !g.enough() {
		inParts := g.pattern.Len() >= minPartTyped
		g.sites = g.appendClose(g.sites[:0], looseReach, letters, func(at site) bool {
			if at.passage.initials[at.index] != initial && (!inParts || at.token().flags&compoundFlag == 0) {
				return false
			}
			match := g.pattern.Match(at.word())
			return match != words.NoMatch && match != words.Prefix
		})
		g.voteAll()
	}
}

func (g *gathering) voteAll() {
	var signals SiteSignals
	for _, at := range g.sites {
		t, word := at.token(), at.word()
		if !t.isWord() {
			continue
		}
		if g.midSentence && isCapitalised(word) && startsSentence(at.passage.text[:t.start]) {
			word = inTypedCase(word, g.typed) // if it is a name, the vocabulary has it as it stands
		}
		c := g.candidate(word)
		if c == nil || !c.exists() && g.isGone(at) {
			continue
		}
		g.compare(at, &signals)
		c.votes.Add(wordModel.Vote(&signals))
		if c.sites++; g.explain {
			c.Sites = append(c.Sites, new(signals))
		}
		if at.passage != &g.corpus.passage {
			c.windowSites++
			g.matchesHere = true
		}
		s := &c.Signals
		s[sameTokenShare] += signals[sameToken]
		switch at.passage {
		case g.context.below:
			s[closeBelow] = max(s[closeBelow], fade(int(t.start), closeUnit))
		case g.context.above:
			s[closeAbove] = max(s[closeAbove], fade(len(at.passage.text)-int(t.start), closeUnit))
			s[onLine] = max(s[onLine], truth(at.index >= int(g.line.first)))
		}
	}
}

// fade falls from 1 toward 0 as a distance or an age grows.
func fade(distance, halfAt int) float32 { return float32(halfAt) / float32(halfAt+distance) }

// isGone reports whether a site is in a far part of the document, from which its word has been removed since.
func (g *gathering) isGone(at site) bool {
	if at.passage != &g.corpus.passage || g.corpus.fileOf(at.index).document != g.document {
		return false
	}
	count, known := g.document.Count(at.word())
	return known && g.withoutOwn(at.word(), count) <= 0
}

func (g *gathering) fromDocument() {
	for _, entry := range g.document.Commonest(g.pattern, g.listed()) {
		word := []byte(entry.Word)
		if count := g.withoutOwn(word, entry.Count); count > 0 {
			if c := g.candidate(word); c != nil {
				c.count += count
			}
		}
	}
}

// withoutOwn takes the word being typed out of a count.
func (g *gathering) withoutOwn(word []byte, count int) int {
	if bytes.Equal(word, g.whole) {
		return count - 1
	}
	return count
}

// fromOthers takes the commonest words of the corpus, the open documents and the workspace.
func (g *gathering) fromOthers() {
	pattern := *g.pattern
	// Of thousands of documents, the long unused are searched only for a word that would not be found.
	const latelyUsed = 50
	searched := 0
	for doc := range g.query.others() {
		if searched++; searched > maxOpenExcerpts && g.enough() || searched > latelyUsed && g.prefixed > 0 {
			break
		}
		pattern.PrefixOnly = searched > latelyUsed || g.enough()
		g.take(doc.Commonest(&pattern, g.listed()), func(c *candidate, _ int) {
			c.isOpen = c.isOpen || doc.Language == g.document.Language
			c.files++
		})
	}

	if g.query.Workspace != nil {
		pattern.PrefixOnly = g.enough()
		g.take(g.query.Workspace.Commonest(&pattern, g.listed()), func(c *candidate, files int) { c.files += files })
	}
}

func (g *gathering) take(entries []words.Entry, note func(c *candidate, count int)) {
	for _, entry := range entries {
		g.sawTyped = g.sawTyped || entry.Word == string(g.typed)
		if c := g.candidate([]byte(entry.Word)); c != nil {
			note(c, entry.Count)
		}
	}
}

func (g *gathering) fromKeywords() {
	for _, keyword := range g.document.Language.Keywords {
		g.sawTyped = g.sawTyped || keyword == string(g.typed)
		if word := []byte(keyword); g.pattern.IsPrefix(word) {
			if c := g.candidate(word); c != nil {
				c.isKnown = true
			}
		}
	}
}

// fromHistory lifts words, but never brings back one that no longer stands anywhere.
func (g *gathering) fromHistory() {
	for age, event := range g.document.History() {
		if !g.pattern.IsPrefix(event.Word) {
			continue
		}
		c := g.candidate(event.Word)
		if c == nil {
			continue
		}
		if !c.exists() {
			count, _ := g.document.Count(event.Word)
			c.count = g.withoutOwn(event.Word, count)
		}
		if event.Erased {
			c.Signals[erased] = max(c.Signals[erased], fade(age, erasedHalfLife))
		} else {
			c.Signals[written] += fade(age, writtenHalfLife)
		}
	}
	for age, word := range g.earlier {
		if g.pattern.IsPrefix(word) {
			if c := g.candidate(word); c != nil {
				c.Signals[writtenElsewhere] += fade(age, writtenHalfLife)
				c.isKnown = c.isKnown || g.corpus.holds(word)
			}
		}
	}
}
