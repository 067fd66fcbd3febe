package predict

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"gaplsp/internal/text/words"
)

// The model learned from whole projects, and doubts a short text in which every word is rare.
// So when minTwins lines started just as the cursor's, and all went on alike, that is trusted.
const minTwins, twinChance = 3, 0.96

// A ghost is a continuation in the making. It follows precedents token by token.
type ghost struct {
	*cursor
	precedents []*precedent // that agree with text
	text       []byte
	followed   int       // tokens
	last       [2]uint32 // the hashes of the last tokens, the nearest first
	explain    bool
}

// A branch is a way for the line to go on, with the precedents that go that way.
type branch struct {
	Option
	text       []byte // nil for the end of the line
	hash       uint32
	precedents []*precedent
	votes      Votes
	chance     float64
}

func (e *Engine) ghostAt(c *cursor, explain bool) *ghost {
	g := &ghost{cursor: c, explain: explain, last: [2]uint32{c.tokens[0].hash, c.tokens[1].hash}}
	if len(c.whole) > len(c.typed) || len(c.typed) > words.MaxLen {
		return g
	}
	precedents := e.precedentsAt(c, explain)
	for i := range precedents {
		g.precedents = append(g.precedents, &precedents[i])
	}
	return g
}

// likeliest returns the branch with the greatest chance. There must be precedents.
func (g *ghost) likeliest() *branch {
	best := slices.MaxFunc(g.branches(), func(a, b *branch) int { return cmp.Compare(a.chance, b.chance) })
	if twins := countTwins(best.precedents); twins >= minTwins && twins == countTwins(g.precedents) {
		best.chance = max(best.chance, twinChance)
	}
	return best
}

func countTwins(precedents []*precedent) (n int) {
	for _, p := range precedents {
		if p.isTwin {
			n++
		}
	}
	return n
}

// branches groups the precedents by their next token, and finds the chance of each group.
func (g *ghost) branches() (branches []*branch) {
	byText := map[string]*branch{}
	for _, p := range g.precedents {
		text, isSwapped := p.next()
		key := text
		if text == nil {
			key = []byte("\n")
		}
		b := byText[string(key)]
		if b == nil {
			b = &branch{text: text}
			byText[string(key)], branches = b, append(branches, b)
		}
		b.precedents = append(b.precedents, p)
		b.votes.Add(p.votes)
		if b.Signals[substituted] += truth(isSwapped); g.explain {
			b.Sites = append(b.Sites, p.signals)
		}
	}

	shared := OptionSignals{
		inText: truth(g.isText()), typedLength: damp(len(g.typed)), startsLine: truth(g.startsLine()),
		isFirstToken: truth(g.followed == 0), tokensAgreed: damp(g.followed),
		precedentCount: damp(len(g.precedents)) / 2,
	}
	lastCounts := [2]int{g.corpus.count(g.last[0]), g.corpus.count(g.last[0], g.last[1])}
	odds := 1.0 // of a token that no precedent has
	for _, b := range branches {
		shared[substituted] = b.Signals[substituted] / float32(len(b.precedents))
		b.Signals = shared
		g.describe(b, lastCounts)
		score, _ := ghostModel.Score(&b.Signals, b.votes)
		b.chance = math.Exp(score)
		odds += b.chance
	}
	for _, b := range branches {
		b.chance /= odds
	}
	return branches
}

// describe sets the signals of a branch, given how often the corpus has the last token and the last two.
func (g *ghost) describe(b *branch, lastCounts [2]int) {
	s, n := &b.Signals, len(b.precedents)
	s[siteShare], s[loneSite] = float32(n)/float32(len(g.precedents)), truth(n == 1)
	text := bytes.TrimLeft(b.text, " \t")
	if g.followed == 0 && len(g.typed) > 0 {
		text = slices.Concat(g.typed, text)
	}
	if b.hash = hashOf(text); b.text == nil {
		s[isLineEnd], b.hash = 1, lineBreak
	}
	if pairs := g.corpus.count(b.hash, g.last[0]); pairs > 0 {
		triples := g.corpus.count(b.hash, g.last[0], g.last[1])
		s[pairShare] = min(1, float32(pairs)/float32(lastCounts[0]+1))
		s[tripleShare] = min(1, float32(triples)/float32(lastCounts[1]+1))
	}
	if b.text != nil && b.precedents[0].token().isWord() {
		g.describeWord(b, text)
	}
}

func (g *ghost) describeWord(b *branch, word []byte) {
	const reach, halfAt = 200, 50 // tokens
	s, isIt := &b.Signals, func(t token) bool { return t.hash == b.hash }
	s[isWord], s[isNumber], s[endsTyped] = 1, truth(words.IsNumber(word)), truth(len(b.text) == 0)
	if g.describeCounts(s, b.hash); g.followed == 0 {
		s[repeatFits] = g.repeatFits(b.hash)
	}
	for back := 1; back <= min(reach, len(g.above.tokens)) && s[closeAbove] == 0; back++ {
		s[closeAbove] = truth(isIt(g.above.tokens[len(g.above.tokens)-back])) * fade(back, halfAt)
	}
	if p := b.precedents[0]; s[closeAbove] < 0.5 {
		s[foreignEcho] = truth(slices.ContainsFunc(p.passage.tokens[max(0, p.index-halfAt):p.index], isIt))
	}
	for age, event := range g.document.History() {
		if !event.Erased && bytes.Equal(event.Word, word) {
			s[written] += fade(age, writtenHalfLife)
		}
	}
	s[written] = damp(s[written])
}

func (g *ghost) follow(b *branch) {
	g.text, g.precedents = append(g.text, b.text...), b.precedents
	g.last = [2]uint32{b.hash, g.last[0]}
	g.followed++
	for _, p := range g.precedents {
		p.advance()
	}
}
