package repeat

import (
	"slices"
	"strings"
	"unicode"
)

// A site is offered if its points are enough. They follow a logistic regression on the changed
// lines of real commits, in which six points multiply the odds of being right by e.
const (
	enough = 19

	maxForForm     = 4  // for what the rewrite looks for
	maxForContext  = 10 // for the text around the site that is as in some example
	maxForShape    = 6  // for the tokens of the common context
	maxForLikeness = 12 // for the tokens that the line shares with an example's
	forIndentation = 5  // as in some example
	forName        = 2  // a distinctive name is replaced by another
	forCompound    = 8  // which has several parts
	forDeleting    = 4
	forTwiceInLine = 4
	forCarrying    = 4

	forOtherContext = -6
	forOtherCallee  = -10
	forMissingWord  = -6 // which all the examples' lines have
	forPartOfLatest = -8 // more changed in that example's line
	forPartOfSecond = -5
	forSkipping     = -6 // the user has passed a site between two examples
	forSiteAbove    = -5
	forBehind       = -4
	forLongerHole   = -9 // in the examples it was one word
	forLostHole     = -4
	forPartOfName   = -3
	forSpacing      = -5 // only blanks are replaced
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
	isBehind bool // the user has been past it
}

// A judge decides which sites of a rule to offer in one document.
type judge struct {
	*rule
	isRename       bool
	skipped, above bool // sites that fit have been left between the examples, and above them
}

// neededContext returns the part of the common context without which a site is not worth a look.
func (j *judge) neededContext() (before, after tokens) {
	const near = 3
	switch {
	case j.isRename:
		return nil, nil
	case len(j.examples) == 1:
		return j.before, j.after
	case j.form().weight() >= telling:
		return nil, nil
	}
	return j.before[:min(near, len(j.before))], j.after[:min(near, len(j.after))]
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
	if len(j.examples) > 1 {
		return (!line.isBehind || !j.skipped) && j.points(line, s) >= enough
	}
	// A single example is unmistakable at the first of its kind: a name, or a line that stands again.
	e := j.examples[0]
	isTwin := slices.Equal(line.tokens, e.tokens) && s.span == e.span
	return !j.above && !line.isBehind && (j.isRename || isTwin)
}

func (j *judge) points(line *candidate, s site) int {
	context, likeness, indented := 0, 0, false
	for _, e := range j.examples {
		before, after := e.around(e.span)
		context = max(context, s.fitting(line.tokens, before, after).weight())
		likeness = max(likeness, int(float64(maxForLikeness)*line.set.likeness(e.set)))
		indented = indented || e.indentation == line.indentation
	}
	inContext, form := j.inContext(line.tokens, s), j.form()
	shape := slices.DeleteFunc(s.fitting(line.tokens, j.before, j.after), isSpacing)
	context = max(context, shape.weight())
	points := min(form.weight()/2, maxForForm) + min(context*5/4, maxForContext) + likeness +
		min(len(shape), maxForShape)
	isWholeLine := inContext && slices.Contains(j.before, edge) && slices.Contains(j.after, edge)
	for _, term := range [...]struct {
		holds  bool
		points int
	}{
		{indented, forIndentation},
		{j.isRename, forName},
		{j.isRename && isCompound(form[0]), forCompound},
		{len(j.to) == 0, forDeleting},
		{j.twiceInLine(), forTwiceInLine},
		{j.holes > 0 && !j.drops(), forCarrying},
		{!j.isRename && !inContext, forOtherContext},
		{!j.isRename && j.callee != "" && line.callee(s.start) != j.callee, forOtherCallee},
		{!j.isRename && !line.set.has(j.words), forMissingWord},
		{!j.twiceInLine() && !j.examples[0].whole, forPartOfLatest},
		{!j.twiceInLine() && !j.examples[1].whole, forPartOfSecond},
		{j.skipped, forSkipping},
		{j.above && !line.isBehind, forSiteAbove},
		{line.isBehind, forBehind},
		{j.wordHoles && !s.values.areWords(j.holes) && !isWholeLine, forLongerHole},
		{j.drops(), forLostHole},
		{j.inParts, forPartOfName},
		{len(j.from) == 1 && j.holes == 0 && isBlank(form[0]), forSpacing},
	} {
		if term.holds {
			points += term.points
		}
	}
	return points
}
