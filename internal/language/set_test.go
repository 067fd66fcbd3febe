package language

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func TestBuiltinFilesHaveNoMistakes(t *testing.T) {
	for id := range builtin().load {
		whole, header := builtinSource(id), builtinSource(id)
		lang := whole.parse(id, builtin().language)
		for _, problem := range whole.problems {
			t.Error(problem)
		}
		header.text = firstParagraph(header.text)
		var n names
		if table := header.root(); table != nil {
			n.read(table)
		}
		if lang != nil && !reflect.DeepEqual(n, lang.names) {
			t.Errorf("%s: aliases, dialects and files must be in the first paragraph", whole.path)
		}
	}
}

// loadTexts loads files, given as a name and a text in turn.
func loadTexts(t *testing.T, files ...string) (*Set, []string) {
	var paths, messages []string
	for i := 0; i < len(files); i += 2 {
		paths = append(paths, filepath.Join(t.TempDir(), files[i]+".toml"))
		if err := os.WriteFile(paths[len(paths)-1], []byte(files[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	set, problems := Load(paths)
	for _, p := range problems {
		p.Path = filepath.Base(p.Path)
		messages = append(messages, p.String())
	}
	return set, messages
}

func TestAMistakeIsReportedAndTheRestLoads(t *testing.T) {
	const head = "version = 1\nfiles = '*.flow'\n"
	const rule, good = "[[rule]]\nkind = 'function'\n", "\n[[rule]]\nkind = 'class'\npattern = 'flow NAME'"
	var manyWords []string
	for i := range MaxSpellings + 1 {
		manyWords = append(manyWords, fmt.Sprint("w", i))
	}
	for _, c := range []struct{ text, want string }{
		{"coments = '#'", "3: coments: unknown key"},
		{"prose = 'yes'", "3: prose: must be true or false"},
		{"comments = [\n'#',\n{ open = '--', after = 'noon' }]", `3: after: "noon" is not one of`},
		{"strings = ['']", "3: strings: item 1 must be"},
		{"\nwords.letters = 'é'", "4: letters: must be ASCII punctuation"},
		{"[words]\n\njoiners = '-------'", "5: joiners: ------- is longer than 6 bytes"},
		{rule + "pattern = 'BEGIN def NAME'", "5: pattern: in BEGIN: BEGIN is no element"},
		{rule + "pattern = 'def! NAME'", "5: pattern: in def!: def! is not one token"},
		{rule + "pattern = 'def name'", `5: pattern: "def name" needs one of NAME`},
		{rule + "pattern = 'NAME NAME'", "5: pattern: NAME is a second anchor"},
		{rule + "pattern = '| NAME'", "5: pattern: in |: a choice is empty"},
		{rule + "pattern = 'NAME'\ninside = 'def ()'", `6: inside: "def ()" needs one of (_)`},
		{rule + "pattern = 'NAME'\nweek = true", "6: week: unknown key"},
		{rule + "pattern = 'NAME " + strings.Join(manyWords, "|") + "'", "5: pattern: the patterns of a language mention at most"},
		{rule, "3: pattern: a rule needs exactly one"},
		{"[[rule]]\npattern = 'NAME'", "3: kind: a rule needs one"},
	} {
		set, problems := loadTexts(t, "flow", head+c.text+good)
		if len(problems) != 1 || !strings.HasPrefix(problems[0], "flow.toml:"+c.want) {
			t.Errorf("%s\ngot %q, want %q", c.text, problems, c.want)
		}
		if lang := set.Detect("", "a.flow"); lang.ID != "flow" || len(lang.Grammar.Rules) != 1 {
			t.Errorf("%s\ngives %s with %d rules", c.text, lang.ID, len(lang.Grammar.Rules))
		}
	}
}

func TestAFileThatCannotBeUsedLeavesTheOthers(t *testing.T) {
	for text, want := range map[string]string{
		"version = 1\nfiles = [":                "2: ",
		"version = 1\nfiles = ''\nfiles = ''":   "3: ",
		"\nversion = 2":                         "2: version: must be 1",
		"files = '*.go'":                        "1: version: must be 1",
		"version = 1\nextends = 'nothing'":      `2: extends: "nothing" is no language`,
		strings.Repeat("# long\n", maxFileSize): "1: larger than 64 KiB",
	} {
		set, problems := loadTexts(t, "go", text, "flow", "version = 1\nfiles = '*.flow'")
		if len(problems) != 1 || !strings.HasPrefix(problems[0], "go.toml:"+want) {
			t.Errorf("%.40s\ngot %q, want %q", text, problems, want)
		}
		if set.Detect("", "a.go") != Detect("go", "") || set.Detect("", "a.flow").ID != "flow" {
			t.Errorf("%.40s\nspoils another language", text)
		}
	}
}

func TestOverridingAndExtending(t *testing.T) {
	const rule = "version = 1\nextends = '%s'\n%s\n[[rule]]\nkind = 'function'\npattern = 'step NAME'"
	set, problems := loadTexts(t,
		"build", fmt.Sprintf(rule, "python", "files = 'ci/*.go'"),
		"python", fmt.Sprintf(rule, "python", ""),
		"python", fmt.Sprintf(rule, "python", ""),
		"lua", "version = 1")
	if problems != nil {
		t.Fatal(problems)
	}
	python := len(Detect("python", "").Grammar.Rules)
	for _, c := range []struct {
		id, path, want string
		rules          int
	}{
		{"", "a.py", "python", python + 2},
		{"starlark", "", "python", python + 2},
		{"go", "/p/ci/a.go", "build", python + 3},
		{"", "a.lua", "lua", 0},
	} {
		if got := set.Detect(c.id, c.path); got.ID != c.want || got.Family != c.want || len(got.Grammar.Rules) != c.rules {
			t.Errorf("%q, %q: got %s of %s with %d rules", c.id, c.path, got.ID, got.Family, len(got.Grammar.Rules))
		}
	}
	if _, problems := loadTexts(t, "a", "version = 1\nextends = 'b'", "b", "version = 1\nextends = 'a'"); len(problems) != 2 {
		t.Errorf("a circle gives %q", problems)
	}
}
