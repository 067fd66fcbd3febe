package resolve

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// inNamespace returns the declarations of a use that a rule has put in a namespace, as in
// var.region or \ref{sec:maps}. Scopes play no part: the nearest is the best.
func (r *resolver) inNamespace(u use, mention declaration) []declaration {
	f, namespaces := u.file, strings.Fields(mention.Namespace)
	fits := func(d declaration) bool {
		return slices.Contains(namespaces, d.Namespace) && f.same(d.name(), mention.name()) &&
			(mention.ownerToken == syntax.None || mention.Via != "" || f.same(d.owner(), mention.owner()))
	}
	if mention.Via != "" {
		in, ok := r.folderOfOwner(mention)
		if !ok {
			return nil
		}
		isThere := func(d declaration) bool { return fits(d) && in.holds(d.file.source.Path) }
		return filter(r.declarations(u, in), isThere)
	}
	found := r.fitting(u, fits)
	if whole := (use{f, u.token, mention.nameSpan()}); len(found) == 0 && whole != u && f.grammar.Data {
		found = r.fitting(whole, fits) // several words in quotes are one token
	}
	if len(found) == 0 && slices.Contains(namespaces, headingNamespace) {
		return f.heading(mention.name())
	}
	return r.rank(u, strongest(found))
}

// folderOfOwner returns the folder that the owner of a use stands for, as net does in module.net.id
// if its body says source = "./net".
func (r *resolver) folderOfOwner(mention declaration) (area, bool) {
	at := mention.ownerAt()
	if at == syntax.None {
		return anywhere, false
	}
	owner := use{mention.file, at, mention.file.wordSpan(at)}
	for _, d := range r.fitting(owner, func(d declaration) bool { return d.Namespace == mention.Via }) {
		f, s := d.file, d.file.Tokens[d.first].Statement()
		for child := range f.children(s) {
			key := f.Statements[child].First()
			if !f.IsOneOf(key, f.grammar.Requires) || !f.Has(key+2, syntax.String) {
				continue
			}
			if spec := string(f.word(key + 2)); strings.HasPrefix(spec, ".") {
				return area{folder: joinPath(folderAround(f).folder, spec)}, true
			}
		}
	}
	return anywhere, false
}

// joinPath is path.Join that keeps the two slashes with which a network path starts.
func joinPath(folder, relative string) string {
	if strings.HasPrefix(folder, "//") {
		return "/" + path.Join(folder, relative)
	}
	return path.Join(folder, relative)
}

// isReachedVia reports whether a rule lets other folders use the names of d's namespace.
func (d declaration) isReachedVia() bool {
	return slices.ContainsFunc(d.file.grammar.Rules, func(r language.Rule) bool {
		return r.Via != "" && slices.Contains(strings.Fields(r.Namespace), d.Namespace)
	})
}

// fitting returns the declarations of u's word that fit: the nearest in its file, or else those of others.
func (r *resolver) fitting(u use, fits func(declaration) bool) []declaration {
	f := u.file
	found := u.nearest(slices.DeleteFunc(slices.Clone(f.named(u.word())), func(d declaration) bool { return !fits(d) }))
	if len(found) > 0 && !found[0].Weak || f.grammar.Visibility == language.InFile {
		return found
	}
	in := anywhere
	if f.grammar.Visibility == language.InFolder {
		in = folderAround(f)
	}
	return append(found, filter(r.declarations(u, in), func(d declaration) bool { return d.file != f && fits(d) })...)
}

// headingNamespace holds the headings of a file, however a link spells them.
const headingNamespace = "heading"

// nearest returns those of some declarations in u's file that are in the innermost statement around u that has any.
func (u use) nearest(found []declaration) []declaration {
	for s := range u.file.around(u.token) {
		isOutside := func(d declaration) bool { return !extentOf(&u.file.Statements[s]).holds(d.first) }
		if inside := slices.DeleteFunc(slices.Clone(found), isOutside); len(inside) > 0 {
			return inside
		}
	}
	return found
}

// withoutQualifier resolves a word that holds its own qualifier, such as ::app::greet, as
// app::greet and then as greet, which is how it is declared inside its module.
func (r *resolver) withoutQualifier(u use) []declaration {
	for access := range strings.FieldsSeq(u.file.grammar.Access) {
		if before, after, ok := bytes.Cut(u.word(), []byte(access)); ok && len(after) > 0 && r.enter() {
			defer r.leave()
			u.span.Start += len(before) + len(access)
			if found := r.unqualified(u); len(found) > 0 {
				return found
			}
			return r.withoutQualifier(u)
		}
	}
	return nil
}

// withQualifier resolves greet as ::app::greet in the body of ::app or of ::app::main, and app::greet
// as that anywhere, in a language whose words hold their qualifiers.
func (r *resolver) withQualifier(u use) []declaration {
	f := u.file
	for access := range strings.FieldsSeq(f.grammar.Access) {
		for _, qualifier := range append(u.qualifiers(access), "") {
			name := []byte(qualifier + access + string(u.word()))
			if !f.source.Language.Words.IsWord(name) {
				continue
			}
			if found := f.named(name); len(found) > 0 {
				return found
			}
			for other := range r.declaring(name, anywhere) {
				return other.named(name)
			}
		}
	}
	return nil
}

// qualifiers returns the modules that u is in, innermost first, as the declarations around it spell them.
func (u use) qualifiers(access string) (all []string) {
	for s := range u.file.around(u.token) {
		head := u.file.head(s)
		if head == nil {
			continue
		}
		name := string(head.name())
		if head.Kind == language.Module {
			all = append(all, name)
		} else if end := strings.LastIndex(name, access); end > 0 {
			all = append(all, name[:end])
		}
	}
	return all
}
