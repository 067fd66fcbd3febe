package resolve

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gaplsp/internal/language"
)

func TestBuiltinLanguagesPassTheirExamples(t *testing.T) {
	for _, lang := range language.All() {
		t.Run(lang.ID, func(t *testing.T) {
			hasExamples := slices.ContainsFunc(lang.Grammar.Rules, func(r language.Rule) bool { return !r.Inherited && r.Example != "" })
			for _, problem := range Check(lang) {
				if hasExamples || !strings.Contains(problem.Message, "needs an example") {
					t.Error(problem)
				}
			}
		})
	}
}

func load(t testing.TB, text string) (*language.Language, []language.Problem) {
	path := filepath.Join(t.TempDir(), "own.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	set, problems := language.Load([]string{path})
	return set.FromFile(path), problems
}

func TestCheckFindsWhatIsWrong(t *testing.T) {
	const rule = "[[rule]]\nkind = 'function'\npattern = 'def NAME'\n"
	for _, c := range []struct{ text, want string }{
		{rule + "example = 'def a b'\nfinds = 'a'", ""},
		{rule, "4: the rule needs an example"},
		{rule + "example = 'def a def b'\nfinds = 'a'", `4: in its example the rule finds ["a" "b"], not ["a"]`},
		{"extends = 'python'\n" + rule + "example = 'def a'\nfinds = 'a'", "5: the rule is not needed"},
		{"[[rule]]\nkind = 'use'\npattern = 'run NAME'\nexample = 'run a'\nfinds = 'a'", "4: the rule is not needed"},
		{"extends = 'python'\n[[test]]\ntext = 'def a(): b'\noutline = 'b'", `4: the outline is "a", not "b"`},
		{"extends = 'python'\n[[test]]\ntext = \"a = 1\\na\"\ndefinitions = 'a 2 -> 1'", ""},
		{"extends = 'python'\n[[test]]\ntext = \"a = 1\\na\"\ndefinitions = 'a 2 -> none'", "4: the test fails with a 2 -> 1"},
	} {
		lang, problems := load(t, "version = 1\n"+c.text)
		problems = append(problems, Check(lang)...)
		if c.want == "" && len(problems) > 0 || c.want != "" && (len(problems) != 1 || !strings.Contains(problems[0].String(), c.want)) {
			t.Errorf("%s\ngot %v, want %q", c.text, problems, c.want)
		}
	}
}
