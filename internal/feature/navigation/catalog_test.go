package navigation

import (
	"context"
	"errors"
	"fmt"
	"go/build"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language"
	"gaplsp/internal/project"
)

func TestAChangeThatTheIndexCannotSeeGivesNoOldPosition(t *testing.T) {
	path, then := filepath.Join(t.TempDir(), "a.py"), time.Now().Add(-time.Hour)
	write := func(text string) {
		if os.WriteFile(path, []byte(text), 0o644) != nil || os.Chtimes(path, then, then) != nil {
			t.Fatal("cannot write", path)
		}
	}
	write("")
	catalog := NewCatalog(nil)
	var view *project.View
	for line, text := range []string{"def tidy(): pass\n", "\ndef tidy(): pass"} {
		if write(text); view == nil {
			view = newProject(t, filepath.Dir(path)).View(nil)
		}
		found, err := catalog.Find(t.Context(), view, "tidy")
		if err != nil || len(found) != 1 || found[0].Range.Start.Line != line {
			t.Errorf("got %+v, %v; want line %d", found, err, line)
		}
	}
}

func TestACancelledSearchNeitherWaitsNorLosesOutlines(t *testing.T) {
	root, then := t.TempDir(), time.Now().Add(-time.Hour)
	if path := filepath.Join(root, "a.py"); os.WriteFile(path, []byte("def tidy(): pass"), 0o644) != nil || os.Chtimes(path, then, then) != nil {
		t.Fatal("cannot write", path)
	}
	catalog := NewCatalog(nil)
	view := newProject(t, root).View(nil)
	find := func() map[project.Handle]*packedOutline {
		if found, err := catalog.Find(t.Context(), view, "tidy"); err != nil || len(found) != 1 {
			t.Fatalf("got %+v, %v", found, err)
		}
		return maps.Clone(catalog.outlines)
	}
	before := find()

	catalog.turn <- struct{}{} // as a long search would
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if _, err := catalog.Find(ctx, view, "tidy"); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a search that had to wait ended with %v", err)
	}
	<-catalog.turn
	if !maps.Equal(before, find()) {
		t.Error("an unchanged file was outlined again")
	}
}

func TestBestAgreesWithAFullSort(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	name := func(most int) (name string) {
		for range 1 + rng.IntN(most) {
			name += []string{"a", "B", "b", "c", "_", "é", "e"}[rng.IntN(7)]
		}
		return name
	}
	var text strings.Builder
	for range 2000 {
		fmt.Fprintf(&text, "def %s(): pass\n", name(7))
	}
	o, _ := newPackedOutline(resolve.Source{Text: []byte(text.String()), Language: language.Detect("python", "")})
	sources := []listing{{outline: o}}
	for range 100 {
		m := newMatcher(name(3))
		var want []match
		for i, e := range sources[0].outline.entries {
			name := sources[0].outline.text(e.name)
			if fit := m.fit(name, none); fit != none {
				want = append(want, match{entry: &sources[0].outline.entries[i], name: name, fit: fit})
			}
		}
		slices.SortStableFunc(want, compare)
		got := best(sources, m, 10)
		if len(want) == 0 || !slices.EqualFunc(got, want[:min(10, len(want))], func(a, b match) bool { return a.entry == b.entry }) {
			t.Fatalf("for %q got %d matches that are not the best of %d", m.query, len(got), len(want))
		}
	}
}

func BenchmarkFind(b *testing.B) {
	view := newProject(b, filepath.Join(build.Default.GOROOT, "src")).View(nil)
	catalog := NewCatalog(nil)
	for _, query := range []string{"first", "e", "er", "rdr", "NewReader"} {
		b.Run(query, func(b *testing.B) {
			for b.Loop() {
				if query == "first" {
					catalog = NewCatalog(nil)
				}
				if _, err := catalog.Find(b.Context(), view, query); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
