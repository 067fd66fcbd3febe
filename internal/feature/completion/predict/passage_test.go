package predict

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gaplsp/internal/language"
	"gaplsp/internal/project"
)

func randomText(rng *rand.Rand, n int) string {
	pieces := []string{
		"alpha", "also", "able", "beta", "日本", " ", " ", " ", "\t", "(", ".", ", ", "-", "'t", "_",
		"\n", "\n", "\r", "\n\n", "// ", strings.Repeat("long ", 11), strings.Repeat("x", 300),
	}
	var text strings.Builder
	for range n {
		text.WriteString(pieces[rng.IntN(len(pieces))])
	}
	return text.String()
}

func TestAnUpdatedPassageEqualsAFreshOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for _, id := range []string{"go", "markdown"} {
		lang, used, text := language.Detect(id, ""), new(passage), ""
		for range 3000 {
			text = text[:max(0, len(text)-rng.IntN(12)-rng.IntN(len(text)/4+1))] + randomText(rng, rng.IntN(12))
			fresh := new(passage)
			fresh.update([]byte(text), lang)
			used.update([]byte(text), lang)
			if !slices.Equal(used.tokens, fresh.tokens) || !slices.Equal(used.lines, fresh.lines) {
				t.Fatalf("%s: they differ for %q", id, text)
			}
		}
	}
}

// An engine keeps tokens and counts from one answer to the next, which must never show.
func TestAUsedEngineAnswersAsAFreshOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	doc := open(t, "go", randomText(rng, 1000))
	var used Engine
	cursor := 0
	for range 150 {
		if rng.IntN(8) == 0 {
			cursor = doc.Offset(doc.Position(rng.IntN(doc.Len() + 1)))
		}
		typed := []string{"a", "l", " ", "\n", "."}[rng.IntN(5)]
		if err := doc.Edit(doc.Range(cursor, cursor), []byte(typed)); err != nil {
			t.Fatal(err)
		}
		cursor++
		q := Query{Document: doc, Offset: cursor, Open: slices.Values([]*project.Document{doc}), Limit: 20}
		got, want := used.ExplainWords(q, nil).Options, new(Engine).ExplainWords(q, nil).Options
		if !slices.EqualFunc(got, want, func(a, b Option) bool { return a.Signals == b.Signals }) {
			t.Fatalf("the signals differ at %d", cursor)
		}
	}
}
