package resolve

import (
	"path"
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

const (
	// maxRun bounds every walk along a statement, which keeps the cost of a text linear. A pair of
	// brackets is one step.
	maxRun = 48
	// maxNames is how many names a declaration may list on either side of one.
	maxNames = 12
	// maxSteps bounds the backtracking of one pattern.
	maxSteps = 8 * maxRun
	// maxDestructuring is how many brackets may lie between a name and the declaration that it is part of.
	maxDestructuring = 3

	leftward, rightward = -1, 1
)

// A matcher tries one pattern. Its positions are boundaries: b lies just before token b.
type matcher struct {
	*file
	anyBracket bool // START is true in any brackets, not only in a block
	owner      int
	steps      int
}

// match returns the declaration that r makes of token i.
func (f *file) match(r *rule, i int) (declaration, bool) {
	m := matcher{file: f, anyBracket: r.inside != nil, owner: syntax.None}
	d := declaration{file: f, rule: r, first: i, last: i, anchor: i}
	ok := false
	switch r.Anchor {
	case language.Name, language.Quoted:
		if r.leftFirst {
			ok = m.side(r.left, i, leftward) && m.side(r.right, i+1, rightward)
		} else {
			ok = m.side(r.right, i+1, rightward) && m.side(r.left, i, leftward)
		}
	case language.NameList:
		ok = m.list(r.right, i+1, rightward) && m.list(r.left, i, leftward)
	case language.Phrase:
		d.last, ok = m.phrase(&r.pattern, i)
	}
	if ok && r.inside != nil {
		d.anchor, ok = f.inside(r.inside, f.Tokens[i].Bracket())
	}
	d.ownerToken = m.owner
	return d, ok && (r.Under == "" || f.isUnder(d.anchor, r.Under)) && (r.Like == nil || f.isLike(d.name(), r.Like))
}

func (f *file) isLike(name []byte, globs []string) bool {
	return len(name) <= maxName && slices.ContainsFunc(globs, func(glob string) bool {
		f.work += 1 + len(name)*strings.Count(glob, "*")/syntax.BytesPerToken
		matches, _ := path.Match(glob, f.grammar.key(name))
		return matches
	})
}

// isUnder reports whether one of the words is in the heading of the statement around that of a token.
func (f *file) isUnder(token int, words string) bool {
	const nearEnd = 8 // tokens at each end of the heading
	for s := range f.around(token) {
		first, end := f.Statements[s].First(), f.Statements[s+1].First()
		if f.grammar.Bullets && f.Is(first, "-") {
			continue
		}
		for n := range min(end-first, nearEnd) {
			if f.work++; f.IsOneOf(first+n, words) || f.IsOneOf(end-1-n, words) {
				return true
			}
		}
		break
	}
	return false
}

// inside returns the brackets that fit one of the patterns, from opener outward.
func (f *file) inside(patterns []pattern, opener int) (int, bool) {
	for depth := 0; opener != syntax.None && depth <= maxDestructuring; depth++ {
		climbs := false
		for i := range patterns {
			p, m := &patterns[i], matcher{file: f}
			climbs = climbs || p.Deep
			if p.Deep == (depth > 0) && strings.IndexByte(p.Openers, f.Bytes(opener)[0]) >= 0 &&
				m.side(p.left, opener, leftward) && m.side(p.right, f.Tokens[opener].Partner()+1, rightward) {
				return opener, true
			}
		}
		if !climbs || !f.destructures(opener) {
			break
		}
		opener = f.Tokens[opener].Bracket()
	}
	return syntax.None, false
}

// destructures reports whether brackets can be part of a pattern: not a default value, a type, a call or a body.
func (f *file) destructures(opener int) bool {
	before := opener - 1
	if f.Has(before, syntax.Word) {
		return f.followsType(opener)
	}
	if f.Is(before, ")") { // the next in a list without commas
		return f.Is(opener, "(") && f.Tokens[before].Span().End < f.Tokens[opener].Span().Start
	}
	return f.IsOneOf(before, "( [ { , ...") || f.Is(before, ":") && f.Is(f.Tokens[opener].Bracket(), "{")
}

// followsType reports whether a word with a capital precedes a bracket, as in Some(x) and Point { x }.
func (f *file) followsType(opener int) bool {
	return f.Has(opener-1, syntax.Word) && f.Bytes(opener - 1)[0]-'A' < 26
}

// list matches one side of a name that may have others beside it.
func (m *matcher) list(elements []element, b, step int) bool {
	for range maxNames {
		m.work++
		if m.side(elements, b, step) {
			return true
		}
		if comma := next(b, step); !m.Is(comma, ",") || !m.Has(comma+step, syntax.Word) {
			break
		}
		b += 2 * step
	}
	return false
}

// phrase returns the last token of the shortest name from first on that p matches.
func (m *matcher) phrase(p *pattern, first int) (int, bool) {
	if len(p.left) > 0 && p.left[0].Repeats && p.left[0].tokens.has(m.id(first)) || !m.side(p.left, first, leftward) {
		return 0, false
	}
	isEnclosed := m.Has(first-1, syntax.Opener) && len(p.right) > 0 &&
		p.right[0].tokens.has(m.id(m.Tokens[first-1].Partner()))
	for b, n := first, 0; n < maxRun && b < len(m.Tokens) && !m.Has(b, syntax.Closer); n++ {
		if b > first && !isEnclosed && (m.Tokens[b].StartsLine || m.startsStatement(b)) {
			break
		}
		if b = m.over(b, rightward); m.side(p.right, b, rightward) {
			return b - 1, true
		}
	}
	return 0, false
}

// next returns the token that a step from boundary b passes.
func next(b, step int) int { return min(b, b+step) }

func (m *matcher) side(elements []element, b, step int) bool {
	if len(elements) == 0 {
		return true
	}
	m.work++
	if m.steps++; m.steps > maxSteps || m.work > m.lastStep {
		return false
	}
	e, rest := &elements[0], elements[1:]
	if e.Negated {
		return !m.holds(e.Conditions, b) && !e.tokens.has(m.id(next(b, step))) && m.side(rest, b, step)
	}
	if !e.Repeats && !e.Gap {
		if m.holds(e.Conditions, b) && m.side(rest, b, step) {
			return true
		}
		b, ok := m.take(e, b, step)
		return ok && m.side(rest, b, step)
	}
	for n, ok := 0, true; ok && n < maxRun; n++ {
		if m.side(rest, b, step) {
			return true
		}
		if m.startsStatement(b) {
			break
		}
		b, ok = m.take(e, b, step)
	}
	return false
}

// take steps over the token or the pair of brackets at b, if e accepts it.
func (m *matcher) take(e *element, b, step int) (int, bool) {
	i := next(b, step)
	if i < 0 || i >= len(m.Tokens) {
		return b, false
	}
	if e.Gap {
		return m.pass(b, step)
	}
	if e.Groups != "" {
		if beyond, opener := m.group(b, step); beyond != b && strings.IndexByte(e.Groups, opener) >= 0 {
			if e.Owner {
				m.owner = m.lastWordIn(min(b, beyond), max(b, beyond)-1)
			}
			return beyond, true
		}
	}
	if e.Owner {
		m.owner = i
	}
	return b + step, e.tokens.has(m.id(i))
}

// pass steps over whatever is at b, unless that leaves the brackets or the clause.
func (f *file) pass(b, step int) (int, bool) {
	if beyond, _ := f.group(b, step); beyond != b {
		return beyond, true
	}
	i := next(b, step)
	if back, _ := f.group(b+step, -step); back != b+step {
		return b + step, false // the end of the brackets around b
	}
	return b + step, !f.Is(i, ";")
}

// over steps over a token, or a pair of brackets other than <>.
func (f *file) over(b, step int) int {
	f.work++
	switch i := next(b, step); {
	case step == rightward && f.Has(i, syntax.Opener):
		return f.Tokens[i].Partner() + 1
	case step == leftward && f.Has(i, syntax.Closer):
		return f.Tokens[i].Partner()
	}
	return b + step
}

// group returns the far side and the opener of the pair of brackets at b, or b if there is none.
func (f *file) group(b, step int) (beyond int, opener byte) {
	if beyond = f.over(b, step); beyond != b+step {
		return beyond, f.Bytes(min(b, beyond))[0]
	}
	enter, leave := "<", ">"
	if step == leftward {
		enter, leave = leave, enter
	}
	if !f.Is(next(b, step), enter) {
		return b, 0
	}
	for at, depth, n := b, 0, 0; n < 2*maxRun; n++ {
		i := next(at, step)
		at = f.over(at, step)
		switch {
		case f.Is(i, enter):
			depth++
		case f.Is(i, leave):
			if depth--; depth == 0 {
				return at, '<'
			}
		case f.Bytes(i) == nil || f.Is(i, ";") || f.Is(i, "&&") ||
			f.Tokens[i].Bracket() != f.Tokens[next(b, step)].Bracket():
			return b, 0
		}
	}
	return b, 0
}

func (f *file) lastWordIn(opener, closer int) int {
	for b, n := closer, 0; b > opener && n < maxRun; b, n = f.over(b, leftward), n+1 {
		if f.Has(b-1, syntax.Word) {
			return b - 1
		}
	}
	return syntax.None
}

func (f *file) startsStatement(b int) bool {
	return b < len(f.Tokens) && f.statementOf(b).First() == b
}

func (f *file) endsLine(b int) bool {
	return b >= len(f.Tokens) || f.Tokens[b].StartsLine || !f.grammar.Data && (f.Is(b, ";") || f.Is(b, "}"))
}

// holds reports whether any of the conditions is true at b.
func (m *matcher) holds(c language.Condition, b int) bool {
	switch {
	case c == 0:
		return false
	case c&language.AtEnd != 0 && m.endsLine(b),
		c&language.AtSpace != 0 &&
			(b == 0 || b == len(m.Tokens) || m.Tokens[b-1].Span().End < m.Tokens[b].Span().Start),
		c&language.OverBody != 0 && b > 0 && m.HasBody(m.Tokens[b-1].Statement()):
		return true
	case !m.startsStatement(b):
		return false
	}
	s, bracket := m.statementOf(b), m.Tokens[b].Bracket()
	return c&language.AtStart != 0 && (m.anyBracket || bracket == syntax.None || m.Is(bracket, "{")) ||
		c&language.AtMargin != 0 && s.AtMargin() || c&language.AtHeading != 0 && s.IsSection()
}
