package predict

import (
	"hash/maphash"
	"slices"

	"gaplsp/internal/language"
)

const (
	// passageRadius is inside the window wherever in its word the cursor is.
	passageRadius = 20 << 10
	// passageSize is filled up from other documents. With 40 KiB, first places fall by a fifth of a point.
	// From 128 KiB on, a survey's counts could overflow.
	passageSize = 96 << 10
	// The text above the cursor is cut at multiples of stretchSize, so that typing changes only the last stretch.
	stretchSize = 2 << 10
)

// A passage is the tokens around the cursor, in order. It leaves out the cursor's own word, so
// it stays as it is for all the keys of that word, and for the next word most of it is reused.
type passage struct {
	lang   *language.Language
	tokens []token // a zero token starts each stretch, and stands for the cursor's word
	cursor int

	stretches []stretch
	spare     []token
}

// A stretch is where the tokens of some text are in a passage.
type stretch struct {
	digest   uint64
	from, to int
}

// stretchesAround returns the text above the word from start to end of a window at base, and the
// rest: what is below it, and the start of each lender in its language. These share the room
// evenly, so that it does not matter which of them the editor last asked about.
func stretchesAround(text []byte, base, start, end int, lang *language.Language, lenders []lender) (above, rest [][]byte) {
	roundUp := func(n int) int { return (n + stretchSize - 1) / stretchSize * stretchSize }
	from := min(start, roundUp(max(base, base+start-passageRadius))-base)
	rest = append(rest, text[end:min(len(text), end+passageRadius)])
	room := passageSize - roundUp(start-from) - roundUp(len(rest[0]))
	for ; start-from > 2*stretchSize; from += stretchSize {
		above = append(above, text[from:from+stretchSize])
	}
	for _, l := range lenders {
		if l.lang == lang {
			rest = append(rest, l.text)
		}
	}
	lent := rest[1:]
	slices.SortFunc(lent, func(a, b []byte) int { return len(a) - len(b) })
	for i, text := range lent {
		lent[i] = text[:min(len(text), room/(len(lent)-i))]
		room -= len(lent[i])
	}
	return append(above, text[from:start]), rest
}

// read makes p the passage of some text, and reports whether that changed it.
func (p *passage) read(above, rest [][]byte, lang *language.Language) (changed bool) {
	texts := slices.Concat(above, rest)
	next := make([]stretch, len(texts))
	for i, text := range texts {
		next[i].digest = maphash.Bytes(seed, text)
	}
	if p.lang != lang {
		p.lang, p.stretches = lang, nil
	}
	if slices.EqualFunc(next, p.stretches, sameText) && p.cursor == p.stretches[len(above)].from {
		return false
	}
	tokens := p.spare[:0]
	for i, text := range texts {
		s := &next[i]
		s.from = len(tokens)
		if known := slices.IndexFunc(p.stretches, func(old stretch) bool { return sameText(old, *s) }); known >= 0 {
			tokens = append(tokens, p.tokens[p.stretches[known].from:p.stretches[known].to]...)
		} else {
			tokens = appendTokens(tokens, text, lang)
		}
		s.to = len(tokens)
	}
	p.tokens, p.spare, p.stretches, p.cursor = tokens, p.tokens, next, next[len(above)].from
	return true
}

func sameText(a, b stretch) bool { return a.digest == b.digest }

// appendTokens appends a zero token, and those of text.
func appendTokens(tokens []token, text []byte, lang *language.Language) []token {
	first := len(tokens)
	for at := len(text); at > 0; {
		t := tokenBefore(text, at, lang)
		if at = int(t.start); t.hash != 0 {
			tokens = append(tokens, t)
		}
	}
	tokens = append(tokens, token{})
	slices.Reverse(tokens[first:])
	return tokens
}
