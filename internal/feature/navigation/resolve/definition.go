package resolve

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// Place is where a name is defined. Its spans are offsets in Source.Text.
type Place struct {
	Source Source
	Name   syntax.Span
	Whole  syntax.Span // the declaration with its body

	declaration declaration
}

// MaxPlaces is as long a list as a person will choose from.
const MaxPlaces = 8

// Definition returns the name at offset in origin.Text and where it is defined:
// one place if that is clear, a few in order of likelihood if not, or none.
func Definition(origin Source, offset int, search Search, effort Effort) (name syntax.Span, places []Place) {
	f := parse(origin)
	u, ok := f.useAt(offset)
	if !ok {
		return name, nil
	}
	found := newResolver(f, search, effort).resolve(u)
	for _, d := range found[:min(len(found), MaxPlaces)] {
		places = append(places, Place{d.file.source, d.nameSpan(), d.span(), d})
	}
	return u.span, places
}

// resolve returns the declarations that u may mean, best first.
func (r *resolver) resolve(u use) []declaration {
	found := r.byRules(u)
	if u.file.grammar.Learns && r.depth == 0 && u.file.Has(u.token, syntax.Word) {
		return r.learn(u, found)
	}
	return found
}

func (r *resolver) byRules(u use) []declaration {
	f := u.file
	d, isBound := f.bindingOver(u.token)
	if isBound {
		var found []declaration
		switch {
		case d.Kind == language.Use && d.Namespace != "":
			return r.inNamespace(u, d)
		case d.Kind == language.LiteralKey && !d.AlsoUse:
			found = r.literalField(u)
		case d.Kind == language.Argument:
			return r.parameter(u)
		case d.isWeakUse():
			found = r.anyMember(u)
		case d.Kind == language.Import:
			return r.follow(d)
		case d.Kind.Declares() && !d.AlsoUse && !d.Weak:
			found = []declaration{d.original()}
		}
		if len(found) > 0 {
			return found
		}
	}
	if found := r.anchorTarget(u); len(found) > 0 {
		return found
	}
	var found []declaration
	if u.isQualified() {
		found = r.member(u)
	}
	if len(found) == 0 && (!u.isQualified() || f.grammar.Paths) {
		found = r.unqualified(u)
	}
	if len(found) == 0 {
		found = r.withoutQualifier(u)
	}
	if len(found) == 0 {
		found = r.withQualifier(u)
	}
	if len(found) == 0 && isBound && d.Weak && !d.AlsoUse {
		return []declaration{d}
	}
	return found
}

func (r *resolver) unqualified(u use) []declaration {
	f := u.file
	found := r.lexical(u)
	if len(found) > 0 && found[0].Kind == language.Import {
		return r.follow(found[0])
	}
	if len(found) > 0 && !found[0].Weak {
		return found
	}
	if self := f.selfAt(u.token); f.grammar.ImplicitSelf && self != syntax.None {
		if inherited := r.memberOf([]typeName{{use: f.use(self)}}, u); len(inherited) > 0 {
			return inherited
		}
	}
	global := r.global(u)
	if len(global) > 0 && (len(found) == 0 || !global[0].Weak) {
		return global
	}
	return found
}

// lexical returns the declarations in the innermost scope around u that has any.
func (r *resolver) lexical(u use) []declaration {
	f := u.file
	var found []declaration
	innermost := f.whole()
	for _, d := range f.named(u.word()) {
		scope := d.scope()
		if !scope.holds(u.token) || scope.first < innermost.first || scope.last > innermost.last ||
			!u.fits(d) || !u.sees(d, scope) {
			continue
		}
		if scope != innermost {
			found, innermost = found[:0], scope
		}
		found = append(found, d)
	}
	if len(found) == 0 {
		return nil
	}
	return r.latest(u, found)
}

func (u use) sees(d declaration, scope extent) bool {
	f := u.file
	switch {
	case d.isMember() && !d.Member:
		return f.grammar.ImplicitSelf || d.reach() == language.ToFile ||
			d.visibleFrom() <= u.token && f.function(u.token) == scope
	case d.Kind == language.Parameter:
		return d.visibleFrom() <= u.token
	}
	return f.grammar.Hoists || d.visibleFrom() <= u.token || scope == f.whole() ||
		!d.Kind.IsValue()
}

// latest chooses among the declarations of one scope. Of assignments, the last one
// before the use is the answer if the use cannot be reached without it.
func (r *resolver) latest(u use, found []declaration) []declaration {
	found = strongest(longest(found))
	isAssignment := func(d declaration) bool {
		// Where a variable has its type before it, a second in one scope is for another build.
		return !d.Kind.HasBody() && !d.isMember() && (!d.file.grammar.TypeFirst || d.reach() != language.ToBlock)
	}
	if !slices.ContainsFunc(found, isAssignment) {
		return r.rank(u, found)
	}
	var earlier []declaration
	for _, d := range slices.Backward(found) {
		if len(earlier) == MaxPlaces {
			break
		}
		if d.visibleFrom() > u.token || !d.Reuses && d.original() != d {
			continue
		}
		if d.Reuses || d.dominates(u.token) {
			return []declaration{d.original()}
		}
		earlier = append(earlier, d)
	}
	if len(earlier) > 0 {
		return earlier
	}
	if found[0].Reuses {
		return found[:1]
	}
	return found
}

// dominates reports whether d is in a block that also holds token, or heads a statement that does.
func (d declaration) dominates(token int) bool {
	f := d.file
	if s := f.Tokens[d.anchor].Statement(); f.HasBody(s) && f.IsOneOf(f.Statements[s].First(), f.grammar.Loops) {
		return extentOf(&f.Statements[s]).holds(token)
	}
	at := d.anchor
	for s := range f.around(at) {
		first := f.Statements[s].First()
		if !f.IsOneOf(first, f.grammar.Always) && !f.IsOneOf(first+1, f.grammar.Always) { // async with
			break
		}
		at = first
	}
	return d.Kind == language.Parameter || f.block(at).holds(token)
}

// hasLeftFolder reports whether a search that found a good answer in u's folder has now come to another folder.
func (u use) hasLeftFolder(found, next declaration) bool {
	folder := folderOf(u.file.source.Path)
	return !found.Weak && !isTest(found.file) && folderOf(found.file.source.Path) == folder &&
		folderOf(next.file.source.Path) != folder
}

// areaOf returns where a top-level name of f can be used. Where names keep to their folder, as in Go,
// a capital lets one out.
func (f *file) areaOf(name []byte) area {
	if initial, _ := utf8.DecodeRune(name); f.grammar.Visibility != language.InFolder || unicode.IsUpper(initial) {
		return anywhere
	}
	return folderAround(f)
}

// global returns what u may mean if no scope around it has the name.
func (r *resolver) global(u use) []declaration {
	if u.file.grammar.Visibility != language.InFolder {
		return r.globalIn(u, anywhere)
	}
	// Only a rare import, as Go's with a dot, brings in another folder's name. A type is not worth that search.
	found := r.globalIn(u, folderAround(u.file))
	if len(found) == 0 && r.depth == 0 && u.file.areaOf(u.word()) == anywhere {
		return r.globalIn(u, anywhere)
	}
	return found
}

func (r *resolver) globalIn(u use, in area) []declaration {
	var found []declaration
	g := u.file.grammar
	for d := range r.declarations(u, in) {
		if len(found) > 0 && u.hasLeftFolder(found[len(found)-1], d) {
			break
		}
		if !u.fits(d) || !d.isExported() && (!g.ImplicitSelf || !d.isMember() || g.ExactMembers) {
			continue
		}
		found = append(found, d)
		// While working out a type, a good answer soon is worth more than a list.
		if r.depth > 0 && !d.Weak && !d.isMember() && !isTest(d.file) {
			break
		}
	}
	if !slices.ContainsFunc(found, declaration.isMember) {
		found = strongest(found)
	}
	return r.rank(u, found)
}
