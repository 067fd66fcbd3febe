package words

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomWord(rng *rand.Rand, most int) (word string) {
	letters := []string{"a", "A", "b", "c", "é", "e", "e\u0301", "日", "_"}
	for range 1 + rng.IntN(most) {
		word += letters[rng.IntN(len(letters))]
	}
	return word
}

func TestVocabularyAgreesWithAMap(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var v Vocabulary
	model := map[string]int{}
	for range 30000 {
		word, delta := randomWord(rng, 5), rng.IntN(6)-2
		v.Add([]byte(word), delta)
		if model[word] += delta; model[word] == 0 {
			delete(model, word)
		}
		if got := v.Count([]byte(word)); got != model[word] {
			t.Fatalf("%q counts %d, want %d", word, got, model[word])
		}
	}
	if !maps.Equal(maps.Collect(v.All()), model) || v.Len() != len(model) {
		t.Fatal("the words differ from the model's")
	}
	for range 100 {
		checkCommonest(t, &v, model, randomWord(rng, 3))
	}
	for word, count := range model {
		v.Add([]byte(word), -count)
	}
	if v.Len() != 0 || v.names.size() != 0 {
		t.Errorf("%d words are left after all were removed", v.Len())
	}
}

func checkCommonest(t *testing.T, v *Vocabulary, model map[string]int, typed string) {
	const limit = 5
	p := NewPattern([]byte(typed))
	var got, want []int
	for word, count := range model {
		if count > 0 && p.IsPrefix([]byte(word)) {
			want = append(want, -count)
		}
	}
	slices.Sort(want)
	for _, e := range v.Commonest(p, limit) {
		if p.IsPrefix([]byte(e.Word)) {
			got = append(got, -model[e.Word])
		}
	}
	if want = want[:min(limit, len(want))]; !slices.Equal(got, want) {
		t.Fatalf("counts for %q are %v, want %v", typed, got, want)
	}
}

func TestIdsDoNotHideNames(t *testing.T) {
	var v Vocabulary
	for i := range 20000 {
		v.Add(fmt.Appendf(nil, "req_%08d", i), 2)
	}
	v.Add([]byte("requested"), 1)
	v.Add([]byte("readQueue"), 1)
	got := v.Commonest(NewPattern([]byte("req")), 20)
	if len(got) != 2+MaxOpaque || got[0].Word != "requested" || got[1].Word != "readQueue" {
		t.Errorf("got %v", got)
	}
}

func TestTheCheapFilterHidesNoMatch(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	pieces := []string{"a", "A", "b", "B", "_", "-", "1", "é", "e", "E", "\u0301", "K"}
	word := func(most int) (word []byte) {
		for range 2 + rng.IntN(most) {
			word = append(word, pieces[rng.IntN(len(pieces))]...)
		}
		return word
	}
	filtered := 0
	for range 20_000 {
		if p, w := NewPattern(word(2)), word(8); p.matchesLoosely() && p.plainlyMissing(w) {
			if filtered++; p.matchLoosely(w) != NoMatch {
				t.Fatalf("%q matches %q", p.typed, w)
			}
		}
	}
	if filtered == 0 {
		t.Error("nothing was filtered")
	}
}
