package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers are those of docs/architecture.md, from the top. Each may import only itself and those after it.
var layers = []string{
	"cmd", "internal/tools", "server", "internal/wire", "internal/feature", "internal/settings", "internal/project",
	"internal/language", "internal/text", "internal/job", "internal/memory", "document", "textbuf",
	"internal/sumtree",
}

func within(path, folder string) bool { return strings.HasPrefix(path+"/", "gaplsp/"+folder+"/") }

func layerOf(path string) int {
	return slices.IndexFunc(layers, func(layer string) bool { return within(path, layer) })
}

// featureOf returns the folder under internal/feature that holds a package, or "".
func featureOf(path string) string {
	if !within(path, "internal/feature") {
		return ""
	}
	return strings.Split(path, "/")[3]
}

func TestImportsPointDown(t *testing.T) {
	listed, err := exec.Command("go", "list", "-deps", "-f", `{{.ImportPath}} {{join .Imports " "}}`).Output()
	if err != nil {
		t.Fatal(err)
	}
	seen := map[int]bool{}
	for line := range strings.Lines(string(listed)) {
		paths := strings.Fields(line)
		from := paths[0]
		if !strings.HasPrefix(from, "gaplsp/") {
			continue
		}
		if seen[layerOf(from)] = true; layerOf(from) < 0 {
			t.Errorf("%s is in no layer", from)
		}
		isTool, isEditor := within(from, "internal/tools"), within(from, "internal/tools/client")
		for _, to := range paths[1:] {
			switch ours := strings.HasPrefix(to, "gaplsp/"); {
			case ours && layerOf(to) < layerOf(from):
				t.Errorf("%s imports %s, which is above it", from, to)
			case featureOf(from) != "" && featureOf(to) != "" && featureOf(from) != featureOf(to):
				t.Errorf("%s imports another feature, %s", from, to)
			case strings.HasPrefix(to, "go.lsp.dev/") && from != "gaplsp/server" && !within(from, "internal/wire") && !isEditor:
				t.Errorf("%s knows LSP", from)
			case ours && isEditor:
				t.Errorf("the fake editor shares %s with the server", to)
			case to == "os/exec" && !isTool, to == "net", to == "net/http":
				t.Errorf("%s imports %s", from, to)
			}
		}
	}
	if len(seen) < len(layers) {
		t.Errorf("only %d layers were checked", len(seen))
	}
}
