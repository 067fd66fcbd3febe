package resolve

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gaplsp/document"
	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
	"gaplsp/internal/project"
)

func TestSymbols(t *testing.T) {
	for _, c := range []struct{ path, text, want string }{
		{"a.go", "import x \"y\"\nconst (\n\tA = 1\n\tB\n)\nvar v, w = T{a: 1}, 2\ntype T struct {\n\tio.Reader\n\ta, b int\n}\n" +
			"func (t T) M(p int) {\n\tvar local int\n}", "A, B, v, w, T{Reader, a, b}, M"},
		{"a.py", "x = 1\nx = 2\nfor i in x: pass\nclass A:\n  size = 1\n  def f(self):\n    self.y = z = 1\n    def inner(): pass", "x, A{size, f{inner}}"},
		{"a.ts", "const o = {\n  k: 1,\n  m() {},\n}\nrun({ no: 1 }, () => {\n  const local = 1\n})\nenum E { A, B }\n" +
			"class C {\n  n = 1\n  get v(): number { return { no: 1 } }\n}", "o{k, m}, E{A, B}, C{n, v}"},
		{"a.c", "#define N 1\ntypedef struct {\n  int x;\n} point;\nstatic int\nf(int n)\n{\n  int local;\n}", "N, point{x}, f"},
		{"a.cpp", "namespace n {\nclass A {\npublic:\n  void f();\n  int x;\n};\n}", "n{A{f, x}}"},
		{"a.rs", "struct S { a: u8, b: u8 }\nimpl S {\n  fn f(&self) { let x = 1; }\n}", "S{a, b}, S{f}"},
		{"A.java", "class A {\n  int n;\n  A() {}\n   void f() {\n  synchronized (this) { int local; }\n  }\n    int sloppy;\n}", "A{n, A, f, sloppy}"},
		{"a.rb", "module M\n  class A\n    def f\n      x = 1\n    end\n  end\nend", "M{A{f}}"},
		{"a.rb", "def ok?\n  g\nrescue Foo => e\n  msg = 1\nend\ndef ok\nend", "ok?, ok"},
		{"a.sh", "while getopts v opt; do\n  LOUD=1\ndone\nIFS=, read -r a\nCI=1 make", "LOUD, a"},
		{"a.sql", "create index concurrently i on t (id);\ncreate table t (key char(2), KEY by_key (key));", "i, t{key}"},
		{"Makefile", "build:\n\tCGO_ENABLED=0 go build\ndocker-up docker-down: build", "build, docker-up, docker-down"},
		{"a.sql", "create function f() returns int as $$\ndeclare n int;\nbegin\n  return 1;\nend;\n$$ language plpgsql;\ncreate table t (a int);", "f, t{a}"},
		{"a.lua", "local M = {}\nfunction M.f()\n  local x\nend", "M, f"},
		{"a.sh", "N=1\nN=2\nbuild-all() {\n  local x=1\n}\nfor f in *; do\n  :\ndone", "N, build-all"},
		{"a.sql", "create table t (id int, name text,\n  primary key (id));\ncreate view v as select 1 from t x;", "t{id, name}, v"},
		{"Makefile", "CC := cc\n.PHONY: all\nall: a.o\n\tX=1 cc a:b\n%.o: %.c", "CC, all, %.o"},
		{"a.yaml", "a:\n  b c: 1 # no: 1\n  list:\n  - x: 1\n    y: |\n      no: 1\n  - http://no\n\"d\": [1]", "a{b c, list{x, y}}, d"},
		{"a.json", `{"a": {"b": 1, "c": [{"d": "e"}]}, "f": 2}`, "a{b, c{d}}, f"},
		{"a.toml", "top = 1\n[a.b]\nk = [\n[1],\n]\n[[c]]\nd.e = '''\n[no]\n'''", "top, a.b{k}, c{d.e}"},
		{"a.ini", "[one two]\nkey = (a\n; no = 1\n[three]\nother: b)", "one two{key}, three{other}"},
		{"a.md", "---\ntitle: x\n---\n# A (1\n```sh\n# no\n```\n### B `x` ##\n#no\n## C 2)\nD\n===\ntext", "A (1{B `x`, C 2)}, D"},
		{"a.md", "# C#\n# F# #", "C#, F#"},
		{"Makefile", "test: FLAGS += -v\ntest: all", "test"},
		{"a.dsl", "DEFINE rate 5\nconstant MAX 5\nstage clean-up(x) {\n  field total: money\n}\nrun a - b {}", "rate, MAX, clean-up{total}"},
		{"a.dsl", "recipe! ::a::send to\n  run post\nrecipe! old days\n  run sweep\nrecipe! free\n  run df", "::a::send, old, free"},
		{"a.css", "a:hover, .b {\n  color: red;\n}", "a:hover, .b"},
		{"a.el", "(defun f (x)\n  x)\n(defvar v 1)", "f, v"},
		{"a.dsl", "service api {\n  port = 1\n  route \"home\" {\n  }\n}\nrun api", "api{port, home}"},
		{"a.txt", "Some prose has a function that\n  is indented, and\nlet us say so.\nThe end\n", ""},
	} {
		for _, lineEnd := range lineEnds {
			text := strings.ReplaceAll(c.text, "\n", lineEnd)
			if got := sketch(symbolsOf([]byte(text), language.Detect("", c.path)), -1); got != c.want {
				t.Errorf("%s with line ends %q: got %q, want %q", c.path, lineEnd, got, c.want)
				break
			}
		}
	}
}

func TestSymbolsOfALongTextKeepTheirOffsets(t *testing.T) {
	text := strings.Repeat("// padding\n", MaxText/8) + "\nfunc (t T) last() {}\n"
	got := symbolsOf([]byte(text), language.Detect("go", ""))
	if len(got) != 1 || text[got[0].NameSpan.Start:got[0].NameSpan.End] != "last" || got[0].Container != "T" {
		t.Errorf("got %+v", got)
	}
}

func TestDeclarations(t *testing.T) {
	for _, c := range []struct{ path, marked string }{
		{"a.go", "// func n\nfunc f(«n int) {\n\tm, n := g(n)\n\t{\n\t\t«n := T{n: 1}\n\t}\n}"},
		{"a.py", "from a import n\nclass A:\n  def f(self):\n    self.«n = g(n=1)\n    self.n = 2"},
		{"a.sh", "«n=1\necho $n n=2"},
	} {
		text, marks := unmark(c.marked, "«")
		if got := Declarations([]byte(text), language.Detect("", c.path), []byte("n")); !slices.Equal(got, marks["«"]) {
			t.Errorf("%s: got %v, want %v", c.path, got, marks["«"])
		}
	}
}

func TestFolds(t *testing.T) {
	for _, c := range []struct{ path, text, want string }{
		{"a.go", "// a\n// b\nfunc f(\n\ta int,\n) {\n\tif a {\n\t\tg()\n\t\t// c\n\t} else {\n\t\th()\n\t}\n}", "1-2 comment, 3-4, 5-11, 6-8, 9-10"},
		{"a.go", "func f() {\n}\nvar s = `\n`", "3-4"},
		{"a.c", "int f()\n{\n  /* a\n  */\n}", "2-4, 3-4 comment"},
		{"a.py", "# region A\nclass A:\n  def f():\n    g(1)\n\n  x = 1\n\n# endregion", "1-8 region, 2-6, 3-4"},
		{"a.sh", "if a; then\n  b\nelse\n  c\n  d\nfi", "1-2, 3-5"},
		{"a.rb", "def f\n  g\nrescue\n  h\nend", "1-4, 3-4"},
		{"a.sql", "create function f() as $body$\ndeclare n int;\nbegin\n  return 1;\nend;\n$body$ language plpgsql;\nselect 1;", "1-5, 3-5"},
		{"a.sql", "select 1\nfrom t;\ncreate table t (\n  a int\n);", "1-2, 3-4"},
		{"a.yaml", "a:\n- b: 1\n  c: 2\nd: |\n  e", "1-3, 2-3, 4-5"},
		{"a.md", "# A\ntext\n## B\n```\n# c\n```\n\n# D", "1-6, 3-6, 4-6"},
		{"a.sh", "# A {{{\na\nb # B {{{\nc # }}}\n# }}}\n# {{{x}}}", "1-5 region, 3-4 region"},
		{"a.sh", "# A {{{1\n# B {{{2\nb\n# C {{{2\nc\n# D {{{1\nd\n", "1-5 region, 2-3 region, 4-5 region, 6-7 region"},
		{"a.tex", "\\section{A}\n\\begin{b}\nc\n\\endgroup\n\\end{b}\n\\section{D}", "1-5, 2-4"},
		{"a.rst", "==\nA\n==\nb\n\n==\nC\n==", "2-4"},
		{"Makefile", "all:\n\tcc\n\tld\n\nb:", "1-3"},
	} {
		for _, lineEnd := range lineEnds {
			text := strings.ReplaceAll(c.text, "\n", lineEnd)
			line := func(offset int) int { return 1 + strings.Count(text[:offset], lineEnd) }
			var got []string
			for _, f := range foldsOf([]byte(text), language.Detect("", c.path)) {
				got = append(got, fmt.Sprint(line(f.Start), "-", line(f.End), []string{Comment: " comment", Region: " region"}[f.Kind]))
			}
			if strings.Join(got, ", ") != c.want {
				t.Errorf("%s with line ends %q: got %q, want %q", c.path, lineEnd, got, c.want)
				break
			}
		}
	}
}

func selections(text []byte, lang *language.Language, offset int) []syntax.Span {
	whole := project.NewText("", text, document.Options{})
	whole.Language = lang
	chains, _ := Selections(context.Background(), whole, []int{offset})
	return chains[0]
}

func TestSelections(t *testing.T) {
	for _, c := range []struct {
		path, marked string
		want         []string // all but the last, which is the whole text
	}{
		{"a.go", "{\n\tf(a, b.$0cd(1)+2)\n\tg()\n}\n", []string{
			"cd", "b.cd(1)", "b.cd(1)+2", "a, b.cd(1)+2", "(a, b.cd(1)+2)", "f(a, b.cd(1)+2)",
			"f(a, b.cd(1)+2)\n\tg()", "{\n\tf(a, b.cd(1)+2)\n\tg()\n}",
		}},
		{"a.py", "if a:\n  x = 'b $0c'\ny", []string{"c", "b c", "'b c'", "x = 'b c'", "if a:\n  x = 'b c'"}},
		{"a.sh", "a # b c$0\nd", []string{"c", "# b c"}},
		{"a.md", "# A\n## B\nc $0d\n# E", []string{"d", "c d", "## B\nc d", "# A\n## B\nc d"}},
		{"a.txt", "$0", nil},
	} {
		text, marks := unmark(c.marked, "$0")
		var got []string
		for _, s := range selections([]byte(text), language.Detect("", c.path), marks["$0"][0]) {
			got = append(got, text[s.Start:s.End])
		}
		if want := append(c.want, text); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", c.path, got, want)
		}
	}
}

func TestLineAndComment(t *testing.T) {
	long := strings.Repeat("é", maxLineBytes)
	for _, c := range []struct{ path, marked, line, comment string }{
		{"a.go", "// far\n\n// One.\n// Two.\nfunc f() { $0f() } // after", "func f() { f() } // after", "// One.\n// Two."},
		{"a.go", "// About f.\nfunc f(n int) { g($0n) }", "func f(n int) { g(n) }", ""},
		{"a.go", "var a int // About a.\nvar $0b int", "var b int", ""},
		{"a.py", "class A:\n  # Cached.\n  @cache\n  def $0f(): pass", "def f(): pass", "# Cached."},
		{"a.js", "{\n  /**\n   * Doc.\n   */\n  const $0a = 1\n}", "const a = 1", "/**\n * Doc.\n */"},
		{"a.sh", "#!/bin/sh\n$0a=1", "a=1", ""},
		{"a.sh", "$0ab=" + long, "ab=" + long[:maxLineBytes-4] + "…", ""},
	} {
		for _, lineEnd := range lineEnds {
			text, marks := unmark(strings.ReplaceAll(c.marked, "\n", lineEnd), "$0")
			origin := Source{Text: []byte(text), Language: language.Detect("", c.path)}
			_, places := Definition(origin, marks["$0"][0], searchIn(nil), anyEffort)
			if len(places) != 1 {
				t.Fatalf("%q: %d places", text, len(places))
			}
			if line, comment := places[0].Line(), places[0].Comment(); line != c.line || comment != c.comment {
				t.Errorf("%q: got %q under %q", text, line, comment)
			}
		}
	}
}
