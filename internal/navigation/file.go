// Package navigation finds definitions, symbols, folds and selections with no
// parser: from the shape that package syntax gives a text, and the patterns in
// the language table. Offsets are bytes.
package navigation

import (
	"bytes"
	"iter"
	"math/bits"

	"gaplsp/internal/language"
	"gaplsp/internal/syntax"
)

// MaxText is the most text that is analysed in one piece, at some ten times its size in memory.
// Symbols and Declarations cut a longer text up; callers of the other functions pass a window.
const MaxText = 2 << 20

// Source is a file, or a part of one that starts at Offset.
type Source struct {
	Path     string
	Text     []byte
	Language *language.Language
	Offset   int
}

// A file is a Source with what has been worked out about it so far.
type file struct {
	*syntax.Tree
	source  Source
	grammar *grammar
	ids     []tokenID
	heads   map[int]*declaration     // by statement
	byName  map[string][]declaration // see named
}

func parse(source Source) *file {
	tree := syntax.Parse(source.Text, source.Language)
	return &file{
		Tree: tree, source: source, grammar: grammarOf(source.Language), ids: make([]tokenID, len(tree.Tokens)),
		heads: map[int]*declaration{}, byName: map[string][]declaration{},
	}
}

// pieces cuts a source into parts of at most MaxText.
func pieces(source Source) iter.Seq[Source] {
	return func(yield func(Source) bool) {
		for rest := source.Text; len(rest) > 0; {
			size := len(rest)
			if size > MaxText {
				size = MaxText/2 + Seam(rest[MaxText/2:MaxText])
			}
			source.Text, rest = rest[:size], rest[size:]
			if !yield(source) {
				return
			}
			source.Offset += size
		}
	}
}

// Seam returns the first good place in text at which to cut a file: a line at
// the margin after an empty one, which is seldom inside anything. Failing that
// it is the start of a line, then a space, then 0.
func Seam(text []byte) int {
	const near = 32 << 10 // longer than nearly any function
	text = text[:min(len(text), near)]
	first, afterEmpty := syntax.NextLine(text, 0), false
	for line := first; line < len(text); line = syntax.NextLine(text, line) {
		if afterEmpty && text[line] > ' ' {
			return line
		}
		afterEmpty = syntax.LineEnd(text, line) == line
	}
	if first < len(text) {
		return first
	}
	return max(0, bytes.IndexAny(text, " ,;"))
}

func (f *file) statementOf(token int) *syntax.Statement {
	return &f.Statements[f.Tokens[token].Statement()]
}

func (f *file) id(i int) tokenID {
	if i < 0 || i >= len(f.ids) {
		return otherToken
	}
	if f.ids[i] == unseen {
		f.ids[i] = f.lookUp(i)
	}
	return f.ids[i]
}

func (f *file) lookUp(i int) tokenID {
	class, spelling := f.Tokens[i].Class, f.Bytes(i)
	if class == syntax.String {
		return anyString
	}
	if f.grammar.IgnoreCase && class == syntax.Word {
		spelling = bytes.ToLower(spelling)
	}
	if id, ok := f.grammar.ids[string(spelling)]; ok {
		return id
	}
	if class == syntax.Word {
		return otherWord
	}
	return otherToken
}

// isName reports whether token i is a word and no keyword.
func (f *file) isName(i int) bool { return f.grammar.words.has(f.id(i)) }

func (f *file) same(a, b []byte) bool {
	return len(a) == len(b) && (bytes.Equal(a, b) || f.grammar.IgnoreCase && bytes.EqualFold(a, b))
}

// possibleRules returns the rules that the neighbours of token i leave open.
func (f *file) possibleRules(i int) ruleSet {
	possible := f.grammar.phrases
	switch class := f.Tokens[i].Class; {
	case class == syntax.String:
		possible |= f.grammar.quoted
	case class == syntax.Word && f.isName(i):
		possible = ^f.grammar.quoted
	case class == syntax.Word || possible == 0:
		return 0
	}
	breakBefore, breakAfter := 0, 0
	if f.startsStatement(i) {
		breakBefore = 1
	}
	if f.endsLine(i + 1) {
		breakAfter = 1
	}
	if possible &= f.grammar.before[breakBefore][f.id(i-1)]; possible == 0 {
		return 0
	}
	return possible & f.grammar.after[breakAfter][f.id(i+1)]
}

// bindingAt returns what the first rule that fits makes of the name that starts at token i.
func (f *file) bindingAt(i int) (declaration, bool) {
	for possible := f.possibleRules(i); possible != 0; possible &= possible - 1 {
		if d, ok := f.match(&f.grammar.rules[bits.TrailingZeros64(uint64(possible))], i); ok {
			return d, true
		}
	}
	return declaration{}, false
}

// bindingOver is bindingAt for a token that may be anywhere in a phrase.
func (f *file) bindingOver(i int) (declaration, bool) {
	d, ok := f.bindingAt(i)
	if ok && d.Kind != language.Use || f.grammar.phrases == 0 {
		return d, ok
	}
	const longestLead = 4 // tokens of a statement before its phrase
	first := f.statementOf(i).First()
	for start := first; start < min(i, first+longestLead) && i-first < maxRun; start++ {
		if f.possibleRules(start)&f.grammar.phrases != 0 && f.Tokens[start].Bracket() == f.Tokens[i].Bracket() {
			if d, ok := f.bindingAt(start); ok && d.last >= i {
				return d, true
			}
		}
	}
	return declaration{}, false
}

// named returns, in order, the declarations whose name is word or is a phrase that holds it.
func (f *file) named(word []byte) []declaration {
	found, known := f.byName[string(word)]
	if known {
		return found
	}
	for i := range f.Tokens {
		span := f.Tokens[i].Span()
		if f.Tokens[i].Class == syntax.String {
			span = f.unquoted(span)
		}
		if span.End-span.Start != len(word) || !f.same(f.Text[span.Start:span.End], word) {
			continue
		}
		if d, ok := f.bindingOver(i); ok && d.Kind.Declares() {
			d.wordStart = span.Start
			found = append(found, d)
		}
	}
	f.byName[string(word)] = found
	return found
}

func (f *file) unquoted(s syntax.Span) syntax.Span {
	if quote := f.Text[s.Start]; s.End-s.Start > 2 && (quote == '"' || quote == '\'') && f.Text[s.End-1] == quote {
		return syntax.Span{Start: s.Start + 1, End: s.End - 1}
	}
	return s
}

// Declarations returns, in order, the offsets in text at which name is declared rather than used.
func Declarations(text []byte, lang *language.Language, name []byte) []int {
	var offsets []int
	for piece := range pieces(Source{Text: text, Language: lang}) {
		if !mayDeclare(piece, name) {
			continue
		}
		f := parse(piece)
		owners := map[string]bool{} // that have the name already, so that a later assignment is a use
		for _, d := range f.named(name) {
			if d.Kind == language.Import || d.AlsoUse || d.original() != d {
				continue
			}
			if d.isMember() {
				owner := string(d.owner())
				if d.Weak && owners[owner] {
					continue
				}
				owners[owner] = true
			}
			offsets = append(offsets, piece.Offset+d.wordStart)
		}
	}
	return offsets
}

// mayDeclare is a cheap test that spares parsing most of the files that only use a name.
// It looks at each line that holds the name as if that stood alone.
func mayDeclare(source Source, name []byte) bool {
	g, text := grammarOf(source.Language), source.Text
	if g.IgnoreCase || g.phrases != 0 || name[0] == g.Sigil {
		return true
	}
	const longLine = 400
	for at := range source.Language.Words.Find(text, name) {
		near := text[max(0, at-longLine):min(len(text), at+longLine)]
		at = min(at, longLine)
		start, end := syntax.LineStart(near, at), syntax.LineEnd(near, at)
		if end-start >= longLine {
			return true
		}
		line := parse(Source{Text: near[start:end], Language: source.Language})
		i := line.After(at - start)
		if i == len(line.Tokens) || line.Tokens[i].Span().Start > at-start {
			continue // in a comment
		}
		if line.Has(i, syntax.Word) && (i == 0 || i == len(line.Tokens)-1) || line.possibleRules(i) != 0 {
			return true
		}
	}
	return false
}
