package main

import (
	"fmt"
	"os"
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
