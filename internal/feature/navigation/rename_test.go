package navigation

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/project"
)

// TestRename runs the cases in testdata/rename. "=== title" starts a case and "--- path" a file of
// it; the first file may go without, and is then named as the file of cases is. «name» is a sure
// edit, ‹name› one to confirm, and «name→text» one that writes more than the new name, NEW. The
// rename is tried from each sure edit, or only from $0 if there is one. A title that ends in
// "→ name: words" asks for that name, and expects a refusal that has the words.
func TestRename(t *testing.T) {
	paths, _ := filepath.Glob("testdata/rename/*.txt")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		name := strings.TrimSuffix(filepath.Base(path), ".txt")
		for _, one := range strings.Split("\n"+strings.ReplaceAll(string(content), "\r\n", "\n"), "\n=== ")[1:] {
			title, body, _ := strings.Cut(one, "\n")
			t.Run(name+"/"+title, func(t *testing.T) { checkRename(t, title, "\n--- "+name+"\n"+body) })
		}
	}
}

var marks = regexp.MustCompile(`\$0|[«»‹›]|→[^»›]*`)

type cursor struct {
	path   string
	offset int
}

func checkRename(t *testing.T, title, fixture string) {
	root, want, cursors := t.TempDir(), map[string]string{}, map[string][]cursor{}
	for _, part := range strings.Split(fixture, "\n--- ")[1:] {
		name, marked, _ := strings.Cut(part, "\n")
		path := filepath.Join(root, name)
		for _, at := range marks.FindAllStringIndex(marked, -1) {
			mark := marked[at[0]:at[1]]
			cursors[mark] = append(cursors[mark], cursor{path, len(marks.ReplaceAllString(marked[:at[0]], ""))})
		}
		want[path] = strings.ReplaceAll(marked, "$0", "")
		text := marks.ReplaceAllString(marked, "")
		if os.MkdirAll(filepath.Dir(path), 0o755) != nil || os.WriteFile(path, []byte(text), 0o644) != nil {
			t.Fatal("cannot write", path)
		}
	}
	from, p := cursors["$0"], newProject(t, root)
	if from == nil {
		from = cursors["«"]
	}
	name, refusal := "NEW", ""
	if _, asked, ok := strings.Cut(title, " → "); ok {
		name, refusal, _ = strings.Cut(asked, ": ")
	}
	if len(from) == 0 {
		t.Fatal("no cursor")
	}
	for _, c := range from {
		edits, err := renameAt(t, p, c, marks.ReplaceAllString(want[c.path], ""), name)
		if refusal != "" || err != nil {
			if refusal == "" || err == nil || !strings.Contains(err.Error(), refusal) {
				t.Fatalf("from %s:%d: got error %v", filepath.Base(c.path), c.offset, err)
			}
			continue
		}
		for path, marked := range want {
			if got := markEdits(marks.ReplaceAllString(marked, ""), edits[path]); got != marked {
				t.Fatalf("from %s:%d, got in %s:\n%s", filepath.Base(c.path), c.offset, filepath.Base(path), got)
			}
		}
	}
}

func renameAt(t *testing.T, p *project.Project, c cursor, text, name string) (map[string][]resolve.Occurrence, error) {
	doc := p.Open("file://"+filepath.ToSlash(c.path), c.path, "", nil)
	defer p.Close(doc)
	if err := doc.Reset([]byte(text)); err != nil {
		t.Fatal(err)
	}
	word, _ := doc.WordAt(c.offset)
	query := Query{View: p.View(doc), Word: word}
	renaming, err := Rename{Query: query, NewName: name, Editor: &Editor{Confirms: true}}.Run(t.Context())
	edits := map[string][]resolve.Occurrence{}
	for _, o := range renaming.Edits {
		edits[o.Text.Path] = o.Places
	}
	return edits, err
}

func markEdits(text string, places []resolve.Occurrence) string {
	for _, p := range slices.Backward(places) {
		marked := text[p.Start:p.End]
		if p.Before+p.After != "" {
			marked += "→" + p.Before + "NEW" + p.After
		}
		if p.Certainty == resolve.Sure {
			marked = "«" + marked + "»"
		} else {
			marked = "‹" + marked + "›"
		}
		text = text[:p.Start] + marked + text[p.End:]
	}
	return text
}

func TestARenameReadsEveryPackage(t *testing.T) {
	fixture := []byte("\n--- store/a.go\ntype File struct{ $0«Size» int }")
	for i := range 50 {
		fixture = fmt.Appendf(fixture, "\n--- p%d/a.go\nvar _ = unknown().‹Size›", i)
	}
	checkRename(t, "", string(fixture))
}

func TestAStaleRenameDoesNotBlockTheNext(t *testing.T) {
	root, editor := t.TempDir(), new(Editor)
	if err := os.WriteFile(filepath.Join(root, "b.txt"), []byte("needle"), 0o644); err != nil {
		t.Fatal(err)
	}
	p := newProject(t, root)
	doc := p.Open("untitled:1", "", "plaintext", nil)
	defer p.Close(doc)
	view := func() *project.View {
		if err := doc.Reset([]byte("needle")); err != nil {
			t.Fatal(err)
		}
		return p.View(doc)
	}
	stale, fresh := view(), view()
	for i, want := range []error{project.ErrStale, nil} {
		query := Query{View: []*project.View{stale, fresh}[i], Word: project.Word{Text: []byte("needle")}}
		_, err := Rename{Query: query, NewName: "thread", AcrossFiles: new(true), Editor: editor}.Run(t.Context())
		if !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestHighlightsStayTheSameWithAKeptParse(t *testing.T) {
	text := viewOf(t, "python", "n = 1\n"+strings.Repeat("def f(n): return g(n, n)\n", 200)+"print(n)").Origin
	var h Highlighter
	for i := range 100 {
		spans, err := h.Highlights(t.Context(), text, project.Word{Text: []byte("n")}, false)
		if err != nil || len(spans) != 2 {
			t.Fatalf("time %d: %d highlights, error %v", i, len(spans), err)
		}
	}
}

func TestARenameReachesUsesBeyondTheSearch(t *testing.T) {
	fixture := []byte("\n--- lib/a.c\nint $0«tidy_up»(void) { return 0; }")
	for i := range thorough.files + 1 {
		fixture = fmt.Appendf(fixture, "\n--- app/f%d.c\nint f(void) { return «tidy_up»(); }", i)
	}
	checkRename(t, "", string(fixture))
}
