package workspace

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gaplsp/internal/text/words"
)

// checkDigest compares the fast path with the plain one.
func checkDigest(t *testing.T, d *digest, text []byte, syntax *words.Syntax) {
	var want []occurrence
	seen := map[string]bool{}
	for start, end := range syntax.All(text) {
		if word := string(text[start:end]); !seen[word] {
			seen[word] = true
			want = append(want, occurrence{keyOf(slices.Clip([]byte(word))), uint32(start), uint32(end)})
		}
	}
	if d.fill(text, syntax); !slices.Equal(d.words, want) {
		t.Fatalf("%d words were found in %.200q, want %d", len(d.words), text, len(want))
	}
	f := newFilter(d.words)
	for _, word := range want {
		if !f.mayHoldAll([]key{word.key}) {
			t.Fatalf("the filter lacks %q", text[word.start:word.end])
		}
	}
}

func TestDigestAgreesWithTheSyntax(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var d digest
	for _, size := range []int{0, 1, 63, 64, 65, stride - 1, stride, stride + 1, 2 * stride, 40 * stride} {
		for _, extras := range []string{"", "-"} {
			for _, joints := range [][]string{{" ", "\n", "-", "--", "—", "é", "\u0301", "\xe9", "", "."}, {"—"}, {""}} {
				var text []byte
				for len(text) < size {
					text = fmt.Append(text, strings.Repeat("a", rng.IntN(18)), rng.IntN(999), pick(rng, joints...))
				}
				checkDigest(t, &d, text[:size], words.NewSyntax(extras))
			}
		}
	}
}

func FuzzDigest(f *testing.F) {
	f.Add([]byte("font-size: a—b \u0301cafe\u0301 - \xff"))
	syntax := words.NewSyntax("-")
	f.Fuzz(func(t *testing.T, text []byte) { checkDigest(t, new(digest), text, syntax) })
}

func TestFilterIsSeldomWrong(t *testing.T) {
	const count = 100_000
	held := make([]occurrence, count)
	for i := range held {
		held[i].key = keyOf(fmt.Append(nil, "name", i))
	}
	f, wrong := newFilter(held), 0
	for i := range count {
		if f.mayHoldAll([]key{keyOf(fmt.Append(nil, "name", count+i))}) {
			wrong++
		}
	}
	if wrong > count/100 {
		t.Errorf("%d of %d words are claimed wrongly", wrong, count)
	}
}
