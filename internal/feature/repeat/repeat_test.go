package repeat

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gaplsp/document"
	"gaplsp/internal/project"
)

// An editor has one document.
type editor struct {
	testing.TB
	*History
	doc *project.Document
}

func open(t testing.TB, name, text string) *editor {
	doc := project.NewDocument("file:///"+name, "", "", document.Options{Encoding: document.UTF8})
	e := &editor{t, new(History), doc}
	if err := e.doc.Reset([]byte(text)); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(e.doc.Close)
	return e
}

func (e *editor) replace(start, end int, text string) {
	if err := e.Apply(e.doc, []Change{{e.doc.Range(start, end), []byte(text)}}); err != nil {
		e.Fatal(err)
	}
}

// change replaces the first old.
func (e *editor) change(old, new string) {
	at := strings.Index(e.doc.String(), old)
	e.replace(at, at+len(old), new)
}

func (e *editor) suggest(cursor, limit int) Suggestion {
	if q := e.Query(e.doc, cursor); q != nil {
		found, err := q.Run(context.Background(), limit)
		if err != nil {
			e.Fatal(err)
		} else if found != nil {
			return *found
		}
	}
	return Suggestion{}
}

// repeated returns the text with all that is suggested, and checks that the edits can be applied together.
func (e *editor) repeated() string {
	text := e.doc.String()
	edits, limit := e.suggest(0, 100_000).Edits, len(text)
	slices.SortFunc(edits, func(a, b Edit) int { return b.Start - a.Start })
	for _, edit := range edits {
		if edit.End > limit || strings.ContainsAny(text[edit.Start:edit.End]+edit.Text, "\r\n") {
			e.Fatalf("in %q, the edits %+v overlap or cross a line end", e.doc, edits)
		}
		text, limit = text[:edit.Start]+edit.Text+text[edit.End:], edit.Start
	}
	return text
}

func TestChanges(t *testing.T) {
	for _, test := range []struct{ name, text, changes, want string }{
		{"in one line", "f(a), f(b), f(c)", "f(a>g(a|f(b>g(b", "g(a), g(b), g(c)"},
		{"begun in the middle", "log(a)\nlog(b)\nlog(c)", "log(b>say(b|log(c>say(c", "say(a)\nsay(b)\nsay(c)"},
		{"a name in any context", "a = oldName\nb = oldName\nif f(oldName, 2) {", "= oldName>= newName|= oldName>= newName",
			"a = newName\nb = newName\nif f(newName, 2) {"},
		{"a prefix is not doubled", "f(x)\ng(x)\nh(self.x)\nk(x)", "f(x>f(self.x|g(x>g(self.x",
			"f(self.x)\ng(self.x)\nh(self.x)\nk(self.x)"},
		{"a wrapper", "x = a\ny = b\nz = c", "= a>= int(a)|= b>= int(b)", "x = int(a)\ny = int(b)\nz = int(c)"},
		{"a subscript", "d['a']\nd['b']\nd['c']", "['a']>.get('a')|['b']>.get('b')", "d.get('a')\nd.get('b')\nd.get('c')"},
		{"a print statement", "print 'a b'\nprint x\nprint f(y), z", "print 'a b'>print('a b')|print x>print(x)",
			"print('a b')\nprint(x)\nprint(f(y), z)"},
		{"a comma at the end", "\"a\": 1\n\"b\": 2\n\"c\": 3\n}", "1>1,|2>2,", "\"a\": 1,\n\"b\": 2,\n\"c\": 3,\n}"},
		{"uncommenting keeps the depth", "#   a: 1\n#   b: 2\n#   c: 3", "#   a>  a|#   b>  b", "  a: 1\n  b: 2\n  c: 3"},
		{"another change in between", "log(a)\nx\nlog(b)\nlog(c)", "log(a>say(a|x>y|log(b>say(b", "say(a)\ny\nsay(b)\nsay(c)"},
		{"a slip mended later", "log(a)\nlog(b)\nlog(c)", "log(a>sya(a|log(b>say(b|sya>say", "say(a)\nsay(b)\nsay(c)"},
		{"other scripts", "名前(α)\n名前(β)\n名前(γ)", "名前(α>氏名(α|名前(β>氏名(β", "氏名(α)\n氏名(β)\n氏名(γ)"},
		{"unlike changes", "a = 1\nb = 1\nc = 1", "a = 1>a = 2|b = 1>b = 3", "a = 2\nb = 3\nc = 1"},
		{"a name half erased", "long_name = 1\nlong_name", "long_name>long_na", "long_na = 1\nlong_name"},
	} {
		e := open(t, "a.py", test.text)
		for change := range strings.SplitSeq(test.changes, "|") {
			old, new, _ := strings.Cut(change, ">")
			e.change(old, new)
		}
		if got := e.repeated(); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestALargeDocumentIsSearchedUpToALimit(t *testing.T) {
	filler := strings.Repeat("some other words\n", 500)
	text := "log(a)\nlog(b)\n" + strings.Repeat(filler+"log(c)\n", 100) + strings.Repeat("log(d) ", maxLine)
	e := open(t, "a.py", text)
	e.change("log(a", "say(a")
	e.change("log(b", "say(b")
	if all := e.suggest(0, 1000); len(all.Edits) != 100 || all.Truncated {
		t.Errorf("got %d places, truncated: %v", len(all.Edits), all.Truncated)
	}
	if some := e.suggest(len(text)/2, 10); len(some.Edits) != 10 || !some.Truncated || some.Edits[0].Start < len(text)/2 {
		t.Errorf("got %+v", some)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := e.Query(e.doc, 0).Run(ctx, 10); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search gives %v", err)
	}
}

func TestAQueryReadsTheTextAsItWas(t *testing.T) {
	e := open(t, "a.py", "log(a)\nlog(b)\nlog(c)")
	e.change("log(a", "say(a")
	e.change("log(b", "say(b")
	q, done := e.Query(e.doc, 0), make(chan *Suggestion)
	go func() {
		found, _ := q.Run(t.Context(), 10)
		done <- found
	}()
	e.change("log(c)", "gone")
	if found := <-done; found == nil || !slices.Equal(found.Edits, []Edit{{14, 17, "say"}}) {
		t.Errorf("got %+v", found)
	}
}

func TestRandomEditsGiveSoundSuggestionsAndABoundedHistory(t *testing.T) {
	pieces := []string{"a", "b", "long_name", "(", ")", `"`, " ", ", ", "\n", "\n", "\r\n", "é", "\xff"}
	rng, suggested := rand.New(rand.NewPCG(1, 2)), 0
	e := open(t, "a.py", strings.Repeat("a(b, long_name)\n", 30))
	for range 4000 {
		text, inserted := e.doc.String(), ""
		for range rng.IntN(3) {
			inserted += pieces[rng.IntN(len(pieces))]
		}
		old := pieces[rng.IntN(len(pieces))]
		for range 1 + rng.IntN(2) {
			at := rng.IntN(len(text) + 1)
			if i := strings.Index(text[at:], old); i >= 0 {
				e.replace(at+i, at+i+len(old), inserted)
			} else {
				e.replace(at, at, "\na(b, long_name)\n"[:max(0, min(17, 600-len(text)))])
			}
			text = e.doc.String()
		}
		if e.repeated() != text {
			suggested++
		}
	}
	if suggested < 20 || len(e.entries) > maxEntries || len(e.offers.watched) > maxWatched {
		t.Errorf("%d suggestions, %d entries, %d offers", suggested, len(e.entries), len(e.offers.watched))
	}
}

// BenchmarkKey types and erases in one line, through the history and without it.
func BenchmarkKey(b *testing.B) {
	e := open(b, "a.py", strings.Repeat("some words on a line\n", 1000))
	at, key := document.Position{Line: 500, Column: 7}, []byte("x")
	keys := []Change{{document.Range{Start: at, End: at}, key}, {document.Range{Start: at, End: document.Position{Line: 500, Column: 8}}, nil}}
	b.Run("history", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			_ = e.Apply(e.doc, keys[i%2:][:1])
		}
	})
	b.Run("bare", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			_ = e.doc.Edit(keys[i%2].Range, keys[i%2].Text)
		}
	})
}

// BenchmarkSearch finds one place at the far end, and the first thousand of many.
func BenchmarkSearch(b *testing.B) {
	for name, filler := range map[string]string{"one": "some words on a line\n", "many": "    logger(c)\n"} {
		e := open(b, "a.py", "logger(a)\nlogger(b)\n"+strings.Repeat(filler, 100_000_000/len(filler))+"logger(z)")
		e.replace(0, 6, "report")
		e.replace(10, 16, "report")
		b.Run(fmt.Sprint(name, "/100MB"), func(b *testing.B) {
			for b.Loop() {
				if len(e.suggest(20, 1000).Edits) == 0 {
					b.Fatal("no place")
				}
			}
		})
	}
}
