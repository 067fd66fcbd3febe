package resolve

import (
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// rivals says what else in the project is a member with the target's name.
type rivals struct {
	any       bool
	protocols []int // the numbers of parameters of those that an interface declares
}

func (n *Name) namesakes() *rivals {
	if n.rivals != nil {
		return n.rivals
	}
	n.rivals = new(rivals)
	t := n.target
	n.r.left = effortEach
	for _, d := range slices.Collect(n.r.declarations(t.file.use(t.last), n.area)) {
		if !d.isMember() {
			continue
		}
		if d.Kind.IsCallable() && d.isInInterface() {
			n.rivals.protocols = append(n.rivals.protocols, d.parameters())
		}
		n.rivals.any = n.rivals.any || !n.kin[n.identify(d)]
	}
	return n.rivals
}

func (d declaration) parameters() int {
	opener, _ := d.file.group(d.last+1, rightward)
	if d.file.Is(d.last+1, "(") {
		opener = d.last + 1
	}
	return d.file.arity(opener)
}

// judgeGuess is for a member of a value whose type is not known, or an argument of an unknown function.
func (n *Name) judgeGuess(u use, m meaning) Certainty {
	t, f := n.target, u.file
	if d, ok := f.bindingAt(u.token); ok && d.Kind == language.Argument {
		if n.isKeyword() && u.isArgumentFor(n.function().name()) || t.isMember() && u.isArgumentFor(t.owner()) {
			return Doubtful
		}
		return unrelated
	}
	switch {
	case !t.isMember() && t.Kind.IsCallable() && u.isNoVariable():
		return Quoted
	case !t.isMember(): // the receiver may be its module
		if t.isExported() && u.isQualified() && len(m.found) == 0 &&
			f.grammar.Visibility != language.InFolder && !f.grammar.TypeFirst && !n.namesakes().any {
			return Doubtful
		}
		return unrelated
	case len(m.found) > 0 && m.found[0].file == f && m.found[0].first == u.token && n.kin[n.identify(m.found[0])]:
		return Sure
	case n.isInStranger:
		return Entailed // too unlikely to list, but a rename must not drop it unsaid
	case m.hasStrangeType || !u.isQualified() || n.namesakes().any:
		return Doubtful
	case f == t.file && t.Kind.IsCallable() && extentOf(f.statementOf(t.first)).holds(u.token):
		return Doubtful // a wrapper passes the call on to another type's method
	}
	// Nothing else in the project has the name, but a library may.
	owner := t.owner()
	isNear := f.source.Path == t.file.source.Path || len(owner) > 0 && n.mentions(f, string(owner))
	isHidden := n.area != anywhere || strings.ContainsAny(string(n.word[:1]), "_#") && isNear
	if isHidden || resembles(f.Bytes(u.token-2), owner) || isNear && isDistinctive(n.word) {
		return Sure
	}
	return Doubtful
}

// isStranger reports whether a source is of another package and never names that of a member with
// a plain name. It can have such a value only at second hand, and most have a namesake.
func (n *Name) isStranger(source Source) bool {
	t := n.target
	folder := folderOf(t.file.source.Path)
	if t.file.grammar.Visibility != language.InFolder || !t.isMember() || isDistinctive(n.word) ||
		folderOf(source.Path) == folder || source.Path == n.origin.source.Path {
		return false
	}
	for range source.Language.Words.Find(source.Text, []byte(stemOf(folder))) {
		return false
	}
	return true
}

// judgeOther is for a use of another declaration, which may yet have to share the target's name.
func (n *Name) judgeOther(u use, d declaration) Certainty {
	t := n.target
	switch {
	case d.Kind == language.Import && n.isShared() && d.exportedAs() == d.first && !d.namesModule():
		// The way from the module to the declaration was lost, as among re-exports.
		if n.mayComeFrom(d) && (t.isExported() || isDistinctive(n.word)) {
			return Doubtful
		} else if isDistinctive(n.word) {
			return Entailed
		}
	case d.Kind == language.Embedded && t.Kind.IsType():
		if m := n.meaningOf(d.file.use(d.first)); len(m.found) > 0 && n.kin[n.identify(m.found[0])] {
			return Entailed
		}
	case u.file.grammar.Learns && d.file == t.file && !t.isMember() && !d.isMember():
		// With no rules, an assignment may be to the global, and a second heading may be a call.
		if n.id.at == topLevel && !d.isLocal() && (d.Kind != language.Variable || d.file.startsStatement(d.first)) {
			return Doubtful
		}
	case t.space() == expanded && d.space() == expanded && t.isExported() && d.isExported() && !t.isMember():
		// Scripts that never name each other may still run in one shell.
		if u.file.grammar.Takers != "" && isDistinctive(n.word) {
			return Entailed
		}
	case !t.isMember() || !d.isMember():
	case t.Kind.IsCallable() && d.Kind.IsCallable() && !u.file.grammar.ImplicitSelf:
		// Where no type says what it implements, any method of the right shape may.
		if count := t.parameters(); count == d.parameters() && slices.Contains(n.namesakes().protocols, count) {
			if !t.isInInterface() && !d.isInInterface() {
				return Entailed // only through the interface
			}
			return Doubtful
		}
	case d.first == u.token && d.file == u.file && d.Kind == language.Field &&
		u.file.grammar.Shorthand != "" && !d.isOfType():
		// The key of a literal may be meant for whoever reads the target.
		if d.isInLooseLiteral(max(d.ownerAt(), 0)) && !d.isExportedMember() {
			return Doubtful
		}
	}
	return unrelated
}

// isShared reports whether other files may use the target.
func (n *Name) isShared() bool {
	t := n.target
	if t.Kind == language.Import { // a module may pass on what it has given a name of its own
		return t.exportedAs() != t.first && n.id.at == topLevel && isDistinctive(n.word)
	}
	return t.isMember() || t.isExported()
}

// mayComeFrom reports whether an import is of the project, or names a folder or the file of the target.
func (n *Name) mayComeFrom(d declaration) bool {
	module, isRelative := d.module()
	if module == "" {
		module = string(d.file.Bytes(d.exportedAs()))
	}
	return isRelative || slices.ContainsFunc(strings.Split(slashed(n.target.file.source.Path), "/"),
		func(part string) bool { return stemOf(part) == module })
}

// judgeUnresolved is for a use with no declaration in sight.
func (n *Name) judgeUnresolved(u use) Certainty {
	t, f := n.target, u.file
	d, isBound := f.bindingAt(u.token)
	isBare := !u.isQualified() && !t.isMember() && f == t.file
	switch {
	case isBare && u.isInMacro():
		return Doubtful // it means whatever has the name where the macro is used
	case isBare && t.Kind == language.Variable && u.token > t.first && n.isNear(u) && u.suitsSpace(*t) &&
		!f.IsOneOf(u.token+1, f.grammar.Access) && u.isCalledLike(*t) && (!isBound || d.isPlainUse()):
		return Doubtful // no parser has drawn the scope, and a variable may outlive the block that first assigns to it
	case !n.isShared() || !isDistinctive(n.word) || !u.suitsSpace(*t):
	case t.Namespace != "" || isBound && d.Namespace != "":
		if isBound && d.Via != "" && d.Namespace == t.Namespace {
			return Entailed // a module that is named by its published address may be this project's
		}
	case f.grammar.Visibility != language.InFolder && !f.source.Language.Prose && !n.isOfLibrary(u):
		return Doubtful // more likely the way to it was lost than that something unseen has such a name
	}
	return unrelated
}

// isOfLibrary reports whether u ends a path, such as os.path.join, that starts with another project's import.
func (n *Name) isOfLibrary(u use) bool {
	f, start := u.file, u.token
	for u.token-start < maxRun && f.use(start).isQualified() && f.Has(start-2, syntax.Word) {
		start -= 2
	}
	if start == u.token {
		return false
	}
	d, ok := n.inScope(f.use(start))
	return ok && d.Kind == language.Import && !n.mayComeFrom(d)
}

// judgeDestructured is for the variable in "const { name } = value" or "Point { name }", which also names a member.
func (n *Name) judgeDestructured(u use, d declaration) Certainty {
	f := u.file
	if d.isMember() {
		return n.judgeOther(u, d)
	}
	var found []declaration
	opener := f.Tokens[u.token].Bracket()
	n.r.steps = 0
	if after := f.Tokens[opener].Partner() + 1; f.followsType(opener) {
		found = n.r.literalField(u)
	} else if f.Is(after, "=") && f.Has(after+1, syntax.Word) {
		found = n.r.memberOf(n.r.typesOfValue(f, after+1), u)
	}
	switch {
	case len(found) == 0:
		return Doubtful
	case n.kin[n.identify(found[0])]:
		return Sure
	}
	return unrelated
}
