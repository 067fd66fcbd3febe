package resolve

import (
	"slices"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
	"gaplsp/internal/project"
)

// A meaning is what one occurrence of a word refers to.
type meaning struct {
	found []declaration // the likeliest first
	// guessed is set for a member of a value whose type is not known, or an argument of an unknown function.
	guessed bool
	// hasStrangeType is set with guessed if the value's type is written out, and is not the project's.
	hasStrangeType bool
	// distant is set where only a search by name led to the declarations, and no scope or import.
	distant bool
	// isCutShort is set if the effort ran out, so that there may be other declarations.
	isCutShort bool
}

// lookUp is resolve, less the guesses that help a jump and would harm a rename.
func (n *Name) lookUp(u use) meaning {
	r, f := n.r, u.file
	r.steps = 0
	d, isBound := f.bindingOver(u.token)
	switch {
	case isBound && d.isConstructor():
		return n.meaningOfBare(f.use(d.ownerAt()))
	case isBound && d.isWeakUse():
		return meaning{guessed: true}
	case isBound && d.Via != "":
		return meaning{found: r.resolve(u)}
	case isBound && d.Kind == language.Use && d.Namespace != "":
		return meaningFrom(u, r.resolve(u))
	case isBound && d.Kind == language.Import:
		return meaning{found: r.throughImport([]declaration{d})}
	case isBound && d.Kind == language.Argument:
		found := r.parameter(u)
		return meaning{found: found, guessed: len(found) == 0}
	case isBound && d.Kind == language.LiteralKey && !d.AlsoUse:
		if m, ok := r.meaningOfKey(u); ok {
			return m
		}
	case isBound && d.Kind.Declares() && !d.AlsoUse && (!d.Weak || d.isMember() && !u.isQualified()):
		return meaning{found: []declaration{d}}
	}
	if u.isQualified() && !f.grammar.Paths {
		return r.meaningOfMember(u, d, isBound && d.Kind.Declares() && !d.AlsoUse)
	}
	alias, ok := f.bindingAt(min(u.token+2, len(f.Tokens)-1))
	if ok && alias.Kind == language.Import && alias.exportedAs() == u.token {
		return meaning{found: slices.DeleteFunc(asExported(r.follow(alias), f), isImport)}
	}
	if !isBound && u.isKey() {
		found := r.literalField(u)
		return meaning{found: found, guessed: len(found) == 0}
	}
	return n.meaningOfBare(u)
}

func (r *resolver) meaningOfMember(u use, d declaration, declares bool) meaning {
	types := r.typesAt(u.file, u.token-2)
	// An undeclared word is taken for a module, but no module is called.
	mayBeOurs := func(t typeName) bool { return !r.isForeign(t) || t.isCall() && !t.isQualified() }
	switch found := r.memberOf(types, u); {
	case len(found) > 0:
		return meaning{found: asExported(found, u.file)}
	case declares:
		return meaning{found: []declaration{d}, guessed: !d.assignedToSelf()}
	case len(types) > 0 && !slices.ContainsFunc(types, mayBeOurs):
		return meaning{}
	case len(types) > 0 && !types[0].isHolder && types[0].module == "":
		t := r.declarationOf(types[0].use)
		return meaning{guessed: true, hasStrangeType: t == nil || isImport(*t)}
	}
	return meaning{guessed: true}
}

func (n *Name) meaningOfBare(u use) meaning {
	r, f := n.r, u.file
	if !u.isQualified() {
		if d, ok := n.inScope(u); ok && (!d.Weak || !d.isMember()) {
			return meaning{found: r.throughImport([]declaration{d})}
		}
		if len(f.named(u.word())) > maxCandidates { // a search would not get past them
			return meaning{}
		}
		if found := r.inOtherCell(u); len(found) > 0 {
			return meaning{found: r.throughImport(found)}
		}
	}
	found := slices.DeleteFunc(r.resolve(u), func(d declaration) bool { return !u.suitsSpace(d) })
	if slices.ContainsFunc(found, func(d declaration) bool { return !d.isPrivate() }) {
		found = slices.DeleteFunc(found, func(d declaration) bool { return d.file != f && d.isPrivate() })
	}
	return meaningFrom(u, found)
}

func meaningFrom(u use, found []declaration) meaning {
	return meaning{found: found, distant: len(found) > 0 && found[0].file.source.Path != u.file.source.Path}
}

// inOtherCell returns a declaration at the top level of the notebook that u is in, if it is in one.
func (r *resolver) inOtherCell(u use) []declaration {
	if path := u.file.source.Path; project.NotebookOf(path) != "" {
		for d := range r.declarations(u, anywhere) {
			if project.InOneNotebook(path, d.file.source.Path) && d.scope() == d.file.whole() {
				return []declaration{d}
			}
		}
	}
	return nil
}

// throughImport returns what an import brings in, unless the importer chose the name: that of an
// alias or of a whole module is the file's own, and stays when the original changes.
func (r *resolver) throughImport(found []declaration) []declaration {
	d := found[0]
	if d.Kind != language.Import || d.exportedAs() != d.first || d.namesModule() {
		return found
	}
	return asExported(r.follow(d), d.file)
}

func isImport(d declaration) bool { return d.Kind == language.Import }

// asExported returns what another file sees of "exports.name = name": the member, and not its value.
func asExported(found []declaration, from *file) []declaration {
	if d := found[0]; d.file != from && !d.isMember() {
		for _, member := range d.file.named(d.name()) {
			if member.isExportedMember() {
				return []declaration{member}
			}
		}
	}
	return found
}

// isKey reports whether u is the key in { key: value }.
func (u use) isKey() bool {
	f := u.file
	return f.IsOneOf(u.token+1, f.grammar.Shorthand) && f.IsOneOf(u.token-1, "{ ,") &&
		f.Is(f.Tokens[u.token].Bracket(), "{")
}

// literalOf returns the type that a key's literal starts with, if that is a name and so no map.
func (u use) literalOf() (name use, ok bool) {
	f := u.file
	end := f.Tokens[u.token].Bracket() - 1
	start := end
	if f.IsOneOf(end-1, f.grammar.Access) {
		start -= 2
	}
	first := f.statementOf(u.token).First()
	isCase := first > end && f.Has(first, syntax.Word) && !f.isName(first)
	if isCase || !f.isName(end) || f.Is(start-1, "]") || f.Is(start-1, "*") && f.Is(start-2, "]") {
		return use{}, false
	}
	return f.use(end), true
}

// meaningOfKey reports false if u may be a value, as the key of a map is.
func (r *resolver) meaningOfKey(u use) (meaning, bool) {
	if found := r.literalField(u); len(found) > 0 || u.file.Is(u.token-1, ".") {
		return meaning{found: found, guessed: len(found) == 0}, true
	}
	name, ok := u.literalOf()
	if !ok {
		return meaning{}, false
	}
	t := r.declarationOf(name)
	return meaning{guessed: t == nil && !name.isQualified()}, t == nil || t.Kind == language.Struct
}
