package syntax

import (
	"bytes"
	"math"

	"gaplsp/internal/language"
)

// Statement is a line, or a part of one after ";" or "{", with all that is
// nested under it by brackets, by indentation or in its section.
type Statement struct {
	first, last int32
	parent      int32
	indent      int32 // below zero for a section, by its level
}

// First returns the statement's first token.
func (s *Statement) First() int { return int(s.first) }

// Last returns the last token of the statement or of one nested in it.
func (s *Statement) Last() int { return int(s.last) }

// Parent returns the statement in which this one is nested, or None.
func (s *Statement) Parent() int { return int(s.parent) }

// IsSection reports whether the statement is a heading with all that stands under it.
func (s *Statement) IsSection() bool { return s.indent < 0 }

// AtMargin reports whether the statement starts in the first column.
func (s *Statement) AtMargin() bool { return s.indent <= 0 }

// HasBody reports whether other statements are nested in statement i.
func (t *Tree) HasBody(i int) bool {
	return i+1 < len(t.Statements) && t.Statements[i+1].Parent() == i
}

const (
	tabWidth = 8
	midLine  = math.MaxInt32 // the indent of a statement under which no line can be indented

	// In any language, a deeper line is more of the same statement if the line above ends in one
	// of continuingAfter, or it starts with one of continuingBefore.
	continuingAfter  = ", && || <"
	continuingBefore = ": ? . ?. | & = && ||"
)

// A nester divides tokens into statements.
type nester struct {
	*Tree
	grammar    *language.Grammar
	current    int32 // the innermost statement that is open
	bracket    int32
	ended      int32       // the latest statement to take a closer
	quoting    int32       // the statement whose $$ is open
	quoteEnd   int         // the token after the latest $$
	adornments []adornment // of titles, by level
	unit       unit        // the latest, while it is open
}

func (t *Tree) nest(g *language.Grammar) {
	n := nester{Tree: t, grammar: g, current: None, bracket: None, ended: None, quoting: None, unit: noUnit}
	for i := range t.Tokens {
		token := &t.Tokens[i]
		switch {
		case token.Class == Closer:
			opener := &t.Tokens[token.partner]
			for n.current != opener.statement {
				n.close(i)
			}
			n.bracket = opener.bracket
		case n.quoting != None && n.startsDollarQuote(i):
			for n.current != n.quoting {
				n.close(i)
			}
			n.quoting, n.quoteEnd = None, n.dollarQuoteEnd(i)
		case i == n.quoteEnd && n.quoting != None:
			n.open(i, 0)
		case token.StartsLine || i == 0:
			n.line(i)
		case t.Tokens[i-1].end-t.Tokens[i-1].start == 1:
			n.midLine(i)
		}
		token.statement, token.bracket = n.current, n.bracket
		if token.Class == Opener {
			n.bracket = int32(i)
		} else if n.quoting == None && n.startsDollarQuote(i) {
			n.quoting, n.quoteEnd = n.current, n.dollarQuoteEnd(i)
		}
	}
	for n.current != None {
		n.close(len(t.Tokens))
	}
}

// startsDollarQuote reports whether token i starts $$ or $tag$, between which SQL writes the statements of a routine.
func (n *nester) startsDollarQuote(i int) bool {
	return n.grammar.Terminated && n.bracket == None && i >= n.quoteEnd && n.Is(i, "$") && n.dollarQuoteEnd(i) > i
}

func (n *nester) dollarQuoteEnd(i int) int {
	last := i + 1
	if n.Has(last, Word) {
		last++
	}
	if !n.Is(last, "$") || bytes.ContainsAny(n.Text[n.Tokens[i].end:n.Tokens[last].start], " \t\r\n") {
		return i
	}
	return last + 1
}

func (n *nester) open(first int, indent int32) {
	n.Statements = append(n.Statements, Statement{first: int32(first), parent: n.current, indent: indent})
	n.current = int32(len(n.Statements) - 1)
}

// close ends the current statement before token next.
func (n *nester) close(next int) {
	if n.current == n.unit.statement {
		n.unit = noUnit
	}
	s := &n.Statements[n.current]
	s.last, n.current = int32(next-1), s.parent
}

// level returns the current statement if it started within the current brackets and $$.
func (n *nester) level() *Statement {
	if n.current == None || n.current == n.quoting || n.Statements[n.current].first <= n.bracket {
		return nil
	}
	return &n.Statements[n.current]
}

// line places the token that starts a line.
func (n *nester) line(i int) {
	indent := n.indent(i)
	if s := n.level(); s != nil && n.continues(s, i, indent) {
		return
	}
	closing := n.IsOneOf(i, n.grammar.Closers) && !n.IsOneOf(i+1, "= : := <- (")
	if closing && n.endsUnit(i) {
		n.endUnit(i)
		return
	}
	unitWord := n.unitWord(i)
	if unitWord == None {
		indent = n.indentInUnit(i, indent)
	}
	for s := n.level(); s != nil && (s.indent >= indent || n.finished(s, i)); s = n.level() {
		if closing && s.indent == indent {
			n.ended = n.current
			return
		}
		n.close(i)
	}
	n.open(i, indent)
	if unitWord != None {
		n.unit = unit{n.current, unitWord}
	}
}

// continues reports whether the line that starts with token i is more of statement s.
func (n *nester) continues(s *Statement, i int, indent int32) bool {
	switch {
	case n.grammar.Data || n.Is(i-1, ";") || n.IsOneOf(i, n.grammar.Clauses):
		return false
	case n.grammar.Terminated && n.bracket == None:
		return !n.IsOneOf(i, n.grammar.Starters)
	case n.IsOneOf(i-1, n.grammar.ContinuesAfter) || n.IsOneOf(i, n.grammar.ContinuesBefore):
		return true
	case n.Is(i, "{"):
		return n.Has(i-1, Word) && !n.IsOneOf(s.First(), n.grammar.Directives) || n.IsOneOf(i-1, ") > =")
	}
	return n.Is(i-1, `\`) || indent >= s.indent && n.Is(i, ">") ||
		indent > s.indent && (n.IsOneOf(i-1, continuingAfter) || n.IsOneOf(i, continuingBefore))
}

// finished reports whether nothing can be indented under s, whatever the column of token next.
func (n *nester) finished(s *Statement, next int) bool {
	if s.IsSection() || n.grammar.Data {
		return false
	}
	isLabel := next == s.First()+2 && n.Is(next-1, ":") && n.Is(int(n.bracket), "{") &&
		!n.IsOneOf(s.First(), n.grammar.Cases)
	last := &n.Tokens[next-1]
	awaitsBody := n.current != n.ended && n.Is(next-1, ";") && n.IsOneOf(s.First(), n.grammar.Conditions)
	isClosed := n.Is(next-1, ";") && !n.Is(next-2, ";") && !awaitsBody ||

		n.Is(next-1, "}") && (last.StartsLine || n.Is(last.Partner()-1, ")"))
	return isLabel || n.IsOneOf(s.First(), n.grammar.Directives) || isClosed && last.statement == n.current
}

// midLine starts a statement at token i if the one-character token before calls for it.
func (n *nester) midLine(i int) {
	s := n.level()
	switch n.Text[n.Tokens[i-1].start] {
	case '{':
		if n.Has(i-1, Opener) && n.grammar.Brackets == language.WithinText {
			n.open(i, midLine)
		}
	case ';':
		inBlock := n.grammar.Brackets == language.WithinText && (n.bracket == None || n.Is(int(n.bracket), "{"))
		if s != nil && inBlock && !n.IsOneOf(s.First(), n.grammar.Conditions) {
			n.close(i)
			n.open(i, s.indent)
		}
	case ',':
		if s != nil && n.grammar.Data && n.Is(int(n.bracket), "{") {
			n.close(i)
			n.open(i, s.indent)
		}
	case '-':
		if s != nil && n.grammar.Bullets && s.First() == i-1 {
			n.open(i, s.indent-1+n.Tokens[i].start-n.Tokens[i-1].start)
		}
	}
}

// indent returns the column of token i, which starts a line.
func (n *nester) indent(i int) int32 {
	start := int(n.Tokens[i].start)
	line := LineStart(n.Text, start)
	if level := n.headingLevel(line, start); level > 0 {
		return int32(min(level, language.MaxHeadingLevel) - language.MaxHeadingLevel - 1)
	}
	column := int32(0)
	for _, b := range n.Text[line:skipWhile(n.Text, line, isBlank)] {
		if column++; b == '\t' {
			column = min((column+tabWidth-1)/tabWidth*tabWidth, midLine/2)
		}
	}
	if n.grammar.Bullets && n.Is(i, "-") || n.IsOneOf(i, n.grammar.Clauses) {
		column++ // a list may stand in the same column as its key, as "rescue" does in that of "def"
	}
	return column
}
