package resolve

import (
	"slices"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// callees returns the names that may be of what the argument u is for, the nearest first: one in "move(x=1)"
// and in "move x: 1", and two in "core u (.clk(c))".
func (u use) callees() (names []use) {
	f, b := u.file, u.file.Tokens[u.token].Bracket()
	if b == syntax.None {
		b = f.statementOf(u.token).First() + 1
		for b < u.token && (f.IsOneOf(b, f.grammar.Access) || f.Is(b, "=")) {
			b += 2
		}
	}
	for n := 0; n < maxNames && b > 0; n++ {
		before, bracket := f.group(b, leftward)
		if bracket == 0 {
			if before = b - 1; !f.Has(before, syntax.Word) && !f.Is(before, "#") {
				break
			}
			if f.isName(before) {
				names = append(names, f.use(before))
			}
		}
		if b = before; f.startsStatement(b) && (len(names) > 0 || f.statementOf(b).Parent() == syntax.None) {
			break
		}
	}
	return names
}

// isArgumentFor reports whether a name is one of u's callees.
func (u use) isArgumentFor(name []byte) bool {
	return slices.ContainsFunc(u.callees(), func(c use) bool { return u.file.same(c.word(), name) })
}

// parameter returns the parameter, the field or the port that a keyword argument names.
func (r *resolver) parameter(u use) []declaration {
	for i, callee := range u.callees() {
		holder := r.declarationOf(callee)
		if holder == nil || i > 0 && !holder.Kind.IsType() && holder.Kind != language.Module {
			continue
		}
		var found []declaration
		for _, d := range holder.file.named(u.word()) {
			switch {
			case !extentOf(d.file.statementOf(holder.first)).holds(d.first):
			case d.Kind == language.Parameter:
				return []declaration{d} // of a class, the constructor comes first
			case d.isMember() || holder.Kind == language.Module && d.Kind.IsValue():
				found = append(found, d)
			}
		}
		if len(found) > 0 {
			return found[:1]
		}
	}
	return nil
}

// isKeyword reports whether the name is a parameter that callers may spell out.
func (n *Name) isKeyword() bool {
	isArgument := func(r language.Rule) bool { return r.Kind == language.Argument }
	return n.target.Kind == language.Parameter && n.function() != nil &&
		slices.ContainsFunc(n.target.file.grammar.Rules, isArgument)
}

// function returns the function whose parameter the name is or, for a constructor, its type.
func (n *Name) function() *declaration {
	t, f := n.target, n.target.file
	head := f.head(f.Tokens[t.anchor].Statement())
	if head == nil || !head.Kind.IsCallable() || t.anchor == t.first {
		return nil
	}
	if owner := f.enclosingType(head.first); owner != nil && f.IsOneOf(head.first, f.grammar.Constructors) {
		return owner
	}
	return head
}
