package wordlist

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// load writes pairs of a name and a text, and loads the first.
func load(t testing.TB, files ...string) (*List, string) {
	t.Helper()
	folder := t.TempDir()
	for file := range slices.Chunk(files, 2) {
		if err := os.WriteFile(filepath.Join(folder, file[0]), []byte(file[1]), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	l, problems := Load(filepath.Join(folder, files[0]))
	return l, strings.ReplaceAll(fmt.Sprint(problems), folder+string(filepath.Separator), "")
}

func check(t *testing.T, l *List, cases map[string]string) {
	t.Helper()
	for typed, want := range cases {
		if got, _ := l.Complete(typed, 10); strings.Join(got, "|") != want {
			t.Errorf("%q: got %q, want %q", typed, got, want)
		}
	}
}

func TestAPlainList(t *testing.T) {
	l, problems := load(t, "words", "# comment\ncat\ncat's\ncatalogue\ncats\nCato\n\ncouldn't\ne\u0301cole\nNew York\nİzmir\nb\x1bad\n")
	if problems != "[]" {
		t.Error(problems)
	}
	check(t, l, map[string]string{
		"cat": "cats|catalogue|Cato|cat's", "Cata": "Catalogue", "CATA": "CATALOGUE", "eco": "école", "Éc": "École",
		"couldn’": "couldn’t", "new": "New York", "iz": "İzmir", "#": "", "b": "", "": "", "dog": "",
	})
	for typed, want := range map[string]bool{"cat": true, "Cat": true, "cata": false, "cato": false} {
		if _, got := l.Complete(typed, 1); got != want {
			t.Errorf("%q is a word: %v", typed, got)
		}
	}
}

func TestListsAsPeopleKeepThem(t *testing.T) {
	for form, text := range map[string]string{
		"by frequency": "thé 90\nzoo 80\nthrough 70\nant 60\nthy 5\n",
		"CSV":          "\"thé\",90\r\nzoo;80\r\nthrough\t70\tadverb\r\nant,\r\nthy",
		"exported":     "\"thé\",\"90\"\nzoo,8.0,\nthrough, 7E-02\nant\nthy;0.5;\n",
		"by uniq -c":   "     90 thé\n     80 zoo\n70\tthrough\n60,ant\n      5 thy\n",
		"CR and BOM":   "\ufeffthé\rzoo\r through \rant\rthy",
		"Latin-1":      "th\xe9\nzoo\nthrough\nant\nthy",
		"UTF-16":       "\xff\xfe" + strings.Join(strings.Split("th?\nzoo\nthrough\nant\nthy\n", ""), "\x00") + "\x00",
		"Vim's":        "thé/=\nzoo\nthrough\nant\nthyme/!\nthy",
	} {
		l, problems := load(t, "words.dic", strings.Replace(text, "?", "\xe9", 1))
		if got, _ := l.Complete("th", 10); strings.Join(got, " ") != "thé through thy" || problems != "[]" {
			t.Errorf("%s: got %q and %s", form, got, problems)
		}
	}
}

const sampleAffixes = `SET UTF-8
NEEDAFFIX n
FORBIDDENWORD f
ONLYINCOMPOUND o
NOSUGGEST r
CIRCUMFIX c
PFX U Y 1
PFX U 0 un .
PFX R N 1
PFX R 0 re .
PFX G Y 1
PFX G 0 ge/c .
SFX D Y 3
SFX D y ied [^aeiou]y # a comment
SFX D 0 ed [aeiou]y
SFX D 0 ed [^y]
SFX A Y 1
SFX A 0 able/SU .
SFX S Y 1
SFX S 0 s
SFX T Y 2
SFX T en t/cG en
SFX T 0 x/o .
`

const sampleStems = "9\n\tlicence text\ntry/DU\nplay/DR po:verb\ndrink/A\t12\npseudo/nS\ngo/D\ngoed/f\ndamn/rD\nmachen/T\nand\\/or\n"

func TestAHunspellDictionary(t *testing.T) {
	l, problems := load(t, "x.aff", sampleAffixes, "x.dic", sampleStems)
	if problems != "[]" {
		t.Error(problems)
	}
	check(t, l, map[string]string{
		"tr": "try|tried", "Trie": "Tried", "pla": "play|played", "untr": "untry|untried", "repl": "replay", "unpl": "",
		"drinka": "drinkable|drinkables", "undr": "undrinkable", "pse": "pseudos", "g": "go", "dam": "",
		"mac": "machen", "gemac": "gemacht", "an": "and/or", "lic": "",
	})
}

func TestKindsOfFlagAndEncodings(t *testing.T) {
	for form, files := range map[string][2]string{
		"long":    {"FLAG long\nSFX Aa Y 1\nSFX Aa 0 ą .\nSFX aB Y 1\nSFX aB 0 x .", "1\nżab/AaBb"},
		"numbers": {"SFX 12 Y 1\nSFX 12 0 ą .\nSFX 1 Y 1\nSFX 1 0 x .\nFLAG num", "1\nżab/7,12"},
		"UTF-8":   {"\ufeffFLAG UTF-8\r\nSFX é Y 1\r\nSFX é 0 ą .\r\nSFX è Y 1\r\nSFX è 0 x .", "\ufeff1\r\nżab/é"},
		"aliases": {"SET UTF-8\nAF 2\nAF X\nAF \xe9Y # 2\nSFX \xe9 Y 1\nSFX \xe9 0 ą .", "1\nżab/2"},
		"Latin-2": {"SET ISO8859-2\nSFX \xe9 Y 1\nSFX \xe9 0 \xb1 \xbf..", "1\n\xbfab/\xe9"},
	} {
		l, problems := load(t, "x.dic", files[1], "x.aff", files[0])
		if got, _ := l.Complete("za", 10); strings.Join(got, " ") != "żab żabą" || problems != "[]" {
			t.Errorf("%s: got %q and %s", form, got, problems)
		}
	}
}

func TestProblemsNameTheirFileAndLine(t *testing.T) {
	for want, files := range map[string][]string{
		"[a: it has no words]":               {"a", "\n"},
		"[a: not a text file]":               {"a", "\x00\x01\x02"},
		"[x.dic: it has Hunspell's flags":    {"x.dic", "1\nword/S\n"},
		"[x.dic: ":                           {"x.aff", ""},
		`[x.aff:2: the encoding "ISCII" is`:  {"x.dic", "1\nword", "x.aff", "\nSET ISCII"},
		"[x.aff: some words of the":          {"x.dic", "2\nword\ncaf\xe9", "x.aff", "SET UTF-8"},
		"[x.aff:1: an affix comes before":    {"x.dic", "1\nword", "x.aff", "SFX A 0 s ."},
		"[x.aff:2: a condition has a [ with": {"x.dic", "1\nword", "x.aff", "SFX A Y 1\nSFX A 0 s [a"},
	} {
		if _, got := load(t, files...); !strings.HasPrefix(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAListKnowsWhenItIsStale(t *testing.T) {
	l, _ := load(t, "x.dic", "1\nword")
	if l.Stale() {
		t.Error("stale with nothing changed")
	}
	if err := os.WriteFile(strings.TrimSuffix(l.path, "dic")+"aff", nil, 0o644); err != nil || !l.Stale() {
		t.Errorf("a new .aff file went unnoticed (%v)", err)
	}
}

func checkOffer(t *testing.T, l *List, typed string) {
	words, _ := l.Complete(typed, 5)
	for i, word := range words {
		if i >= 5 || word == typed || slices.Contains(words[:i], word) ||
			!utf8.ValidString(word) || strings.ContainsFunc(word, isUnprintable) {
			t.Errorf("%q gives %q", typed, words)
		}
	}
}

func FuzzPlainList(f *testing.F) {
	f.Add("the 9\n\"Thé\",3\r\nthy/!\n#x", "Th")
	f.Fuzz(func(t *testing.T, text, typed string) {
		l, _ := parsePlain([]byte(text))
		checkOffer(t, l, typed)
	})
}

func FuzzHunspell(f *testing.F) {
	f.Add(sampleAffixes, sampleStems, "untri")
	f.Add("FLAG num\nAF 1\nAF 1,2\nOCONV a b\nSET KOI8-R\nSFX 1 Y 1\nSFX 1 a 0/1 .", "aa/1", "A")
	f.Fuzz(func(t *testing.T, aff, dic, typed string) {
		l, _ := parseHunspell([]byte(dic), []byte(aff))
		checkOffer(t, l, typed)
	})
}

func BenchmarkComplete(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	var stems strings.Builder
	for range 200_000 {
		for range 3 + random.IntN(9) {
			stems.WriteByte('a' + byte(random.IntN(26)))
		}
		stems.WriteString("/DAU\n")
	}
	l, _ := load(b, "x.dic", stems.String(), "x.aff", sampleAffixes)
	for _, typed := range []string{"s", "str", "unstr"} {
		b.Run(typed, func(b *testing.B) {
			for b.Loop() {
				if words, _ := l.Complete(typed, 20); len(words) == 0 {
					b.Fatal("no words")
				}
			}
		})
	}
}
