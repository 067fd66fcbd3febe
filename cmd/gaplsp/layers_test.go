package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// TestImportsPointDown holds the code to docs/architecture.md.
func TestImportsPointDown(t *testing.T) {
	layers := []string{"cmd", "server", "internal", "document", "textbuf"}
	layer := func(path string) int { return slices.Index(layers, strings.Split(path, "/")[1]) }
	listed, err := exec.Command("go", "list", "-deps", "-f", `{{.ImportPath}} {{join .Imports " "}}`).Output()
	if err != nil {
		t.Fatal(err)
	}
	checked := 0
	for line := range strings.Lines(string(listed)) {
		paths := strings.Fields(line)
		from := paths[0]
		if !strings.HasPrefix(from, "gaplsp/") {
			continue
		}
		checked++
		for _, to := range paths[1:] {
			switch {
			case strings.HasPrefix(to, "gaplsp/") && layer(to) < layer(from):
				t.Errorf("%s imports %s, which is above it", from, to)
			case strings.HasPrefix(to, "go.lsp.dev/") && from != "gaplsp/server" && from != "gaplsp/internal/tools/client":
				t.Errorf("%s knows LSP", from)
			case from == "gaplsp/internal/tools/client" && strings.HasPrefix(to, "gaplsp/"):
				t.Errorf("the fake editor shares %s with the server", to)
			case to == "os/exec" && from != "gaplsp/internal/tools/client" && from != "gaplsp/internal/tools/replay", to == "net", to == "net/http":
				t.Errorf("%s imports %s", from, to)
			}
		}
	}
	if checked < len(layers) {
		t.Errorf("only %d packages were checked", checked)
	}
}
