//go:build unix

package snippet

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestPipesDoNotBlockAndLinksAreFollowed(t *testing.T) {
	folder := folderWith(t, map[string]string{"dotfiles/mine": `{"good": {"body": "x"}}`})
	pipe := filepath.Join(folder, "c.json")
	if err := syscall.Mkfifo(pipe, 0o644); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("dotfiles/mine", filepath.Join(folder, "go.json")); err != nil {
		t.Fatal(err)
	}
	set, problems := Load([]string{folder, pipe})
	if got := offered(set, "go", "g"); got != "good/1" || len(problems) != 2 {
		t.Errorf("offered %q, with the problems %q", got, problems)
	}
}
