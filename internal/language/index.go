package language

import (
	"cmp"
	"path"
	"slices"
	"strings"
)

// names are the ways in which a language is recognised, all in lower case.
type names struct {
	aliases  []string   // other spellings of its id
	dialects [][]string // other languages that are read like it, each with its own spellings
	files    []string   // patterns of the ends of paths
}

func (n *names) read(t *table) {
	n.aliases = lower(t.words("aliases"))
	for _, item := range t.items("dialects") {
		if spellings, ok := item.([]any); ok {
			n.dialects = append(n.dialects, lower(t.asTexts("dialects", spellings)))
			continue
		}
		for id := range strings.FieldsSeq(strings.Join(t.asTexts("dialects", []any{item}), " ")) {
			n.dialects = append(n.dialects, []string{strings.ToLower(id)})
		}
	}
	var patterns []string
	t.addWords("files", &patterns, maxListed, 2*maxDelimiterLen)
	for _, pattern := range lower(patterns) {
		if _, err := path.Match(pattern, ""); err != nil || strings.Contains(pattern, "**") {
			t.report("files", "%s is no pattern; they are like *.flow, Flowfile and flows/*.txt", pattern)
		} else {
			n.files = append(n.files, pattern)
		}
	}
}

func lower(texts []string) []string {
	for i := range texts {
		texts[i] = strings.ToLower(texts[i])
	}
	return texts
}

// An index leads from an editor's id, or a path, to the id of one of some languages.
type index struct {
	byID      map[string]string
	canonical map[string]string // the first spelling of each id
	bySuffix  map[string]string // "*.go" as ".go", and "go.mod" as "/go.mod"
	inFolders []glob            // these name a folder too
	globs     []glob            // and these are any other
}

type glob struct{ pattern, id string }

func newIndex() *index {
	return &index{byID: map[string]string{}, canonical: map[string]string{}, bySuffix: map[string]string{}}
}

// add enters a language. It takes any name that an earlier one has too.
func (x *index) add(id string, n names) {
	for _, spellings := range append([][]string{append([]string{id}, n.aliases...)}, n.dialects...) {
		for _, spelling := range spellings {
			x.byID[spelling], x.canonical[spelling] = id, spellings[0]
		}
	}
	for _, pattern := range n.files {
		const wildcards = `*?[\`
		switch {
		case strings.Contains(pattern, "/"):
			x.inFolders = slices.Insert(x.inFolders, 0, glob{pattern, id})
		case !strings.ContainsAny(pattern, wildcards):
			x.bySuffix["/"+pattern] = id
		case strings.HasPrefix(pattern, "*.") && !strings.ContainsAny(pattern[1:], wildcards):
			x.bySuffix[pattern[1:]] = id
		default:
			x.globs = slices.Insert(x.globs, 0, glob{pattern, id})
		}
	}
}

// byPath returns the language of a file, whose path is in lower case and has forward slashes.
func (x *index) byPath(file string) string {
	name := file[strings.LastIndexByte(file, '/')+1:]
	id := cmp.Or(firstMatch(x.inFolders, file), x.bySuffix["/"+name])
	for i := 0; id == "" && i < len(name); i++ {
		if name[i] == '.' {
			id = x.bySuffix[name[i:]]
		}
	}
	if id == "" {
		id = firstMatch(x.globs, name)
	}
	return id
}

func firstMatch(globs []glob, file string) string {
	for _, g := range globs {
		start := len(file)
		for range strings.Count(g.pattern, "/") + 1 {
			start = strings.LastIndexByte(file[:max(start, 0)], '/')
		}
		if matches, _ := path.Match(g.pattern, file[start+1:]); matches {
			return g.id
		}
	}
	return ""
}
