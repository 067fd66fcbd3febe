package resolve

import (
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
	var inModule, inFolder, elsewhere []declaration
	for c := range r.declarations(original) {
		switch {
		case c.file == f || !c.isExported() && !c.isExportedMember():
		case stemOf(c.file.source.Path) == module:
			inModule = append(inModule, c)
		case isModule(c.file.source.Path, module):
			inFolder = append(inFolder, c)
		case isRelative && !d.bindsModule():
			elsewhere = append(elsewhere, c) // the module may pass on what it imports
		}
		if len(inModule) > 0 && c.file != inModule[0].file {
			break
		}
	}
	for _, found := range [][]declaration{inModule, inFolder, elsewhere} {
		if len(found) > 0 {
			return r.rank(original, found)
		}
	}
	if isRelative && d.bindsModule() && !f.isAliasing(d.first-1) {
		if whole := r.wholeModule(module); whole != nil {
			return []declaration{*whole}
		}
	}
	return []declaration{d}
}

// wholeModule returns X for a module that says "module.exports = X" or "export default X", or nil.
func (r *resolver) wholeModule(module string) *declaration {
	for word := range strings.FieldsSeq(r.origin.grammar.Exports) {
		for source := range r.sources([]byte(word)) {
			if !isModule(source.Path, module) || len(source.Text) > min(MaxText, r.left.Parsed) {
				continue
			}
			if u, ok := r.parsed(source).exportedAfter(word); ok {
				return r.declarationOf(u)
			}
		}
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
