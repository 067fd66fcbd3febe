package resolve

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gaplsp/internal/language"
)

// findKin adds to an exported name its declarations in the files that go with its own: the
// prototype in a header or an interface, or the assignment in a script that reads the other in.
func (n *Name) findKin() map[identity]bool {
	kin, t := map[identity]bool{n.id: true}, *n.target
	if g := t.file.grammar; g.Visibility != language.InProject || g.Data ||
		n.id.at != topLevel && !t.original().isExported() || t.isMember() || t.isPrivate() || t.Kind.IsPrivate() {
		return kin
	}
	others := filter(n.r.declarations(t.file.use(t.first), anywhere), func(d declaration) bool {
		return d.original().isExported() && !d.isMember() && !d.isPrivate() &&
			d.space() == t.space() && d.file.same(d.name(), t.name()) && d.file.same(d.moduleName(), t.moduleName())
	})
	for queue := []declaration{t}; len(queue) > 0 && !t.file.isInterrupted(); queue = queue[1:] {
		others = slices.DeleteFunc(others, func(d declaration) bool {
			if !n.goTogether(queue[0], d) {
				return false
			}
			kin[n.identify(d)], queue = true, append(queue, d)
			return true
		})
	}
	return kin
}

// moduleName returns the name of the module or the type that limits d's scope, if any does.
func (d declaration) moduleName() []byte {
	if c := d.file.container(d.anchor, anyDeclaration); c != nil && d.scope() != d.file.whole() {
		return c.name()
	}
	return nil
}

func (n *Name) goTogether(d, other declaration) bool {
	a, b := d.file.source.Path, other.file.source.Path
	isInterface := d.Weak != other.Weak && d.Kind.HasBody() && stemOf(a) == stemOf(b) && folderOf(a) == folderOf(b)
	return a == b || isInterface || n.areLinked(d.file, other.file) ||
		d.file.grammar.TypeFirst && (d.isPrototypeOf(other) || other.isPrototypeOf(d))
}

// isPrototypeOf reports whether d is a prototype, and has no definition of its own in its file.
func (d declaration) isPrototypeOf(other declaration) bool {
	isDefinition := func(d declaration) bool { return !d.Weak }
	return d.Weak && d.Kind.HasBody() &&
		(d.file == other.file || !slices.ContainsFunc(d.file.named(d.name()), isDefinition))
}

// areLinked reports whether either file names the other, as an include does.
func (n *Name) areLinked(a, b *file) bool { return n.namesFile(a, b) || n.namesFile(b, a) }

func (n *Name) namesFile(f, other *file) bool {
	return n.mentions(f, other.source.Path[strings.LastIndexAny(other.source.Path, `/\`)+1:])
}

// mentions reports whether a file has some text, whole and outside its comments.
func (n *Name) mentions(f *file, text string) bool {
	found, known := n.mentioned[fileWord{f, text}]
	if !known {
		for at := range f.source.Language.Words.Find(f.Text, []byte(text)) {
			if found = !f.isInComment(at); found {
				break
			}
		}
		n.mentioned[fileWord{f, text}] = found
	}
	return found
}

func (f *file) isInComment(offset int) bool {
	i := f.After(offset)
	return i == len(f.Tokens) || f.Tokens[i].Span().Start > offset
}

// reaches reports whether a bare name can mean a declaration in another file.
func (n *Name) reaches(u use, d declaration) bool {
	f, from, to := u.file, u.file.source.Path, d.file.source.Path
	switch {
	case d.isMember() && !f.grammar.Data:
		return true
	case f.grammar.Visibility == language.InFolder:
		return folderOf(from) == folderOf(to)
	case d.isPrivate():
		return extensionOf(from) != extensionOf(to) || n.namesFile(f, d.file) // a header
	case f.grammar.Data || f.source.Language.Prose:
		return d.Namespace != "" || isDistinctive(u.word()) || n.areLinked(f, d.file)
	}
	return true
}

func extensionOf(path string) string { return path[max(strings.LastIndexAny(path, `./\`), 0):] }

// isDistinctive reports whether a name has several parts, which makes a namesake by chance unlikely.
func isDistinctive(name []byte) bool {
	name = bytes.Trim(name, "_#$")
	isUpper := bytes.IndexFunc(name, unicode.IsLower) < 0
	startsPart := func(r rune) bool { return !unicode.IsLower(r) && !unicode.IsDigit(r) }
	_, first := utf8.DecodeRune(name)
	return len(name) > 2 && (isUpper || bytes.ContainsFunc(name[first:], startsPart))
}
