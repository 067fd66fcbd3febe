package words

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestAffixes(t *testing.T) {
	list := strings.Fields
	for _, test := range []struct {
		Affixes
		text, want string
	}{
		{Affixes{Joiners: list("-")}, "--use-cache a- -b c--d utf-8", "use-cache a b c d utf-8"},
		{Affixes{Joiners: list("-"), Subtracts: true}, "n-1 s3-up", "n 1 s3-up"},
		{Affixes{Joiners: list("-"), Sigils: list("$ ${")}, "$a-b-c ${d-e} {f-g}", "a b-c d e f-g"},
		{Affixes{Joiners: list(": -")}, "Note: sec:map-laws.", "Note sec:map-laws"},
		{Affixes{Joiners: list("' ’ _")}, "'don't' l’été’ _so_ __very__ snake_case", "don't l’été so very snake_case"},
		{Affixes{Joiners: list("::"), Prefixes: list("::")}, "::app::greet a::b c:d e::", "::app::greet a::b c d e"},
		{Affixes{Prefixes: list("::")}, "::app::greet x::Int", "::app::greet x Int"},
		{Affixes{Joiners: list("#"), Prefixes: list("s:")}, "s:plugin#run items:x s: a#", "s:plugin#run items x s a"},
		{Affixes{Suffixes: list("'t ’ll")}, "don't we’ll Al's l'tour", "don't we’ll Al s l tour"},
		{Affixes{Suffixes: list("? !")}, "ok? a!=b c?d !e", "ok? a b c d e"},
	} {
		if got := strings.Join(split(NewSyntax("").WithAffixes(test.Affixes), test.text), " "); got != test.want {
			t.Errorf("words of %q are %q, want %q", test.text, got, test.want)
		}
	}
}

func TestStartTyped(t *testing.T) {
	syntax := NewSyntax("").WithAffixes(Affixes{Joiners: []string{"-", "::", "’"}, Prefixes: []string{"::"}, Sigils: []string{"$"}})
	for text, want := range map[string]string{
		"a Get-": "Get-", "a Get-It": "Get-It", "a -": "", "$a-": "", "x ::": "::", "::app::": "::app::", "a:": "", "l’": "l’",
	} {
		if got := text[syntax.StartTyped([]byte(text+" b"), len(text)):]; got != want {
			t.Errorf("%q ends in the word %q, want %q", text, got, want)
		}
	}
}

// An edit may change whether an affix applies, and so the words on either side of it.
func TestCountsFollowEditsAmongAffixes(t *testing.T) {
	list := strings.Fields
	syntax := NewSyntax("").WithAffixes(Affixes{
		Joiners: list("- _"), Prefixes: list(":: s:"), Suffixes: list("? ’ll"), Sigils: list("$ ${"), Subtracts: true,
	})
	pieces, random := append(list("abc s ll 1 - _ : :: ? = ’ $ {"), " ", ""), rand.New(rand.NewPCG(1, 2))
	text, counts := []byte{}, map[string]int{}
	count := func(counts map[string]int, from, to, delta int) {
		for word := range syntax.Counted(text, from, to) {
			if counts[string(word)] += delta; counts[string(word)] == 0 {
				delete(counts, string(word))
			}
		}
	}
	for range 5000 {
		start := random.IntN(len(text) + 1)
		end, inserted := min(len(text), start+random.IntN(2+len(text)/16)), pieces[random.IntN(len(pieces))]
		from, to := syntax.Disturbed(text, start, end)
		count(counts, from, to, -1)
		text = slices.Replace(text, start, end, []byte(inserted)...)
		count(counts, from, to+len(inserted)-(end-start), +1)
		want := map[string]int{}
		if count(want, 0, len(text), 1); !maps.Equal(counts, want) {
			t.Fatalf("in %q the counts are %v, want %v", text, counts, want)
		}
	}
}
