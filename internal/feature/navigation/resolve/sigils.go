package resolve

import (
	"slices"

	"gaplsp/internal/language/syntax"
)

// suitsSpace reports whether u is written as a use of d would be: "$status" and not "git status".
func (u use) suitsSpace(d declaration) bool {
	if u.file.grammar.Sigils == "" || d.isMember() {
		return true
	}
	return u.isExpanded() == (d.space() == expanded)
}

// isExpanded reports whether u stands where a language with sigils takes the name of a variable.
func (u use) isExpanded() bool {
	f, g := u.file, u.file.grammar
	before := f.Text[:u.span.Start]
	for n := 0; n < 2 && len(before) > 0 && slices.Contains([]byte("{(#!"), before[len(before)-1]); n++ {
		before = before[:len(before)-1] // ${#name}
	}
	if len(before) > 0 && syntax.IsListed(before[len(before)-1:], g.Sigils, false) {
		// Where commands are words, $(name) runs one.
		return g.Takers == "" || f.Text[u.span.Start-1] != '(' || f.Text[u.span.Start-2] == '('
	}
	if g.Takers == "" {
		return false
	}
	if d, ok := f.bindingAt(u.token); ok && d.Kind.Declares() {
		return d.space() == expanded
	}
	next := f.Text[u.span.End:]
	isAssigned := len(next) > 1 && (next[0] == '=' || next[0] == '[' || string(next[:2]) == "+=")
	return isAssigned && !f.Is(u.token-1, "-") || u.isInArithmetic() || u.isTaken()
}

// isInArithmetic reports whether u is in (( ... )), or is an index as in list[u].
func (u use) isInArithmetic() bool {
	f, bracket := u.file, u.file.Tokens[u.token].Bracket()
	for n := 0; bracket != syntax.None && n < maxDestructuring; n++ {
		start := f.Tokens[bracket].Span().Start
		isIndex := f.Is(bracket, "[") && f.Has(bracket-1, syntax.Word) && f.Tokens[bracket-1].Span().End == start
		if isIndex || f.Is(bracket, "(") && start > 0 && f.Text[start-1] == '(' {
			return true
		}
		bracket = f.Tokens[bracket].Bracket()
	}
	return false
}

// isTaken reports whether u is an argument of a command that takes names, such as unset.
func (u use) isTaken() bool {
	f := u.file
	if start := u.span.Start; start == 0 || f.Text[start-1] > ' ' {
		return false
	}
	for i := u.token - 1; i >= max(f.statementOf(u.token).First(), u.token-maxRun); i-- {
		if f.IsOneOf(i, f.grammar.Takers) {
			return true
		}
		if f.IsOneOf(i, "; && || | (") {
			break
		}
	}
	return false
}

// isArgumentOfCommand reports whether u may be only a word, as in "git status".
func (u use) isArgumentOfCommand() bool {
	f := u.file
	if f.grammar.Takers == "" || f.startsStatement(u.token) || isDistinctive(u.word()) {
		return false
	}
	_, isBound := f.bindingOver(u.token)
	return !isBound && (f.isName(u.token-1) && !f.IsOneOf(u.token-1, f.grammar.Conditions) ||
		f.IsOneOf(u.token-1, "- / . ="))
}
