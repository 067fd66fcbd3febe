package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaplsp/internal/tools/client/clienttest"
)

// manualBlocks returns the fenced blocks of the manual's page on languages that are marked so.
func manualBlocks(t *testing.T, mark string) (blocks []string) {
	page, err := os.ReadFile("../../docs/languages.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, rest := range strings.Split(strings.ReplaceAll(string(page), "\r\n", "\n"), "```"+mark+"\n")[1:] {
		block, _, _ := strings.Cut(rest, "```")
		blocks = append(blocks, block)
	}
	return blocks
}

func TestTheManualsLanguageWorks(t *testing.T) {
	root, file := t.TempDir(), filepath.Join(".gaplsp", "languages", "flow.toml")
	write := func(path, text string) {
		path = filepath.Join(root, path)
		if os.MkdirAll(filepath.Dir(path), 0o755) != nil || os.WriteFile(path, []byte(text), 0o644) != nil {
			t.Fatal("cannot write", path)
		}
	}
	expect := func(wantExit int, want string, args ...string) {
		t.Helper()
		if stdout, stderr, exit := clienttest.Run(t, root, args...); exit != wantExit || !strings.Contains(stdout+stderr, want) {
			t.Errorf("%s: exit %d, and no %q in\n%s%s", args, exit, want, stdout, stderr)
		}
	}
	toml, texts := manualBlocks(t, "toml"), manualBlocks(t, "text")
	write("mail.flow", texts[0])
	for _, block := range toml {
		if strings.HasPrefix(block, "version") {
			write("other.toml", block)
			expect(exitOK, "other.toml: ok", "language", "check", "other.toml")
		}
	}
	write(file, toml[0])
	expect(exitOK, texts[1], "outline", "mail.flow")
	expect(exitOK, file+": ok", "language", "check")

	write(file, strings.Replace(toml[0], "START", "BEGIN", 1))
	expect(exitFailed, file+":9: pattern: in BEGIN: BEGIN is no element", "language", "check", file)
	expect(exitNothing, file+":9: ", "outline", "mail.flow")
	expect(exitTrouble, "absent.flow", "outline", "absent.flow")
	expect(exitTrouble, `no language is called "acme"`, "outline", "--language", "acme", "mail.flow")
	expect(exitOK, "\npython\n", "language", "list")
	expect(exitOK, "*.py", "language", "show", "python")
	expect(exitUsage, "no language is called", "language", "show", "../go")
}
