package symbols

import (
	"fmt"
	"go/build"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"go.uber.org/zap"

	"gaplsp/internal/language"
	"gaplsp/internal/workspace"
)

func searchOf(t testing.TB, root, query string) Search {
	index := workspace.New(t.Context(), zap.NewNop(), func(workspace.Limit) {})
	index.Configure(workspace.Config{Folders: []string{root}, Limits: workspace.Limits{Files: 50000, Bytes: 512 << 20, FileBytes: 8 << 20}})
	if err := index.Wait(t.Context()); err != nil {
		t.Fatal(err)
	}
	return Search{Query: query, Limit: 100, Index: index}
}

func TestAChangeThatTheIndexCannotSeeGivesNoOldPosition(t *testing.T) {
	path, then := filepath.Join(t.TempDir(), "a.py"), time.Now().Add(-time.Hour)
	write := func(text string) {
		if os.WriteFile(path, []byte(text), 0o644) != nil || os.Chtimes(path, then, then) != nil {
			t.Fatal("cannot write", path)
		}
	}
	write("")
	var catalog Catalog
	var search Search
	for line, text := range []string{"def tidy(): pass\n", "\ndef tidy(): pass"} {
		if write(text); search.Index == nil {
			search = searchOf(t, filepath.Dir(path), "tidy")
		}
		found, err := catalog.Find(t.Context(), search)
		if err != nil || len(found) != 1 || found[0].Range.Start.Line != line {
			t.Errorf("got %+v, %v; want line %d", found, err, line)
		}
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
	sources := []source{{outline: newOutline([]byte(text.String()), language.Detect("python", ""))}}
	for range 100 {
		m := newMatcher(name(3))
		var want []match
		for i, e := range sources[0].outline.entries {
			name := sources[0].outline.text(e.name)
			if fit := m.fit(name, anyLetters, none); fit != none {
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
	search := searchOf(b, filepath.Join(build.Default.GOROOT, "src"), "")
	catalog := new(Catalog)
	for _, query := range []string{"first", "e", "er", "rdr", "NewReader"} {
		b.Run(query, func(b *testing.B) {
			for search.Query = query; b.Loop(); {
				if query == "first" {
					catalog = new(Catalog)
				}
				if _, err := catalog.Find(b.Context(), search); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
