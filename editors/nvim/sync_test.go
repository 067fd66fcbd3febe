// Package nvim_test checks the server against a real Neovim.
package nvim_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	_ "gaplsp/server" // so that go test's cache sees the server change
)

func TestRandomEditsInNeovim(t *testing.T) {
	nvim, err := exec.LookPath("nvim")
	if err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatal("CI must install Neovim:", err)
		}
		t.Skip("Neovim is not installed:", err)
	}
	bin := t.TempDir()
	if output, err := exec.Command("go", "build", "-o", bin+string(filepath.Separator), "gaplsp/cmd/gaplsp").CombinedOutput(); err != nil {
		t.Fatalf("building the server: %v\n%s", err, output)
	}
	// Read here as well, so that go test's cache sees them change.
	const script = "testdata/random_edits.lua"
	for _, file := range []string{script, "testdata/edits.lua"} {
		if _, err := os.ReadFile(file); err != nil {
			t.Fatal(err)
		}
	}

	const edits = 300
	for seed, format := range []string{"unix", "dos"} {
		t.Run(format, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
			defer cancel()
			home := t.TempDir()
			call := fmt.Sprintf("lua dofile(%q)({ format = %q, seed = %d, edits = %d })", script, format, seed+1, edits)
			editor := exec.CommandContext(ctx, nvim, "--headless", "--clean", "-n", "-c", call, "-c", "cquit")
			editor.Env = append(os.Environ(),
				"PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"),
				"XDG_CONFIG_HOME="+home, "XDG_CACHE_HOME="+home, "XDG_STATE_HOME="+home)
			output, err := editor.CombinedOutput()
			if want := fmt.Sprintf("in step after %d edits", edits); err != nil || !strings.Contains(string(output), want) {
				t.Fatalf("Neovim did not report %q: %v\n%s", want, err, output)
			}
		})
	}
}
