package resolve

import (
	"math"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// A trait speaks for or against a site's being a declaration. Most are 0 or 1.
type trait int

const (
	anySite trait = iota

	// Of the line.
	firstInLine
	atMargin
	headsBlock
	inBrackets
	afterOperator
	afterKeyword
	afterDeclarer
	beforeBinder
	beforeParens
	beforeWord
	isQualifier
	byRule
	byVariableRule
	byWeakRule

	// Of the project's habits, from -1 to 1: how many of the sites with the same shape have a name
	// that no other has, as after "proc" and not after "call"; how many stand apart; and how many
	// with the same lead are the first mention in their file.
	shapeNovelty
	shapeApart
	leadFirst

	// Of the name's other sites.
	firstInFile
	shapeRepeated
	onlyLead
	manySites // the logarithm of their number

	// Of the use.
	inSameFile
	inQualifiersFile
	traitCount
)

// weights give the log-odds that a site is the declaration, against there being none. They are a
// logistic fit to ctags on projects in 15 languages, each read as an unknown one.
var weights = traits{
	anySite: -1.6, firstInLine: 1.4, atMargin: 0.6, headsBlock: 0.2, inBrackets: -1.9,
	afterOperator: -2.8, afterKeyword: -2.0, afterDeclarer: 2.9, beforeBinder: 1.8,
	beforeParens: 0.5, beforeWord: 1.0, isQualifier: -1.2, byRule: 2.7, byVariableRule: 1.5,
	byWeakRule: 1.3, shapeNovelty: 1.4, shapeApart: 1.1, leadFirst: 1.3, firstInFile: 0.4,
	shapeRepeated: -2.2, onlyLead: -2.0, manySites: -0.8, inSameFile: 0.5,
	inQualifiersFile: 1.0,
}

type traits [traitCount]float64

func (t *traits) set(which trait, holds bool) {
	if holds {
		t[which] = 1
	}
}

func (t *traits) score() (sum float64) {
	for i, value := range t {
		sum += value * weights[i]
	}
	return sum
}

// A census counts how some files use each lead, shape and name. Its keys are hashes.
type census struct {
	leads  map[uint64]*leadCount
	shapes map[uint64]*shapeCount
	words  map[uint64]*wordCount
	pairs  map[[2]uint64]int // by shape and name
}

type (
	leadCount  struct{ sites, first int }
	shapeCount struct{ sites, apart, once, usedElsewhere int }
	wordCount  struct {
		sites    int
		lead     uint64 // of the first
		hasOther bool   // lead
	}
)

func newCensus(files ...*file) *census {
	c := &census{map[uint64]*leadCount{}, map[uint64]*shapeCount{}, map[uint64]*wordCount{}, map[[2]uint64]int{}}
	for _, f := range files {
		for _, s := range f.sites() {
			c.add(s)
		}
	}
	for _, f := range files {
		for _, s := range f.sites() {
			if c.words[s.word].hasOther {
				c.shapes[s.shape].usedElsewhere++
			}
		}
	}
	return c
}

func (c *census) add(s site) {
	lead, shape, word := entry(c.leads, s.lead), entry(c.shapes, s.shape), entry(c.words, s.word)
	if lead.sites++; s.isFirst {
		lead.first++
	}
	if shape.sites++; s.isApart {
		shape.apart++
	}
	pair := [2]uint64{s.shape, s.name}
	if c.pairs[pair]++; c.pairs[pair] == 1 {
		shape.once++
	} else if c.pairs[pair] == 2 {
		shape.once--
	}
	if word.sites++; word.sites == 1 {
		word.lead = s.lead
	}
	word.hasOther = word.hasOther || word.lead != s.lead
}

func entry[T any](m map[uint64]*T, key uint64) *T {
	if m[key] == nil {
		m[key] = new(T)
	}
	return m[key]
}

// lean is above zero if some are more than half of all, and stays near it while there are few.
func lean(some, all int) float64 { return float64(2*some-all) / float64(all+2) }

// traitsOf returns the traits of a site that the census has counted, but for those of a use.
func (c *census) traitsOf(f *file, s site) traits {
	t := f.lineTraits(s)
	lead, shape, word := c.leads[s.lead], c.shapes[s.shape], c.words[s.word]
	t[shapeNovelty], t[shapeApart] = lean(shape.once, shape.sites), lean(shape.apart, shape.sites)
	if s.wordsBefore > 0 {
		t[leadFirst] = lean(lead.first, lead.sites)
	}
	t.set(firstInFile, s.isFirst)
	t.set(shapeRepeated, c.pairs[[2]uint64{s.shape, s.name}] > 1)
	t.set(onlyLead, !word.hasOther)
	t[manySites] = math.Log(float64(word.sites))
	return t
}

// several is how many sites make a habit.
const several = 3

// isHabit reports whether the project declares names in a shape: it has several, nearly each with
// a new name, and some of those are used in other ways.
func (c *census) isHabit(s site) bool {
	shape := c.shapes[s.shape]
	return shape.sites >= several && 4*shape.once >= 3*shape.sites && shape.usedElsewhere > 1
}

// isMarked reports whether the line itself has any sign of a declaration. In a small project every
// name is new, so the score alone would take any for one.
func (t *traits) isMarked() bool {
	return t[headsBlock]+t[afterDeclarer]+t[beforeBinder]+t[byRule]+t[byVariableRule] > 0
}

func (f *file) lineTraits(s site) (t traits) {
	const operators, binders = "= := <- <= => -> + == && || | : /= != +=", "= := <- : :: -> {"
	t.set(anySite, true)
	t.set(firstInLine, s.wordsBefore == 0)
	t.set(atMargin, s.atMargin)
	t.set(headsBlock, s.headsBlock)
	bracket := f.Tokens[s.token].Bracket()
	t.set(inBrackets, bracket >= s.lineStart || bracket != syntax.None && !f.Is(bracket, "{"))
	for b := s.lineStart; b < s.start; b = f.over(b, rightward) {
		t.set(afterOperator, f.IsOneOf(b, operators))
		t.set(afterKeyword, f.Has(b, syntax.Word) && !f.isName(b))
	}
	t.set(afterDeclarer, f.isDeclarer(s.leadWord))
	t.set(beforeBinder, f.IsOneOf(s.follower, binders))
	t.set(beforeParens, f.Is(s.follower-1, ")"))
	t.set(beforeWord, f.Has(s.follower, syntax.Word) && !f.Tokens[s.follower].StartsLine)
	t.set(isQualifier, f.qualifies(s.token))
	if d, ok := f.bindingAt(s.token); ok && d.Kind.IsSymbol() {
		t.set(byRule, !d.Weak && d.Kind != language.Variable)
		t.set(byVariableRule, !d.Weak && d.Kind == language.Variable)
		t.set(byWeakRule, d.Weak)
	}
	return t
}

func (f *file) isDeclarer(i int) bool {
	return syntax.IsListed(f.Bytes(i), f.grammar.Declarers, true)
}
