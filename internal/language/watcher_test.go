package language

import (
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"
)

func TestAPollFindsANewFileInTheBackground(t *testing.T) {
	projects := []string{t.TempDir()}
	synctest.Test(t, func(t *testing.T) {
		var w Watcher
		w.Refresh(projects)
		poll := func() bool {
			time.Sleep(2 * pollInterval)
			early := w.Poll(projects, nil)
			synctest.Wait()
			return w.Poll(projects, nil) || early
		}
		if poll() {
			t.Error("a change was reported where there is none")
		}
		folder := filepath.Join(projects[0], ".gaplsp", "languages")
		if os.MkdirAll(folder, 0o755) != nil || os.WriteFile(filepath.Join(folder, "a.toml"), []byte("version = 1"), 0o644) != nil {
			t.Fatal("cannot write in", folder)
		}
		if !poll() {
			t.Error("the new file was not noticed")
		}
	})
}
