package predict

import (
	"bytes"
	"hash/maphash"
	"slices"
	"unicode/utf8"

	"gaplsp/internal/project"
	"gaplsp/internal/text/words"
)

const (
	// radius is how far from the cursor sites are looked for, and maxSites how many of the
	// nearest are weighed. Five times the radius and seven times the sites gain a fifth of a point.
	radius   = 24 << 10
	maxSites = 400
	// closeUnit is the distance in bytes at which a word is half as close by as can be.
	closeUnit = 200
	// The age, in words, at which having been written or erased counts for half.
	writtenHalfLife, erasedHalfLife = 30, 4
)

var seed = maphash.MakeSeed()

// A gathering collects the evidence for one answer. Its offsets are in text, the window around the cursor.
type gathering struct {
	*Engine
	query       Query
	explain     bool
	text        []byte
	base        int // of text in the document
	start, end  int // of the word at the cursor
	typed       []byte
	pattern     *words.Pattern
	context     *context
	lenders     []lender
	parts       nearParts
	midSentence bool // of prose, with lower case typed
	sawTyped    bool // as a whole word of another document or file
	prefixed    int  // candidates that start with what was typed
}

// gather passes over the first skip bytes of the word at the cursor.
func (e *Engine) gather(q Query, skip int, explain bool) *gathering {
	if e.index == nil {
		e.index = map[uint64]int{}
	}
	clear(e.index)
	e.dropCandidates()

	doc := q.Document
	g := &gathering{Engine: e, query: q, explain: explain, lenders: e.lenders(q)}
	g.text, g.base = doc.Window(q.Offset-radius, q.Offset+radius, &e.window)
	cursor := q.Offset - g.base
	g.start, g.end = doc.Language.Words.Start(g.text, cursor)+skip, cursor
	g.typed = g.text[g.start:cursor]
	if word, ok := doc.WordAt(q.Offset); ok {
		g.end = word.End() - g.base
	}
	g.context = e.contextAt(doc, g.text, g.base, g.start, g.end, g.lenders)
	if len(g.typed) > words.MaxLen {
		return g
	}
	g.pattern = words.NewPattern(g.typed)
	g.pattern.AnyCase = doc.Language.Prose && onlyInitialIsUpper(g.typed) && startsSentence(g.text[:g.start])
	g.midSentence = doc.Language.Prose && len(g.typed) > 0 && !isCapitalised(g.typed) && !startsSentence(g.text[:g.start])
	g.parts.collect(g.text, g.start, g.end, doc.Language.Words)

	g.fromWindow()
	g.fromVocabulary()
	g.fromOthers()
	g.fromWorkspace()
	g.fromHistory()
	return g
}

// candidate returns the candidate for a word, valid until the next call, or nil if the word is not to be offered.
func (g *gathering) candidate(word []byte) *Candidate {
	if g.pattern.AnyCase {
		word = capitalised(word)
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
	if match == words.NoMatch || !offerable(word) || bytes.Equal(word, g.typed) || !g.context.lang.Words.Begins(word) {
		return -1
	}
	opaque := words.IsOpaque(word)
	if opaque && (match != words.Prefix || g.pattern.Len() < words.MinOpaqueTyped) {
		return -1
	}
	if match == words.Prefix && !opaque {
		g.prefixed++
	}
	g.candidates = append(g.candidates, Candidate{Word: word, Match: match, Opaque: opaque})
	return len(g.candidates) - 1
}

// offerable leaves out a single character, and an over-long word.
func offerable(word []byte) bool {
	_, first := utf8.DecodeRune(word)
	return first < len(word) && len(word) <= words.MaxLen
}

// enough reports whether the list is full of prefix matches, allowing for the word being typed.
func (g *gathering) enough() bool { return g.prefixed > g.query.Limit }

// listed is how many words are taken from a vocabulary: a list's worth, and the two that may be left out.
func (g *gathering) listed() int { return g.query.Limit + 2 }

func (g *gathering) vote(c *Candidate, text []byte, start, end int, here bool, worth float64) {
	signals := g.context.compare(text, start, end, here)
	if c.votes += worth * Fitted.Vote(g.context.place, &signals); g.explain {
		c.Sites = append(c.Sites, signals)
	}
}

func (g *gathering) fromWindow() {
	syntax := g.context.lang.Words
	if len(g.typed) == 0 {
		g.sites = appendNextWordSites(g.sites[:0], g.text, g.context)
	} else {
		g.sites = appendTypedSites(g.sites[:0], g.text, g.typed, g.start, syntax)
		g.sites = nearest(g.sites, g.start, maxSites)
	}
	// A word near an edge of the window may be cut.
	from, to := min(g.base, words.Reach), len(g.text)
	if g.base+len(g.text) < g.query.Document.Len() {
		to -= words.Reach
	}
	line := lineStart(g.text, g.start)
	for _, start := range g.sites {
		if start < from || start >= to || start == g.start {
			continue
		}
		end := syntax.End(g.text[:min(len(g.text), start+words.Reach)], start)
		word := g.text[start:end]
		if g.midSentence && isCapitalised(word) && startsSentence(g.text[:start]) {
			word = uncapitalised(word) // if it is a name, the vocabulary has it as it stands
		}
		if c := g.candidate(word); c != nil {
			g.vote(c, g.text, start, end, true, 1)
			c.near++
			side, distance := closeAbove, g.start-start
			if distance < 0 {
				side, distance = closeBelow, -distance
			}
			c.Signals[side] = max(c.Signals[side], closeUnit/(closeUnit+float32(distance)))
			c.Signals[onLine] = max(c.Signals[onLine], truth(line <= start && start < g.start))
		}
	}
}

func (g *gathering) fromVocabulary() {
	for _, entry := range g.query.Document.Commonest(g.pattern, g.listed()) {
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
	if bytes.Equal(word, g.text[g.start:g.end]) {
		return count - 1
	}
	return count
}

func (g *gathering) fromOthers() {
	for _, l := range g.lenders {
		g.fromOtherVocabulary(l.doc, g.pattern)
		for start := range l.sites(g.context, g.typed) {
			end := l.lang.Words.End(l.text, start)
			if c := g.candidate(l.text[start:end]); c != nil {
				g.vote(c, l.text, start, end, false, l.worth)
			}
		}
	}
	// Of thousands of documents, the long unused are searched only for a word that would otherwise not be found.
	const latelyUsed = 50
	pattern, searched := *g.pattern, 0
	for doc := range g.query.others() {
		if searched++; g.enough() || searched > latelyUsed && g.prefixed > 0 {
			break
		}
		if pattern.PrefixOnly = searched > latelyUsed; !slices.ContainsFunc(g.lenders, func(l lender) bool { return l.doc == doc }) {
			g.fromOtherVocabulary(doc, &pattern)
		}
	}
}

func kinship(a, b *project.Document) float64 {
	if a.Language == b.Language {
		return 1
	}
	return otherLanguage
}

func (g *gathering) fromOtherVocabulary(doc *project.Document, pattern *words.Pattern) {
	for _, entry := range doc.Commonest(pattern, g.listed()) {
		g.sawTyped = g.sawTyped || entry.Word == string(g.typed)
		if c := g.candidate([]byte(entry.Word)); c != nil {
			c.documents += kinship(doc, g.query.Document)
		}
	}
}

func (g *gathering) fromWorkspace() {
	if g.query.Workspace == nil || g.enough() {
		return
	}
	for _, entry := range g.query.Workspace(g.pattern, g.listed()) {
		g.sawTyped = g.sawTyped || entry.Word == string(g.typed)
		if c := g.candidate([]byte(entry.Word)); c != nil && !c.isOpen() {
			c.files += entry.Count
		}
	}
}

// fromHistory lifts words, but never brings back one that no longer stands anywhere.
func (g *gathering) fromHistory() {
	doc := g.query.Document
	for age, event := range doc.History() {
		if len(g.typed) > 0 && words.Initial(event.Word) != words.Initial(g.typed) {
			continue
		}
		c := g.candidate(event.Word)
		if c == nil {
			continue
		}
		if !c.isOpen() {
			count, _ := doc.Count(event.Word)
			c.count = g.withoutOwn(event.Word, count)
		}
		if event.Erased {
			c.Signals[erased] = max(c.Signals[erased], erasedHalfLife/(erasedHalfLife+float32(age)))
		} else {
			c.written += writtenHalfLife / (writtenHalfLife + float64(age))
		}
	}
}
