package resolve

import (
	"slices"
	"strings"
	"sync"

	"gaplsp/internal/language"
)

// A tokenID numbers the spellings that a grammar mentions. All other tokens share the first few.
type tokenID uint8

const (
	unseen tokenID = iota
	otherToken
	otherWord
	anyString
	firstSpelling
)

// A tokenSet is a set of tokenIDs.
type tokenSet [4]uint64

func (s *tokenSet) add(id tokenID)      { s[id/64] |= 1 << (id % 64) }
func (s *tokenSet) has(id tokenID) bool { return s[id/64]&(1<<(id%64)) != 0 }

// A condition holds, or does not, between two tokens.
type condition uint8

const (
	atStart condition = 1 << iota
	atEnd
	atMargin
	atHeading
	atSpace
	overBody
)

// An element is one step of a pattern, which language.Binding describes.
type element struct {
	tokens     tokenSet
	groups     string // the openers of the pairs that it takes whole
	conditions condition
	repeats    bool
	negated    bool
	isGap      bool
	isOwner    bool
}

// A pattern is matched outward from its anchor, so left is in reverse order.
type pattern struct {
	left, right []element
	form        string // of the anchor
	opener      string // of the brackets that are the anchor
	deep        bool
	leftFirst   bool // the right side may walk far, and the left cannot
}

type rule struct {
	language.Binding
	pattern
	inside []pattern
}

// A ruleSet has a bit for each rule of a grammar.
type ruleSet uint64

// A grammar is a language.Grammar made ready for matching.
type grammar struct {
	*language.Grammar
	ids      map[string]tokenID
	words    tokenSet // what WORD stands for
	rules    []rule
	closures []pattern

	// The rules that can match beside a token, by whether a statement starts between. Most words need no more.
	before, after   [2][256]ruleSet
	phrases, quoted ruleSet // the rules whose name need not start with a word
}

var grammars sync.Map // of *grammar, by *language.Grammar

func grammarOf(lang *language.Language) *grammar {
	g, ok := grammars.Load(lang.Grammar)
	if !ok {
		g, _ = grammars.LoadOrStore(lang.Grammar, compile(lang))
	}
	return g.(*grammar)
}

func compile(lang *language.Language) *grammar {
	g := &grammar{Grammar: lang.Grammar, ids: map[string]tokenID{}}
	for keyword := range strings.FieldsSeq(g.Keywords) {
		g.intern(keyword)
	}
	keywords := firstSpelling + tokenID(len(g.ids))
	// What WORD stands for is known once every pattern has been read, so they are read twice.
	g.readPatterns()
	g.words.add(otherWord)
	for spelling, id := range g.ids {
		if id >= keywords && lang.Words.IsWord([]byte(spelling)) {
			g.words.add(id)
		}
	}
	g.readPatterns()
	for i := range g.rules {
		g.index(&g.rules[i], 1<<i)
	}
	return g
}

func (g *grammar) intern(spelling string) tokenID {
	if g.ids[spelling] == unseen {
		g.ids[spelling] = firstSpelling + tokenID(len(g.ids))
	}
	return g.ids[spelling]
}

func (g *grammar) readPatterns() {
	g.rules, g.closures = nil, g.patterns(g.Closures)
	for _, b := range g.Bindings {
		g.rules = append(g.rules, rule{b, g.pattern(b.Pattern), g.patterns(b.Inside)})
	}
}

func (g *grammar) patterns(sources []string) (all []pattern) {
	for _, source := range sources {
		all = append(all, g.pattern(source))
	}
	return all
}

func (g *grammar) pattern(source string) pattern {
	var p pattern
	for field := range strings.FieldsSeq(source) {
		switch {
		case slices.Contains([]string{"NAME", "NAMES", "QUOTED", "DASHED", "MARKED", "PHRASE"}, field):
			p.form = field
		case len(field) > 2 && field[1] == '_':
			p.form, p.deep = field, field[2] == '_'
			for pair := range strings.SplitSeq(field, "|") {
				p.opener += pair[:1]
			}
		case p.form == "":
			p.left = slices.Insert(p.left, 0, g.element(field))
		default:
			p.right = append(p.right, g.element(field))
		}
	}
	p.leftFirst = slices.ContainsFunc(p.right, element.walks) && !slices.ContainsFunc(p.left, element.walks)
	return p
}

func (e element) walks() bool { return e.repeats || e.isGap }

func (g *grammar) element(source string) element {
	var e element
	source, e.negated = strings.CutPrefix(source, "NOT:")
	source, e.repeats = strings.CutSuffix(source, "~")
	for choice := range strings.SplitSeq(source, "|") {
		if i := slices.Index([]string{"START", "END", "MARGIN", "HEADING", "SPACE", "BODY"}, choice); i >= 0 {
			e.conditions |= 1 << i
			continue
		}
		e.isOwner = strings.Contains(choice, "OWNER")
		switch choice {
		case "WORD", "OWNER":
			for i, bits := range g.words {
				e.tokens[i] |= bits
			}
		case "STRING":
			e.tokens.add(anyString)
		case "()", "(OWNER)", "[]", "{}", "<>":
			e.groups += choice[:1]
		case "GAP":
			e.isGap = true
		case "BAR":
			e.tokens.add(g.intern("|"))
			e.tokens.add(g.intern("||"))
		case "TILDE":
			e.tokens.add(g.intern("~"))
		default:
			e.tokens.add(g.intern(choice))
		}
	}
	for _, bracket := range "()[]{}<>," {
		g.intern(string(bracket))
	}
	return e
}

// index enters a rule in the tables of what may stand beside a name.
func (g *grammar) index(r *rule, bit ruleSet) {
	switch r.form {
	case "PHRASE", "DASHED":
		g.phrases |= bit
	case "QUOTED":
		g.quoted |= bit
	}
	for id := range firstSpelling + tokenID(len(g.ids)) {
		inList := r.form == "NAMES" && id == g.ids[","]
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
		const brackets = "()[]{}<>"
		for _, opener := range e.groups {
			i := strings.IndexRune(brackets, opener)
			if id == g.ids[brackets[i:i+1]] || id == g.ids[brackets[i+1:i+2]] {
				return true
			}
		}
		switch {
		case e.negated || e.conditions&(atSpace|overBody) != 0:
		case e.isGap || e.tokens.has(id) || e.conditions != 0 && atBreak:
			return true
		case !e.repeats:
			return false
		}
	}
	return true
}
