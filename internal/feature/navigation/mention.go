package navigation

import (
	"bytes"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

const (
	// nameReach is how far a file's name may extend on each side of the cursor.
	nameReach = 256
	nameEnds  = " \t\r\n\"'`()[]{}<>,;:=|&#*?"
)

// A mention is text that may name a file.
type mention struct {
	syntax.Span
	names     []string // to try in turn
	root      root
	hasAnchor bool
}

// A root is where a name may start from, besides the document's folder.
type root uint8

const (
	anyFolder   root = iota // as on an include path
	folderAbove             // as a site's root is, or the folder that a script is run in
	noOther
)

func mentionAt(text []byte, cursor int, lang *language.Language, extension string) (m mention) {
	start, end := bytes.LastIndexAny(text[:cursor], nameEnds)+1, len(text)
	if n := bytes.IndexAny(text[cursor:], nameEnds); n >= 0 {
		end = cursor + n
	}
	if variable := bytes.LastIndexByte(text[start:end], '$'); variable >= 0 {
		start = lang.Words.End(text[:end], start+variable+1) // of "$DIR/lib.sh", the rest is known
	}
	before, name, g := text[:start], string(bytes.TrimRight(text[start:end], ".")), lang.Grammar
	if cursor < start || name == "" {
		return m
	}
	name = filepath.ToSlash(name)
	m.Span, m.hasAnchor = syntax.Span{Start: start, End: start + len(name)}, bytes.HasPrefix(text[end:], []byte("#"))
	isQuoted, isLink := endsIn(before, "\"'`<"), lang.Prose && bytes.HasSuffix(before, []byte("]("))
	switch {
	case strings.HasPrefix(name, "../") || isLink && name[0] != '/':
		m.root = noOther
	case strings.HasPrefix(name, "./") || name[0] == '/' && !endsIn(before, ")}") && !lang.Words.Continues(text, start):
		m.root = folderAbove
	}
	switch {
	case isLink:
		if unescaped, err := url.PathUnescape(name); err == nil {
			name = unescaped
		}
		m.names = []string{name}
	case isQuoted && (name[0] == '.' ||
		slices.Contains(strings.Fields(g.Requires), wordBefore(before[:start-1], lang))):
		m.names = moduleFiles(name, extension)
	case lang.Prose && endsIn(before, "{`") &&
		slices.Contains(strings.Fields(g.Requires), wordBefore(before[:start-1], lang)):
		m.names = []string{name + extension, name} // \input{intro}, :doc:`intro`
	case strings.Contains(name, "/"),
		strings.Contains(name, ".") &&
			(isQuoted || g.Data || lang.Prose || !strings.Contains(g.Access, ".")): // not response.json()
		m.names = []string{name}
	case g.UpperModules:
		return moduleAt(text, cursor, lang, extension)
	}
	return m
}

// moduleAt takes a name with a capital for a module that no line declares, as Shapes is shapes.ml.
func moduleAt(text []byte, cursor int, lang *language.Language, extension string) (m mention) {
	m.Start, m.End = lang.Words.At(text, cursor)
	name := string(text[m.Start:m.End])
	if name != "" && 'A' <= name[0] && name[0] <= 'Z' && !strings.ContainsAny(name, nameEnds) {
		m.names = []string{strings.ToLower(name[:1]) + name[1:] + extension, name + extension}
	}
	return m
}

func moduleFiles(module, extension string) []string {
	stem := module
	if !strings.Contains(module, "/") && module[0] != '.' {
		stem = strings.ReplaceAll(module, ".", "/")
	}
	return []string{stem + extension, stem + "/init" + extension, stem + "/index" + extension, module}
}

func endsIn(text []byte, characters string) bool {
	return len(text) > 0 && strings.IndexByte(characters, text[len(text)-1]) >= 0
}

func wordBefore(text []byte, lang *language.Language) string {
	text = bytes.TrimRight(text, " (:")
	return string(text[lang.Words.Start(text, len(text)):])
}
