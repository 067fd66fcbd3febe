package resolve

import (
	"path"
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// follow returns what an import brings in or, if that is out of sight, the import itself.
func (r *resolver) follow(d declaration) []declaration {
	f, original := d.file, d.file.use(d.exportedAs())
	module, isRelative := d.module()
	if syntax.IsListed([]byte(module), f.grammar.Roots, false) && d.scope() != f.whole() {
		if own := filter(slices.Values(f.named(original.word())), declaration.isExported); len(own) > 0 {
			return own // an inner module takes a name from the file around it
		}
	}
	if found := r.offered(original, module, isRelative && !d.bindsModule()); len(found) > 0 {
		return r.rank(original, found)
	}
	if isRelative && d.bindsModule() && !f.isAliasing(d.first-1) {
		if whole := r.wholeModule(module); whole != nil {
			return []declaration{*whole}
		}
	}
	return []declaration{d}
}

// offered returns the declarations of u's word in a module: in the file of that name, or else in the folder.
// If the module passesOn what it imports, they may be in any other file.
func (r *resolver) offered(u use, module string, passesOn bool) []declaration {
	isOffered := func(d declaration) bool { return d.file != u.file && d.isOffered() }
	var inFile, others []declaration
	if module != "" {
		for d := range r.declarations(u, area{module: module}) {
			if len(inFile) > 0 && d.file != inFile[0].file {
				break
			}
			if isOffered(d) && stemOf(d.file.source.Path) == module {
				inFile = append(inFile, d)
			} else if isOffered(d) && isModule(d.file.source.Path, module) {
				others = append(others, d)
			}
		}
	}
	if len(inFile) > 0 {
		return inFile
	}
	if len(others) > 0 || !passesOn {
		return others
	}
	return filter(r.declarations(u, anywhere), isOffered)
}

// wholeModule returns X for a module that says "module.exports = X" or "export default X", or nil.
func (r *resolver) wholeModule(module string) *declaration {
	if d, known := r.modules[module]; known {
		return d
	}
	for word := range strings.FieldsSeq(r.origin.grammar.Exports) {
		for source := range r.sources([]byte(word), func(path string) bool { return isModule(path, module) }) {
			if len(source.Text) > min(MaxText, r.left.Parsed) {
				continue
			}
			if u, ok := r.parsed(source).exportedValue(); ok {
				r.keep(u.file)
				d := r.declarationOf(u)
				if d != nil { // or inference may only have run out of steps
					r.modules[module] = d
				}
				return d
			}
		}
	}
	if !r.left.isSpent() {
		r.modules[module] = nil
	}
	return nil
}

// exportedValue returns the name of what the module is as a whole.
func (f *file) exportedValue() (use, bool) {
	for word := range strings.FieldsSeq(f.grammar.Exports) {
		for i := range f.spelled([]byte(word)) {
			if !f.Is(i+1, "=") && (!f.Has(i-1, syntax.Word) || !f.startsStatement(i-1)) {
				continue
			}
			name := i + 1
			for f.IsOneOf(name, "= *") || f.IsOneOf(name, f.grammar.Operators) ||
				f.Has(name, syntax.Word) && !f.isName(name) {
				name++
			}
			if f.isName(name) && !f.IsOneOf(name+1, "=> .") {
				return f.use(name), true
			}
			break
		}
	}
	return use{}, false
}

// bindsModule reports whether the import may name a whole module rather than something in it.
func (d declaration) bindsModule() bool {
	return d.anchor == d.first && !d.namesSourceFirst() || d.file.Is(d.first-2, ".")
}

// outerAnchor is d.anchor but, for an import in a tree such as "use a::{b::{c}}", the outermost bracket.
func (d declaration) outerAnchor() int {
	f, anchor := d.file, d.anchor
	for n := 0; d.Kind == language.Import && d.inside != nil && n < maxNesting; n++ {
		f.lastStep = f.work + maxSteps
		outer, ok := f.inside(d.inside, f.Tokens[anchor].Bracket())
		if !ok {
			break
		}
		anchor = outer
	}
	return anchor
}

// isFixedImport reports whether d is a part of a path for which no alias can be written.
func (d declaration) isFixedImport() bool {
	f, g := d.file, d.file.grammar
	return d.Kind == language.Import &&
		(f.IsOneOf(d.last+1, g.Access) || g.Aliases == "" && f.IsOneOf(d.first-1, g.Access))
}

// namesSourceFirst reports whether the import is of the form "from module import name".
func (d declaration) namesSourceFirst() bool {
	return d.file.IsOneOf(d.file.statementOf(d.anchor).First(), d.file.grammar.Sources)
}

// isExportedMember reports whether d is of the form exports.name = ..., or has the module's name before the dot.
func (d declaration) isExportedMember() bool {
	f := d.file
	return d.isMember() && f.grammar.Exports != "" &&
		(f.IsOneOf(d.ownerAt(), f.grammar.Exports) || f.Is(d.ownerToken, stemOf(f.source.Path)))
}

// isOffered reports whether an import can take d from its module.
func (d declaration) isOffered() bool {
	if d.isExported() || d.isExportedMember() {
		return true
	}
	f, owner := d.file, d.ownerAt()
	if !d.isMember() || owner == syntax.None || f.statementOf(owner).Parent() != syntax.None || d.isOfType() ||
		d.isInLooseLiteral(owner) {
		return false
	}
	value, ok := f.exportedValue()
	return ok && f.same(value.word(), d.owner())
}

// module returns the last part of the path that an import names, and whether that is in the same project.
func (d declaration) module() (name string, isRelative bool) {
	f, s := d.file, d.file.statementOf(d.anchor)
	for i := d.last + 1; i <= min(s.Last(), d.last+maxCandidates); i++ {
		if f.Has(i, syntax.String) {
			return f.moduleIn(i)
		}
	}
	end := d.anchor
	if f.isAliasing(end - 1) {
		end -= 2
	}
	for i := s.First() + 1; i < min(end, s.First()+maxRun); i++ {
		if f.isName(i) {
			name = string(f.Bytes(i))
		} else if f.Has(i, syntax.Word) && d.namesSourceFirst() {
			break
		}
	}
	root := f.statementOf(d.outerAnchor()).First()
	for n := 0; root < d.first && n < maxRun; root, n = f.over(root, rightward), n+1 {
		if f.IsOneOf(root, f.grammar.Roots) || n == 1 && f.IsOneOf(root, ". .. ...") {
			return name, true
		}
	}
	return name, false
}

// moduleIn is module for the string that is token i.
func (f *file) moduleIn(i int) (name string, isRelative bool) {
	spec := strings.Trim(string(f.Bytes(i)), "\"'`")
	if isRelative = strings.HasPrefix(spec, "."); isRelative {
		spec = path.Join(slashed(folderOf(f.source.Path)), spec)
	} else if !strings.Contains(spec, "/") {
		spec = strings.ReplaceAll(spec, ".", "/")
	}
	return stemOf(spec), isRelative
}

// required returns the type of require("name"), given the string.
func (f *file) required(i int) []typeName {
	module, _ := f.moduleIn(i)
	return []typeName{{use: f.use(i), module: module}}
}

// isModule reports whether a file, or the folder that it is in, is called name.
func isModule(path, name string) bool {
	return name != "" && (stemOf(path) == name || stemOf(folderOf(path)) == name)
}

// exportedAs returns the token that has the name under which an import is exported.
func (d declaration) exportedAs() int {
	if f := d.file; (f.isAliasing(d.first-1) || f.Is(d.first-1, ":")) && f.Has(d.first-2, syntax.Word) {
		return d.first - 2
	}
	return d.first
}

// namesModule reports whether an import stands for a whole module, in a language that has a
// different form for taking names out of one.
func (d declaration) namesModule() bool {
	f := d.file
	return d.anchor == d.first && !d.namesSourceFirst() &&
		(f.grammar.Sources != "" || f.grammar.Loaders != "" || f.Has(d.last+1, syntax.String))
}
