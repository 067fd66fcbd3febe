package syntax

import (
	"bytes"
	"slices"
	"sort"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/text/words"
)

// None stands for no token or no statement.
const None = -1

// BytesPerToken is the density of source code, which has 5 to 8.
const BytesPerToken = 5

// Tree is the shape of a text.
type Tree struct {
	Text       []byte
	Tokens     []Token // all but space and comments
	Statements []Statement
	Comments   []Span

	ignoreCase bool
}

// Class is the sort of a token.
type Class uint8

const (
	Punctuation Class = iota
	Word
	Number
	String // or a piece of one, beside code that it holds
	Opener // a bracket that has a partner; any other is punctuation
	Closer
)

// Token is a word, a string or an operator. Its numbers are narrow because a text has millions.
type Token struct {
	start, end int32
	partner    int32
	bracket    int32
	statement  int32
	Class      Class
	StartsLine bool
}

// Span returns the token's bytes.
func (t *Token) Span() Span { return Span{int(t.start), int(t.end)} }

// Partner returns the other bracket of an Opener or a Closer.
func (t *Token) Partner() int { return int(t.partner) }

// Bracket returns the Opener of the innermost pair that is around the token, or None.
func (t *Token) Bracket() int { return int(t.bracket) }

// Statement returns the innermost statement that holds the token.
func (t *Token) Statement() int { return int(t.statement) }

// Parse returns the shape of text, which must be shorter than 2 GiB. The tree takes several times its memory.
func Parse(text []byte, lang *language.Language) *Tree { return ParseUntil(text, lang, nil) }

// pollEvery is how many bytes are read between two calls of an interrupt: a millisecond's worth.
const pollEvery = 64 << 10

// ParseUntil is Parse for work that may be cancelled. Once interrupt returns an error, it gives
// up and returns a tree with no tokens.
func ParseUntil(text []byte, lang *language.Language, interrupt func() error) *Tree {
	t := &Tree{Text: text, ignoreCase: lang.Grammar.IgnoreCase}
	t.Tokens = make([]Token, 0, len(text)/BytesPerToken)
	l := lexer{Tree: t, grammar: lang.Grammar, words: lang.Words, startsLine: true, interrupt: interrupt}
	scan(text, lang.Grammar, l.literal)
	if l.code(len(text)); l.interrupted {
		return &Tree{Text: text}
	}
	t.pairBrackets(lang.Grammar)
	t.nest(lang.Grammar)
	return t
}

// Bytes returns the text of token i, or nothing if there is no such token.
func (t *Tree) Bytes(i int) []byte {
	if i < 0 || i >= len(t.Tokens) {
		return nil
	}
	return t.Text[t.Tokens[i].start:t.Tokens[i].end]
}

// Is reports whether there is a token i and it is spelled so.
func (t *Tree) Is(i int, spelling string) bool { return string(t.Bytes(i)) == spelling }

// IsOneOf reports whether token i is one of the spellings, which spaces separate.
func (t *Tree) IsOneOf(i int, spellings string) bool {
	return spellings != "" && IsListed(t.Bytes(i), spellings, t.ignoreCase)
}

// IsListed reports whether token is one of the spellings, which spaces separate.
func IsListed(token []byte, spellings string, ignoreCase bool) bool {
	for len(token) > 0 && spellings != "" {
		var one string
		one, spellings, _ = strings.Cut(spellings, " ")
		if one == string(token) || ignoreCase && len(one) == len(token) && bytes.EqualFold([]byte(one), token) {
			return true
		}
	}
	return false
}

// Has reports whether there is a token i and it is of the class.
func (t *Tree) Has(i int, class Class) bool {
	return i >= 0 && i < len(t.Tokens) && t.Tokens[i].Class == class
}

// After returns the first token that ends after offset, or the number of tokens.
func (t *Tree) After(offset int) int {
	return sort.Search(len(t.Tokens), func(i int) bool { return int(t.Tokens[i].end) > offset })
}

// Span returns the bytes from the start of token first to the end of token last.
func (t *Tree) Span(first, last int) Span {
	return Span{int(t.Tokens[first].start), int(t.Tokens[last].end)}
}

// A lexer cuts the code between comments and strings into tokens.
type lexer struct {
	*Tree
	grammar    *language.Grammar
	words      *words.Syntax
	at         int
	startsLine bool

	interrupt   func() error
	polledAt    int
	interrupted bool
}

func (l *lexer) goesOn() bool {
	if l.at-l.polledAt >= pollEvery && l.interrupt != nil && !l.interrupted {
		l.polledAt, l.interrupted = l.at, l.interrupt() != nil
	}
	return !l.interrupted
}

func (l *lexer) literal(span Span, comment bool) bool {
	l.code(span.Start)
	if comment {
		l.Comments = append(l.Comments, span)
		l.startsLine = l.startsLine || LineEnd(l.Text[:span.End], span.Start) < span.End
		l.at = span.End
	} else {
		l.add(String, span.End)
	}
	return l.goesOn()
}

func (l *lexer) add(class Class, end int) {
	if len(l.Tokens) == cap(l.Tokens) { // append would copy a dense text's tokens seven times
		l.Tokens = slices.Grow(l.Tokens, min(len(l.Text)-l.at, 2*len(l.Tokens)+1))
	}
	l.Tokens = append(l.Tokens, Token{start: int32(l.at), end: int32(end), Class: class, StartsLine: l.startsLine})
	l.at, l.startsLine = end, false
}

func (l *lexer) code(limit int) {
	text := l.Text[:limit]
	for l.at < limit && l.goesOn() {
		b := text[l.at]
		if isSpace(b) || l.grammar.Blanks != "" && strings.IndexByte(l.grammar.Blanks, b) >= 0 {
			l.startsLine = l.startsLine || isLineEnd(b)
			l.at++
			continue
		}
		if l.grammar.Headings.Adorned && l.startsLine && isAdornment(text, l.at) {
			l.Comments = append(l.Comments, Span{l.at, LineEnd(text, l.at)})
			l.at = LineEnd(text, l.at)
			continue
		}
		switch end := l.words.End(text, l.at); {
		case end == l.at:
			l.add(Punctuation, l.at+language.OperatorSize(text[l.at:]))
		case b-'0' < 10:
			l.add(Number, end)
		case end == l.at+1 && b == '-':
			l.add(Punctuation, end)
		default:
			l.add(Word, end)
		}
	}
}

// endsPairing reports whether no bracket before token i, which starts a line, has its partner from there on.
func (t *Tree) endsPairing(i int, pairing language.Pairing) bool {
	if pairing == language.WithinParagraph {
		return isBlankLine(lineAbove(t.Text, LineStart(t.Text, int(t.Tokens[i].start))))
	}
	return pairing == language.WithinLine
}

// maxUnclosed is how many open brackets a closing one may give up on to find its partner.
const maxUnclosed = 4

func (t *Tree) pairBrackets(g *language.Grammar) {
	var open []int32
	for i := range t.Tokens {
		token := &t.Tokens[i]
		if token.StartsLine && t.endsPairing(i, g.Brackets) {
			open = open[:0]
		}
		if token.Class != Punctuation {
			continue
		}
		switch b := t.Text[token.start]; b {
		case '(', '[', '{':
			open = append(open, int32(i))
		case ')', ']', '}':
			for depth := len(open) - 1; depth >= max(0, len(open)-1-maxUnclosed); depth-- {
				opener := &t.Tokens[open[depth]]
				if closerOf(t.Text[opener.start]) == b {
					opener.Class, opener.partner = Opener, int32(i)
					token.Class, token.partner = Closer, open[depth]
					open = open[:depth]
					break
				}
				if t.Text[opener.start] == '{' {
					break // a stray ")", as after a shell's case label, does not end a block
				}
			}
		}
	}
}
