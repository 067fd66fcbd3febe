package snippet

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestMatch(t *testing.T) {
	var file strings.Builder
	for _, prefix := range []string{`"#include"`, `"include"`, `"!"`, `"for-each"`, `["forever", "for"]`, `"else if"`, `".log"`, `"Été"`, `"日付"`} {
		fmt.Fprintf(&file, `"s": {"prefix": %s, "body": "x"},`, prefix)
	}
	set := mustLoad(t, map[string]string{"c.json": "{" + file.String() + "}"})
	for before, want := range map[string]string{
		"":          "",
		"x ":        "",
		"#":         "#include/1",
		"  #inc":    "#include/4 include/3",
		"zinc":      "",
		"_inc":      "",
		"éinc":      "",
		"!":         "!/1",
		"FOR":       "for/3 for-each/3",
		"fore":      "forever/4",
		"(for-e":    "for-each/5 else if/1",
		"} else i":  "else if/6 include/1",
		"value.lo":  ".log/3",
		"ét":        "Été/3",
		"今日の日":      "日付/3",
		"includes":  "",
		"\xff\xc3i": "include/1",

		strings.Repeat("x", 999) + "#include": "#include/8 include/7",
		strings.Repeat("x", 999) + "for-each": "",
	} {
		if got := offered(set, "c", before); got != want {
			t.Errorf("%.20q: got %q, want %q", before, got, want)
		}
	}
	if got := set.Match([]string{"c"}, []byte("f"), 1); len(got) != 1 || got[0].Prefix != "for" {
		t.Errorf("with a limit of 1: got %v", got)
	}
}

func BenchmarkMatch(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	var file strings.Builder
	for i := range 5000 {
		prefix := make([]byte, 2+random.IntN(30))
		for i := range prefix {
			prefix[i] = 'a' + byte(random.IntN(26))
		}
		fmt.Fprintf(&file, `"%d": {"prefix": "%s", "body": "for ${1:i} := range $2 {\n\t$0\n}"},`, i, prefix)
	}
	set := mustLoad(b, map[string]string{"typescript.json": "{" + file.String() + "}"})
	for name, before := range map[string]string{"many": "\tif err := store.put(key, value); e", "none": "\tif err := store.put(key, value)"} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if found := len(set.Match([]string{"typescript"}, []byte(before), 20)) > 0; found != (name == "many") {
					b.Fatal("wrong matches")
				}
			}
		})
	}
}
