package words

import (
	"iter"
	"unicode"
	"unicode/utf8"
)

// A Match says how a word fits what was typed. A greater one is better.
type Match uint8

// The kinds of match, with what finds "getUserName".
const (
	NoMatch Match = iota
	Fuzzy         // "gtusr": the initial, then letters in order
	Subword       // "gun", "username": the starts of its parts
	Prefix        // "getus"
)

// Fewer characters than these match too many words to mean anything, and a state must fit in 64 bits.
const (
	minSubword = 2
	minFuzzy   = 3
	maxLoose   = 63
)

// Pattern is what has been typed of a word. Accents are optional, and lower case matches either case.
type Pattern struct {
	// AnyCase lets a typed capital match lower case too.
	AnyCase bool
	// PrefixOnly gives up loose matches, which take longer to find.
	PrefixOnly bool

	typed    []byte
	folded   []rune
	capitals uint64 // bit i: folded[i] was typed as a capital
	letters  LetterSet
}

// NewPattern returns the pattern for typed, which it keeps.
func NewPattern(typed []byte) *Pattern {
	p := &Pattern{typed: typed, letters: LettersOf(typed), folded: make([]rune, 0, len(typed))}
	for len(typed) > 0 {
		r, size := foldNext(typed)
		if r != accent {
			if startsUpper(typed) {
				p.capitals |= 1 << len(p.folded)
			}
			p.folded = append(p.folded, r)
		}
		typed = typed[size:]
	}
	return p
}

// Len returns the number of characters typed.
func (p *Pattern) Len() int { return len(p.folded) }

// Initial returns the first character typed, as [Initial] does. The pattern must not be empty.
func (p *Pattern) Initial() rune { return p.folded[0] }

func startsUpper(text []byte) bool {
	if text[0] < utf8.RuneSelf {
		return isUpper(text[0])
	}
	r, _ := utf8.DecodeRune(text)
	return unicode.IsUpper(r)
}

// Match returns the best way in which word fits.
func (p *Pattern) Match(word []byte) Match {
	if p.IsPrefix(word) {
		return Prefix
	}
	if !p.matchesLoosely() || len(word) < len(p.folded) || p.plainlyMissing(word) {
		return NoMatch
	}
	return p.matchLoosely(word)
}

// InOrder reports whether word has the typed characters in order, however far apart and in any case.
func (p *Pattern) InOrder(word []byte) bool {
	wanted := p.folded
	for len(wanted) > 0 && len(word) > 0 {
		r, size := foldNext(word)
		if word = word[size:]; r == wanted[0] {
			wanted = wanted[1:]
		}
	}
	return len(wanted) == 0
}

func (p *Pattern) matchesLoosely() bool {
	return !p.PrefixOnly && minSubword <= len(p.folded) && len(p.folded) <= maxLoose
}

// plainlyMissing is the cheap filter before matchLoosely: an ASCII word that lacks the typed characters in order.
func (p *Pattern) plainlyMissing(word []byte) bool {
	found := 0
	for _, b := range word {
		if b >= utf8.RuneSelf {
			return false
		}
		if rune(b|0x20) == p.folded[found]|0x20 {
			if found++; found == len(p.folded) {
				return false
			}
		}
	}
	return true
}

// IsPrefix reports whether word is a [Prefix] match.
func (p *Pattern) IsPrefix(word []byte) bool {
	for i := 0; i < len(p.folded); {
		if len(word) == 0 {
			return false
		}
		r, size := foldNext(word)
		if r != accent {
			if r != p.folded[i] || p.capitals>>i&1 != 0 && !p.AnyCase && !startsUpper(word) {
				return false
			}
			i++
		}
		word = word[size:]
	}
	return true
}

// matchLoosely tries every way of spelling the pattern at once: bit i of a
// state is set when i characters have been matched.
func (p *Pattern) matchLoosely(word []byte) Match {
	var running, reached uint64 = 0, 1 // matched up to the last character; anywhere before it
	inOrder, anchored := 0, false
	for at, c := range characters(word) {
		var wants uint64
		for i, r := range p.folded {
			if r == c.folded {
				wants |= 1 << i
			}
		}
		if !c.upper && !p.AnyCase {
			wants &^= p.capitals & 1
		}
		if c.startsPart {
			running |= reached
		}
		running = (running & wants) << 1
		reached |= running
		anchored = anchored || at == 0 && wants&1 != 0
		if wants>>inOrder&1 != 0 {
			inOrder++
		}
	}
	switch n := len(p.folded); {
	case reached>>n != 0:
		return Subword
	case anchored && inOrder == n && n >= minFuzzy:
		return Fuzzy
	}
	return NoMatch
}

type character struct {
	folded     rune
	upper      bool
	startsPart bool // as in get|User|Name, HTTP|Server, get_|user and utf|8
}

// characters yields each character of word but its accents, with its offset.
func characters(word []byte) iter.Seq2[int, character] {
	return func(yield func(int, character) bool) {
		for at, size := 0, 0; at < len(word); at += size {
			var c character
			if c.folded, size = foldNext(word[at:]); c.folded == accent {
				continue
			}
			c.upper = startsUpper(word[at:])
			c.startsPart = at == 0 || StartsPart(word, at) || c.upper && size > 1
			if !yield(at, c) {
				return
			}
		}
	}
}

// StartsPart reports whether a sub-word starts at offset i, inside a word.
func StartsPart(text []byte, i int) bool {
	before, b := text[i-1], text[i]
	switch {
	case isUpper(b):
		return !isUpper(before) || i+1 < len(text) && isLower(text[i+1])
	case isDigit(b):
		return !isDigit(before)
	}
	return before < utf8.RuneSelf && !isLower(before) && !isUpper(before)
}
