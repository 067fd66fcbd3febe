package replay

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"gaplsp/internal/tools/client"
)

func TestTexts(t *testing.T) {
	for _, test := range []struct {
		arguments arguments
		want      marked
	}{
		{arguments{rest: `a\n$0b`}, marked{`a\nb`, 3}},
		{arguments{rest: `"a \"b\"\r\n\xff\u00e9é"`}, marked{"a \"b\"\r\n\xfféé", -1}},
		{arguments{rest: `"\$0 $1\\$0"`}, marked{`$0 $1\`, 6}},
		{arguments{rest: `"\ud83d\ude00\ud83d!"`}, marked{"😀\xed\xa0\xbd!", -1}},
		{arguments{block: []string{`a\n "`, "$0", ""}}, marked{"a\\n \"\n\n", 6}},
	} {
		if got := test.arguments.marked(); got != test.want || test.arguments.more() || test.arguments.err != nil {
			t.Errorf("got %#v (%v), want %#v", got, test.arguments.err, test.want)
		}
	}
}

var malformed = map[string]string{
	"# only a comment":               "s: the script has no steps",
	"\x7fELF\x00\x00\x01":            "s: not a text file",
	"| stray":                        `s:1: a line that starts with "|" must follow a step`,
	"\n\r\nopne a":                   `s:3: unknown step "opne"; the steps are: encoding,`,
	"expect":                         `s:1: unknown step "expect"; the expect steps are: exactly,`,
	"open a ''\nexpect has":          "s:2: an argument is missing; the form is: expect has LINE...",
	"type two words":                 "s:1: too many arguments",
	"save\n| block":                  "s:1: too many arguments",
	`type "open`:                     "s:1: a closing quote is missing",
	`type "C:\dir"`:                  `s:1: unknown escape at \dir`,
	"open a $0$0":                    "s:1: more than one $0",
	"move 0:1":                       "s:1: lines and columns count from 1",
	"backspace 0":                    `s:1: "0" is not a whole number of 1 or more`,
	"change [1,2,3] x":               "s:1: a range is",
	"encoding latin1":                "s:1: unknown encoding",
	"capabilities []":                "s:1: the JSON is wrong",
	"settings {\n| \"a\": }":         "s:1: the JSON is wrong",
	"open a x\nencoding utf-8":       `s:2: "encoding" must come before the server starts`,
	"file ../outside x":              "s:1: the path \"../outside\" is not inside the workspace",
	"file ~/../../outside x":         "is not inside the workspace",
	"file /outside x":                "is not inside the workspace",
	"remove a/..":                    "is not inside the workspace",
	"open a/../../outside.txt words": "is not inside the workspace",
}

func TestMalformedScripts(t *testing.T) {
	for script, want := range malformed {
		if _, err := parse("s", []byte(script)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", script, err, want)
		}
	}
}

// outline is a script without its actions, which cannot be compared.
func outline(t *testing.T, raw []byte) []step {
	t.Helper()
	s, err := parse("s", raw)
	if err != nil {
		t.Fatalf("%q: %v", raw, err)
	}
	for i := range s.steps {
		s.steps[i].play = nil
	}
	return s.steps
}

func TestScriptsAsPeopleSaveThem(t *testing.T) {
	const script = "# größe\n\nopen a.txt\n  | café \n  |\ntype \"é\"\n"
	crlf := strings.ReplaceAll(script, "\n", "\r\n")
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + crlf)) {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	want := outline(t, []byte(script))
	latin := strings.NewReplacer("ö", "\xf6", "ß", "\xdf", "é", "\xe9").Replace(script)
	for _, saved := range []string{"\uFEFF" + script, crlf, strings.ReplaceAll(script, "\n", "\r"), string(wide), latin} {
		if got := outline(t, []byte(saved)); !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %+v, want %+v", saved, got, want)
		}
	}
}

func TestFilesStayInTheFolder(t *testing.T) {
	f, err := newFolder()
	if err != nil {
		t.Fatal(err)
	}
	defer f.discard()
	outside := t.TempDir()
	uris := []string{client.URI(filepath.Join(outside, "a")), "untitled:1"}
	if os.Symlink(outside, filepath.Join(f.workspace, "link")) == nil {
		uris = append(uris, f.uri("link/a"))
	}
	for _, uri := range uris {
		if err := (&player{folder: f}).write(uri, "text"); err == nil {
			t.Errorf("%s was written", uri)
		}
	}
}

func TestExpandSnippet(t *testing.T) {
	for snippet, want := range map[string]string{
		`plain \$1 \\ \} $ } \n`:             `plain $1 \ } $ } \n`,
		"for ${2:i} in ${1:a ${3:b}}: $2 $0": "for i in ▌a b: i ",
		"end$0 ${TM_FILENAME:name}$HOME":     "end▌ name",
		`${1|one\,1,two|} ${1}`:              "▌one,1 one,1",
		`${1:a} ${1/(.*)/${1:/upcase}/g}.`:   "▌a a.",
	} {
		m := expandSnippet(snippet)
		got := m.text
		if m.cursor >= 0 {
			got = m.text[:m.cursor] + cursorSign + m.text[m.cursor:]
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", snippet, got, want)
		}
	}
}

func TestEveryStepIsDocumented(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/scripts.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range verbs() {
		form := "`" + strings.TrimSpace(v.name+" "+strings.ReplaceAll(v.form, "|", `\|`)) + "`"
		if !strings.Contains(string(manual), form) {
			t.Errorf("docs/scripts.md lacks %s", form)
		}
	}
}

func FuzzParse(f *testing.F) {
	for script := range malformed {
		f.Add(script)
	}
	paths, _ := filepath.Glob("../../../testdata/*.replay")
	for _, path := range paths {
		if script, err := os.ReadFile(path); err == nil {
			f.Add(string(script))
		}
	}
	located := regexp.MustCompile(`^s(:[1-9][0-9]*)?: `)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := parse("s", []byte(text)); err != nil && !located.MatchString(err.Error()) {
			t.Errorf("the error names no place: %v", err)
		}
		a := arguments{rest: strconv.Quote(text)}
		if got := a.text(); got != text || a.err != nil || a.more() {
			t.Errorf("quoting %q gives %q (%v)", text, got, a.err)
		}
	})
}
