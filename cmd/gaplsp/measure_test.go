package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"gaplsp/internal/tools/client/clienttest"
)

// In these texts the token before a word tells which it is, and the nearest match is always the other one.
func TestMeasure(t *testing.T) {
	const lines = "a.start(1)\nb.settle(2)\n"
	var patches []string
	typing := strings.Repeat(lines, 20)
	for i, key := range typing {
		patches = append(patches, fmt.Sprintf("[%d,0,%q]", i, string(key)))
	}
	folder, trace := t.TempDir(), filepath.Join(t.TempDir(), "typing.json")
	for path, text := range map[string]string{
		filepath.Join(folder, "code.go"): strings.Repeat(lines, 200),
		trace:                            fmt.Sprintf(`{"endContent":%q,"txns":[{"patches":[%s]}]}`, typing, strings.Join(patches, ",")),
	} {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	stdout, stderr, exit := clienttest.Run(t, ".", "measure", "--samples", "50", folder, trace)
	got := strings.Join(strings.Fields(stdout), " ")
	for _, want := range []string{"50 100.0% 100.0% 0.0% ", "100.0% " + folder, "40 95.0% 95.0% 0.0% - - " + trace} {
		if exit != 0 || !strings.Contains(got, want) {
			t.Errorf("exit %d, no %q in\n%s%s", exit, want, stdout, stderr)
		}
	}
	if _, stderr, exit := clienttest.Run(t, ".", "measure", t.TempDir()); exit != exitFailed || !strings.Contains(stderr, "no text file") {
		t.Errorf("an empty folder gives exit %d, %q", exit, stderr)
	}
}

// The last commit adds a file whose words only its closed sibling has.
func TestMeasureOnCommits(t *testing.T) {
	folder := t.TempDir()
	git := func(arguments ...string) {
		command := exec.Command("git", append([]string{"-c", "user.name=test", "-c", "user.email=test"}, arguments...)...)
		command.Dir = folder
		command.Env = append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_NOSYSTEM=1")
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, output)
		}
	}
	const text = "alpha.bravo(charlie, delta)\n\tfoxtrot.hotel(india, juliet)\n" +
		"++ kilo.lima(mike, november)\noscar.papa(quebec, romeo)\n"
	git("init")
	for _, name := range []string{"old.go", "with space/new.go"} {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
		git("add", ".")
		git("commit", "-m", name)
	}
	stdout, stderr, exit := clienttest.Run(t, ".", "measure", "--commits", "5", "--suffix", ".go", folder)
	got := strings.Join(strings.Fields(stdout), " ")
	if want := "keys saved 16 100.0% 100.0% 0.0% "; exit != 0 || !strings.Contains(got, want) {
		t.Errorf("exit %d, no %q in\n%s%s", exit, want, stdout, stderr)
	}
	_, stderr, exit = clienttest.Run(t, ".", "measure", "--commits", "5", "--suffix", ".py", folder)
	if exit != exitFailed || !strings.Contains(stderr, "no commit") {
		t.Errorf("a suffix that no file has gives exit %d, %q", exit, stderr)
	}
}
