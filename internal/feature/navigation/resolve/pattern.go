package resolve

import (
	"bytes"
	"runtime"
	"slices"
	"strings"
	"sync"
	"weak"

	"gaplsp/internal/language"
	"gaplsp/internal/text/words"
)

// A tokenID numbers the spellings that a grammar's patterns mention. All other tokens share the first few.
type tokenID uint8

const (
	unseen tokenID = iota
	otherToken
	otherWord
	otherKeyword
	anyString
	firstSpelling
)

// punctuation has a tokenID in every grammar.
const punctuation = "()[]{}<>,"

// This does not compile if a language may have more spellings than there are ids.
const _ = firstSpelling + tokenID(len(punctuation)) + language.MaxSpellings

// A tokenSet is a set of tokenIDs.
type tokenSet [4]uint64

func (s *tokenSet) add(id tokenID)      { s[id/64] |= 1 << (id % 64) }
func (s *tokenSet) has(id tokenID) bool { return s[id/64]&(1<<(id%64)) != 0 }

// An element is a language.Element with the set of the tokens that it accepts.
type element struct {
	language.Element
	tokens tokenSet
}

// A pattern is a language.Pattern made ready for matching.
type pattern struct {
	language.Pattern
	left, right []element
	leftFirst   bool // the right side may walk far, and the left cannot
}

type rule struct {
	language.Rule
	pattern
	inside []pattern
}

// A ruleSet has a bit for each rule of a grammar.
type ruleSet uint64

// A grammar is a language.Grammar made ready for matching.
type grammar struct {
	*language.Grammar
	ids      map[string]tokenID
	lastID   tokenID
	words    tokenSet // what WORD stands for
	builtins map[string]bool
	rules    []rule
	closures []pattern

	// The rules that can match beside a token, by whether a statement starts between. Most words need no more.
	before, after   [2][256]ruleSet
	phrases, quoted ruleSet // the rules whose name need not start with a word
}

// grammarOf compiles a language's grammar once, and keeps it as long as the language is kept.
func grammarOf(lang *language.Language) *grammar {
	key := weak.Make(lang.Grammar)
	g, ok := grammars.Load(key)
	if !ok {
		if g, ok = grammars.LoadOrStore(key, compile(*lang.Grammar, lang.Words)); !ok {
			runtime.AddCleanup(lang.Grammar, grammars.Delete, any(key))
		}
	}
	return g.(*grammar)
}

var grammars sync.Map // of *grammar, by weak.Pointer[language.Grammar]

func compile(source language.Grammar, syntax *words.Syntax) *grammar {
	g := &grammar{Grammar: &source, ids: map[string]tokenID{}, lastID: firstSpelling - 1, builtins: map[string]bool{}}
	g.numberSpellings(syntax)
	for builtin := range strings.FieldsSeq(g.Builtins) {
		g.builtins[g.key([]byte(builtin))] = true
	}
	g.closures = g.patterns(g.Closures...)
	for i, r := range g.Rules {
		g.rules = append(g.rules, rule{r, g.patterns(r.Pattern)[0], g.patterns(r.Inside...)})
		g.index(&g.rules[i], 1<<i)
	}
	return g
}

// key is equal for the words that are the same name.
func (g *grammar) key(word []byte) string {
	if g.IgnoreCase {
		word = bytes.ToLower(word)
	}
	return string(word)
}

func (g *grammar) numberSpellings(syntax *words.Syntax) {
	for keyword := range strings.FieldsSeq(g.Keywords) {
		g.ids[g.key([]byte(keyword))] = otherKeyword
	}
	g.words.add(otherWord)
	spellings, patterns := strings.Split(punctuation, ""), slices.Clone(g.Closures)
	for _, r := range g.Rules {
		patterns = append(append(patterns, r.Pattern), r.Inside...)
	}
	for _, p := range patterns {
		for _, e := range slices.Concat(p.Left, p.Right) {
			spellings = append(spellings, e.Literals...)
		}
	}
	for _, spelling := range spellings {
		spelling = g.key([]byte(spelling))
		if was := g.ids[spelling]; was < firstSpelling {
			g.lastID++
			if g.ids[spelling] = g.lastID; was != otherKeyword && syntax.IsWord([]byte(spelling)) {
				g.words.add(g.lastID)
			}
		}
	}
}

func (g *grammar) patterns(sources ...language.Pattern) (all []pattern) {
	for _, source := range sources {
		p := pattern{Pattern: source, left: g.elements(source.Left), right: g.elements(source.Right)}
		p.leftFirst = slices.ContainsFunc(p.right, element.walks) && !slices.ContainsFunc(p.left, element.walks)
		all = append(all, p)
	}
	return all
}

func (e element) walks() bool { return e.Repeats || e.Gap }

func (g *grammar) elements(sources []language.Element) (all []element) {
	for _, source := range sources {
		e := element{Element: source}
		if e.Word {
			e.tokens = g.words
		}
		if e.String {
			e.tokens.add(anyString)
		}
		for _, literal := range e.Literals {
			e.tokens.add(g.ids[g.key([]byte(literal))])
		}
		all = append(all, e)
	}
	return all
}

// index enters a rule in the tables of what may stand beside a name.
func (g *grammar) index(r *rule, bit ruleSet) {
	switch r.Anchor {
	case language.Phrase:
		g.phrases |= bit
	case language.Quoted:
		g.quoted |= bit
	}
	for id := range g.lastID + 1 {
		inList := r.Anchor == language.NameList && id == g.ids[","]
		for i, atBreak := range []bool{false, true} {
			if inList || g.admits(r.left, id, atBreak) {
				g.before[i][id] |= bit
			}
			if inList || g.phrases&bit != 0 || g.admits(r.right, id, atBreak) {
				g.after[i][id] |= bit
			}
		}
	}
}

// admits reports whether a match of elements might begin with the token id.
func (g *grammar) admits(elements []element, id tokenID, atBreak bool) bool {
	for _, e := range elements {
		for _, opener := range e.Groups {
			i := strings.IndexRune(punctuation, opener)
			if id == g.ids[punctuation[i:i+1]] || id == g.ids[punctuation[i+1:i+2]] {
				return true
			}
		}
		switch {
		case e.Gap || !e.Negated && e.tokens.has(id):
			return true
		case e.Negated || e.Conditions&(language.AtSpace|language.OverBody) != 0:
		case e.Conditions != 0 && atBreak:
			return true
		case !e.Repeats:
			return false
		}
	}
	return true
}
