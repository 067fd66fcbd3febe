package predict

import (
	"bytes"
	"slices"

	"gaplsp/internal/text/words"
)

// The bounds on the work for one answer.
const (
	// maxWindowSites is how many sites are taken from the cursor's document, the nearest first.
	maxWindowSites = 300
	// The corpus gives those whose contexts are most like the cursor's, those within similarReach
	// tokens of its start, those that follow the rarer words before the cursor, and its commonest words.
	maxContextSites, maxSimilarSites, maxTopicSites, maxCommonSites = 150, 80, 80, 20
	similarReach                                                    = 16 << 10
	// How many entries a search by context, and one among the commonest words, passes over.
	maxContextSteps, maxCommonSteps = 8 << 10, 1 << 10
)

// A site is a token that may be the one to write at the cursor.
type site struct {
	passage *passage
	index   int
}

func (s site) token() token { return s.passage.tokens[s.index] }
func (s site) word() []byte { return s.passage.word(s.index) }

// before returns the token that many places back. Every site has two tokens before it.
func (s site) before(back int) token { return s.passage.tokens[s.index-back] }

// A sieve tells the wanted words. Its initial and letters rule out most others before fits reads them.
type sieve struct {
	initial byte
	letters words.LetterSet
	fits    func(word []byte) bool
}

func (s *sieve) passes(p *passage, i int) bool {
	return p.letters[i]&s.letters == s.letters && p.initials[i] == s.initial && s.fits(p.word(i))
}

// appendWordSites appends the words that pass a sieve.
func (c *context) appendWordSites(sites []site, s *sieve) []site {
	up, down := len(c.above.initials), -1
	sites = c.appendNearest(sites, maxWindowSites,
		func() int { up = c.above.previousWord(up, s); return up },
		func() int { down = c.below.nextWord(down, len(c.below.initials), s); return down })

	corpus := c.corpus
	found := corpus.appendInContext(corpus.scratch[:0], &c.tokens, s, maxContextSites)
	end := min(len(corpus.initials), similarReach)
	for i, limit := -1, len(found)+maxSimilarSites; len(found) < limit; found = append(found, i) {
		if i = corpus.nextWord(i, end, s); i < 0 {
			break
		}
	}
	commonest, limit := corpus.commonest[s.initial], len(found)+maxCommonSites
	for _, i := range commonest[:min(len(commonest), maxCommonSteps)] {
		if len(found) < limit && s.passes(&corpus.passage, int(i)) {
			found = append(found, int(i))
		}
	}
	return c.appendFromCorpus(sites, c.appendTopicSites(found, s))
}

// appendTopicSites appends the words that stand shortly after a rare word of the topic.
func (c *context) appendTopicSites(found []int, s *sieve) []int {
	const maxOccurrences = 40 // of a word that is rare
	p, limit := &c.corpus.passage, len(found)+maxTopicSites
	for _, word := range c.topic {
		keys := c.corpus.after(word.hash)
		if len(keys) > maxOccurrences {
			continue
		}
		for _, key := range keys {
			for i := key.index(); i < min(len(p.tokens), key.index()+topicReach); i++ {
				if len(found) < limit && s.passes(p, i) {
					found = append(found, i)
				}
			}
		}
	}
	return found
}

// appendSlots appends the tokens that follow the same token as the cursor does.
func (c *context) appendSlots(sites []site, inWindow, inCorpus int) []site {
	hash, up, down := c.tokens[0].hash, len(c.above.tokens), 1
	sites = c.appendNearest(sites, inWindow,
		func() int {
			for up--; up >= 2; up-- {
				if c.above.tokens[up-1].hash == hash {
					return up
				}
			}
			return -1
		},
		func() int {
			for down++; down < len(c.below.tokens); down++ {
				if c.below.tokens[down-1].hash == hash {
					return down
				}
			}
			return -1
		})
	return c.appendFromCorpus(sites, c.corpus.appendInContext(c.corpus.scratch[:0], &c.tokens, nil, inCorpus))
}

// appendNearest merges the tokens that up and down return, going away from the cursor until -1.
func (c *context) appendNearest(sites []site, most int, up, down func() int) []site {
	for i, j := up(), down(); most > 0 && (i >= 0 || j >= 0); most-- {
		if j < 0 || i >= 0 && len(c.above.tokens)-i <= j {
			sites, i = append(sites, site{c.above, i}), up()
		} else {
			sites, j = append(sites, site{c.below, j}), down()
		}
	}
	return sites
}

// appendFromCorpus appends each token once, unless its file is out of date.
func (c *context) appendFromCorpus(sites []site, found []int) []site {
	p := &c.corpus.passage
	slices.Sort(found)
	for _, i := range slices.Compact(found) {
		if !c.corpus.fileOf(i).isStale {
			sites = append(sites, site{p, i})
		}
	}
	c.corpus.scratch = found
	return sites
}

// previousWord returns the last word before token i that passes a sieve, or -1.
func (p *passage) previousWord(i int, s *sieve) int {
	for {
		if i = bytes.LastIndexByte(p.initials[:i], s.initial); i < 0 || s.passes(p, i) {
			return i
		}
	}
}

// nextWord is like previousWord, for the first after token i and before token end.
func (p *passage) nextWord(i, end int, s *sieve) int {
	for {
		n := bytes.IndexByte(p.initials[i+1:end], s.initial)
		if n < 0 {
			return -1
		}
		if i += 1 + n; s.passes(p, i) {
			return i
		}
	}
}

// appendClose appends the words within reach tokens of the cursor that have some letters and pass a test.
func (c *context) appendClose(sites []site, reach int, wanted words.LetterSet, fits func(site) bool) []site {
	look := func(p *passage, from, to int) {
		for i, letters := range p.letters[from:to] {
			if at := (site{p, from + i}); letters&wanted == wanted && at.token().isWord() && fits(at) {
				sites = append(sites, at)
			}
		}
	}
	look(c.above, max(0, len(c.above.tokens)-reach), len(c.above.tokens))
	look(c.below, 0, min(reach, len(c.below.tokens)))
	return sites
}
