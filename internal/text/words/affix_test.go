package words

import (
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
