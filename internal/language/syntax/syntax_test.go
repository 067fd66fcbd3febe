package syntax

import (
	"context"
	"slices"
	"strings"
	"testing"

	"gaplsp/internal/language"
)

// blanked shows comments as "c" and strings as "s", byte for byte.
func blanked(text string, lang *language.Language) string {
	out := []byte(text)
	scan([]byte(text), lang.Grammar, func(span Span, comment bool) bool {
		for i := span.Start; i < span.End; i++ {
			if !isLineEnd(out[i]) {
				out[i] = map[bool]byte{true: 'c', false: 's'}[comment]
			}
		}
		return true
	})
	return string(out)
}

var scans = []struct{ id, text, want string }{
	{"go", "A \"\\\"//\" B // \"\nC `\\` /* \n */ D", "A ssssss B cccc\nC sss ccc\nccc D"},
	{"go", "A \"open\nB", "A sssss\nB"},
	{"rust", `&'a '"' '\'' r#"\""# /*/**/*/ A`, `&'a sss ssss rssssss cccccccc A`},
	{"cpp", `1'000 R"(")" A`, `1'000 Rsssss A`},
	{"javascript", "`a${B + `c${D}`}e` F", "ssssB + ssssDsssss F"},
	{"javascript", "A / B / C; D = /[/']/g; E", "A / B / C; D = sssssss; E"},
	{"python", "f'{{a}} {B:#x}' if'{c}' '''\n'\n''' D", "fssssssssB:#xss ifsssss sss\ns\nsss D"},
	{"lua", "--[=[ ]]\n]=] A [[\\]] -- b", "cccccccc\nccc A sssss cccc"},
	{"shellscript", `$# \' '\' "a $B $(C ")")" # d`, `$# \' sss ssssBsssC sssss ccc`},
	{"shellscript", "A <<'E' | B\n$c\n  E\nD <<<F", "A sssss | B\nss\nsss\nD <<<F"},
	{"shellscript", "A <<NEVER\nB", "A sssssss\nB"},
	{"sql", `'\' B 'c''d\'s' -- e`, `sss B sssssssss cccc`},
	{"yaml", "A: IT'S#B\n- C: |-\n    d\n\n    e\n  F: 1", "A: IT'S#B\n- C: ss\nsssss\n\nsssss\n  F: 1"},
	{"markdown", "A `b`\n```\n`\n```\n---", "A sss\nsss\ns\nsss\n---"},
	{"generic", "HTTP://A#B DON'T 'c' # d", "HTTP://A#B DON'T sss ccc"},
}

func TestScan(t *testing.T) {
	for _, c := range scans {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			text, want := strings.ReplaceAll(c.text, "\n", lineEnd), strings.ReplaceAll(c.want, "\n", lineEnd)
			if got := blanked(text, language.Detect(c.id, "")); got != want {
				t.Errorf("%s: %q\n got %q\nwant %q", c.id, text, got, want)
			}
		}
	}
}

func TestAScanLooksAtEachByteAFewTimes(t *testing.T) {
	shapes := []string{" |#", " |-#", " >#\t", "a: |\n", "<<a ", "<<a\n", "<<-", "\"$(<<a\n", " /", "(/[", "'", "\"${"}
	for _, lang := range language.All() {
		for _, shape := range shapes {
			text := []byte(strings.Repeat(shape, 2000))
			s := scan(text, lang.Grammar, func(Span, bool) bool { return true })
			if s.lookedAt > 4*len(text) {
				t.Errorf("%s: looked at %d bytes in %d of %q", lang.ID, s.lookedAt, len(text), shape)
			}
		}
	}
}

func TestAnInterruptEndsAParse(t *testing.T) {
	for _, line := range []string{"a b ", "# a\n", "'a'"} {
		text, polls := []byte(strings.Repeat(line, 4*pollEvery)), 0
		tree := ParseUntil(text, language.Detect("python", ""), func() error {
			polls++
			return context.Canceled
		})
		if polls != 1 || len(tree.Tokens)+len(tree.Comments) > 0 {
			t.Errorf("%q: %d tokens after %d polls", line, len(tree.Tokens), polls)
		}
	}
}

// FuzzParse checks that tokens and comments cover the text in order, and that brackets and statements nest.
func FuzzParse(f *testing.F) {
	for _, c := range scans {
		f.Add([]byte(c.text), uint8(slices.Index(language.All(), language.Detect(c.id, ""))))
	}
	f.Fuzz(func(t *testing.T, text []byte, row uint8) {
		lang := language.All()[int(row)%len(language.All())]
		tree := Parse(slices.Clip(text), lang)
		checkCover(t, tree, lang.Grammar.Blanks)
		for i, token := range tree.Tokens {
			if s := tree.Statements[token.Statement()]; i < s.First() || i > s.Last() {
				t.Fatalf("token %d is outside its statement %+v", i, s)
			}
			if b := token.Bracket(); b != None && (b >= i || tree.Tokens[b].Partner() <= i) {
				t.Fatalf("token %d is outside its brackets", i)
			}
			if token.Class == Opener && tree.Tokens[token.Partner()].Statement() != token.Statement() {
				t.Fatalf("the brackets at token %d are in different statements", i)
			}
		}
		for _, s := range tree.Statements {
			if p := s.Parent(); p != None && (tree.Statements[p].First() >= s.First() || tree.Statements[p].Last() < s.Last()) {
				t.Fatalf("statement %+v is outside its parent", s)
			}
		}
	})
}

func checkCover(t *testing.T, tree *Tree, blanks string) {
	spans := slices.Clone(tree.Comments)
	for _, token := range tree.Tokens {
		spans = append(spans, token.Span())
	}
	slices.SortFunc(spans, func(a, b Span) int { return a.Start - b.Start })
	at := 0
	for _, s := range append(spans, Span{len(tree.Text), len(tree.Text) + 1}) {
		if s.Start < at || s.End <= s.Start {
			t.Fatalf("%v is empty or starts before %d", s, at)
		}
		if slices.ContainsFunc(tree.Text[at:s.Start], func(b byte) bool { return !isSpace(b) && strings.IndexByte(blanks, b) < 0 }) {
			t.Fatalf("%q is in no token", tree.Text[at:s.Start])
		}
		at = s.End
	}
}
