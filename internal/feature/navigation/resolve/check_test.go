package resolve

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaplsp/internal/language"
)

func TestBuiltinLanguagesPassTheirExamples(t *testing.T) {
	for _, lang := range language.All() {
		t.Run(lang.ID, func(t *testing.T) {
			for _, problem := range Check(lang) {
				t.Error(problem)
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

// FuzzLanguageFile checks that whatever a file says, it loads or is refused by line, and navigation stays sound.
func FuzzLanguageFile(f *testing.F) {
	for _, lang := range language.All() {
		text := "a = b(c)\n# d\n"
		if len(lang.Tests) > 0 {
			text = lang.Tests[0].Text
		}
		f.Add(string(language.BuiltinFile(lang.ID)), []byte(text))
	}
	f.Fuzz(func(t *testing.T, file string, text []byte) {
		lang, problems := load(t, file)
		for _, p := range problems {
			if p.Line < 1 || p.Line > strings.Count(file, "\n")+2 || p.Message == "" {
				t.Errorf("the problem %v", p)
			}
		}
		if lang != nil {
			Check(lang)
			checkNavigation(t, text, lang)
		} else if len(problems) == 0 {
			t.Error("the file was refused in silence")
		}
	})
}

func TestNoLanguageFileMakesMatchingSlow(t *testing.T) {
	gaps := strings.Repeat("GAP WORD~ ", 5)
	inside := strings.Repeat(fmt.Sprintf("'%s (_) %s never',", gaps, gaps), 16)
	rule := fmt.Sprintf("[[rule]]\nkind = 'function'\npattern = 'GAP NAMES GAP'\ninside = [%s]\n", inside)
	lang, problems := load(t, "version = 1\n"+strings.Repeat(rule, 20))
	if problems != nil {
		t.Fatal(problems)
	}
	text := awkwardText([2]string{"a b c (d, e) "}, 40_000)
	o := outline{file: parse(Source{Text: text, Language: lang}), assigned: map[assignment]bool{}}
	if o.fill(); o.work < maxCredit || o.work > 2*maxCredit+stepsPerByte*len(text) {
		t.Errorf("the outline of %d bytes took %d steps", len(text), o.work)
	}
	for i := range o.Tokens {
		o.bindingAt(i)
	}
	if o.matched > baseSteps+maxTokenSteps+maxCredit+maxStepsPerByte*len(text) {
		t.Errorf("every token of %d bytes took %d steps", len(text), o.matched)
	}
}
