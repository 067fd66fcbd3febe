package resolve

import (
	"bytes"
	"iter"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// maxNesting bounds every walk outward through statements, and the depth of results.
const maxNesting = 32

// A declaration is a name that a rule has matched. Its numbers are tokens.
type declaration struct {
	file *file
	*rule
	first, last int
	anchor      int // the brackets that rule.inside matched, or else first
	ownerToken  int
	wordStart   int // the offset of the word by which file.named found it
}

func (d declaration) nameSpan() syntax.Span {
	span := d.file.Span(d.first, d.last)
	if d.first == d.last {
		return d.file.unquoted(span)
	}
	return span
}

func (d declaration) name() []byte {
	span := d.nameSpan()
	return d.file.Text[span.Start:span.End]
}

// span returns all of the declaration, with its body.
func (d declaration) span() syntax.Span {
	f, s := d.file, d.file.statementOf(d.first)
	if bracket := f.Tokens[d.first].Bracket(); bracket > s.First()+1 && d.Kind != language.Section {
		return f.Span(d.first, d.last) // one of a list, such as a parameter
	}
	return f.Span(s.First(), max(s.Last(), d.last))
}

// around yields the statements around the one that holds token, innermost first.
func (f *file) around(token int) iter.Seq[int] {
	return func(yield func(int) bool) {
		s := f.statementOf(token).Parent()
		for n := 0; s != syntax.None && n < maxNesting && yield(s); n++ {
			s = f.Statements[s].Parent()
		}
	}
}

// children yields the first statements that are directly in statement s.
func (f *file) children(s int) iter.Seq[int] {
	return func(yield func(int) bool) {
		end := min(len(f.Statements), s+maxCandidates)
		for child := s + 1; child < end && f.Statements[child].First() <= f.Statements[s].Last(); child++ {
			if f.Statements[child].Parent() == s && !yield(child) {
				return
			}
		}
	}
}

// head returns what statement i chiefly declares, or nil.
func (f *file) head(i int) *declaration {
	head, known := f.heads[i]
	if known {
		return head
	}
	s := &f.Statements[i]
	for b, n := s.First(), 0; b <= s.Last() && f.Tokens[b].Statement() == i && n < maxRun; n++ {
		if d, ok := f.bindingAt(b); ok && d.Kind.IsSymbol() {
			if head == nil || d.Kind.HasBody() {
				head = &d
			}
			if d.Kind.HasBody() {
				break
			}
		}
		if s.IsSection() {
			b++
		} else {
			b = f.over(b, rightward)
		}
	}
	f.heads[i] = head
	return head
}

// container returns the innermost declaration that fits and whose body holds token, or nil.
func (f *file) container(token int, fits func(*declaration) bool) *declaration {
	for s := range f.around(token) {
		if head := f.head(s); head != nil && fits(head) {
			return head
		}
	}
	return nil
}

func anyDeclaration(*declaration) bool { return true }

func opensScope(d *declaration) bool { return d.Kind.IsCallable() || d.Kind.IsType() }

// enclosingType returns the type in whose body token stands directly, or nil.
func (f *file) enclosingType(token int) *declaration {
	if t := f.container(token, opensScope); t != nil && t.Kind.IsType() && f.isInBody(token, t) {
		return t
	}
	return nil
}

// isInBody reports whether no brackets but those of its body lie between container and token.
func (f *file) isInBody(token int, container *declaration) bool {
	outside, bracket := f.Tokens[container.first].Bracket(), f.Tokens[token].Bracket()
	return bracket == outside || bracket != syntax.None && f.Tokens[bracket].Bracket() == outside
}

func (d declaration) isMember() bool {
	switch d.Kind {
	case language.Field, language.Embedded, language.Key, language.Method:
		return true
	case language.Variable, language.Constant, language.Function:
		return d.ownerToken != syntax.None || d.Reach == 0 && d.file.enclosingType(d.first) != nil
	}
	return d.Member
}

// assignedToSelf reports whether d is of the form this.name = ... or @name = ...
func (d declaration) assignedToSelf() bool {
	f := d.file
	return d.ownerToken == syntax.None && (f.IsOneOf(d.first-1, f.grammar.Access) || f.Is(d.first-1, "@")) &&
		d.Kind == language.Field
}

// owner returns the name of what d is a member of, or nothing.
func (d declaration) owner() []byte {
	if at := d.ownerAt(); at != syntax.None {
		return d.file.word(at)
	}
	return nil
}

func (d declaration) ownerAt() int {
	f := d.file
	switch {
	case d.ownerToken != syntax.None:
		return d.ownerToken
	case d.Member || d.assignedToSelf():
		return f.selfAt(d.first)
	}
	// A member in brackets may be on the line of its owner: "enum Side { Left }", "create table t (id int)".
	if d.anchor != d.first {
		if head := f.head(f.Tokens[d.anchor].Statement()); head != nil && head.first != d.first {
			return head.last
		}
	}
	if c := f.container(d.first, anyDeclaration); c != nil && (!c.Kind.IsType() || f.isInBody(d.first, c)) {
		return c.last
	}
	return syntax.None
}

// selfAt returns the token that names the type of "this" at token, or None.
func (f *file) selfAt(token int) int {
	self := syntax.None
	if head := f.head(f.Tokens[token].Statement()); head != nil && head.Kind.IsType() {
		return head.first
	}
	for s := range f.around(token) {
		switch head := f.head(s); {
		case head == nil:
		case head.Kind.IsType():
			return head.first
		case head.ownerToken != syntax.None && head.Kind.IsCallable():
			return head.ownerToken
		case head.Kind.IsCallable() || self != syntax.None:
			self = head.first // a constructor function, or the object that a method is in
		}
	}
	return self
}

func (d declaration) isVariable() bool {
	return (d.Kind.IsValue() || d.Kind == language.Parameter) && !d.isMember()
}

// isPlainUse reports whether d does nothing but keep later rules from a name.
func (d declaration) isPlainUse() bool {
	return d.Kind == language.Use && d.Namespace == "" && d.Anchor != language.Quoted &&
		!d.Weak && !d.Member && !d.AlsoUse
}

// isWeakUse reports whether d may name a member of anything, as a symbol or a record's label does.
func (d declaration) isWeakUse() bool { return d.Kind == language.Use && d.Weak }

// isConstructor reports whether d is a function that has the name of its type, and keeps it.
func (d declaration) isConstructor() bool {
	return (d.file.grammar.TypeFirst || d.Weak) && d.Kind.IsCallable() && d.isMember() &&
		bytes.Equal(d.owner(), d.name())
}

// passesOn reports whether d is of the form name = other.name, where the second is what a dot leads to.
func (d declaration) passesOn() bool {
	f := d.file
	return f.Is(d.last+1, "=") && f.IsOneOf(d.last+3, f.grammar.Access) && f.same(f.Bytes(d.last+4), d.name())
}
