package resolve

import (
	"errors"
	"slices"
	"sort"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// CheckRename returns why the name cannot become another, wherever it stands, or nil.
func (n *Name) CheckRename(name string) error {
	t := n.target
	switch {
	case t == nil:
	case t.Kind == language.Embedded:
		return errors.New("this field is named after its type; rename the type")
	case t.isFixedImport():
		return errors.New("this name is imported from outside the workspace, and the import cannot give it another")
	case !t.isMember() && t.space() != expanded &&
		syntax.IsListed([]byte(name), t.file.grammar.Keywords, t.file.grammar.IgnoreCase):
		return errors.New("the new name is a keyword")
	}
	return nil
}

// Collision returns the offset in a source of something already called name that would clash with
// the renamed one: it is declared in the same scope, would hide it, or would be hidden by it.
// renamed has the offsets of the occurrences that would change there.
func (n *Name) Collision(source Source, name []byte, renamed []int) (offset int, found bool) {
	if n.target == nil || n.origin.same(name, n.word) || !n.origin.source.Language.Sees(source.Language) {
		return 0, false
	}
	f := n.enter(source)
	n.r.left = effortEach
	var bare []use
	for _, at := range renamed {
		if u, ok := f.useAt(at); ok && !u.isQualified() && !u.isLabel() {
			bare = append(bare, u)
		}
	}
	for _, d := range f.named(name) {
		if f.isInterrupted() || !f.same(d.name(), name) {
			continue
		}
		if n.sharesScope(d, len(renamed) > 0) || n.isHiddenBy(d, bare) {
			return d.wordStart, true
		}
	}
	isHome := f.source.Path == n.target.file.source.Path
	if isHome && !n.target.isMember() && !f.grammar.Data || len(bare) > 0 && n.id.at == topLevel {
		for span := range f.spans(name, n.IsLoose()) {
			if u, ok := f.useAt(span.Start); ok && !f.isInterrupted() && n.wouldHide(u) {
				return span.Start, true
			}
		}
	}
	return 0, false
}

// isLabel reports whether u names a field or a parameter, and so is looked up in no scope.
func (u use) isLabel() bool {
	d, ok := u.file.bindingAt(u.token)
	isKey := ok && (d.Kind == language.Argument || d.Kind == language.LiteralKey && !d.AlsoUse || d.Via != "")
	return isKey || u.isKey() || ok && d.isMember() && !d.AlsoUse
}

// sharesScope reports whether d would be a second declaration of the renamed name.
func (n *Name) sharesScope(d declaration, isEdited bool) bool {
	t, id := n.target, n.identify(d)
	if t.file.grammar.Data && t.isMember() { // two keys of one mapping
		return d.file == t.file && d.file.statementOf(d.first).Parent() == t.file.statementOf(t.first).Parent() &&
			d.file.Tokens[d.first].Bracket() == t.file.Tokens[t.first].Bracket() &&
			!d.file.isInOtherItem(d.first, t.first)
	}
	if id.name = n.id.name; n.kin[id] {
		return true
	}
	if t.isMember() || d.isMember() || d.space() != t.space() || d.Namespace != t.Namespace {
		return t.isMember() && d.isMember() && d.file == t.file &&
			d.ownerAt() == t.ownerAt() && t.isOfType() && d.isOfType()
	}
	if d.file == t.file &&
		(t.Kind.IsParameter() && t.hasBody(d.scope()) || d.Kind.IsParameter() && d.hasBody(t.scope())) {
		return true
	}
	if n.id.at != topLevel {
		return d.file == t.file && d.scope() == t.scope()
	}
	switch t.file.grammar.Visibility {
	case language.InProject: // the files of one program share their top level
		return id.at == topLevel && (isEdited || !d.isPrivate() && !t.isPrivate() && n.areLinked(d.file, t.file))
	case language.InFolder:
		return id.at == topLevel && folderAround(d.file) == folderAround(t.file) && (isEdited || !t.Kind.IsPrivate())
	}
	return false
}

// isInOtherItem reports whether a bullet stands between two keys, which are then of different items of a list.
func (f *file) isInOtherItem(a, b int) bool {
	if !f.grammar.Bullets {
		return false
	}
	parent := f.statementOf(a).Parent()
	for i := min(a, b) + 1; i < max(a, b); i++ {
		if f.Tokens[i].StartsLine && f.Is(i, "-") &&
			(f.statementOf(i).Parent() == parent || f.statementOf(i+1).Parent() == parent) {
			return true
		}
	}
	return false
}

// isHiddenBy reports whether one of the uses, which are in order, would come to mean d.
func (n *Name) isHiddenBy(d declaration, uses []use) bool {
	t, scope := n.target, d.scope()
	if d.space() != t.space() || d.Namespace != t.Namespace || d.file == t.file && !t.scope().contains(scope) {
		return false
	}
	at := func(token int) int { return sort.Search(len(uses), func(i int) bool { return uses[i].token >= token }) }
	inScope := uses[at(scope.first):max(at(scope.first), at(scope.last+1))]
	return slices.ContainsFunc(inScope, func(u use) bool { return u.sees(d, scope) })
}

func (e extent) contains(inner extent) bool { return e.first <= inner.first && inner.last <= e.last }

// wouldHide reports whether u, which spells the new name, would come to mean the target.
func (n *Name) wouldHide(u use) bool {
	t, f := *n.target, u.file
	scope := f.whole()
	if f == t.file {
		scope = t.sharedScope()
	} else if n.id.at != topLevel {
		return false
	}
	if !scope.holds(u.token) || u.isQualified() || u.isLabel() || f.Has(u.token, syntax.String) ||
		f == t.file && !u.sees(t, scope) || !u.suitsSpace(t) ||
		t.space() == labels || t.space() == tags || t.Namespace != "" {
		return false
	}
	d, isBound := f.bindingAt(u.token)
	if isBound && d.Kind.Declares() && !d.AlsoUse && d.scope() != scope && scope.contains(d.scope()) {
		return false
	}
	inner, ok := n.inScope(u)
	return !ok || !scope.contains(inner.sharedScope())
}
