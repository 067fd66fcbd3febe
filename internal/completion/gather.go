package completion

import (
	"bytes"
	"hash/maphash"
	"slices"
	"unicode/utf8"

	"gaplsp/internal/live"
	"gaplsp/internal/words"
)

const (
	radius     = 24 << 10
	maxSites   = 400
	nextRadius = 2 << 10
	listed     = 24
)

var seed = maphash.MakeSeed()

// A gathering collects the evidence for one answer. Its offsets are in text, the window around the cursor.
type gathering struct {
	*Engine
	query      Query
	text       []byte
	base       int // of text in the document
	start, end int // of the word at the cursor
	typed      []byte
	pattern    *words.Pattern
	context    context
}

func offerable(word []byte) bool {
	_, first := utf8.DecodeRune(word)
	return first < len(word) && len(word) <= words.MaxLen
}

func (e *Engine) gather(q Query) *gathering {
	if e.index == nil {
		e.index = map[uint64]int{}
	}
	clear(e.index)
	e.candidates = e.candidates[:0]

	doc := q.Document
	g := &gathering{Engine: e, query: q}
	g.text, g.base = doc.Window(q.Offset-radius, q.Offset+radius, &e.window)
	cursor := q.Offset - g.base
	g.start, g.end = doc.Language.Words.Start(g.text, cursor), doc.Language.Words.End(g.text, cursor)
	g.typed = g.text[g.start:cursor]
	if len(g.typed) > words.MaxLen {
		return g
	}
	g.pattern = words.NewPattern(g.typed)
	g.pattern.AnyCase = doc.Language.Prose && isCapitalised(g.typed) && startsSentence(g.text[:g.start])
	g.context = contextAt(g.text, g.start, doc.Language)

	g.fromWindow()
	g.fromVocabulary()
	g.fromOthers()
	g.fromHistory()
	g.fromWorkspace()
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
		i = -1
		if c, ok := g.admit(word); ok {
			i = len(g.candidates)
			g.candidates = append(g.candidates, c)
		}
		g.index[hash] = i
	}
	if i < 0 {
		return nil
	}
	return &g.candidates[i]
}

func (g *gathering) admit(word []byte) (c Candidate, ok bool) {
	if !offerable(word) || bytes.Equal(word, g.typed) {
		return c, false
	}
	c = Candidate{Word: word, match: g.pattern.Match(word)}
	if c.match == words.NoMatch {
		return c, false
	}
	c.opaque = words.IsOpaque(word)
	return c, !c.opaque || c.match == words.Prefix && g.pattern.Len() >= words.MinOpaqueTyped
}

func (g *gathering) fromWindow() {
	doc, syntax := g.query.Document, g.query.Document.Language.Words
	// A word near an edge of the window may be cut.
	from, to := min(g.base, words.Reach), len(g.text)
	if g.base+len(g.text) < doc.Len() {
		to -= words.Reach
	}
	for _, site := range g.windowSites() {
		if site < from || site >= to || site == g.start {
			continue
		}
		end := syntax.End(g.text[:min(len(g.text), site+words.Reach)], site)
		if c := g.candidate(g.text[site:end]); c != nil && (!c.opaque || syntax.IsWord(c.Word)) {
			g.voteNear(c, site)
		}
	}
}

func (g *gathering) windowSites() []int {
	lang := g.query.Document.Language
	if len(g.typed) > 0 {
		g.sites = appendInitialSites(g.sites[:0], g.text, g.typed, lang.Words, g.pattern.Len() >= minPartTyped)
		return nearest(g.sites, g.start, maxSites)
	}
	// Any word may come next: take those that follow the same token, and all that are close.
	g.sites = g.sites[:0]
	if _, at := tokenBefore(g.text, g.start, lang); at < g.start {
		anchor := g.text[at:g.start]
		g.sites = appendOccurrences(g.sites, g.text, anchor, lang.Words)
		for i := range g.sites {
			g.sites[i] += len(anchor)
		}
		g.sites = slices.DeleteFunc(nearest(g.sites, g.start, maxSites), func(site int) bool {
			start, end := lang.Words.At(g.text[site:min(len(g.text), site+words.Reach)], 0)
			return start == end || lang.Words.Continues(g.text, site)
		})
	}
	from := max(0, g.start-nextRadius)
	for start := range lang.Words.All(g.text[from:min(len(g.text), g.start+nextRadius)]) {
		if utf8.RuneStart(g.text[from+start]) && !lang.Words.Continues(g.text, from+start) {
			g.sites = append(g.sites, from+start)
		}
	}
	slices.Sort(g.sites)
	return slices.Compact(g.sites)
}

const minPartTyped = 3

func (g *gathering) fromVocabulary() {
	for _, entry := range g.query.Document.Commonest(g.pattern, max(listed, g.query.Limit+2)) {
		if entry.Word == string(g.text[g.start:g.end]) {
			entry.Count-- // the one being typed
		}
		if c := g.candidate([]byte(entry.Word)); c != nil {
			c.count += entry.Count
		}
	}
}

func (g *gathering) fromOthers() {
	neighbours := g.neighbours(g.query)
	for _, doc := range neighbours {
		weight := g.fromOtherVocabulary(doc)
		x := g.excerptOf(doc)
		for site := range x.sites(&g.context, g.typed) {
			end := x.lang.Words.End(x.text, site)
			if c := g.candidate(x.text[site:end]); c != nil {
				g.voteFar(c, x.text, site, weight)
			}
		}
	}
	for doc := range g.query.others() {
		if len(g.candidates) > g.query.Limit+1 && g.prefixMatches() > g.query.Limit+1 {
			break
		}
		if !slices.Contains(neighbours, doc) {
			g.fromOtherVocabulary(doc)
		}
	}
}

func (g *gathering) prefixMatches() (n int) {
	for i := range g.candidates {
		if c := &g.candidates[i]; c.match == words.Prefix && !c.opaque {
			n++
		}
	}
	return n
}

// otherLanguage is the worth of a word in another language, beside one in the same.
const otherLanguage = 0.1

func kinship(a, b *live.Document) float64 {
	if a.Language == b.Language {
		return 1
	}
	return otherLanguage
}

func (g *gathering) fromOtherVocabulary(doc *live.Document) (weight float64) {
	weight = kinship(doc, g.query.Document)
	for _, entry := range doc.Commonest(g.pattern, max(listed, g.query.Limit+1)) {
		if c := g.candidate([]byte(entry.Word)); c != nil {
			c.elsewhere += weight * float64(entry.Count)
		}
	}
	return weight
}

func (g *gathering) fromHistory() {
	for age, event := range g.query.Document.History() {
		if g.pattern.Len() > 0 && words.Initial(event.Word) != words.Initial(g.typed) {
			continue
		}
		c := g.candidate(event.Word)
		if c == nil {
			continue
		}
		if !c.exists() {
			if c.count, _ = g.query.Document.Count(event.Word); bytes.Equal(event.Word, g.text[g.start:g.end]) {
				c.count--
			}
		}
		if event.Erased {
			c.erased = max(c.erased, 1/(1+float64(age)/4))
		} else {
			c.written += 1 / (1 + float64(age)/8)
		}
	}
}

func (g *gathering) fromWorkspace() {
	if g.query.Workspace == nil || g.prefixMatches() > g.query.Limit+1 {
		return
	}
	for _, entry := range g.query.Workspace(g.pattern, g.query.Limit+1) {
		if c := g.candidate([]byte(entry.Word)); c != nil {
			c.onDisk += entry.Count
		}
	}
}
