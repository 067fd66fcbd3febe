package completion

import (
	"bytes"

	"gaplsp/internal/language"
)

const (
	// contextLen is how many tokens before the cursor are compared with those before a site.
	contextLen = 8
	// maxToken bounds the look back for one token, or for the blanks after it.
	maxToken = 96
)

// A token is a word, a line break or one other byte, with whether blanks follow it.
type token struct {
	hash uint32
	kind tokenKind
}

type tokenKind uint8

const (
	noToken tokenKind = iota
	wordToken
	spacedWordToken
	otherToken
)

// tokenBefore returns the last token of text[:end], and where it starts.
// In prose a single line break is a blank, since lines are wrapped anywhere.
func tokenBefore(text []byte, end int, lang *language.Language) (t token, start int) {
	const offsetBasis, prime = 2166136261, 16777619 // FNV
	i, breaks := end, 0
	for limit := max(0, end-maxToken); i > limit && isBlank(text[i-1]); i-- {
		if text[i-1] == '\n' || text[i-1] == '\r' && (i == end || text[i] != '\n') {
			breaks++
		}
	}
	switch {
	case breaks > 1 || breaks == 1 && !lang.Prose:
		return token{uint32(min(breaks, 2)), otherToken}, i
	case i == 0:
		return token{}, 0
	}
	t = token{offsetBasis, wordToken}
	if i < end {
		t = token{offsetBasis + 1, spacedWordToken}
	}
	if lang.Words.Separates(text[i-1]) {
		return token{(t.hash ^ uint32(text[i-1])) * prime, otherToken}, i - 1
	}
	for limit := max(0, i-maxToken); i > limit && !lang.Words.Separates(text[i-1]); i-- {
		t.hash = (t.hash ^ uint32(text[i-1]|0x20)) * prime
	}
	return t, i
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' || b == '\n' || b == '\r' }

// A context is what stands before a place, to be compared with what stands before others.
type context struct {
	lang   *language.Language
	tokens [contextLen]token // nearest first
}

func contextAt(text []byte, offset int, lang *language.Language) (c context) {
	c.lang = lang
	for i := range c.tokens {
		c.tokens[i], offset = tokenBefore(text, offset, lang)
	}
	return c
}

// likeness says how alike two contexts are.
type likeness struct {
	exact int // tokens that are equal, up to the first difference
	loose int // more that are equal, past words that differ
	shape int // words that differ but stand in the same places
}

// compare goes on past a differing word, which weakens a likeness without ending it.
func (c *context) compare(text []byte, offset int) (l likeness) {
	for _, ours := range c.tokens {
		var theirs token
		theirs, offset = tokenBefore(text, offset, c.lang)
		switch {
		case ours.kind != theirs.kind || ours.kind == noToken:
			return l
		case ours.hash == theirs.hash && l.shape == 0:
			l.exact++
		case ours.hash == theirs.hash:
			l.loose++
		case ours.kind == otherToken || l.shape == 2:
			return l
		default:
			l.shape++
		}
	}
	return l
}

// lineStart looks back a bounded way.
func lineStart(text []byte, offset int) int {
	limit := max(0, offset-maxLine)
	for offset > limit && text[offset-1] != '\n' && text[offset-1] != '\r' {
		offset--
	}
	return offset
}

// lineEnd looks ahead a bounded way.
func lineEnd(text []byte, offset int) int {
	line := text[offset:min(len(text), offset+maxLine)]
	if i := bytes.IndexByte(line, '\n'); i >= 0 {
		line = line[:i]
	}
	if i := bytes.IndexByte(line, '\r'); i >= 0 {
		line = line[:i]
	}
	return offset + len(line)
}

const maxLine = 160
