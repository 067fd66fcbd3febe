package resolve

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// FuzzNavigation checks that every answer lies in the text and nests as LSP requires.
func FuzzNavigation(f *testing.F) {
	paths, _ := filepath.Glob("testdata/definition/*.txt")
	for _, path := range paths {
		content, _ := os.ReadFile(path)
		id := language.Detect("", strings.TrimSuffix(path, ".txt")).ID
		row := slices.IndexFunc(language.All(), func(l *language.Language) bool { return l.ID == id })
		for one := range strings.SplitSeq(string(content), "=== ") {
			text, _ := unmark(one, "$0", "«", "»", "‹", "›")
			f.Add([]byte(text), uint8(row))
		}
	}
	f.Fuzz(func(t *testing.T, text []byte, row uint8) {
		checkNavigation(t, text, language.All()[int(row)%len(language.All())])
	})
}

func checkNavigation(t *testing.T, text []byte, lang *language.Language) {
	text = slices.Clip(text[:min(len(text), 400)])
	checkSymbols(t, text, lang)
	checkFolds(t, text, lang)
	for start, end := range lang.Words.All(text) {
		Declarations(text, lang, text[start:end])
		checkPlaces(t, text, lang, start)
		checkSelections(t, text, lang, end)
	}
	for _, offset := range []int{0, len(text) / 2, len(text)} {
		checkPlaces(t, text, lang, offset)
		checkSelections(t, text, lang, offset)
	}
}

func checkSymbols(t *testing.T, text []byte, lang *language.Language) {
	symbols := symbolsOf(text, lang)
	for i, s := range symbols {
		outer := syntax.Span{End: len(text)}
		if s.Parent >= 0 {
			outer = symbols[s.Parent].Span
		}
		if s.Parent >= i || !outer.Contains(s.Span) || !s.Span.Contains(s.NameSpan) || s.Name == "" {
			t.Errorf("symbol %+v in %v", s, outer)
		}
	}
}

func checkFolds(t *testing.T, text []byte, lang *language.Language) {
	folds := foldsOf(text, lang)
	for i, f := range folds {
		if f.Start >= f.End || syntax.LineEnd(text, f.Start) != f.Start || syntax.LineEnd(text, f.End) != f.End {
			t.Errorf("fold %+v is not whole lines", f)
		}
		for _, before := range folds[:i] {
			if before.Start >= f.Start || before.End > f.Start && before.End < f.End {
				t.Errorf("fold %+v crosses %+v", f, before)
			}
		}
	}
}

func checkPlaces(t *testing.T, text []byte, lang *language.Language, offset int) {
	other := Source{Path: "/b", Text: text, Language: lang}
	_, places := Definition(Source{Path: "/a", Text: text, Language: lang}, offset, searchIn([]Source{other}), anyEffort)
	for _, p := range places {
		if !p.Whole.Contains(p.Name) || p.Whole.End > len(text) || strings.ContainsAny(p.Line(), "\r\n") ||
			strings.Contains(p.Comment()+p.Header(), "\r") {
			t.Errorf("place %v in %v, on the line %q", p.Name, p.Whole, p.Line())
		}
	}
}

func checkSelections(t *testing.T, text []byte, lang *language.Language, offset int) {
	inner := syntax.Span{Start: offset, End: offset}
	for _, s := range selections(text, lang, offset) {
		if !s.Contains(inner) || s.End > len(text) {
			t.Errorf("selection %v after %v", s, inner)
		}
		inner = s
	}
}

// awkward are texts that would cost more than their size if a walk were unbounded: a start and an end, each repeated.
var awkward = [][2]string{
	{"\n"}, {"a"}, {"a "}, {"a,"}, {"a."}, {"a = a\n"}, {"a := a;"}, {"😀"}, {"a(", ")"}, {"a {\n", "}\n"}, {"(", "}"}, {"a<", ">"},
	{"a: "}, {"- "}, {"# a\n"}, {"\"${"}, {"<<a\n"}, {"/*"}, {"(/["}, {"'"}, {" ", "/"}, {"class a(a):\n a.a = a\n"}, {"import a,"},
	{"round1 "}, {"x a + x\n"}, {"{\"a\":1},"}, {"a;"}, {"[a]\n"}, {"| "},
	{" |#"}, {"a-"}, {"::a"}, {"$a-"}, {"a\n==\n"}, {"\\ref{a}\\label{a}"}, {"var.a\n"}, {"# {{{1\n"}, {"- a: |\n ${{ a\n"},
}

func awkwardText(shape [2]string, size int) []byte {
	n := size / (len(shape[0]) + len(shape[1]))
	return []byte(strings.Repeat(shape[0], n) + " a " + strings.Repeat(shape[1], n))
}

func everything(text []byte, lang *language.Language) {
	at := bytes.LastIndex(text, []byte(" a ")) + 1
	symbolsOf(text, lang)
	foldsOf(text, lang)
	selections(text, lang, at)
	Declarations(text, lang, []byte("a"))
	Definition(Source{Text: text, Language: lang}, at, searchIn(nil), anyEffort)
}

func TestNestingIsBounded(t *testing.T) {
	text, lang := awkwardText([2]string{"class a {\n", "}\n"}, 20_000), language.Detect("java", "")
	symbols, folds := symbolsOf(text, lang), foldsOf(text, lang)
	if n := len(selections(text, lang, bytes.IndexByte(text, '}')-2)); len(symbols) != maxNesting || len(folds) != maxNesting || n != maxNesting {
		t.Errorf("%d symbols, %d folds and %d selections, want %d of each", len(symbols), len(folds), n, maxNesting)
	}
}

// BenchmarkAwkward asks everything in every language, and fails if a byte costs much more in a longer text.
func BenchmarkAwkward(b *testing.B) {
	const small, large, mostGrowth = 4_000, 64_000, 4 // a quadratic scan would grow by 16
	for _, shape := range awkward {
		b.Run(fmt.Sprintf("%+q", shape[0]), func(b *testing.B) {
			perByte := map[int]float64{}
			for b.Loop() {
				for _, size := range []int{small, large} {
					text, start := awkwardText(shape, size), time.Now()
					for _, lang := range language.All() {
						everything(text, lang)
					}
					perByte[size] += time.Since(start).Seconds() / float64(size)
				}
			}
			growth := perByte[large] / perByte[small]
			if b.ReportMetric(growth, "growth"); growth > mostGrowth {
				b.Errorf("a byte costs %.1f times as much in a text %d times as long", growth, large/small)
			}
		})
	}
}

func BenchmarkSymbols(b *testing.B) {
	text, err := os.ReadFile("declaration.go")
	if err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		symbolsOf(text, language.Detect("go", ""))
	}
}
