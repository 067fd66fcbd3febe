package snippet

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"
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
	for _, m := range set.Match(language, []byte(before), 10) {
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
			matches := set.Match("go", []byte(typed), 10)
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
		"sh":              "xsh/1 xlist/1 xname/1",
		"zsh":             "xsh/1 xlist/1 xname/1",
		"yaml.ansible":    "xyaml/1 xname/1",
		"html":            "xweb/1 xbody/1 xname/1",
		"typescriptreact": "xweb/1 xname/1",
		"ignored":         "xname/1",
		"":                "xname/1",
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
	if !slices.EqualFunc(problems, want, func(p Problem, want string) bool { return strings.Contains(p.String(), want) }) {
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

func TestLibraryFollowsItsFolders(t *testing.T) {
	root := folderWith(t, map[string]string{"mine/go.json": `{"xa": {"body": "x"}}`})
	home, _ := os.UserHomeDir()
	config, _ := os.UserConfigDir()
	write(t, filepath.Join(home, "more", "go.json"), `{"xb": {"body": "x"}, "bad": {"prefix": "bad"}}`)
	reports := make(chan []Problem, 10)
	library := NewLibrary([]string{"mine", "~/more"}, root, nil, func(problems []Problem) { reports <- problems })
	await := func(want string) {
		t.Helper()
		for deadline := time.Now().Add(10 * time.Second); offered(library.Current(), "go", "x") != want; time.Sleep(time.Millisecond) {
			if time.Now().After(deadline) {
				t.Fatalf("got %q, want %q", offered(library.Current(), "go", "x"), want)
			}
			library.mu.Lock()
			library.due = time.Time{}
			library.mu.Unlock()
		}
		if library.Current().Stale() {
			t.Error("stale with nothing changed")
		}
	}
	for library.Loading() {
		time.Sleep(time.Millisecond)
	}
	if len(reports) != 1 {
		t.Fatal("loading was over before the problem was reported")
	}
	await("xa/1 xb/1")
	write(t, filepath.Join(config, "gaplsp", "snippets", "go.json"), `{"xc": {"body": "x"}}`)
	await("xa/1 xb/1 xc/1")
	write(t, filepath.Join(root, "mine", "go.json"), `{"xdd": {"body": "x"}}`)
	await("xb/1 xc/1 xdd/1")
	if err := os.RemoveAll(filepath.Join(config, "gaplsp")); err != nil {
		t.Fatal(err)
	}
	await("xb/1 xdd/1")
	if len(reports) != 1 {
		t.Errorf("one unchanged problem was reported %d times", len(reports))
	}
}

func FuzzFile(f *testing.F) {
	f.Add(`{"a": {"prefix": ["a", "#b"], "body": ["${1:x}", "\$\t"], "scope": "go",}, /**/ "g": {"b": {"body": "b"}}} //`, "x #")
	f.Add("{\"a\r\\", "\xff")
	f.Fuzz(func(t *testing.T, text, before string) {
		l := loader{set: &Set{byLanguage: map[string][]trigger{}}, path: "my.code-snippets"}
		l.addFile([]byte(text))
		l.set.sort()
		lines := 1 + strings.Count(lineEnds.Replace(text), "\n")
		for _, p := range l.problems {
			if p.Line < 1 || p.Line > lines {
				t.Errorf("%v is outside the file's %d lines", p, lines)
			}
		}
		for _, m := range l.set.Match("go", []byte(before), 5) {
			if typed := before[len(before)-m.Covered:]; typed == "" || !strings.EqualFold(typed, m.Prefix[:m.Covered]) {
				t.Errorf("%q matched %q", typed, m.Prefix)
			}
		}
	})
}
