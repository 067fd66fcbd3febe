package main

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/go-json-experiment/json/jsontext"

	"gaplsp/internal/tools/client/clienttest"
)

func project(t *testing.T) string {
	return folderOf(t, map[string]string{
		"lib/greet.py": "# Says hello.\ndef greet(name):\n    print(name)\n",
		"app/main.py":  "s = 'é😀'; greet(s)\ngre\n",
		"bin/common":   "#!/bin/sh\nready() { :; }\n",
		"bin/deploy":   "#!/bin/sh\nready\n",
		"app/-odd.txt": "lonely  word",
		"app/blob.bin": "\x7fELF\x00\x00\x01",
	})
}

func TestQueries(t *testing.T) {
	dir := project(t)
	for args, want := range map[string]string{
		"complete app/main.py:2:4":                         "greet\n",
		"definition app/main.py:1:15":                      "lib/greet.py:2:5\n",
		"definition bin/deploy:2:1":                        "bin/common:2:1\n",
		"references lib/greet.py:2:5":                      "lib/greet.py:2:5\napp/main.py:1:15\n",
		"references lib/greet.py:2:5 --no-declaration":     "app/main.py:1:15\n",
		"references --root app app/main.py:1:15":           "app/main.py:1:15\n",
		"references ./lib/../app/main.py:1:20: --root=app": "app/main.py:1:15\n",
		"complete --json app/main.py:2:4":                  `[{"label":"greet","text":"greet","column":1}]`,
		"definition app/main.py:1:15 --json":               `[{"file":"lib/greet.py","line":2,"column":5,"endColumn":10}]`,
	} {
		stdout, stderr, code := clienttest.Run(t, dir, strings.Fields(args)...)
		if value := jsontext.Value(stdout); value.Compact() == nil {
			stdout = strings.ReplaceAll(string(value), `\\`, `\`)
		}
		if filepath.ToSlash(stdout) != want || stderr != "" || code != 0 {
			t.Errorf("%s: exit code %d, %q and %q, want %q", args, code, stdout, stderr, want)
		}
	}
	stdout, _, _ := clienttest.Run(t, dir, "hover", "app/main.py:1:15")
	for _, want := range []string{"def greet(name):", "Says hello.", "byte offset 14"} {
		if !strings.Contains(stdout, want) || strings.Contains(stdout, "`") {
			t.Errorf("hover prints %q, want plain text with %q", stdout, want)
		}
	}
}

func TestQueryThroughALinkedFolder(t *testing.T) {
	dir, err := filepath.EvalSymlinks(project(t))
	link := filepath.Join(t.TempDir(), "link")
	if err != nil || os.Symlink(filepath.Join(dir, "app"), link) != nil {
		t.Skip("no symbolic links here")
	}
	stdout, stderr, _ := clienttest.Run(t, link, "references", "--root", "..", filepath.Join(link, "main.py:1:15"))
	if want := "main.py:1:15\n" + filepath.Join(dir, "lib", "greet.py:2:5\n"); !strings.EqualFold(stdout, want) {
		t.Errorf("got %q and %q, want %q", stdout, stderr, want)
	}
}

func TestQueriesThatFindNothingOrFail(t *testing.T) {
	dir := filepath.Join(project(t), "app")
	for _, test := range []struct {
		args, stdout, stderr string
		code                 int
	}{
		{"definition -- -odd.txt:1:8", "", "-odd.txt:1:8: nothing found", 1},
		{"references --json -- -odd.txt:1:8", "[]\n", "nothing found", 1},
		{"hover --json -- -odd.txt:1:8", "null\n", "nothing found", 1},
		{`hover main.py:1:1 --settings {"hover.enabled":false,"typo":1}`, "", `"typo" is not a setting`, 1},
		{"hover", "", "takes one position", 2},
		{"hover main.py:1:1 main.py:1:1", "", "takes one position", 2},
		{"hover main.py:1", "", "the form is FILE:LINE:COL", 2},
		{"hover main.py:0:1", "", "count from 1", 2},
		{"hover main.py:9:1", "", "main.py:9:1: the file ends at line 3", 2},
		{"hover main.py:2:5", "", "main.py:2:5: the line ends at column 4", 2},
		{"hover absent.py:1:1", "", "absent.py: ", 2},
		{"hover ..:1:1", "", "not a regular file", 2},
		{"hover blob.bin:1:1", "", "not a text file", 2},
		{"hover main.py:1:1 --root main.py", "", "the workspace main.py: not a folder", 2},
		{"hover main.py:1:1 --settings 7", "", "not a JSON object", 2},
		{"hover main.py:1:1 --no-declaration", "", "See gaplsp hover --help", 2},
	} {
		stdout, stderr, code := clienttest.Run(t, dir, strings.Fields(test.args)...)
		if code != test.code || stdout != test.stdout || !strings.Contains(stderr, test.stderr) {
			t.Errorf("%s: exit code %d, %q and %q", test.args, code, stdout, stderr)
		}
	}
}

func TestQueriesInFilesAsPeopleSaveThem(t *testing.T) {
	const text = "é größe\r\ngröße\r\n"
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		wide = binary.BigEndian.AppendUint16(wide, unit)
	}
	for _, saved := range []string{text, "\uFEFF" + text, string(wide), "\xe9 gr\xf6\xdfe\rgr\xf6\xdfe"} {
		stdout, stderr, _ := clienttest.Run(t, folderOf(t, map[string]string{"a": saved, "b": saved}), "references", "a:1:4")
		if want := "a:1:4\na:2:1\nb:1:4\nb:2:1\n"; stdout != want {
			t.Errorf("%q: got %q and %q, want %q", saved, stdout, stderr, want)
		}
	}
}

func TestQueriesKeepTextFromTheTerminal(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a file's name cannot hold control characters")
	}
	const name, codes = "a\x1b[2J\u009b\n.py", "\x1b\a\u009b\u202e"
	dir := folderOf(t, map[string]string{name: "# " + codes + "\ndef greet(): '" + codes + "'\n", "b.py": "greet()\n'./a"})
	for _, args := range [][]string{
		{"hover", "b.py:1:1"}, {"definition", "b.py:1:1"}, {"references", name + ":2:5"}, {"hover", name + ":9:9"},
	} {
		for _, json := range []string{"--json=false", "--json"} {
			stdout, stderr, _ := clienttest.Run(t, dir, append(args, json)...)
			if output := stdout + stderr; !strings.Contains(output, "[2J") || strings.ContainsAny(output, codes) {
				t.Errorf("%q %s prints %q", args, json, output)
			}
		}
	}
}

func TestQueryNamesAFileThatIsNotUTF8(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("no such names here")
	}
	const name = "caf\xe9 %41#?"
	stdout, stderr, _ := clienttest.Run(t, folderOf(t, map[string]string{name: "word"}), "references", name+":1:1")
	if want := `caf\xe9 %41#?:1:1` + "\n"; stdout != want {
		t.Errorf("got %q and %q, want %q", stdout, stderr, want)
	}
}
