package workspace

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"reflect"
	"sync"
	"testing"

	"go.uber.org/zap"

	"gaplsp/internal/text/words"
)

// contents returns all that an idle index knows, in a form that does not depend on how it came to know it.
func contents(w *Index) map[string]any {
	offered := map[string]int{}
	for i := range w.vocabulary {
		maps.Insert(offered, w.vocabulary[i].vocabulary.All())
	}
	all := map[string]any{"status": w.Status(), "offers": offered}
	for path, f := range w.files {
		names := map[string]bool{}
		for id := range f.names.all() {
			names[w.lexicon.names.at(id).text] = true
		}
		all[path] = fmt.Sprint(f.state, f.size, f.filter, names)
	}
	all["names"] = w.lexicon.names.len()
	return all
}

func TestUpdatedIndexEqualsAFreshOne(t *testing.T) {
	for seed := range uint64(6) {
		x, rng := indexOf(t, nil), rand.New(rand.NewPCG(seed, 0))
		ctx, stop := context.WithCancel(t.Context())
		var queries sync.WaitGroup
		// Queries walk the folders, and so would hide a lost event: half the runs have none.
		if seed%2 == 0 {
			queries.Go(func() { keepAsking(ctx, x.Index) })
		}
		open := map[string]bool{}
		for range 12 {
			for range 25 {
				x.act(rng, open)
			}
			if seed%2 != 0 {
				x.wantFresh(seed, open)
			}
		}
		stop()
		queries.Wait()
		x.wantFresh(seed, open)
	}
}

func keepAsking(ctx context.Context, w *Index) {
	for ctx.Err() == nil {
		w.Typed()
		w.Commonest(words.NewPattern([]byte("wor")), 5)
		query, cancel := context.WithCancel(ctx)
		_ = w.Search(query, Query{Word: []byte("word1"), Effort: Normal}, func(string, []byte) bool {
			cancel()
			return true
		})
		cancel()
	}
}

// act does one thing that a user might, and tells the index as an editor would.
func (x *fixture) act(rng *rand.Rand, open map[string]bool) {
	folder := pick(rng, "", "a/", "a/b/", "c/")
	name := folder + pick(rng, "one.txt", "two.css", "three.gen", ".hidden")
	switch rng.IntN(12) {
	case 0:
		x.must(os.RemoveAll(x.path(name)))
	case 1:
		name = pick(rng, "a", "a/b", "c")
		x.must(os.RemoveAll(x.path(name)))
	case 2:
		name = folder + ignoreFile
		x.write(name, pick(rng, "", "*.gen", "!*.gen", "b/", "/one.txt"))
	case 3, 4:
		open[name] = true
		x.Opened(x.path(name))
		return
	case 5, 6:
		delete(open, name)
		x.Closed(x.path(name))
		return
	case 7:
		folders := [][]string{{x.root}, {x.root}, {x.path("a"), x.root}, nil}[rng.IntN(4)]
		x.Configure(Config{Folders: folders, Exclude: []string{pick(rng, "", "c", "*.css")}, Limits: roomy})
		return
	default:
		text := []byte(pick(rng, "", "", "", "\x00\x00\x01"))
		for range rng.IntN(60) {
			text = fmt.Append(text, pick(rng, "word", "größe", ""), rng.IntN(300), pick(rng, " ", "\n", "-"))
		}
		x.write(name, string(text))
	}
	x.Changed(x.path(name))
}

func (x *fixture) wantFresh(seed uint64, open map[string]bool) {
	x.t.Helper()
	fresh := New(x.t.Context(), zap.NewNop(), nil)
	for name := range open {
		fresh.Opened(x.path(name))
	}
	fresh.Configure(x.config)
	x.must(fresh.Wait(x.t.Context()))
	x.wait()
	got, want := contents(x.Index), contents(fresh)
	for _, all := range []map[string]any{got, want} {
		for part := range all {
			if !reflect.DeepEqual(got[part], want[part]) {
				x.t.Fatalf("seed %d: %s is\n%v, want\n%v", seed, part, got[part], want[part])
			}
		}
	}
}
