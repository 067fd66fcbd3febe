package predict

import (
	"bytes"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"
	"weak"

	"gaplsp/document"
	"gaplsp/internal/project"
	"gaplsp/internal/text/words"
)

func open(t testing.TB, languageID, text string) *project.Document {
	doc := project.NewDocument("test", "", languageID, document.Options{Encoding: document.UTF8})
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

// prepared returns an engine that has chosen its corpus for a query.
func prepared(q Query) *Engine {
	e := new(Engine)
	e.Prepare(q)
	e.Wait()
	return e
}

func check(t *testing.T, q Query, first ...string) {
	t.Helper()
	got := prepared(q).Words(q).Words
	if len(got) < len(first) || !slices.Equal(got[:len(first)], first) || len(first) == 0 && len(got) > 0 {
		t.Errorf("got %q, want %q first", got, first)
	}
}

func TestContextBeatsNearness(t *testing.T) {
	check(t, at(t, "go", "file.Close()\nother := Create(Count, Cache)\nfile.C$0"), "Close")
	check(t, at(t, "markdown", "Before anything else in the editor, we have to write the gap\nbuffer first, because bugs build up.\n\nThen the gap b$0"), "buffer")
	long := strings.Repeat("so long ", 7)
	check(t, at(t, "go", "// "+long+"the gap\n// buffer, because bugs build\n// up. So the gap b$0"), "buffer")
	check(t, at(t, "lua", "-- "+long+"the gap\n-- buffer, because bugs build\n-- up. So the gap b$0"), "buffer")
	check(t, at(t, "markdown", "In New York, not in Paris or Rome.\n\nBack to New $0"), "York")
}

func TestCaseAndAccents(t *testing.T) {
	check(t, at(t, "plaintext", "är andra alla att ä$0"), "är")
	check(t, at(t, "plaintext", "However, we left.\nIt was, how$0"), "however", "However")
	check(t, at(t, "markdown", "an installation\n\n# Quick Inst$0"), "Installation")
	check(t, at(t, "plaintext", "Su ılık. Konu ilginç. İl$0"), "İlginç")
	check(t, at(t, "plaintext", "Ilık su. Bu su ıl$0"), "ılık")
	check(t, at(t, "plaintext", "a warning. WARN$0"))
	check(t, at(t, "go", "getUserName()\n// 调用getU$0"), "getUserName")
}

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

func TestAWordThatFillsTheWindow(t *testing.T) {
	for _, n := range []int{radius - 10, radius, radius + 1000} {
		check(t, at(t, "go", "some text "+strings.Repeat("x", n)+"$0"))
	}
	marks := "a" + strings.Repeat("\u0301", radius/4)
	check(t, at(t, "go", marks+"\nhello h$0"), "hello")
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
		q := at(t, "go", strings.Repeat(" ", windowStep-3)+"a_quartz"+pad+"q$0"+pad+"quotient")
		if got := prepared(q).Words(q).Words; !slices.Equal(got, []string{"quotient"}) {
			t.Fatalf("at the edges of the window: %q", got)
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
		{"what follows does not fit", thrice("if err != nil {") + "if err$0 == io.EOF", ""},
		{"in the middle of a word", thrice("if error_code > 0") + "if err$0or", ""},
		{"at the start of a line", thrice("open it\nclose the door") + "open it\n$0", "close the door"},
		{"not if that is open", "one line\nanother\na third\n$0", ""},
		{"no control characters", thrice("say hello there \x1b[31m") + "say hello$0", " there"},
	} {
		if got := new(Engine).Continuation(at(t, "go", test.text)); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestGhostTextKeepsTheBlankBeforeWhatFollows(t *testing.T) {
	var below passage
	below.update([]byte("six)"), open(t, "go", "").Language)
	tokens := bytes.Split([]byte("one|,| two|,| six|)"), []byte("|"))
	if got := fitBefore(tokens, &below); string(got) != "one, two, " {
		t.Errorf("got %q", got)
	}
}

func TestAPrecedentTakesOurNameForItsOwn(t *testing.T) {
	e := new(Engine)
	g := e.ghostAt(e.cursorAt(at(t, "go", "ant = cfg.ant;\nbee = cfg.bee;\nmouse = c$0"), true), false)
	for range 4 {
		g.follow(g.likeliest())
	}
	if string(g.text) != "fg.mouse;" {
		t.Errorf("got %q", g.text)
	}
}

// FuzzWords checks that only words of the text are offered, and always in one order.
func FuzzWords(f *testing.F) {
	f.Add("get_user getUser. The the\r\n// g\n// gu", 35, false)
	f.Add("été e\u0301te\u0301 - --a 日本 \xe6 a.a.\n\nE", 99, true)
	f.Add("配置文件，配置 use-\n\n\t ก้a", 21, true)
	f.Fuzz(func(t *testing.T, text string, offset int, prose bool) {
		doc := open(t, map[bool]string{true: "markdown", false: "css"}[prose], text)
		q := Query{Document: doc, Offset: doc.Offset(doc.Position(offset)), Open: slices.Values([]*project.Document{open(t, "css", text)}), Limit: 20}
		engine := prepared(q)
		offered := engine.Words(q).Words
		for _, word := range offered {
			_, initial := utf8.DecodeRuneInString(word)
			isKeyword := slices.Contains(doc.Language.Keywords, word)
			if !utf8.ValidString(word) || !isKeyword && !startsUnspaced([]byte(word)) && !strings.Contains(text, word[initial:]) {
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
