package resolve

import (
	"cmp"
	"slices"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
	"gaplsp/internal/project"
)

// An identity is what the declarations of one thing share: the assignments to a variable, the
// overloads of a function, a method and those that override it. It outlives the parse of a file.
type identity struct {
	home      string // a file, or a folder whose files are one namespace
	at        int    // the offset of the scope or of the declaration, or topLevel
	owners    string // of a member, outermost first
	name      string
	space     space
	namespace string // see language.Rule
}

const topLevel = -1

// A space holds names that a language keeps apart from the others.
type space uint8

const (
	ordinary space = iota
	labels
	tags
	methods  // where a field may have the same name
	expanded // variables that are read after a sigil
)

// maxOwners bounds the chain of owners and of overridden members behind an identity.
const maxOwners = 8

func (r *resolver) identify(d declaration) identity { return r.identifyWithin(d, maxOwners) }

func (r *resolver) identifyWithin(d declaration, depth int) identity {
	d = d.original()
	f := d.file
	id := identity{home: f.source.Path, at: f.offsetOf(d.first), namespace: d.Namespace}
	id.name = f.grammar.key(d.name()[QualifierLen(f.source.Language, d.name()):])
	switch {
	case depth == 0:
		return id
	case d.isMember():
		return r.identifyMember(d, id, depth-1)
	}
	id.space = d.space()
	switch scope := d.sharedScope(); {
	case scope == f.whole():
		if id.at = topLevel; f.grammar.Visibility == language.InFolder && !d.Kind.IsPrivate() {
			id.home = folderOf(id.home)
		}
		id.home = cmp.Or(project.NotebookOf(id.home), id.home)
	case !d.shadows():
		id.at = f.offsetOf(scope.first)
	}
	return id
}

// identifyMember completes id, which so far stands for d alone.
func (r *resolver) identifyMember(d declaration, id identity, depth int) identity {
	f, ownerToken := d.file, d.ownerAt()
	if d.AlsoUse && d.isExportedMember() { // module.exports = { name }
		if found := r.lexical(f.use(d.first)); len(found) > 0 {
			return r.identifyWithin(r.throughImport(found)[0], depth)
		}
	}
	if d.isExportedMember() && f.IsOneOf(ownerToken, f.grammar.Exports) {
		id.at, id.owners = topLevel, "."
		return id
	}
	if ownerToken == syntax.None || d.isInLooseLiteral(ownerToken) {
		if bracket := f.Tokens[d.first].Bracket(); bracket != syntax.None {
			id.at, id.owners = f.offsetOf(bracket), "."
		}
		return id
	}
	r.steps = 0
	if t := f.enclosingType(d.first); t != nil && t.Kind == language.Extension {
		if found := r.memberOf(t.extended(), f.use(d.first)); len(found) > 0 && found[0].isInInterface() {
			return r.identifyWithin(found[0], depth)
		}
	}
	owner := r.declarationOf(f.use(ownerToken))
	if owner == nil {
		id.at, id.owners = topLevel, f.grammar.key(f.Bytes(ownerToken))+"."
		return id
	}
	if overridden := r.overridden(d, *owner); overridden != nil {
		return r.identifyWithin(*overridden, depth)
	}
	outer := r.identifyWithin(*owner, depth)
	outer.owners, outer.name = outer.owners+outer.name+".", id.name
	if f.grammar.SeparateCalls && f.grammar.TypeFirst && d.Kind.IsCallable() {
		outer.space = methods
	}
	return outer
}

// isInLooseLiteral reports whether d is a key of a literal that is not the value of its owner:
// one of several in a list, or an argument somewhere in a function.
func (d declaration) isInLooseLiteral(owner int) bool {
	f := d.file
	if d.ownerToken != syntax.None || d.Member || d.assignedToSelf() || f.enclosingType(d.first) != nil {
		return false
	}
	bracket := f.Tokens[d.first].Bracket()
	return bracket != syntax.None && (f.Tokens[bracket].Bracket() != f.Tokens[owner].Bracket() ||
		f.Tokens[bracket].Statement() != f.Tokens[owner].Statement())
}

// overridden returns the member of a supertype of owner that d stands in for, or nil.
func (r *resolver) overridden(d, owner declaration) *declaration {
	f := d.file
	if !owner.Kind.IsType() || d.ownerToken != syntax.None && !f.grammar.ImplicitSelf ||
		f.IsOneOf(d.first, f.grammar.Constructors) || f.grammar.TypeFirst && !d.Kind.IsCallable() {
		return nil
	}
	if found := r.memberOf(owner.supertypes(), f.use(d.first)); len(found) > 0 && found[0].isMember() {
		return &found[0]
	}
	return nil
}

func (f *file) offsetOf(token int) int { return f.source.Offset + f.Tokens[token].Span().Start }

func (d declaration) space() space {
	f := d.file
	switch {
	case d.Kind == language.Label:
		return labels
	case f.IsOneOf(d.first-1, f.grammar.Tags):
		return tags
	case f.grammar.Sigils != "" && (d.Kind.IsValue() || d.Kind == language.Parameter):
		return expanded
	}
	return ordinary
}

// shadows reports whether d would be a new variable even if its scope had the name already.
func (d declaration) shadows() bool {
	g := d.file.grammar
	return d.Kind.IsValue() && !d.Weak && !g.Learns &&
		(d.reach() == language.ToBlock && !g.Hoists && !g.TypeFirst || d.reach() == language.ToStatement)
}

// likelyScope is scope, but in an unknown language a variable is taken to outlive its block.
func (d declaration) likelyScope() extent {
	f, scope := d.file, d.scope()
	if !f.grammar.Learns || d.Kind != language.Variable || scope == f.whole() || d.isMember() {
		return scope
	}
	if function := f.function(d.first); function != f.whole() {
		return function
	}
	return f.topStatement(d.first)
}

func (f *file) topStatement(token int) extent {
	top := f.statementOf(token)
	for s := range f.around(token) {
		top = &f.Statements[s]
	}
	return extentOf(top)
}

// sharedScope is likelyScope, but for a name that its function takes from outside, as with "global".
func (d declaration) sharedScope() extent {
	f, scope := d.file, d.likelyScope()
	for n := 0; n < maxNesting && scope != f.whole() && f.takesFromOutside(d.name(), scope); n++ {
		outer := f.whole()
		for _, other := range f.named(d.name()) {
			if s := other.scope(); s != scope && s.holds(d.first) && s.first < scope.first &&
				s.first >= outer.first && !other.isMember() {
				outer = s
			}
		}
		scope = outer
	}
	return scope
}

func (f *file) takesFromOutside(name []byte, scope extent) bool {
	if f.grammar.Outer == "" {
		return false
	}
	all := f.index()[f.grammar.key(name)]
	from, _ := slices.BinarySearch(all, int32(scope.first))
	for _, i := range all[from:min(len(all), from+maxNamesakes)] {
		i := int(i)
		if scope.holds(i) && f.IsOneOf(f.statementOf(i).First(), f.grammar.Outer) && f.function(i) == scope {
			return true
		}
	}
	return false
}

// isPrivate reports whether a word in d's heading keeps it to its file, as C's "static" does.
func (d declaration) isPrivate() bool {
	f := d.file
	first := f.statementOf(d.first).First()
	for i := first; i < min(d.first, first+maxRun); i++ {
		if f.IsOneOf(i, f.grammar.Private) {
			return true
		}
	}
	return false
}

// isInInterface reports whether d is a member that other types implement.
func (d declaration) isInInterface() bool {
	t := d.file.enclosingType(d.first)
	return t != nil && t.Kind == language.Interface
}
