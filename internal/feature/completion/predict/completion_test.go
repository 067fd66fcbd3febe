package predict

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
	"weak"

	"gaplsp/document"
	"gaplsp/internal/project"
	"gaplsp/internal/text/words"
)

func open(t testing.TB, languageID, text string) *project.Document {
	doc := project.New("test", "", languageID, document.Options{Encoding: document.UTF8})
	if err := doc.Reset([]byte(text)); err != nil {
		t.Fatal(err)
	}
	for doc.Indexing() {
		time.Sleep(time.Millisecond)
	}
	return doc
}

// at returns the query for a text whose cursor is marked $0.
func at(t testing.TB, languageID, marked string, others ...*project.Document) Query {
	before, after, _ := strings.Cut(marked, "$0")
	return Query{Document: open(t, languageID, before+after), Offset: len(before), Open: slices.Values(others), Limit: 20}
}

func check(t *testing.T, q Query, first ...string) {
	t.Helper()
	got := new(Engine).Words(q).Words
	if len(got) < len(first) || !slices.Equal(got[:len(first)], first) || len(first) == 0 && len(got) > 0 {
		t.Errorf("got %q, want %q first", got, first)
	}
}

func TestContextBeatsNearness(t *testing.T) {
	check(t, at(t, "go", "file.Close()\nother := Create(Count, Cache)\nfile.C$0"), "Close")
	check(t, at(t, "markdown", "We write the gap\nbuffer first, because bugs build up.\n\nThen the gap b$0"), "buffer")
	check(t, at(t, "go", "// the gap\n// buffer, because bugs build\n// up. So the gap b$0"), "buffer")
	check(t, at(t, "markdown", "In New York, not in Paris or Rome.\n\nBack to New $0"), "York")
}

func TestCaseAndAccents(t *testing.T) {
	check(t, at(t, "plaintext", "är andra alla att ä$0"), "är")
	check(t, at(t, "plaintext", "However, we left.\nIt was, how$0"), "however", "However")
	check(t, at(t, "markdown", "an installation\n\n# Quick Inst$0"), "Installation")
	check(t, at(t, "plaintext", "a warning. WARN$0"))
	check(t, at(t, "go", "getUserName()\n// 调用getU$0"), "getUserName")
}

// Walking back over the marks from each of them took minutes.
func TestALongRunOfMarks(t *testing.T) {
	marks := "a" + strings.Repeat("\u0301", lineRadius)
	check(t, at(t, "go", marks+"\nhello h$0"), "hello")
	if got := new(Engine).Continuation(at(t, "go", marks+"$0")); len(got) > maxLine {
		t.Errorf("got %q", got)
	}
}

func TestOtherDocumentsLendWordsAndContexts(t *testing.T) {
	check(t, at(t, "go", "val$0", open(t, "python", "valley valley"), open(t, "go", "value")), "value", "valley")
	check(t, at(t, "go", "mutex.L$0", open(t, "go", "Label Label, Label; Label\nmutex.Lock()")), "Lock")
	var many []*project.Document
	for i := range 300 {
		many = append(many, open(t, "go", fmt.Sprintf("word%c%c", 'a'+i/26, 'a'+i%26)))
	}
	check(t, at(t, "go", "wordln$0", append(many, open(t, "go", "wordlnLast"))...), "wordlnLast")
}

func TestLatelyWrittenAndErasedWordsRise(t *testing.T) {
	const text = "alpha, almond; altitude: alcove.\n\n\n"
	for _, word := range []string{"alpha", "almond", "altitude", "alcove"} {
		doc := open(t, "go", text+word)
		if err := doc.Edit(doc.Range(len(text)+1, doc.Len()), nil); err != nil {
			t.Fatal(err)
		}
		check(t, Query{Document: doc, Offset: doc.Len(), Limit: 5}, word)
	}
}

func TestAFarWordIsFoundAndACutOneIsNot(t *testing.T) {
	filler := strings.Repeat("zone zero zeta ", 60_000)
	check(t, at(t, "go", "zebraCrossing "+filler+"zeb$0"), "zebraCrossing")
	check(t, at(t, "go", "zc$0 "+filler+"zebraCrossing"), "zebraCrossing")
	check(t, at(t, "go", "q"+strings.Repeat("x", words.MaxLen)+" qx$0"))
	for shift := range 12 {
		pad := strings.Repeat(" ", radius-shift)
		check(t, at(t, "go", "a_quartz"+pad+"q$0"+pad+"quotient"), "quotient")
		if got := new(Engine).Words(at(t, "go", "a_quartz"+pad+"q$0"+pad+"quotient")).Words; len(got) != 1 {
			t.Fatalf("at the edges of the window: %q", got)
		}
	}
}

func TestSitesAgreeWithAPlainScan(t *testing.T) {
	rng, syntax := rand.New(rand.NewPCG(1, 0)), words.NewSyntax("-")
	pieces := []string{"e", "E", "é", "É", "a", "z", "{", "`", "@", "[", " ", "_", "-", "7", "日", "\u0301", "\xc3"}
	for range 2000 {
		var text []byte
		for range rng.IntN(40) {
			text = append(text, pieces[rng.IntN(len(pieces))]...)
		}
		for _, typed := range []string{"e", "A", "z", "日", "_"} {
			var want []int
			for start := range syntax.All(text) {
				if words.Initial(text[start:]) == words.Initial([]byte(typed)) {
					want = append(want, start)
				}
			}
			if got := appendTypedSites(nil, text, []byte(typed), 0, syntax); !slices.Equal(got, want) {
				t.Fatalf("%q in %q: got %v, want %v", typed, text, got, want)
			}
		}
		var want []int
		for start := range syntax.All(text) {
			if strings.EqualFold(string(text[start:min(start+2, len(text))]), "ea") {
				want = append(want, start)
			}
		}
		if got := appendPairSites(nil, text, []byte("Ea"), syntax); !slices.Equal(got, want) {
			t.Fatalf("a pair in %q: got %v, want %v", text, got, want)
		}
	}
}

func TestContinuation(t *testing.T) {
	thrice := func(line string) string { return strings.Repeat(line+"\n", 3) }
	for _, test := range []struct{ name, text, want string }{
		{"lines agree", thrice("if err != nil {") + "if err$0", " != nil {"},
		{"from inside a word", thrice("return result, nil") + "return res$0", "ult, nil"},
		{"only as far as they agree", "log.Print(user, one)\nlog.Print(user, two)\nlog.Print(user, six)\nlog.Pr$0", "int(user,"},
		{"lines differ", "x = first\nx = second\nx = third\nx =$0", ""},
		{"inside brackets", thrice("call(alpha, f(beta));") + "call(alpha$0);", ", f(beta)"},
		{"up to what follows", thrice("for key in sorted_keys: go()") + "for key$0: stop()", " in sorted_keys"},
		{"with the space before it", thrice("foo(one, two, six)") + "foo($0six)", "one, two, "},
		{"what follows does not fit", thrice("if err != nil {") + "if err$0 == io.EOF", ""},
		{"in the middle of a word", thrice("if error_code > 0") + "if err$0or", ""},
		{"at the start of a line", thrice("same line") + "$0", ""},
		{"no control characters", thrice("say hello there \x1b[31m") + "say hello$0", " there"},
	} {
		if got := new(Engine).Continuation(at(t, "go", test.text)); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

// FuzzWords checks that only whole words of the text are offered, and always in one order.
func FuzzWords(f *testing.F) {
	f.Add("get_user getUser. The the\r\n// g\n// gu", 35, false)
	f.Add("été e\u0301te\u0301 - --a 日本 \xe6 a.a.\n\nE", 99, true)
	f.Fuzz(func(t *testing.T, text string, offset int, prose bool) {
		doc := open(t, map[bool]string{true: "markdown", false: "css"}[prose], text)
		q := Query{Document: doc, Offset: doc.Offset(doc.Position(offset)), Open: slices.Values([]*project.Document{open(t, "css", text)}), Limit: 20}
		whole := map[string]bool{}
		for _, syntax := range []*words.Syntax{doc.Language.Words, words.NewSyntax("-")} {
			for start, end := range syntax.All([]byte(text)) {
				whole[text[start:end]], whole[string(capitalised([]byte(text[start:end])))] = true, true
				whole[strings.ToLower(text[start:end])] = true
			}
		}
		var engine Engine
		offered := engine.Words(q).Words
		for _, word := range offered {
			if !whole[word] {
				t.Fatalf("%q is no word of the text", word)
			}
		}
		if engine.Continuation(q); !slices.Equal(engine.Words(q).Words, offered) {
			t.Fatal("the order changed")
		}
	})
}

func TestAnAnswerDoesNotKeepTheTextAlive(t *testing.T) {
	var engine Engine
	q := at(t, "go", strings.Repeat("alpha ", 100)+"a$0")
	text, _ := q.Document.Window(0, len("alpha"), nil)
	array := weak.Make(&text[0])
	engine.Words(q)
	if err := q.Document.Reset([]byte(strings.Repeat("other text ", 1000))); err != nil {
		t.Fatal(err)
	}
	if runtime.GC(); array.Value() != nil {
		t.Error("the old text is still in memory")
	}
	runtime.KeepAlive(&engine)
}
