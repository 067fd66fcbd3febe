package server_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaplsp/internal/tools/client"
	"gaplsp/internal/tools/client/clienttest"
)

// This editor is like Neovim with no plugin: it keeps the edits of a closed file to itself.
func TestASecondRenameWaitsForTheFilesOfTheFirst(t *testing.T) {
	root := folderWith(t, map[string]string{"b.sh": ". ./a.sh\necho $((width * height))"})
	c := clienttest.Start(t, client.Options{Root: root})
	doc := clienttest.Open(t, c, client.URI(root)+"/a.sh", "shellscript", "width=1\nheight=2")
	rename := func(old, name, refusal string) {
		t.Helper()
		params := client.Merge(doc.At(strings.Index(doc.Text, old)), client.Object{"newName": name})
		err := c.Call("textDocument/rename", params, nil)
		if (err == nil) != (refusal == "") || err != nil && !strings.Contains(err.Error(), refusal) {
			t.Fatalf("renaming %s: got error %v, want %q", old, err, refusal)
		}
	}
	rename("height", "declined", "")
	rename("width", "box_width", "")
	if err := doc.Replace(0, 0, "box_"); err != nil {
		t.Fatal(err)
	}
	rename("height", "box_height", "b.sh")
	rename("box_width", "w", "b.sh") // which the file on disk lacks
	if err := os.WriteFile(filepath.Join(root, "b.sh"), []byte(". ./a.sh\necho $((box_width * height))"), 0o644); err != nil {
		t.Fatal(err)
	}
	rename("height", "box_height", "")
}

// A client that takes no versions could not tell that an answer is for an older text.
func TestARenameThatAnEditOvertakesIsRefused(t *testing.T) {
	c := clienttest.Start(t, client.Options{
		Capabilities: client.Object{"workspace": client.Object{"workspaceEdit": nil}},
	})
	for range 20 {
		doc := clienttest.Open(t, c, "untitled:1", "python", "needle = 1")
		rename, after := c.Prepare("textDocument/rename", renameAtStart(doc)), c.Prepare("gaplsp/status", client.Object{})
		change, err := client.NotificationFrame("textDocument/didChange",
			client.ChangeParams(doc.URI, 2, client.Change{Range: new(client.Range), Text: "kept_"}))
		if err == nil {
			err = c.Write(append(append(rename.Frame, change...), after.Frame...))
		}
		renamed, err1 := rename.Response()
		status, err2 := after.Response()
		if err != nil || err1 != nil || err2 != nil {
			t.Fatal(err, err1, err2)
		}
		if renamed.Error == nil && renamed.Arrived.After(status.Arrived) {
			t.Fatalf("got %s after the edit was taken", renamed.Result)
		}
		if err := doc.Close(); err != nil {
			t.Fatal(err)
		}
	}
}
