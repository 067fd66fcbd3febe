package resolve

import (
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// maxTypes bounds how many types, with those that they inherit from, are tried for one member.
const maxTypes = 24

// member returns what the word after a dot may mean.
func (r *resolver) member(u use) []declaration {
	types := r.typesAt(u.file, u.token-2)
	if found := r.memberOf(types, u); len(found) > 0 {
		return found
	}
	if len(types) > 0 && !slices.ContainsFunc(types, func(t typeName) bool { return !r.isForeign(t) }) {
		return nil
	}
	return r.anyMember(u)
}

// anyMember returns the likeliest members with u's name, of whatever type.
func (r *resolver) anyMember(u use) []declaration {
	return r.rank(u, filter(r.declarations(u, u.file.areaOf(u.word())), func(d declaration) bool {
		return d.isMember() && d.Namespace == "" && u.means(d)
	}))
}

// isForeign reports whether t is a module or comes from one, and so says where its members are not.
func (r *resolver) isForeign(t typeName) bool {
	return t.module != "" || t.isQualified() && r.declarationOf(t.use) == nil
}

// memberOf returns the declarations of u's word in the first of types, or of what they inherit from, that has any.
func (r *resolver) memberOf(types []typeName, u use) []declaration {
	byArea := map[area][]declaration{}
	var assigned []declaration // by a method of a subclass, which more likely changes the member than makes it
	for tried := 0; len(types) > 0; {
		types = types[:min(len(types), maxTypes-tried)]
		tried += len(types)
		for _, t := range types {
			in := r.areaOfMembers(t)
			candidates, known := byArea[in]
			if !known {
				candidates = r.candidates(t, u, in)
				byArea[in] = candidates
			}
			switch found := r.rank(u, r.ownedBy(t, candidates)); {
			case len(found) > 0 && !found[0].assignsLater():
				return found
			case len(assigned) == 0:
				assigned = found
			}
		}
		if all, known := byArea[anywhere]; known && len(all) == 0 {
			break
		}
		var inherited []typeName
		for _, t := range types {
			inherited = append(inherited, r.bases(t)...)
		}
		types = inherited
	}
	return assigned
}

// assignsLater reports whether d is an assignment to a member of "this" outside a constructor.
func (d declaration) assignsLater() bool {
	if !d.assignedToSelf() {
		return false
	}
	method := d.file.container(d.first, opensScope)
	return method == nil || !d.file.IsOneOf(method.first, d.file.grammar.Constructors)
}

// areaOfMembers returns where the members of t can be declared.
func (r *resolver) areaOfMembers(t typeName) area {
	switch {
	case t.module != "":
		return area{module: t.module}
	case t.file.grammar.Visibility != language.InFolder:
		return anywhere
	case t.isQualified() || !t.isHolder && t.file.areaOf(t.word()) == anywhere:
		if d := r.declarationOf(t.use); d != nil {
			return folderAround(d.file)
		}
	}
	return folderAround(t.file)
}

// candidates returns the declarations of u's word, as far as the search must go to find the one in the likeliest type.
func (r *resolver) candidates(likeliest typeName, u use, in area) (all []declaration) {
	var owned *declaration
	for d := range r.declarations(u, in) {
		if owned != nil && likeliest.hasLeftFolder(*owned, d) {
			break
		}
		if !d.Kind.IsSymbol() && !d.Member || !u.fits(d) {
			continue
		}
		if all = append(all, d); owned == nil && likeliest.owns(d) && !likeliest.isQualified() {
			owned = &d
		}
	}
	return all
}

func (t typeName) owns(d declaration) bool {
	if t.module != "" {
		path := d.file.source.Path
		isInModule := isModule(path, t.module) ||
			t.file.grammar.UpperModules && strings.EqualFold(stemOf(path), t.module) // Shapes is shapes.ml
		return isInModule && d.isOffered()
	}
	// Many variables have the same name, so one that holds a literal owns only the members that are
	// in the literal, or are assigned as variable.member.
	if t.isHolder && d.ownerToken == syntax.None {
		return d.file == t.file && d.ownerAt() == t.token && d.isMember()
	}
	if t.isHolder && d.file != t.file && !d.Kind.IsCallable() {
		return false
	}
	return d.file.same(d.owner(), t.word()) && (d.isMember() || d.isExported())
}

func (r *resolver) ownedBy(t typeName, candidates []declaration) []declaration {
	found := slices.DeleteFunc(slices.Clone(candidates), func(d declaration) bool { return !t.owns(d) })
	if len(found) == 0 || t.module != "" || len(found) == 1 && !t.isQualified() {
		return found
	}
	// Several types may have the name.
	declared := r.declarationOf(t.use)
	if declared == nil {
		if t.isQualified() {
			return nil
		}
		return found
	}
	body := extentOf(declared.file.statementOf(declared.first))
	inBody := slices.DeleteFunc(slices.Clone(found), func(d declaration) bool {
		return d.file != declared.file || !body.holds(d.first)
	})
	if len(inBody) == 0 || inBody[0].Weak && inBody[0].Kind.IsCallable() {
		return found
	}
	return strongest(inBody)
}

// bases returns the types that t is an alias of, inherits from or embeds.
func (r *resolver) bases(t typeName) []typeName {
	if t.module != "" || t.isHolder {
		return nil
	}
	d := r.declarationOf(t.use)
	switch {
	case d == nil:
		return nil
	case d.Kind == language.Variable && d.isExported() || !d.file.same(d.name(), t.word()):
		return r.typesOf(*d, t.use) // assigned or imported under another name
	case d.Kind.IsType() || d.Kind == language.TypeParameter:
		return append(d.supertypes(), d.embedded()...)
	}
	return nil
}

// supertypes returns the names in the heading of a type, other than its own and its parameters.
func (d declaration) supertypes() []typeName {
	f, s := d.file, d.file.Tokens[d.first].Statement()
	end := d.last + 1
	last := f.Statements[s].Last()
	for n := 0; n < 2*maxRun && end <= last && f.Tokens[end].Statement() == s && !f.Is(end, "{"); n++ {
		end = f.over(end, rightward)
	}
	start, _ := f.group(d.last+1, rightward)
	if !f.Is(d.last+1, "<") {
		start = d.last + 1
	}
	bases := f.typeNames(start, end-1)
	if f.grammar.TypeFirst {
		bases = append(bases, f.typeNamesBefore(d.first)...)
	}
	return bases
}

// extended returns the name before that of an extension, as Shape is in "impl Shape for Dot", or else those after it.
func (d declaration) extended() []typeName {
	f, first := d.file, d.file.statementOf(d.first).First()
	for b, n := first, 0; b < d.first && n < maxRun; n++ {
		if f.isName(b) && !f.IsOneOf(b+1, f.grammar.Access) && b > first {
			return f.typeNames(b, b)
		}
		b, _ = f.pass(b, rightward)
	}
	return d.supertypes()
}

func (d declaration) embedded() (bases []typeName) {
	f := d.file
	for child := range f.children(f.Tokens[d.first].Statement()) {
		if head := f.head(child); head != nil && head.Kind == language.Embedded {
			bases = append(bases, typeName{use: f.use(head.first)})
		}
	}
	return bases
}

// literalField returns the field that a key names in a literal such as Point{X: 1} or []Point{{X: 1}}.
func (r *resolver) literalField(u use) []declaration {
	f, opener := u.file, u.file.Tokens[u.token].Bracket()
	for n := 0; n < maxDestructuring && opener != syntax.None && f.IsOneOf(opener-1, "{ , :"); n++ {
		opener = f.Tokens[opener].Bracket()
	}
	if opener <= 0 {
		return nil
	}
	if f.Is(opener-1, "}") { // a type without a name, written just before
		body := f.brackets(f.Tokens[opener-1].Partner())
		return slices.DeleteFunc(slices.Clone(f.named(u.word())), func(d declaration) bool {
			return !d.Kind.IsField() || !body.holds(d.first)
		})
	}
	end := opener - 1
	if f.Is(end, "=") {
		end--
	}
	return slices.DeleteFunc(r.memberOf(r.typesAt(f, end), u), func(d declaration) bool { return d.Kind.IsCallable() })
}
