package snippet

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"gaplsp/internal/feature/completion/userfile"
)

// A loader adds files to a set, one after another.
type loader struct {
	set          *Set
	source       source // being read
	problems     []userfile.Problem
	problemCount int // also of those past the limit
	prefixes     int
}

func newLoader() *loader { return &loader{set: &Set{byLanguage: map[string][]trigger{}}} }

func (l *loader) report(line int, format string, args ...any) {
	if l.problemCount++; l.problemCount == maxProblems+1 {
		format, args = "past the limit of %d reported problems", []any{maxProblems}
	}
	if l.problemCount <= maxProblems+1 {
		message := fmt.Sprintf(format, args...)
		l.problems = append(l.problems, userfile.Problem{Path: l.source.Path, Line: line, Message: message})
	}
}

func (l *loader) addFile(text []byte) {
	root, line, err := parseJSONC(text)
	if root.kind == '{' {
		l.addGroup(root)
	} else if err == nil {
		l.report(root.line, "a snippet file must hold an object, with a member for each snippet")
	}
	if err != nil {
		l.report(line, "%v", err)
	}
}

// addGroup passes over what has neither body nor prefix, such as "$schema" or the settings.json in .vscode.
func (l *loader) addGroup(group value) {
	for _, v := range group.items {
		if v.kind != '{' || l.prefixes > maxPrefixes {
			continue
		}
		if !isField(v.member("body")) && !isField(v.member("prefix")) {
			l.addGroup(v)
		} else if err := l.addSnippet(v); err != nil {
			l.report(v.line, "snippet %.60q: %v", v.name, err)
		}
	}
}

// isField tells a snippet's body from a snippet called "body", as HTML has.
func isField(v value) bool { return v.kind != 'n' && v.kind != '{' }

func (l *loader) addSnippet(v value) error {
	s, err := newSnippet(v)
	if err != nil {
		return err
	}
	prefixes, err := prefixesOf(v)
	if err != nil {
		return err
	}
	languages, err := l.languagesOf(v)
	if err != nil {
		return err
	}
	if l.prefixes += len(prefixes) * len(languages); l.prefixes > maxPrefixes {
		return fmt.Errorf("past the limit of %d prefixes; this and later snippets are skipped", maxPrefixes)
	}
	for _, language := range languages {
		for _, prefix := range prefixes {
			l.set.add(language, prefix, s)
		}
	}
	return nil
}

func field(v value, name string) ([]string, error) {
	all, ok := v.member(name).strings()
	if !ok {
		return nil, fmt.Errorf("%q must be a string or an array of strings", name)
	}
	return all, nil
}

func newSnippet(v value) (*Snippet, error) {
	lines, err := field(v, "body")
	if err != nil {
		return nil, err
	}
	source := lineEnds.Replace(strings.Join(lines, "\n"))
	if lines == nil {
		return nil, errors.New(`"body" is missing`)
	} else if len(source) > maxBodySize {
		return nil, fmt.Errorf("past the limit of %d KiB for a body", maxBodySize>>10)
	}
	body, err := parseBody(source)
	if err != nil {
		return nil, err
	}
	description, _ := v.member("description").strings() // an odd one is no reason to lose the snippet
	return &Snippet{Name: v.name, Description: strings.Join(description, "\n"), body: body}, nil
}

// prefixesOf falls back on the name, since there is no other way to reach a snippet.
func prefixesOf(v value) ([]string, error) {
	prefixes, err := field(v, "prefix")
	if err != nil {
		return nil, err
	}
	if prefixes = trimmed(prefixes); len(prefixes) == 0 {
		prefixes = trimmed([]string{v.name})
	}
	if slices.ContainsFunc(prefixes, func(p string) bool { return len(p) > maxPrefixSize }) {
		return nil, fmt.Errorf("past the limit of %d bytes for a prefix", maxPrefixSize)
	}
	return prefixes, nil
}

// languagesOf heeds "scope" only where the file is for no language, as VS Code does.
func (l *loader) languagesOf(v value) ([]string, error) {
	listed := l.source.languages
	if listed == "" {
		scopes, err := field(v, "scope")
		if err != nil {
			return nil, err
		}
		listed = strings.Join(scopes, ",")
	}
	languages := trimmed(strings.Split(listed, ","))
	for i, id := range languages {
		languages[i] = canonical(id)
	}
	if len(languages) == 0 || slices.Contains(languages, everyLanguage) {
		return []string{everyLanguage}, nil
	}
	slices.Sort(languages)
	return slices.Compact(languages), nil
}

// trimmed trims each of all, in place, and drops the empty ones.
func trimmed(all []string) []string {
	for i, s := range all {
		all[i] = strings.TrimSpace(s)
	}
	return slices.DeleteFunc(all, func(s string) bool { return s == "" })
}
