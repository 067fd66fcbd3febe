package snippet

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"gaplsp/internal/feature/completion/userfile"
)

// folderWith writes files into a new folder, and hides the default folder of whoever runs the test.
func folderWith(t testing.TB, files map[string]string) string {
	t.Helper()
	home := t.TempDir()
	for _, name := range []string{"HOME", "USERPROFILE", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(name, home)
	}
	folder := t.TempDir()
	for name, text := range files {
		write(t, filepath.Join(folder, name), text)
	}
	return folder
}

func write(t testing.TB, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func mustLoad(t testing.TB, files map[string]string) *Set {
	t.Helper()
	set, problems := Load([]string{folderWith(t, files)})
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return set
}

// offered lists the matches as "prefix/covered".
func offered(set *Set, language, before string) string {
	var all []string
	for _, m := range set.Match(strings.Fields(language), []byte(before), 10) {
		all = append(all, fmt.Sprintf("%s/%d", m.Prefix, m.Covered))
	}
	return strings.Join(all, " ")
}

func TestFilesAsPeopleKeepThem(t *testing.T) {
	const text = `// Place your snippets here. "Example": {
{
	"$schema": "http://example.test/*schema*/",
	/* several
	   lines */
	"Größe": {
		"prefix": ["größe", "size",], // trailing commas
		"body": ["a	b", "\$x \\d // not a comment, ]", "C:\users\u00e9",],
		"description": ["one", "two"],
	},` + "\u00a0" + `
}
// the end`
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	for form, raw := range map[string]string{
		"UTF-8":        text,
		"BOM":          "\ufeff" + text,
		"CRLF":         strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":           strings.ReplaceAll(text, "\n", "\r"),
		"UTF-16":       string(wide),
		"Windows-1252": strings.NewReplacer("ö", "\xf6", "ß", "\xdf", "\u00a0", "\xa0").Replace(text),
	} {
		set := mustLoad(t, map[string]string{"go.json": raw})
		for _, typed := range []string{"GRÖ", "si"} {
			matches := set.Match([]string{"go"}, []byte(typed), 10)
			if len(matches) != 1 {
				t.Fatalf("%s: %q matches %v", form, typed, matches)
			}
			got := []string{matches[0].Name, matches[0].Description, matches[0].Plain(Place{})}
			if want := []string{"Größe", "one\ntwo", "a\tb\n$x \\d // not a comment, ]\nC:\\usersé"}; !slices.Equal(got, want) {
				t.Errorf("%s: got %q, want %q", form, got, want)
			}
		}
	}
}

func TestLanguagesAndGroups(t *testing.T) {
	set := mustLoad(t, map[string]string{
		"shellscript.json": `{"a": {"prefix": "xsh", "body": "a", "scope": "ignored"}}`,
		"YAML.JSON":        `{"a": {"prefix": "xyaml", "body": "a"}}`,
		"html.json":        `{".text.html": {"body": {"prefix": "xbody", "body": "<body>"}}}`,
		"all.json":         `{"xname": {"body": "no prefix"}}`,
		"my.code-snippets": `{"a": {"prefix": "xweb", "body": "a", "scope": "html, TSX,"}, "b": {"prefix": "xlist", "body": "b", "scope": ["bash", "sh"]}}`,
		"settings.json":    `{"editor.tabSize": 4, "[go]": {"editor.rulers": [80]}}`,
		"empty.json":       "// nothing yet\n",
		"._go.json":        "\x00\x05",
		"README.md":        "# mine",
	})
	for language, want := range map[string]string{
		"sh":                "xsh/1 xlist/1 xname/1",
		"zsh":               "xsh/1 xlist/1 xname/1",
		"yaml yaml.ansible": "xyaml/1 xname/1",
		"html":              "xweb/1 xbody/1 xname/1",
		"typescriptreact":   "xweb/1 xname/1",
		"ignored":           "xname/1",
		"":                  "xname/1",
	} {
		if got := offered(set, language, "x"); got != want {
			t.Errorf("%q: got %q, want %q", language, got, want)
		}
	}
}

func TestAProblemNamesItsLineAndSparesTheRest(t *testing.T) {
	const good = "{\n\"good\": {\"prefix\": \"good\", \"body\": \"x\"},\n/*\n*/\n"
	for rest, want := range map[string]string{
		`"a": {"prefix": "a"}}`:                                `:5: snippet "a": "body" is missing`,
		`"a": {"prefix": "a", "body": [1]}}`:                   `:5: snippet "a": "body" must be`,
		`"a": {"prefix": 1, "body": "a"}}`:                     `:5: snippet "a": "prefix" must be`,
		"\"a\": {\"body\": [\"a\"\n\"b\"]}}":                   `:6: invalid character '"'`,
		"\"a\": {\"body\": \"a\n}}":                            `:5: invalid character '\n'`,
		"\"a\": {\n":                                           ":5: unexpected EOF",
		"/* open\n}":                                           ":5: invalid character '/'",
		"}\n{}":                                                ":6: text after",
		`"a": ` + strings.Repeat("[", 100_000):                 ":5: past the limit of 32 levels",
		`"a": {"body": "` + strings.Repeat("${1:", 99) + `"}}`: `:5: snippet "a": past the limit of 32 nested`,
		`"a": {"body": "` + strings.Repeat("x", maxBodySize+1) + `"}}`:             `:5: snippet "a": past the limit of 64 KiB`,
		`"a": {"body": "a", "prefix": "` + strings.Repeat("x", 129) + `"}}`:        `:5: snippet "a": past the limit of 128 bytes`,
		`"a": {"body": "a", "prefix": [` + strings.Repeat(`"x",`, 100_000) + `]}}`: `:5: snippet "a": past the limit of 100000 prefixes`,
	} {
		folder := folderWith(t, map[string]string{"go.json": good + rest, "all.json": `{"other": {"prefix": "gone", "body": "x"}}`})
		set, problems := Load([]string{folder})
		if want = filepath.Join(folder, "go.json") + want; len(problems) != 1 || !strings.HasPrefix(problems[0].String(), want) {
			t.Errorf("%.40q: got %q, want %q", rest, problems, want)
		}
		if got := offered(set, "go", "go"); got != "good/2 gone/2" {
			t.Errorf("%.40q: offered %q", rest, got)
		}
	}
}

func TestUnusableFilesAndFolders(t *testing.T) {
	folder := folderWith(t, map[string]string{
		"a.json": "[]", "b.json": "\x00\x01\x02", "c.json": strings.Repeat(" ", maxFileSize+1), "d.json/e": "",
		"go.json": `{"good": {"body": "x"}}`,
	})
	set, problems := Load([]string{folder, folder + "/", filepath.Join(folder, "missing"), filepath.Join(folder, "a.json")})
	want := []string{"a.json:1: a snippet file must", "b.json: not a text", "c.json: past the limit of 4 MiB", "d.json: not a regular", "missing: ", "a.json: "}
	if !slices.EqualFunc(problems, want, func(p userfile.Problem, want string) bool { return strings.Contains(p.String(), want) }) {
		t.Errorf("got %q, want %q", problems, want)
	}
	if got := offered(set, "go", "g"); got != "good/1" {
		t.Errorf("offered %q", got)
	}
}

func TestTooManyFilesAndProblems(t *testing.T) {
	files := map[string]string{}
	for i := range maxFiles + 2 {
		files[fmt.Sprintf("%04d.json", i)] = ""
	}
	if _, problems := Load([]string{folderWith(t, files)}); len(problems) != 1 || !strings.Contains(problems[0].String(), "1000.json: past the limit of 1000") {
		t.Errorf("files: got %q", problems)
	}
	_, problems := Load([]string{folderWith(t, map[string]string{"go.json": "{" + strings.Repeat(`"a": {"prefix": "a"},`, 99) + "}"})})
	if len(problems) != maxProblems+1 || !strings.Contains(problems[maxProblems].Message, "limit of 20") {
		t.Errorf("problems: got %q", problems)
	}
}

func TestASetKnowsWhenItIsStale(t *testing.T) {
	const manifest = `{"contributes": {"snippets": [{"language": "%s", "path": "deep/a.json"}]}}`
	folder := folderWith(t, map[string]string{
		"package.json": fmt.Sprintf(manifest, "go"), "deep/a.json": `{"xa": {"body": "x"}}`,
	})
	config, _ := os.UserConfigDir()
	for _, step := range []struct{ path, text, want string }{
		{filepath.Join(config, "gaplsp", "snippets", "go.json"), `{"xb": {"body": "x"}}`, "xa/1 xb/1"},
		{filepath.Join(folder, "deep", "a.json"), `{"xcc": {"body": "x"}}`, "xb/1 xcc/1"},
		{filepath.Join(folder, "package.json"), fmt.Sprintf(manifest, "c"), "xb/1"},
	} {
		set, _ := Load([]string{folder})
		if set.Stale() {
			t.Error("stale with nothing changed")
		}
		if write(t, step.path, step.text); !set.Stale() {
			t.Errorf("a change of %s went unnoticed", step.path)
		}
		if set, _ = Load([]string{folder}); offered(set, "go", "x") != step.want {
			t.Errorf("got %q, want %q", offered(set, "go", "x"), step.want)
		}
	}
}

func TestAManifestNamesFilesAndLanguages(t *testing.T) {
	folder := folderWith(t, map[string]string{
		"package.json": `{"scripts": {"a": {"body": "no snippet"}}, "contributes": {"snippets": [
			{"language": ["bash", "c"], "path": "./deep/a.json"},
			{"language": "lua", "path": ".\\deep\\a.json"},
			{"path": "/deep/scoped.code-snippets"},
			{"language": "perl", "path": "go.json"},
			{"language": "c", "path": "../outside.json"},
			{"language": 1, "path": "deep/a.json"},
			{"language": "c", "path": "missing.json"},
		]}}`,
		"deep/a.json":               `{"xa": {"body": "x", "scope": "ignored"}}`,
		"deep/scoped.code-snippets": `{"xb": {"body": "x", "scope": "lua"}}`,
		"go.json":                   `{"xc": {"body": "x"}}`,
		"c.json":                    `{"xd": {"body": "x"}}`,
	})
	set, problems := Load([]string{filepath.Join(folder, "package.json")})
	for language, want := range map[string]string{
		"sh": "xa/1", "c": "xa/1 xd/1", "lua": "xa/1 xb/1", "perl": "xc/1", "go": "", "package": "", "ignored": "",
	} {
		if got := offered(set, language, "x"); got != want {
			t.Errorf("%s: got %q, want %q", language, got, want)
		}
	}
	want := []string{`package.json:6: "path" must`, `package.json:7: "language" must`, "missing.json: "}
	if !slices.EqualFunc(problems, want, func(p userfile.Problem, want string) bool { return strings.Contains(p.String(), want) }) {
		t.Errorf("got %q, want %q", problems, want)
	}
}

func FuzzManifest(f *testing.F) {
	f.Add(`{"contributes": {"snippets": [{"language": ["a", "b"], "path": "./a/b.json"}, {"path": "a/../../c"}]}}`)
	f.Add(`{"contributes": {"snippets": [{"language": "a", "path": "\\a"}, 1, {"language": {}, "path": "a"}`)
	f.Fuzz(func(t *testing.T, text string) {
		seen := map[string]bool{}
		for _, s := range parseManifest(filepath.Join("pack", "package.json"), []byte(text)) {
			if inside, err := filepath.Rel("pack", s.Path); err != nil || !filepath.IsLocal(inside) {
				t.Errorf("%q is outside the pack", s.Path)
			}
			if s.Fault == "" && seen[s.Path] {
				t.Errorf("%q is read twice", s.Path)
			}
			seen[s.Path] = seen[s.Path] || s.Fault == ""
		}
	})
}

func FuzzFile(f *testing.F) {
	f.Add(`{"a": {"prefix": ["a", "#b"], "body": ["${1:x}", "\$\t"], "scope": "go",}, /**/ "g": {"b": {"body": "b"}}} //`, "x #")
	f.Add("{\"a\r\\", "\xff")
	f.Fuzz(func(t *testing.T, text, before string) {
		l := newLoader()
		l.addFile([]byte(text))
		l.set.sort()
		lines := 1 + strings.Count(lineEnds.Replace(text), "\n")
		for _, p := range l.problems {
			if p.Line < 1 || p.Line > lines {
				t.Errorf("%v is outside the file's %d lines", p, lines)
			}
		}
		for _, m := range l.set.Match([]string{"go"}, []byte(before), 5) {
			if typed := before[len(before)-m.Covered:]; typed == "" || !strings.EqualFold(typed, m.Prefix[:m.Covered]) {
				t.Errorf("%q matched %q", typed, m.Prefix)
			}
		}
	})
}
