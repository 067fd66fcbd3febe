package predict

import (
	"bytes"
	"slices"
)

// A precedent is a site from which a line went on, as far as it has been followed.
type precedent struct {
	site
	from    int          // the offset of the text that is yet to follow
	signals *SiteSignals // kept only to explain
	votes   Votes
	swaps   []swap
	// isTwin says that its line is in the window, and starts exactly as the cursor's does.
	isTwin bool
}

// A swap is a word before a site, where the cursor has another.
// After "a = x.a", the line "b = x." goes on with b.
type swap struct {
	theirs uint32
	ours   []byte
}

// precedentsAt returns the sites at which the text goes on from what is before the cursor.
func (e *Engine) precedentsAt(c *cursor, explain bool) []precedent {
	if len(c.typed) > 0 {
		startsAlike := func(word []byte) bool { return bytes.HasPrefix(word, c.typed) }
		e.sites = c.appendWordSites(e.sites[:0], &sieve{initial: initialOf(c.typed), fits: startsAlike})
	} else {
		e.sites = c.appendSlots(e.sites[:0], maxWindowSites, maxContextSites)
	}
	startsLine := c.startsLine()
	afterBlank := len(c.above.text) > 0 && isBlank(c.above.text[len(c.above.text)-1])
	var signals SiteSignals
	e.precedents = e.precedents[:0]
	for _, at := range e.sites {
		from := int(at.token().start) + len(c.typed)
		switch before := at.before(1); {
		case startsLine && c.line.indent == 0 && at.passage.lines[at.token().line].indent > 0:
			continue // the next key is more likely a Tab that indents
		case len(c.typed) > 0 || startsLine:
		case !afterBlank:
			from = before.end()
		case !before.isSpaced():
			continue
		}
		c.compare(at, &signals)
		p := precedent{site: at, from: from, votes: ghostModel.Vote(&signals), swaps: c.swapsAt(at)}
		if p.isTwin = c.isTwin(at); explain {
			p.signals = new(signals)
		}
		e.precedents = append(e.precedents, p)
	}
	return e.precedents
}

// startsLine reports whether only blanks are before the cursor on its line.
func (c *cursor) startsLine() bool {
	above := bytes.TrimRight(c.above.text, " \t")
	return len(c.typed) == 0 && (len(above) == 0 || indexLineEnd(above[len(above)-1:]) == 0)
}

// isTwin compares a site's line with the cursor's. On an empty line it compares the lines above.
func (c *cursor) isTwin(at site) bool {
	if at.passage == &c.corpus.passage {
		return false
	}
	for back := 1; back <= min(topicReach, at.index); back++ {
		ours, theirs := c.tokens[back-1], at.before(back)
		if ours.isBreak() && (back > 1 || len(c.typed) > 0) {
			return theirs.isBreak() && (back > 1 || len(at.word()) == len(c.typed) || len(c.typed) > 2)
		}
		if ours.hash != theirs.hash {
			return false
		}
	}
	return false
}

// swapsAt pairs the words before a site with those before the cursor, while only words differ.
func (c *cursor) swapsAt(at site) (swaps []swap) {
	const maxSwaps = 3
	for back := 1; back <= min(topicReach, at.index, len(c.above.tokens)); back++ {
		ours, theirs := c.tokens[back-1], at.before(back)
		if ours.hash == theirs.hash {
			continue
		}
		inSentence := c.isText() && back > 1 && at.before(back-1).isWord() // any two line up
		if !ours.isWord() || !theirs.isWord() || inSentence || len(swaps) == maxSwaps {
			break
		}
		swaps = append(swaps, swap{theirs.hash, c.above.word(len(c.above.tokens) - back)})
	}
	return swaps
}

// next returns the next token with the blanks before it, or nil at the end of the line.
func (p *precedent) next() (text []byte, isSwapped bool) {
	if p.index == len(p.passage.tokens) || p.token().length == 0 {
		return nil, false
	}
	t := p.token()
	if p.from > int(t.start) { // the rest of the typed word
		return p.passage.text[p.from:t.end()], false
	}
	blanks := p.passage.text[p.from:t.start]
	if indexLineEnd(blanks) >= 0 {
		return nil, false
	}
	for _, s := range p.swaps {
		if s.theirs == t.hash {
			return slices.Concat(blanks, s.ours), true
		}
	}
	return p.passage.text[p.from:t.end()], false
}

func (p *precedent) advance() {
	p.from = p.token().end()
	p.index++
}
