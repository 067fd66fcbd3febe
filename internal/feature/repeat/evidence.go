package repeat

import (
	"math"
	"slices"
	"strings"
	"unicode"
)

// A site's points are the logarithm of the odds that it is wanted. They come from a logistic regression
// on the changed lines of real commits. Those for a number apply to the logarithm of one more than it.
const (
	base   = -2.97
	enough = 1.4 // a chance of 80%

	forExamples   = 0.54  // the number in this document
	forForm       = 0.37  // the weight of what the rewrite looks for
	forResult     = -0.32 // and of what it writes, which fits fewer places the more it says
	forSameTokens = 0.37  // the weight of those around the site that are as in some example
	forOtherSites = -0.64 // the number in its line

	forLikeness    = 1.13 // times the share of tokens that the line has in common with an example's
	forContext     = 0.84 // all that the examples have in common
	forIndentation = 0.42 // as in some example
	forName        = 1.11 // a distinctive name is replaced by another
	forWholeChange = 0.81 // nothing else changed in the latest example's line
	forTwiceInLine = 0.74
	forMissingWord = -0.61 // which all the examples' lines have
	forLostHole    = -0.50
	forLongerHole  = -1.41 // in the examples it was one word

	// Some site that the user has left alone is as like this one as any example is.
	forLeftLine    = -1.15
	forLeftContext = -0.93
	forLeftCloser  = -1.33 // its context is even more so
)

// telling is the weight of a long word, beyond which more tells little more.
const telling = 8

// weight measures how much tokens tell: a long word more than a sign, and a blank nothing.
func (t tokens) weight() (n int) {
	for _, token := range t {
		switch {
		case token == anyWord || isSpacing(token):
		case isWord(token):
			n += min(len(token), telling)
		default:
			n++
		}
	}
	return n
}

// renames reports whether the rule replaces one distinctive name by another, which makes sense in any context.
func (r *rule) renames(prose bool) bool {
	const short, long = 3, 6
	if r.inParts || len(r.from) != 1 || len(r.to) != 1 || !isWord(r.from[0].token) || !isWord(r.to[0].token) {
		return false
	}
	old, new := r.from[0].token, r.to[0].token
	compound := isCompound(old)
	if len(r.examples) > 1 {
		return compound || len(old) >= long
	}
	// One example has to be clearer, and not a name that is half erased or just begun.
	return len(old) >= long+2 && (compound || !prose) && len(new) >= short && !strings.HasPrefix(old, new) &&
		!unicode.IsDigit(rune(old[0]))
}

func isCompound(token string) bool { return isWord(token) && tokenize(token, true)[1] != token }

// A candidate is a line with sites.
type candidate struct {
	reading
	sites, sitesInContext int
	isLatest              bool // it is the line of the latest example
	isBehind              bool // the user has been past it
}

// A precedent is a site that the user has changed, or left alone.
type precedent struct {
	set           tokenSet // of its line
	before, after tokens
}

func precedentAt(line reading, at span) precedent {
	before, after := line.around(at)
	return precedent{line.set, before, after}
}

// A resemblance is the most that a site has in common with any of some precedents.
type resemblance struct {
	line           float64
	tokens, weight int // of the context
}

func (c *candidate) resemblance(at site, precedents []precedent) resemblance {
	r := resemblance{line: -1, tokens: -1}
	for _, p := range precedents {
		before, after := fit(p.before, c.tokens, at.start-1, -1), fit(p.after, c.tokens, at.end, 1)
		r.line, r.tokens = max(r.line, c.set.likeness(p.set)), max(r.tokens, before+after)
		r.weight = max(r.weight, p.before[:before].weight()+p.after[:after].weight())
	}
	return r
}

// A judge decides which sites of a rule to offer in one document.
type judge struct {
	*rule
	isRename bool
	changed  []precedent // the examples
	// The sites above the latest example: those that the user has passed on the way from an earlier
	// change, and those above every change, which someone who began in the middle has not seen.
	passed, above []precedent
	isAsked       bool
	isWanted      bool // the user has asked, or has accepted a suggestion of this rule
}

func newJudge(r *rule, prose bool) *judge {
	j := &judge{rule: r, isRename: r.renames(prose)}
	for _, e := range r.examples {
		j.changed = append(j.changed, precedentAt(e.reading, e.span))
	}
	return j
}

// neededContext returns the part of the common context without which a site is not worth a look.
func (j *judge) neededContext() (before, after tokens) {
	const short = 3
	switch {
	case j.isRename:
		return nil, nil
	case len(j.examples) == 1:
		return j.before, j.after
	case j.form().weight() >= short:
		return nil, nil
	}
	return j.before[:min(1, len(j.before))], j.after[:min(1, len(j.after))]
}

// isHopeless reports whether the examples say too little, or are what writing looks like between two keys.
func (j *judge) isHopeless(prose bool) bool {
	e, form := j.examples[0], j.form()
	if len(j.examples) == 1 {
		isTelling := j.isRename || !prose && form.weight() >= telling && e.weight() >= 3*telling
		return j.inParts || !e.whole || !isTelling
	}
	onlyErases := j.holes > 0 && len(j.to) == 0 && form.weight() == 0
	onlySpaces := j.holes == 0 && form.weight()+e.result.weight() == 0
	return onlyErases || prose && (onlySpaces || j.drops())
}

func (j *judge) accepts(line *candidate, s site) bool {
	if len(j.examples) == 1 {
		// A single example is unmistakable only for a name, or a line that stands again.
		e := j.examples[0]
		isTwin := slices.Equal(line.tokens, e.tokens) && s.span == e.span
		if line.isBehind || !j.isRename && !isTwin {
			return false
		}
	}
	// Sites above every change may be unseen, and not unwanted. That is taken to be so when
	// the user shows a wish for the rule, and for the first hint of a plain one.
	isPlain := j.isPlain(line, s)
	isAboveUnseen := j.isWanted || isPlain && len(j.rows) == 2
	if line.isBehind && !isAboveUnseen {
		return false
	}
	changed, left := line.resemblance(s, j.changed), line.resemblance(s, j.passed)
	if !line.isBehind {
		above := line.resemblance(s, j.above)
		if !isAboveUnseen || above.line > changed.line || above.tokens > changed.tokens {
			left.line, left.tokens = max(left.line, above.line), max(left.tokens, above.tokens)
		}
	}
	isLikeChanged := left.line < changed.line && left.tokens < changed.tokens
	if j.isAsked && !line.isBehind { // a tie then goes to the change
		isLikeChanged = left.line <= changed.line && left.tokens <= changed.tokens
	}
	return isPlain && isLikeChanged || j.points(line, s, changed, left) >= enough
}

// isPlain reports whether a person would expect a site to be offered, whatever its points.
func (j *judge) isPlain(line *candidate, s site) bool {
	if !j.examples[0].whole && !j.twiceInLine() || j.drops() {
		return false
	}
	if j.isRename && isCompound(j.form()[0]) {
		return true
	}
	if len(j.examples) == 1 || line.sitesInContext > 1 || j.callee != "" && line.callee(s.start) != j.callee {
		return false
	}
	// Two examples may agree by chance in what follows them.
	isLedUpTo := len(j.rows) == 2 && slices.ContainsFunc(j.before, isWord) && s.isBetween(line.tokens, j.before, nil)
	return isLedUpTo || j.twiceInLine() && line.isLatest || j.inContext(line.tokens, s) && line.set.has(j.words)
}

func (j *judge) points(line *candidate, s site, changed, left resemblance) float64 {
	damp := func(n int) float64 { return math.Log1p(float64(n)) }
	inDocument := len(slices.DeleteFunc(slices.Clone(j.rows), func(row int) bool { return row < 0 }))
	points := base + forExamples*damp(inDocument) + forForm*damp(j.form().weight()) +
		forResult*damp(j.examples[0].result.weight()) + forSameTokens*damp(changed.weight) +
		forOtherSites*damp(line.sites-1) + forLikeness*changed.line
	isIndentedAlike := func(e witness) bool { return e.indentation == line.indentation }
	for _, term := range [...]struct {
		holds  bool
		points float64
	}{
		{j.inContext(line.tokens, s), forContext},
		{slices.ContainsFunc(j.examples, isIndentedAlike), forIndentation},
		{j.isRename, forName},
		{j.examples[0].whole, forWholeChange},
		{j.twiceInLine(), forTwiceInLine},
		{!line.set.has(j.words), forMissingWord},
		{j.drops(), forLostHole},
		{j.wordHoles && !s.values.areWords(j.holes), forLongerHole},
		{left.line >= changed.line, forLeftLine},
		{left.tokens >= changed.tokens, forLeftContext},
		{left.tokens > changed.tokens, forLeftCloser},
	} {
		if term.holds {
			points += term.points
		}
	}
	return points
}
