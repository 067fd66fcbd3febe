package resolve

import (
	"bytes"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// A use is a word whose declaration is wanted.
type use struct {
	file  *file
	token int
	span  syntax.Span // less than the token's, for a word in a string
}

func (f *file) use(token int) use { return use{f, token, f.Tokens[token].Span()} }

func (u use) word() []byte { return u.file.Text[u.span.Start:u.span.End] }

func (u use) isCall() bool { return u.file.Is(u.token+1, "(") }

// isQualified reports whether the word follows a receiver and a dot.
func (u use) isQualified() bool {
	f, dot := u.file, u.token-1
	return f.IsOneOf(dot, f.grammar.Access) && f.Has(u.token, syntax.Word) &&
		(f.Has(dot-1, syntax.Word) || f.Has(dot-1, syntax.Closer) || f.Has(dot-1, syntax.String) ||
			f.Has(dot-1, syntax.Number) || f.IsOneOf(dot-1, "! ? >"))
}

func (f *file) useAt(offset int) (use, bool) {
	start, end := f.source.Language.Words.At(f.Text, offset)
	i := f.After(start)
	if start == end || end-start > maxName || i == len(f.Tokens) || f.Tokens[i].Span().Start > start {
		return use{}, false // no word, or one in a comment
	}
	if f.Has(i, syntax.String) && (f.grammar.Data || f.isBound(i) || f.isPlaceholder(i, start, end)) {
		return use{f, i, syntax.Span{Start: start, End: end}}, true
	}
	return f.use(i), f.isName(i) || f.Has(i, syntax.Word) && f.use(i).isQualified()
}

// isPlaceholder reports whether a word of the string that is token i is in braces, for a call that fills them in.
func (f *file) isPlaceholder(i, start, end int) bool {
	before, after := f.Text[:start], f.Text[end:]
	return f.IsOneOf(f.Tokens[i].Bracket()-1, f.grammar.Formats) && len(after) > 0 &&
		(after[0] == '}' || after[0] == ':') && (len(before)-len(bytes.TrimRight(before, "{")))%2 == 1
}

func (f *file) isBound(token int) bool {
	_, ok := f.bindingAt(token)
	return ok
}

// means reports whether u spells d's name: all of it, if that is a phrase such as "build-all".
// After a dot, it never means a declaration that only passes the name on.
func (u use) means(d declaration) bool {
	if u.file.grammar.Paths && u.isQualified() && d.passesOn() {
		return false
	}
	name := d.nameSpan()
	start := u.span.Start - (d.wordStart - name.Start)
	end := start + name.End - name.Start
	text, words := u.file.Text, u.file.source.Language.Words
	return start >= 0 && end <= len(text) && u.file.same(text[start:end], d.name()) &&
		(end == u.span.End || words.End(text, end) == end) && (start == u.span.Start || !words.Continues(text, start))
}

// fits keeps apart the names that a language keeps apart: labels, C's tags, constructors.
func (u use) fits(d declaration) bool {
	f := u.file
	switch {
	case !u.means(d) || d.Namespace != "" || d.Kind == language.Section && f.source.Language.Prose:
		return false
	case !u.isCalledLike(d) || d.isVariable() && u.isNoVariable():
		return false
	case f.grammar.TypeFirst && d.Kind == language.Variable && u.isTypeOfNext():
		return false
	case d.Kind == language.Label && d.Reach == language.ToFunction:
		return f.IsOneOf(u.token-1, f.grammar.Jumps)
	case f.IsOneOf(u.token-1, f.grammar.Tags):
		return d.file.IsOneOf(d.first-1, f.grammar.Tags)
	}
	return !d.isConstructor()
}

// isCalledLike reports whether u is written as a use of d must be, where functions and variables are apart.
func (u use) isCalledLike(d declaration) bool {
	f := u.file
	switch {
	case !f.grammar.SeparateCalls:
		return true
	case d.Kind.IsCallable(): // which a reference, as in this::size, or an import names without a call
		return u.isCall() || !f.grammar.TypeFirst || f.Is(u.token-1, "::") || f.isBound(u.token)
	}
	isVariable := d.Kind == language.Variable || d.Kind == language.Parameter && !d.Member
	return !isVariable || !u.isCall() || f.Tokens[u.token+1].Span().Start > u.span.End
}

// isTypeOfNext reports whether u stands just before a name that is being declared, as in "Color Color".
func (u use) isTypeOfNext() bool {
	f, next := u.file, u.token+1
	if !f.isName(next) || f.Tokens[next].StartsLine || f.isBound(u.token) {
		return false
	}
	d, ok := f.bindingAt(next)
	return ok && d.Kind.Declares()
}

// isNoVariable reports whether a rule says so of u, as of Ruby's @size and :size.
func (u use) isNoVariable() bool {
	d, ok := u.file.bindingAt(u.token)
	return ok && (d.Kind == language.Use && d.Member || d.isWeakUse() || d.assignedToSelf() && !d.Member)
}
