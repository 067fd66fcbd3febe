package predict

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"
)

// Chinese, Japanese, Thai and their like have no spaces between words, so each of their
// characters is a token, and the list continues from the last few as ghost text does.

const (
	// A phrase in the list starts with shownContext characters that are already there. It adds
	// usualPhrase if its precedents agree, and up to maxPhrase if each has minPhraseChance.
	shownContext, usualPhrase, maxPhrase = 2, 3, 12
	minPhraseChance                      = 0.35
)

func isUnspaced(r rune) bool {
	const thaiStart, longVowelMark = 0xE00, 'ー'
	return r >= thaiStart && (r == longVowelMark || unicode.In(r,
		unicode.Han, unicode.Hiragana, unicode.Katakana,
		unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar))
}

func startsUnspaced(word []byte) bool {
	r, _ := utf8.DecodeRune(word)
	return isUnspaced(r)
}

// firstToken returns the length of the first token of a word: all of it, unless it has
// characters of an unspaced script. Such a character keeps its combining marks.
func firstToken(word []byte) int {
	for i, b := range word {
		if b < 0xE0 || !startsUnspaced(word[i:]) { // they all take three bytes or more
			continue
		}
		if i > 0 {
			return i
		}
		_, size := utf8.DecodeRune(word)
		for {
			r, next := utf8.DecodeRune(word[size:])
			if !unicode.IsMark(r) {
				return size
			}
			size += next
		}
	}
	return len(word)
}

// afterUnspaced returns where the last character of an unspaced script ends in a word, or 0.
func afterUnspaced(word []byte) (end int) {
	for at := 0; at < len(word); {
		size := firstToken(word[at:])
		if startsUnspaced(word[at:]) {
			end = at + size
		}
		at += size
	}
	return end
}

// unspacedBefore returns the last few characters, if the cursor directly follows unspaced text.
func (c *cursor) unspacedBefore() []byte {
	p, start := c.above, len(c.above.text)
	for i := len(p.tokens) - 1; len(c.typed) == 0 && i >= max(0, len(p.tokens)-shownContext); i-- {
		if t := p.tokens[i]; t.end() != start || !t.isWord() || !startsUnspaced(p.word(i)) {
			break
		}
		start = int(p.tokens[i].start)
	}
	return p.text[start:]
}

// phrases offers the ways in which the text went on elsewhere after the same characters.
func (e *Engine) phrases(q Query, c *cursor) Offer {
	offer, g := Offer{Typed: string(c.unspacedBefore()), End: q.Offset}, e.ghostAt(c, false)
	branches := slices.DeleteFunc(g.branches(), func(b *branch) bool { return !startsUnspaced(b.text) })
	slices.SortStableFunc(branches, func(a, b *branch) int { return cmp.Compare(b.chance, a.chance) })
	for i, b := range branches[:min(len(branches), q.Limit)] {
		phrase := *g
		for next := b; startsUnspaced(next.text) && phrase.followed < maxPhrase; {
			phrase.follow(next)
			next = phrase.likeliest()
			isUndisputed := len(next.precedents) == len(phrase.precedents)
			if next.chance < minPhraseChance && (!isUndisputed || phrase.followed >= usualPhrase) {
				break
			}
		}
		if i == 0 && q.Automatic && (b.chance < minAutomaticChance || phrase.followed < 2) {
			break
		}
		offer.Words = append(offer.Words, offer.Typed+string(phrase.text))
	}
	return offer
}
