package predict

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gaplsp/internal/project"
)

func TestTheMoreSimilarDocumentLendsMore(t *testing.T) {
	pets := open(t, "go", "feed(dog, leash, kennel)\nopen(basket)")
	cars := open(t, "go", "fuel(tank, wheel, motor)\nopen(bonnet)")
	check(t, at(t, "go", "kennel, leash := dog\n"+strings.Repeat("z;", 20)+"\nopen(b$0", cars, pets), "basket")
	check(t, at(t, "go", "motor, wheel := tank\n"+strings.Repeat("z;", 20)+"\nopen(b$0", cars, pets), "bonnet")
}

func TestADocumentThatChangedLendsNothingOld(t *testing.T) {
	other := open(t, "go", "mutex.Lock()")
	q := at(t, "go", "mutex.L$0", other)
	e := prepared(q)
	if err := other.Reset([]byte("Label")); err != nil {
		t.Fatal(err)
	}
	if got := e.Words(q).Words; !slices.Equal(got, []string{"Label"}) {
		t.Errorf("got %q", got)
	}
}

func TestAFarPartLendsItsContextsUntilItsWordIsGone(t *testing.T) {
	filler := strings.Repeat("z = 0\n", radius/3)
	q := at(t, "go", "mutex.Lock()\n"+filler+"Label, Label\n"+filler+"mutex.L$0")
	e := prepared(q)
	if got := e.Words(q).Words; !slices.Equal(got, []string{"Lock", "Label"}) {
		t.Errorf("got %q", got)
	}
	if err := q.Document.Edit(q.Document.Range(6, 10), []byte("Wait")); err != nil {
		t.Fatal(err)
	}
	if got := e.Words(q).Words; !slices.Equal(got, []string{"Label"}) {
		t.Errorf("after an edit got %q", got)
	}
}

func TestTheSortIsByContextAndStable(t *testing.T) {
	rng, keys := rand.New(rand.NewPCG(1, 0)), make([]contextKey, 5000)
	for i := range keys {
		keys[i] = contextKey(rng.Uint64N(50)*0x9E3779B97F4A7C15)>>(indexBits+initialBits)<<(indexBits+initialBits) | contextKey(i)
	}
	want := slices.Sorted(slices.Values(keys))
	if sortByContext(keys); !slices.Equal(keys, want) {
		t.Error("the order differs from that of slices.Sort")
	}
}

// The work for an answer is that on its tokens and its sites, so both are counted on awkward texts.
func TestWorkAndMemoryAreBounded(t *testing.T) {
	const size = 3 * maxExcerpt
	var distinct strings.Builder
	for i := 0; distinct.Len() < size; i++ {
		fmt.Fprintf(&distinct, "a.a%x ", i)
	}
	for name, text := range map[string]string{
		"one word":       strings.Repeat("a.ab ", size/5),
		"distinct words": distinct.String(),
		"short lines":    strings.Repeat("a\n", size/2),
		"brackets":       strings.Repeat("(", size),
		"unspaced":       strings.Repeat("日", size/3),
	} {
		other := open(t, "go", text[:maxExcerpt])
		q := at(t, "go", text+"\na.a$0\n"+text, slices.Repeat([]*project.Document{other}, maxOpenExcerpts)...)
		e := prepared(q)
		sites := 0
		for _, option := range e.ExplainWords(q, nil).Options {
			sites += len(option.Sites)
		}
		e.Continuation(q)
		corpus, window := e.builder.latest(), len(e.above.text)+len(e.below.text)
		if sites > 700 || len(e.sites) > 700 || window > 70<<10 {
			t.Errorf("%s: %d and %d sites, in a window of %d bytes", name, sites, len(e.sites), window)
		}
		if len(corpus.tokens) == 0 || len(corpus.tokens) > 400<<10 || len(corpus.text) > 2<<20 {
			t.Errorf("%s: the corpus has %d tokens in %d bytes", name, len(corpus.tokens), len(corpus.text))
		}
	}
}
