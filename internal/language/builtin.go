package language

import (
	"bytes"
	"embed"
	"maps"
	"slices"
	"strings"
	"sync"
)

//go:embed builtin/*.toml
var builtinFiles embed.FS

// A catalog is the built-in languages. Each is parsed when it is first needed.
type catalog struct {
	*index
	load map[string]func() *Language
}

// builtin reads only the first paragraph of each file, which has the names of the language.
var builtin = sync.OnceValue(func() *catalog {
	c := &catalog{newIndex(), map[string]func() *Language{}}
	entries, _ := builtinFiles.ReadDir("builtin")
	for _, entry := range entries {
		id := strings.TrimSuffix(entry.Name(), ".toml")
		header := builtinSource(id)
		header.text = firstParagraph(header.text)
		var n names
		if t := header.root(); t != nil {
			n.read(t)
		}
		c.add(id, n)
		c.load[id] = sync.OnceValue(func() *Language { return builtinSource(id).parse(id, c.language) })
	}
	return c
})

func firstParagraph(text []byte) []byte {
	size := 0
	for line := range bytes.Lines(text) {
		if len(bytes.TrimSpace(line)) == 0 {
			break
		}
		size += len(line)
	}
	return text[:size]
}

func builtinSource(id string) *source {
	path := "builtin/" + id + ".toml"
	text, _ := builtinFiles.ReadFile(path)
	return &source{path: path, text: text}
}

func (c *catalog) language(id string) *Language {
	if load := c.load[c.byID[id]]; load != nil {
		return load()
	}
	return nil
}

// All returns the built-in languages, in the order of their ids.
func All() []*Language {
	var all []*Language
	for _, id := range slices.Sorted(maps.Keys(builtin().load)) {
		all = append(all, builtin().load[id]())
	}
	return all
}

// BuiltinFile returns the text of the file of a built-in language, or nil if there is none.
func BuiltinFile(id string) []byte {
	return builtinSource(builtin().byID[strings.ToLower(id)]).text
}

// Canonical returns one spelling, VS Code's if it has one, for all that editors have of a language's id.
// A dialect keeps its own: SCSS is read like CSS, but has other snippets.
func Canonical(languageID string) string {
	languageID = strings.ToLower(languageID)
	if canonical, ok := builtin().canonical[languageID]; ok {
		return canonical
	}
	return languageID
}
