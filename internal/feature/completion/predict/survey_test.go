package predict

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gaplsp/internal/project"
)

func TestATokenThatIsUsedLikeOursLendsItsWords(t *testing.T) {
	text := "the walrus; we wander; the cat; the dog; the hen; a cat; a dog; a hen; " +
		"we run; we sit; we eat; you run; you sit; you eat; " + strings.Repeat("and so on; ", 20)
	check(t, at(t, "markdown", text+"a w$0"), "walrus")
	check(t, at(t, "markdown", text+"you w$0"), "wander")
}

func TestASlotThatRepeatsANameRepeatsOurs(t *testing.T) {
	check(t, at(t, "python", "pick(one, two) or one\npick(red, tan) or red\npick(cost, coin) or c$0"), "cost")
	check(t, at(t, "python", "pick(one, two) or two\npick(red, tan) or tan\npick(cost, coin) or c$0"), "coin")
}

// An engine keeps tokens from one answer to the next, which must never show.
func TestAUsedEngineAnswersAsAFreshOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	pieces := []string{"alpha", "also", "able", "beta", " ", " ", " ", "(", ".", ", ", "\n", "\n\n", "// "}
	text := func(n int) string {
		var text strings.Builder
		for range n {
			text.WriteString(pieces[rng.IntN(len(pieces))])
		}
		return text.String()
	}
	docs := []*project.Document{open(t, "go", text(25_000)), open(t, "go", text(50)), open(t, "markdown", text(50)), open(t, "go", "")}
	var used Engine
	doc, cursor := docs[0], 0
	for range 150 {
		if rng.IntN(8) == 0 {
			doc = docs[rng.IntN(len(docs))]
			cursor = rng.IntN(doc.Len() + 1)
		}
		typed := []string{"a", "l", " ", "\n", "."}[rng.IntN(5)]
		if err := doc.Edit(doc.Range(cursor, cursor), []byte(typed)); err != nil {
			t.Fatal(err)
		}
		cursor++
		q := Query{Document: doc, Offset: cursor, Open: slices.Values(docs), Limit: 20}
		got, _ := used.Explain(q)
		want, _ := new(Engine).Explain(q)
		if !slices.EqualFunc(got, want, func(a, b *Candidate) bool { return a.score == b.score && a.Signals == b.Signals }) {
			t.Fatalf("the scores differ at %d", cursor)
		}
	}
}

func TestAWordThatFillsTheWindow(t *testing.T) {
	for _, n := range []int{radius - 10, radius, radius + 1000} {
		check(t, at(t, "go", "some text "+strings.Repeat("x", n)+"$0"))
	}
}

func TestTheOrderOfOtherDocumentsDoesNotMatter(t *testing.T) {
	filler := strings.Repeat("var f = g(0)\n", passageSize/10)
	a, b := open(t, "go", "obj.Xaaa()\n"+filler), open(t, "go", "obj.Xbbb()\n"+filler)
	one, other := new(Engine).Words(at(t, "go", "obj.X$0", a, b)), new(Engine).Words(at(t, "go", "obj.X$0", b, a))
	if len(one.Words) != 2 || !slices.Equal(one.Words, other.Words) {
		t.Errorf("got %q and %q", one.Words, other.Words)
	}
}
