package server_test

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gaplsp/internal/tools/client"
	"gaplsp/internal/tools/client/clienttest"
)

const requestCancelled = -32800

func folderWith(t *testing.T, files map[string]string) string {
	root := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(root, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func referencesAtStart(doc *client.Document) client.Object {
	return client.Merge(doc.At(0), client.Object{"context": client.Object{"includeDeclaration": true}})
}

func renameAtStart(doc *client.Document) client.Object {
	return client.Merge(doc.At(0), client.Object{"newName": "thread"})
}

func TestReferencesStopAtTheirCapAndSaySo(t *testing.T) {
	root := folderWith(t, map[string]string{"many.txt": strings.Repeat("needle\n", 10_000)})
	c := clienttest.Start(t, client.Options{Root: root})
	doc := clienttest.Open(t, c, "untitled:1", "", "needle")
	var found []client.Location
	if err := c.Call("textDocument/references", referencesAtStart(doc), &found); err != nil || len(found) != 10_000 {
		t.Fatalf("got %d references, %v", len(found), err)
	}
	if _, _, err := c.AwaitMessage(0, func(m client.Message) bool {
		text, _ := m.Shown()
		return strings.Contains(text, "limit of 10000")
	}); err != nil {
		t.Error(err)
	}
}

func TestADocumentHidesAFileWhoseNameIsNotUTF8(t *testing.T) {
	root := t.TempDir()
	if err := os.WriteFile(filepath.Join(root, "caf\xe9"), []byte("\nneedle"), 0o644); err != nil || runtime.GOOS != "linux" {
		t.Skip("no such names here")
	}
	c := clienttest.Start(t, client.Options{Root: root})
	doc := clienttest.Open(t, c, client.URI(root)+"/caf%e9", "", "needle")
	var found []client.Location
	if err := c.Call("textDocument/references", referencesAtStart(doc), &found); err != nil || len(found) != 1 {
		t.Errorf("got %v, %v", found, err)
	}
}

func TestARenameAboveItsCapIsRefused(t *testing.T) {
	c := clienttest.Start(t, client.Options{})
	doc := clienttest.Open(t, c, "untitled:1", "", strings.Repeat("needle\n", 100_001))
	if err := c.Call("textDocument/rename", renameAtStart(doc), nil); err == nil || !strings.Contains(err.Error(), "limit of 100000") {
		t.Errorf("got %v", err)
	}
}

func TestRenameSuitsTheClient(t *testing.T) {
	root := folderWith(t, map[string]string{"a+é.txt": "needle needle", "b c.txt": "needle"})
	ours, theirs := client.URI(root)+"/%61+é.txt", client.URI(root)+"/b%20c.txt" // the first is spelled as no library would
	for _, test := range []struct {
		workspaceEdit client.Object
		has, lacks    []string
	}{
		{client.Object{"documentChanges": nil, "changeAnnotationSupport": nil}, []string{`"changes"`, ours, theirs}, []string{"version"}},
		{client.Object{"changeAnnotationSupport": nil}, []string{ours + `","version":1`, theirs + `","version":null`}, []string{"nnotation"}},
		{client.Object{"documentChanges": nil, "resourceOperations": []string{"create"}}, []string{`"version":1`, `"needsConfirmation":true`}, nil},
	} {
		c := clienttest.Start(t, client.Options{
			Root: root, Settings: client.Object{"rename": client.Object{"acrossFiles": true}},
			Capabilities: client.Object{"workspace": client.Object{"workspaceEdit": test.workspaceEdit}},
		})
		doc := clienttest.Open(t, c, ours, "", "needle")
		response, err := c.Send("textDocument/rename", renameAtStart(doc)).Response()
		edit := string(response.Result)
		if err != nil || strings.Count(edit, "thread") != 2 {
			t.Fatalf("got %s, %v", edit, err)
		}
		for _, part := range test.has {
			if !strings.Contains(edit, part) {
				t.Errorf("%s lacks %s", edit, part)
			}
		}
		for _, part := range test.lacks {
			if strings.Contains(edit, part) {
				t.Errorf("%s has %s", edit, part)
			}
		}
	}
}

func cancelFrame(request *client.Request) ([]byte, error) {
	_, body, _ := strings.Cut(string(request.Frame), "\r\n\r\n")
	var message client.Message
	if err := client.Unmarshal([]byte(body), &message); err != nil {
		return nil, err
	}
	return client.NotificationFrame("$/cancelRequest", client.Object{"id": message.ID})
}

func TestDeclarationsAreLeftOutOfALargeDocument(t *testing.T) {
	const filler, functions = "def other():\n    return 1\n\n", 3
	text := strings.Repeat("def needle():\n    return needle()\n\n"+strings.Repeat(filler, 1<<20/len(filler)), functions)
	c := clienttest.Start(t, client.Options{})
	doc := clienttest.Open(t, c, "untitled:1", "python", text)
	params := client.Merge(doc.At(len("def ")), client.Object{"context": client.Object{"includeDeclaration": false}})
	var found []client.Location
	if err := c.Call("textDocument/references", params, &found); err != nil || len(found) != functions {
		t.Fatalf("got %v, %v", found, err)
	}
	for _, use := range found {
		if use.Range.Start.Character != len("    return ") {
			t.Errorf("%v is no use", use.Range)
		}
	}
}

func TestALinkToAPrivateFileLendsNothing(t *testing.T) {
	actual := folderWith(t, map[string]string{".env": "", "diary.txt": "", ".env.example": "", "plain.txt": ""})
	vault, root := filepath.Join(t.TempDir(), ".aws"), filepath.Join(t.TempDir(), "project")
	must(t, os.Rename(folderWith(t, map[string]string{"config": "needle_on_disk"}), vault))
	if os.Symlink(actual, root) != nil || os.Symlink(vault, root+"2") != nil {
		t.Skip("no symbolic links here")
	}
	c := clienttest.Start(t, client.Options{
		Settings: client.Object{"private.files": []string{"/diary.txt", "!/.env.example"}},
		Params:   client.Object{"workspaceFolders": []client.Object{{"uri": client.URI(root)}, {"uri": client.URI(root + "2")}}},
	})
	for word, target := range map[string]string{
		"needle_env": ".env", "needle_diary": "diary.txt", "needle_example": ".env.example", "needle_plain": "plain.txt",
	} {
		must(t, os.Symlink(target, filepath.Join(root, word)))
		clienttest.Open(t, c, client.URI(filepath.Join(root, word)), "", word)
	}
	doc := clienttest.Open(t, c, "untitled:1", "", "needle")
	must(t, c.AwaitIndex())
	items, err := doc.Complete(len(doc.Text))
	if got := slices.Sorted(slices.Values(client.Labels(items))); !slices.Equal(got, []string{"needle_example", "needle_plain"}) {
		t.Errorf("got %q, %v", got, err)
	}
}
