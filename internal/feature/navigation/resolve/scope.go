package resolve

import (
	"cmp"
	"sort"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// An extent is the tokens from first through last.
type extent struct{ first, last int }

func (e extent) holds(token int) bool { return e.first <= token && token <= e.last }

func extentOf(s *syntax.Statement) extent { return extent{s.First(), s.Last()} }

func (f *file) whole() extent { return extent{0, len(f.Tokens)} }

func (f *file) brackets(opener int) extent {
	if opener == syntax.None {
		return f.whole()
	}
	return extent{opener, f.Tokens[opener].Partner()}
}

func (d declaration) reach() language.Reach {
	if d.Reach == 0 && d.Kind.IsParameter() {
		return language.ToStatement
	}
	return cmp.Or(d.Reach, d.file.grammar.Reach, language.ToBlock)
}

// scope returns where d's name can be used without a receiver. It may be empty.
func (d declaration) scope() extent {
	f := d.file
	if d.isMember() && !d.Member && d.reach() != language.ToFile {
		return d.memberScope()
	}
	own := extentOf(f.statementOf(d.anchor))
	switch d.reach() {
	case language.ToBlock:
		return f.block(d.outerAnchor())
	case language.ToFunction:
		return f.function(d.anchor)
	case language.ToBrackets:
		return f.brackets(f.Tokens[d.first].Bracket())
	case language.ToStatement:
		if limit := f.brackets(f.Tokens[d.anchor].Bracket()); d.Kind != language.TypeParameter {
			own = extent{max(own.first, limit.first), min(own.last, limit.last)}
		}
		return own
	case language.ToTopStatement:
		for s := range f.around(d.anchor) {
			if f.grammar.Terminated && f.Tokens[own.first].Bracket() == syntax.None {
				break // one query of a routine
			}
			own = extentOf(&f.Statements[s])
		}
		return own
	}
	return f.whole()
}

func (d declaration) memberScope() extent {
	f := d.file
	t := f.container(d.first, func(c *declaration) bool { return c.Kind.IsType() })
	if t == nil || !f.grammar.ImplicitSelf && (f.grammar.Reach != language.ToFunction || d.assignedToSelf()) {
		return extent{0, -1}
	}
	return extentOf(f.statementOf(t.first))
}

// block returns the brackets or the indented lines around token.
func (f *file) block(token int) extent {
	s, bracket := f.statementOf(token), f.Tokens[token].Bracket()
	switch {
	case bracket != syntax.None && (bracket >= s.First() || f.IsOneOf(bracket-1, f.grammar.Loops)):
		return extentOf(f.statementOf(bracket)) // in a heading: for (let i ...)
	case s.Parent() != syntax.None && f.Statements[s.Parent()].First() > bracket:
		return extentOf(&f.Statements[s.Parent()])
	}
	return f.brackets(bracket)
}

// function returns the innermost function or type around token.
func (f *file) function(token int) extent {
	scope := f.whole()
	if c := f.container(token, opensScope); c != nil {
		scope = extentOf(f.statementOf(c.first))
	}
	bracket := f.Tokens[token].Bracket()
	f.lastStep = f.work + maxSteps
	for n := 0; bracket > scope.first && n < maxNesting; n++ {
		if _, ok := f.inside(f.grammar.closures, bracket); ok {
			return f.brackets(bracket)
		}
		bracket = f.Tokens[bracket].Bracket()
	}
	return scope
}

// visibleFrom returns the first token that can mean d: in "x := f(x)" the second x is another.
func (d declaration) visibleFrom() int {
	f := d.file
	switch {
	case d.Kind == language.Parameter && d.anchor != d.first:
		return f.Tokens[d.anchor].Partner()
	case !d.Kind.IsValue() || f.grammar.TypeFirst || f.isAliasing(d.first-1):
		return d.last
	}
	s, isHeading := f.Tokens[d.anchor].Statement(), d.Reach == language.ToStatement
	if d.anchor != d.first && f.startsStatement(d.first) && !isHeading {
		return d.last
	}
	b := d.anchor
	for n := 0; n < maxRun && b < len(f.Tokens) && f.Tokens[b].Statement() == s; n++ {
		if f.Has(b, syntax.Closer) || f.Is(b, ";") ||
			isHeading && b > d.anchor && (f.IsOneOf(b, "{ =>") || f.IsOneOf(b, f.grammar.Openers)) {
			break
		}
		b = f.over(b, rightward)
	}
	return b
}

// original returns the earlier declaration that d only assigns to again, or else d.
func (d declaration) original() declaration {
	f := d.file
	if d.Kind == language.Variable && d.reach() == language.ToFile {
		// What would make a global assigns to a local, if there is one.
		for _, earlier := range d.namesakes(f.function(d.first)) {
			if scope := earlier.scope(); scope != f.whole() && scope.holds(d.first) {
				return earlier
			}
		}
	}
	if !d.Reuses {
		return d
	}
	scope := d.scope()
	for _, earlier := range d.namesakes(scope) {
		if earlier.Kind == language.Parameter && earlier.hasBody(scope) ||
			(d.Weak || !earlier.Weak) && earlier.scope() == scope {
			return earlier
		}
	}
	return d
}

// namesakes returns the first declarations of d's name that precede it in scope, or in its heading.
func (d declaration) namesakes(scope extent) []declaration {
	all, from := d.file.named(d.name()), d.file.statementOf(scope.first).First()
	end := sort.Search(len(all), func(i int) bool { return all[i].first >= d.first })
	start := sort.Search(end, func(i int) bool { return all[i].first >= from })
	return all[start:min(end, start+maxNamesakes)]
}

// hasBody reports whether block is the body of the function whose parameter d is.
func (d declaration) hasBody(block extent) bool {
	list, opener := &d.file.Tokens[d.anchor], &d.file.Tokens[block.first]
	return d.file.Is(block.first, "{") && list.Statement() == opener.Statement() && list.Bracket() == opener.Bracket()
}

// maxNamesakes bounds the search for the first declaration of a name in a scope.
const maxNamesakes = 16

// isExported reports whether another file could use d without a receiver.
func (d declaration) isExported() bool {
	if d.Kind.IsPrivate() || d.AlsoUse || d.isMember() && d.reach() != language.ToFile {
		return false
	}
	f := d.file
	if scope := d.scope(); scope == f.whole() {
		return true
	}
	if d.reach() != language.ToBlock && d.reach() != language.ToFunction || d.Kind == language.Label {
		return false
	}
	c := f.container(d.anchor, anyDeclaration)
	if c == nil {
		return d.Kind.HasBody()
	}
	return c.Kind == language.Module || c.Kind.IsType() && d.Kind.IsType()
}
