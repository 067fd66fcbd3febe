// Package resolve finds definitions, symbols, folds and selections with no
// parser: from the shape that package syntax gives a text, and the patterns in
// its language's file. Offsets are bytes.
package resolve

import (
	"bytes"
	"iter"
	"math/bits"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
	"gaplsp/internal/project"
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
	Origin   *project.Text // that Text is a part of, for a caller that wants it back with a Place

	Interrupt Interrupt
}

func (s Source) isWhole() bool { return s.Origin == nil || len(s.Text) == s.Origin.Len() }

// A file is a Source with what has been worked out about it so far.
type file struct {
	*syntax.Tree
	source   Source
	grammar  *grammar
	ids      []tokenID
	heads    map[int]*declaration     // by statement
	byName   map[string][]declaration // see named
	byWord   map[string][]int32       // see spelled
	passes   int                      // over all tokens, by spelled
	allSites []site                   // see sites
	work     int                      // steps taken along its tokens, which a sweep rations
	matched  int                      // those of them that rules took
	lastStep int                      // at which the present match gives up
}

func parse(source Source) *file {
	tree := syntax.ParseUntil(source.Text, source.Language, source.Interrupt)
	return &file{
		Tree: tree, source: source, grammar: grammarOf(source.Language), ids: make([]tokenID, len(tree.Tokens)),
		heads: map[int]*declaration{}, byName: map[string][]declaration{},
	}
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

func (f *file) isBuiltin(i int) bool {
	return len(f.grammar.builtins) > 0 && f.Has(i, syntax.Word) && f.grammar.builtins[f.grammar.key(f.Bytes(i))]
}

// isDirective reports whether token i is on a line for a preprocessor.
func (f *file) isDirective(i int) bool {
	return f.IsOneOf(f.statementOf(i).First(), f.grammar.Directives)
}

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

// maxPhrase is the length in bytes of the longest name of several words, which bounds the cost of comparing two.
const maxPhrase = 1024

// bindingAt returns what the first rule that fits makes of the name that starts at token i.
func (f *file) bindingAt(i int) (declaration, bool) {
	possible := f.possibleRules(i)
	if possible == 0 || f.matched > baseSteps+maxStepsPerByte*len(f.Text) {
		return declaration{}, false
	}
	f.lastStep = f.work + maxTokenSteps
	defer func(before int) { f.matched += f.work - before }(f.work)
	for ; possible != 0; possible &= possible - 1 {
		if d, ok := f.match(&f.grammar.rules[bits.TrailingZeros64(uint64(possible))], i); ok {
			return d, len(d.name()) <= maxPhrase && (!f.grammar.TypeFirst || !f.isBuiltin(i))
		}
	}
	return declaration{}, false
}

// bindingOver is bindingAt for a token that may be anywhere in a phrase.
func (f *file) bindingOver(i int) (declaration, bool) {
	d, ok := f.bindingAt(i)
	if ok && (d.Kind != language.Use || d.Namespace != "") || f.grammar.phrases == 0 {
		return d, ok
	}
	first := f.statementOf(i).First()
	for start := i - 1; start >= max(first, i-maxRun); start-- {
		f.work++
		if f.Tokens[start].Bracket() == f.Tokens[i].Bracket() && f.possibleRules(start)&f.grammar.phrases != 0 {
			if phrase, ok := f.bindingAt(start); ok && phrase.last >= i {
				return phrase, true
			}
		}
	}
	return d, ok
}

// named returns, in order, the declarations whose name is word or is a phrase that holds it.
func (f *file) named(word []byte) []declaration {
	found, known := f.byName[string(word)]
	if known {
		return found
	}
	sweep := f.sweep()
	for i := range f.spelled(word) {
		if sweep.affords(i) {
			if d, ok := f.bindingOver(i); ok && d.Kind.Declares() {
				d.wordStart = f.wordSpan(i).Start
				found = append(found, d)
			}
		} else if sweep.interrupted {
			break
		}
	}
	f.byName[string(word)] = found
	return found
}

// scansBeforeIndex is how many passes over the tokens cost as much as indexing them.
const scansBeforeIndex = 16

// spelled yields, in order, the tokens that are word, bare or in quotes.
func (f *file) spelled(word []byte) iter.Seq[int] {
	return func(yield func(int) bool) {
		if f.passes == scansBeforeIndex {
			for _, i := range f.index()[f.grammar.key(word)] {
				if !yield(int(i)) {
					return
				}
			}
			return
		}
		f.passes++
		for i := range f.Tokens {
			span := f.wordSpan(i)
			if span.End-span.Start == len(word) && f.same(f.Text[span.Start:span.End], word) && !yield(i) {
				return
			}
		}
	}
}

func (f *file) index() map[string][]int32 {
	if f.byWord == nil {
		f.byWord = map[string][]int32{}
		for i := range f.Tokens {
			if word := f.word(i); len(word) <= maxPhrase {
				key := f.grammar.key(word)
				f.byWord[key] = append(f.byWord[key], int32(i))
			}
		}
	}
	return f.byWord
}

// wordSpan returns the bytes of token i, less any quotes.
func (f *file) wordSpan(i int) syntax.Span {
	if f.Tokens[i].Class == syntax.String {
		return f.unquoted(f.Tokens[i].Span())
	}
	return f.Tokens[i].Span()
}

func (f *file) word(i int) []byte {
	span := f.wordSpan(i)
	return f.Text[span.Start:span.End]
}

func (f *file) unquoted(s syntax.Span) syntax.Span {
	if quote := f.Text[s.Start]; s.End-s.Start > 2 && (quote == '"' || quote == '\'') && f.Text[s.End-1] == quote {
		return syntax.Span{Start: s.Start + 1, End: s.End - 1}
	}
	return s
}
