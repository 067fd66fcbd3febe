package resolve

import (
	"cmp"
	"slices"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// A typeName is a word that may name the type of a value. A value has a list of them, as
// written: map[Key]*Conn gives Key and Conn, and whichever has the wanted member is taken.
// That serves for pointers, containers, promises and tuples without knowing any of them.
type typeName struct {
	use
	module   string // set if the value is a module
	isHolder bool   // the word is no type, but the variable that a literal or an unnamed struct is in
}

const (
	// A type is seldom more than a few names away: x := a.b.c(), then a's declaration, and so on.
	maxInferenceDepth = 10
	maxInferenceSteps = 150

	assignments = "= :="
	// These keep the type of the value after them, as far as its members go.
	valuePrefixes = "& * <- ... $ @"
)

// precedesValue reports whether token i stands between a name and its value.
func (f *file) precedesValue(i int) bool {
	return f.IsOneOf(i, assignments) || f.IsOneOf(i, f.grammar.Yields)
}

// isAliasing reports whether token i gives another name, or type, to what is before it.
func (f *file) isAliasing(i int) bool { return f.IsOneOf(i, f.grammar.Aliases) }

// startsValue reports whether token i may start an expression whose type can be found.
func (f *file) startsValue(i int) bool {
	return f.isName(i) || f.IsOneOf(i, "( [") || f.IsOneOf(i, f.grammar.Self) || f.IsOneOf(i, f.grammar.Super)
}

// declarationOf returns the likeliest declaration of u, or nil.
func (r *resolver) declarationOf(u use) *declaration {
	if !r.enter() {
		return nil
	}
	defer r.leave()
	if found := r.resolve(u); len(found) > 0 {
		return &found[0]
	}
	return nil
}

func (r *resolver) enter() bool {
	if r.steps++; r.depth >= maxInferenceDepth || r.steps > maxInferenceSteps {
		return false
	}
	r.depth++
	return true
}

func (r *resolver) leave() { r.depth-- }

// typesAt returns the type of the expression that ends with token end.
func (r *resolver) typesAt(f *file, end int) []typeName {
	if end < 0 || !r.enter() {
		return nil
	}
	defer r.leave()
	if f.Has(end, syntax.Word) {
		return r.typesOfWord(f.use(end))
	}
	opener, bracket := f.group(end+1, leftward)
	switch {
	case f.IsOneOf(end, "! ?"):
		return r.typesAt(f, end-1)
	case f.Has(end, syntax.String) && f.IsOneOf(end-1, f.grammar.Loaders):
		return f.required(end)
	case bracket == 0:
		return nil
	case f.IsOneOf(opener-1, f.grammar.Loaders) && f.Has(opener+1, syntax.String):
		return f.required(opener + 1)
	case f.Is(opener-1, "."): // an assertion, x.(T)
		return f.typeNames(opener, end)
	case bracket == '(' && f.isBuiltin(opener-1): // make([]T), append(list, x)
		return r.typesOfValue(f, opener+1)
	case f.isName(opener-1) || f.IsOneOf(opener-1, ") ] > ?.") || f.IsOneOf(opener-1, f.grammar.Super):
		return r.typesAt(f, opener-1)
	}
	return r.typesOfValue(f, opener+1)
}

func (r *resolver) typesOfWord(u use) []typeName {
	f := u.file
	if isSelf := f.IsOneOf(u.token, f.grammar.Self); isSelf || f.IsOneOf(u.token, f.grammar.Super) {
		if self := f.selfAt(u.token); self != syntax.None && isSelf {
			return []typeName{{use: f.use(self)}}
		} else if self != syntax.None {
			return r.bases(typeName{use: f.use(self)})
		}
	}
	switch d := r.declarationOf(u); {
	case d != nil:
		return r.typesOf(*d, u)
	case u.isQualified() && f.IsOneOf(u.token-2, f.grammar.Self):
		return nil
	case u.isQualified(): // perhaps a method of a container, such as get or pop
		return r.typesAt(f, u.token-2)
	case f.isBuiltin(u.token):
		return nil
	case f.grammar.UpperModules && u.word()[0]-'a' < 26:
		return nil // no module, but something inherited from out of sight
	}
	return []typeName{{use: u, module: string(u.word())}}
}

// typesOf returns the type of what d declares or, for a function, of its result.
func (r *resolver) typesOf(d declaration, at use) []typeName {
	f := d.file
	own := typeName{use: f.use(d.last)}
	switch {
	case d.Kind == language.Import:
		module, _ := d.module()
		original := d.first
		if f.isAliasing(d.first - 1) {
			original -= 2
		}
		return []typeName{
			{use: own.use, module: string(f.Bytes(original))},
			{use: own.use, module: cmp.Or(module, string(d.name()))},
		}
	case d.Kind.IsType() || d.Kind == language.Embedded || d.Kind == language.Module || d.Kind == language.Section:
		return []typeName{own}
	case f.isAliasing(d.first-1) && !f.grammar.TypeFirst:
		return r.typesAt(f, d.first-2)
	}
	types, value := d.signature()
	isWritten := len(types) > 0 && d.Kind.IsCallable()
	if d.Kind.IsCallable() {
		value = d.result()
	}
	if value != syntax.None && len(types) == 0 {
		types = r.typesOfValue(f, value)
	}
	if at.file == f && f.IsOneOf(f.statementOf(d.first).First(), f.grammar.TypeSwitches) {
		types = append(f.caseTypes(at.token, f.Tokens[d.first].Statement()), types...)
	}
	hasLiteral := f.HasBody(f.Tokens[d.first].Statement()) && d.Kind != language.Parameter
	if len(types) == 0 || hasLiteral && !isWritten {
		types = append(types, typeName{use: own.use, isHolder: true})
	}
	return types
}

// signature returns the type that is written beside d's name, and the first token of its value or None.
func (d declaration) signature() (types []typeName, value int) {
	f, start := d.file, d.last+1
	if f.grammar.TypeFirst {
		if f.Is(start, ":") || f.precedesValue(start) {
			return f.typeNamesBefore(d.first), start + 1
		}
		return f.typeNamesBefore(d.first), syntax.None
	}
	if d.Kind.IsCallable() {
		for n := 0; n < maxRun && !f.endsLine(start) && !f.Is(start-1, ")"); n++ {
			start, _ = f.pass(start, rightward)
		}
	}
	for n := 0; n < maxRun && f.Is(start, ",") && f.Has(start+1, syntax.Word) && d.Anchor == language.NameList; n++ {
		start += 2
	}
	end := start
	for n, ok := 0, true; ok && n < maxRun && !f.endsLine(end) && !f.IsOneOf(end, ", {") && !f.precedesValue(end); n++ {
		if f.Is(end, "=>") && d.Kind.IsCallable() {
			break
		}
		end, ok = f.pass(end, rightward)
	}
	value = syntax.None
	if f.precedesValue(end) {
		value = end + 1
	}
	return f.typeNames(start, end-1), value
}

// result returns the first token of the last value that the function d returns, or None.
func (d declaration) result() int {
	f, s := d.file, d.file.statementOf(d.first)
	for i := s.Last(); i > max(d.last, s.Last()-maxCandidates); i-- {
		if f.IsOneOf(i, f.grammar.Returns) {
			return i + 1
		}
	}
	return syntax.None
}

// caseTypes returns the types in the case around token, of the switch on a type that is statement s.
func (f *file) caseTypes(token, s int) []typeName {
	for clause := range f.around(token) {
		if c := &f.Statements[clause]; c.Parent() == s && f.HasBody(clause) {
			return f.typeNames(c.First(), f.Statements[clause+1].First()-1)
		}
	}
	return nil
}

// typeNames returns the names from token first through last, less the modules that qualify them.
func (f *file) typeNames(first, last int) []typeName {
	var names []typeName
	for i := first; i <= min(last, first+4*maxRun); i++ {
		if f.isName(i) && !f.IsOneOf(i+1, ". ::") && !f.isBuiltin(i) {
			names = append(names, typeName{use: f.use(i)})
		}
	}
	return names
}

// typeNamesBefore returns the type in "Type name" and in "Type other, name".
func (f *file) typeNamesBefore(name int) []typeName {
	start := name
	for n := 0; n < maxRun && !f.startsStatement(start); n++ {
		before, ok := f.pass(start, leftward)
		if !ok || f.Is(before, ",") && f.Is(f.Tokens[before].Bracket(), "(") || f.grammar.Terminated && start < name-1 {
			break
		}
		start = before
	}
	return slices.DeleteFunc(f.typeNames(start, name-1), func(t typeName) bool {
		return f.Tokens[t.token].Bracket() != f.Tokens[name].Bracket() || f.IsOneOf(t.token, f.grammar.Inferred)
	})
}

// typesOfValue returns the type of the expression that starts with token start.
func (r *resolver) typesOfValue(f *file, start int) []typeName {
	for range maxRun {
		isElementType := f.Is(start, "[") && !f.endsLine(f.over(start, rightward)) &&
			!f.IsOneOf(f.over(start, rightward), ", ) .")
		if !isElementType && !f.IsOneOf(start, valuePrefixes) && !f.IsOneOf(start, f.grammar.Operators) {
			break
		}
		start = f.over(start, rightward)
	}
	if !f.startsValue(start) {
		return nil
	}
	end := f.over(start, rightward)
	for n := 0; n < maxRun && end < len(f.Tokens); n++ {
		switch beyond, bracket := f.group(end, rightward); {
		case f.IsOneOf(end, f.grammar.Access) && end+1 < len(f.Tokens):
			end = f.over(end+1, rightward)
		case f.isAliasing(end) && f.isName(end+1) && !f.isBuiltin(end+1):
			return f.typeNames(end+1, end+1)
		case bracket != 0 && bracket != '{' && !f.endsLine(end):
			end = beyond
		case f.IsOneOf(end, "! ?") && f.IsOneOf(end+1, ". ;"):
			end++
		default:
			return r.typesAt(f, end-1)
		}
	}
	return r.typesAt(f, end-1)
}
