package definition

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

// The definition is moved across the edges of tiles, before and after the cursor.
func TestFindInALongDocument(t *testing.T) {
	const filler, declaration, use = "\nvar _ = 0 // filler, quick to pass over\n", "\nfunc target() {}\n", "var _ = target"
	padding := strings.Repeat(filler, 11*tileSize/len(filler))
	scopeEnd := (Thorough.scope + 1) * tileSize
	for _, at := range []int{0, tileSize - 50, tileSize, tileSize + 50, scopeEnd - 50, scopeEnd, scopeEnd + 50, len(padding)} {
		at -= at % len(filler)
		text := padding[:at] + declaration + padding[at:]
		if at < 2*tileSize {
			text += use
		} else {
			text = use + text
		}
		doc := project.New("untitled:1", "", "go", document.Options{})
		if err := doc.Reset([]byte(text)); err != nil {
			t.Fatal(err)
		}
		search := Search{Documents: []*project.Pinned{doc.Pinned()}, Offset: strings.Index(text, use) + len(use), Depth: Thorough, Index: workspace.New(t.Context(), zap.NewNop(), nil)}
		name, places, err := search.Find(t.Context())
		if err != nil || len(places) != 1 || text[name.Start:name.End] != "target" {
			t.Fatalf("at %d: %d places for %v, error %v", at, len(places), name, err)
		}
		start := strings.Index(text, "target()")
		if _, got, err := places[0].Ranges(); err != nil || got != doc.Range(start, start+len("target")) {
			t.Errorf("at %d: got %v, error %v", at, got, err)
		}
		doc.Close()
	}
}

// An editing context makes an edit once the search has begun to look at it.
type editing struct {
	context.Context
	edit  func()
	looks *int
}

func (e editing) Err() error {
	if *e.looks++; *e.looks == 1 {
		e.edit()
	}
	return nil
}

func TestAnEditEndsASearchOfALongDocument(t *testing.T) {
	doc := project.New("untitled:1", "", "", document.Options{})
	if err := doc.Reset([]byte(strings.Repeat("a,b,c,", 4*tileSize))); err != nil {
		t.Fatal(err)
	}
	search := Search{Documents: []*project.Pinned{doc.Pinned()}, Depth: Quick, Index: workspace.New(t.Context(), zap.NewNop(), nil)}
	ctx := editing{t.Context(), doc.Close, new(int)}
	if _, _, err := search.Find(ctx); !errors.Is(err, project.ErrModified) || *ctx.looks > 10 {
		t.Errorf("the search ended with %v after %d looks at its context", err, *ctx.looks)
	}
}
