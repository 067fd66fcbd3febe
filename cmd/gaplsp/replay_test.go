package main

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"gaplsp/internal/tools/client/clienttest"
)

const repository = "../.."

// folderOf returns a temporary folder that holds files.
func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestScripts(t *testing.T) {
	scripts := 0
	err := fs.WalkDir(os.DirFS(repository), "testdata", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".replay" {
			return err
		}
		scripts++
		for _, buffer := range []string{"paged", "gap", "split"} {
			t.Run(strings.TrimSuffix(entry.Name(), ".replay")+"/"+buffer, func(t *testing.T) {
				t.Parallel()
				if stdout, stderr, code := clienttest.Run(t, repository, "replay", "--buffer", buffer, path); code != 0 {
					t.Errorf("exit code %d\n%s%s", code, stdout, stderr)
				}
			})
		}
		return nil
	})
	if err != nil || scripts == 0 {
		t.Errorf("found %d scripts: %v", scripts, err)
	}
}

func TestScriptsInTheManual(t *testing.T) {
	pages, _ := filepath.Glob(filepath.Join(repository, "docs", "*.md"))
	scripts := 0
	for _, page := range pages {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, block := range regexp.MustCompile("(?s)```replay(.*?)```").FindAllSubmatch(text, -1) {
			scripts++
			if _, stderr, code := clienttest.Run(t, folderOf(t, map[string]string{"s": string(block[1])}), "replay", "s"); code != 0 {
				t.Errorf("%s: %s", page, stderr)
			}
		}
	}
	if scripts == 0 {
		t.Error("the manual has no scripts")
	}
}

// Every expectation must be able to fail.
func TestUnmetExpectations(t *testing.T) {
	const start = "open a.txt \"$0one two one\"\nhighlight\n"
	for steps, want := range map[string]string{
		"expect exactly 1:1-1:4":                    `s:3: line 2 of the answer is "1:9-1:12  one", but no more was expected`,
		"expect first 1:9-1:12":                     `s:3: line 1 of the answer is "1:1-1:4  one", but "1:9-1:12" was expected`,
		"expect first 1:1-1:4 1:9-1:12 more":        `s:3: the answer ends where "more" was expected`,
		`expect has "1:1-1:4 two"`:                  `s:3: the answer lacks the line "1:1-1:4 two"`,
		"expect has 1:1":                            `s:3: the answer lacks the line "1:1"`,
		"expect lacks 1:1-1:4":                      `s:3: the answer has the line "1:1-1:4"`,
		"expect contains one two":                   `s:3: the answer does not contain "two"`,
		"expect omits one":                          `s:3: the answer contains "one"`,
		"expect nothing":                            `s:3: line 1 of the answer`,
		`expect json [{}]`:                          `s:3: result is [`,
		`expect json [{}, {"range": null}]`:         `s:3: result[1].range is {`,
		"expect error":                              `s:3: the server did not refuse`,
		"request no/such\n# why\nexpect error -1":   `s:5: the refusal is`,
		"request no/such\nexpect nothing":           `s:3: the server refused`,
		`expect text "one two"`:                     `s:3: from line 1 on the text is "one two one"`,
		`expect text "one$0 two one"`:               `s:3: the cursor is at 1:1, not 1:4`,
		"settings {\"x\": 1}\nexpect quiet":         `s:4: the server showed the message`,
		"settings {\"x\": 1}\nexpect message hover": `s:4: the server sent no message`,
		"expect received no/such":                   `s:3: the server sent no such no/such`,
		"notify exit\nexpect exit 0":                `s:4: the server exited with code 1, not 0`,
		"notify exit":                               `s:3: `,
		"move 2:1":                                  `s:3: the document has no place 2:1`,
		"edit three four":                           `s:3: the document does not hold "three"`,
		"accept":                                    `s:3: nothing is on offer`,
		"close\ntype x":                             `s:4: no document is open`,
		`notify textDocument/didChange {"textDocument": {"uri": "$URI", "version": 2}, "contentChanges": [{"text": ""}]}` + "\ntype x": `s:4: the server is out of step`,
	} {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			_, stderr, code := clienttest.Run(t, folderOf(t, map[string]string{"s": start + steps}), "replay", "s")
			if code != 1 || !strings.Contains(stderr, want) {
				t.Errorf("%s: exit code %d and %q, want 1 and %q", steps, code, stderr, want)
			}
		})
	}
}

func TestReplayArguments(t *testing.T) {
	dir := folderOf(t, map[string]string{"good": "open a x", "unmet": "open a x\nexpect text y", "malformed": "\nopne a"})
	for _, test := range []struct {
		args, stdout, stderr string
		code                 int
	}{
		{"good --buffer=split", "ok  good", "", 0},
		{"--help", "Usage: gaplsp replay", "", 0},
		{"unmet good", "ok  good", "unmet:2: ", 1},
		{"malformed unmet good", "ok  good", "malformed:2: unknown step", 2},
		{"absent", "", "absent", 2},
		{"", "", "name a script", 2},
		{"--buffer rope good", "", "gap or split", 2},
	} {
		stdout, stderr, code := clienttest.Run(t, dir, strings.Fields("replay "+test.args)...)
		if code != test.code || !strings.Contains(stdout, test.stdout) || !strings.Contains(stderr, test.stderr) {
			t.Errorf("replay %s: exit code %d\n%s%s", test.args, code, stdout, stderr)
		}
	}
}

func TestReplayKeepsTextFromTheTerminal(t *testing.T) {
	script := "# \x1b[2J\nopen \"a\\x1b.txt\" \"\\x1b]0;title\\a \\u009b \\x9b \\u202e word\"\n" +
		"request gaplsp/documentText {\"uri\": \"$URI\"}\nexpect contains \"\u009b\"\nclose \"\\x1b\""
	stdout, stderr, code := clienttest.Run(t, folderOf(t, map[string]string{"s": script}), "replay", "s")
	if code != 1 || !strings.Contains(stdout, `\x1b]0;title\a \u009b \x9b \u202e word`) || !strings.Contains(stderr, `\x1b is not open`) {
		t.Errorf("exit code %d\n%q\n%q", code, stdout, stderr)
	}
	if strings.ContainsAny(stdout+stderr, "\x1b\a\u009b\u202e") {
		t.Errorf("a control character got through: %q", stdout+stderr)
	}
}

func TestReplayLeavesNoFiles(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot be sent Ctrl-C")
	}
	dir := folderOf(t, map[string]string{"s": "file a x\nopen a\nexpect message never"})
	temporary := t.TempDir()
	cmd := clienttest.Command(t, "replay", filepath.Join(dir, "s"))
	cmd.Env = append(cmd.Env, "TMPDIR="+temporary)
	stdout, err := cmd.StdoutPipe()
	if err != nil || cmd.Start() != nil {
		t.Fatal("cannot start ", cmd)
	}
	_, _ = io.ReadFull(stdout, make([]byte, 1)) // by now it has its folder
	stdout.Close()
	_ = cmd.Process.Signal(os.Interrupt)
	_ = cmd.Wait()
	if left, _ := os.ReadDir(temporary); len(left) > 0 || cmd.ProcessState.ExitCode() != 1 {
		t.Errorf("%v, and %v is left", cmd.ProcessState, left)
	}
}
