package navigation

import (
	"context"
	"errors"
	"strings"
	"testing"

	"go.uber.org/zap"

	"gaplsp/document"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
)

// newProject indexes the folders, if any.
func newProject(t testing.TB, folders ...string) *project.Project {
	index := workspace.New(t.Context(), zap.NewNop(), func(workspace.Limit) {})
	index.Configure(workspace.Config{Folders: folders, Limits: workspace.Limits{Files: 50000, Bytes: 512 << 20, FileBytes: 8 << 20}})
	if err := index.Wait(t.Context()); err != nil {
		t.Fatal(err)
	}
	return project.New(index, document.Options{}, zap.NewNop())
}

// viewOf returns the view from a document that is closed at once, which the view outlasts.
func viewOf(t *testing.T, languageID, text string) *project.View {
	p := newProject(t)
	doc := p.Open("untitled:1", "", languageID, nil)
	defer p.Close(doc)
	if err := doc.Reset([]byte(text)); err != nil {
		t.Fatal(err)
	}
	return p.View(doc)
}

// The definition is moved across the edges of blocks, before and after the cursor.
func TestFindInALongDocument(t *testing.T) {
	const filler, declaration, use = "\nvar _ = 0 // filler, quick to pass over\n", "\nfunc target() {}\n", "var _ = target"
	padding := strings.Repeat(filler, 11*blockSize/len(filler))
	scopeEnd := (thorough.around + 1) * blockSize
	for _, at := range []int{0, blockSize - 50, blockSize, blockSize + 50, scopeEnd - 50, scopeEnd, scopeEnd + 50, len(padding)} {
		at -= at % len(filler)
		text := padding[:at] + declaration + padding[at:]
		if at < 2*blockSize {
			text += use
		} else {
			text = use + text
		}
		view := viewOf(t, "go", text)
		name, places, err := Definition(t.Context(), view, strings.Index(text, use)+len(use))
		if err != nil || len(places) != 1 || text[name.Start:name.End] != "target" {
			t.Fatalf("at %d: %d places for %v, error %v", at, len(places), name, err)
		}
		start := strings.Index(text, "target()")
		if _, got := places[0].Ranges(); got != view.Origin.Range(start, start+len("target")) {
			t.Errorf("at %d: got %v", at, got)
		}
	}
}

// An expiring context is cancelled once a search has looked at it a few times.
type expiring struct {
	context.Context
	looks *int
}

func (e expiring) Err() error {
	if *e.looks++; *e.looks > 2 {
		return context.Canceled
	}
	return nil
}

func TestACancellationEndsASearchOfALongDocument(t *testing.T) {
	view := viewOf(t, "go", "a "+strings.Repeat("aa,b,c;", 16*blockSize))
	query := Query{View: view, Word: project.Word{Text: []byte("a")}}
	for name, search := range map[string]func(context.Context) error{
		"definition": func(ctx context.Context) error { _, _, err := Definition(ctx, view, 0); return err },
		"references": func(ctx context.Context) error { _, err := References(ctx, query, true); return err },
		"rename": func(ctx context.Context) error {
			_, err := Rename{Query: query, NewName: "z", Editor: new(Editor)}.Run(ctx)
			return err
		},
	} {
		ctx := expiring{t.Context(), new(int)}
		if err := search(ctx); !errors.Is(err, context.Canceled) || *ctx.looks > 20 {
			t.Errorf("%s ended with %v after %d looks at its context", name, err, *ctx.looks)
		}
	}
}
