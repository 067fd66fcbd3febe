package resolve

import (
	"iter"
	"path"
	"strings"

	"gaplsp/internal/language/syntax"
)

// follow returns what an import brings in or, if that is out of sight, the import itself.
func (r *resolver) follow(d declaration) []declaration {
	f := d.file
	original := f.use(d.first)
	if (f.isAliasing(d.first-1) || f.Is(d.first-1, ":")) && f.isName(d.first-2) {
		original = f.use(d.first - 2)
	}
	module, isRelative := d.module()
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
	isOffered := func(d declaration) bool { return d.file != u.file && (d.isExported() || d.isExportedMember()) }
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

func filter(all iter.Seq[declaration], keep func(declaration) bool) (kept []declaration) {
	for d := range all {
		if keep(d) {
			kept = append(kept, d)
		}
	}
	return kept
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
			if u, ok := r.parsed(source).exportedAfter(word); ok {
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

func (f *file) exportedAfter(word string) (use, bool) {
	for i := range f.Tokens {
		if f.Is(i, word) && (f.Has(i-1, syntax.Word) && f.startsStatement(i-1) || f.Is(i+1, "=")) {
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
	return name, f.IsOneOf(s.First()+1, ". .. ...") || f.IsOneOf(s.First()+1, f.grammar.Roots)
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
