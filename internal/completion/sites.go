package completion

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
	"unicode"
	"unicode/utf8"

	"gaplsp/internal/words"
)

// A site is a place where a word that may match starts.

// minPartTyped characters must be typed before they are looked for in the middle of words.
const minPartTyped = 3

// appendNextWordSites serves when nothing is typed: it appends the words that follow
// the same token as the cursor does, and all that are close to it.
func appendNextWordSites(sites []int, text []byte, c *context) []int {
	const reach = 1 << 10
	syntax := c.lang.Words
	if anchor := text[c.tokens[0].start:c.start]; len(anchor) > 0 {
		sites = nearest(appendOccurrences(sites, text, anchor, syntax), c.start, maxSites)
		for i := range sites {
			sites[i] += len(anchor)
		}
	}
	from := max(0, c.start-reach)
	for start := range syntax.All(text[from:min(len(text), c.start+reach)]) {
		sites = append(sites, from+start)
	}
	slices.Sort(sites)
	return slices.DeleteFunc(slices.Compact(sites), func(site int) bool { return syntax.Continues(text, site) })
}

// appendInitialSites appends the start of each word in text that has the initial of typed.
// With parts set, it also appends that of a word with a later part that begins like typed.
func appendInitialSites(sites []int, text, typed []byte, syntax *words.Syntax, parts bool) []int {
	initial := words.Initial(typed)
	if initial < 'a' || initial > 'z' {
		return appendOtherInitialSites(sites, text, typed, syntax)
	}
	consider := func(i int) {
		switch {
		case !syntax.Continues(text, i):
			if words.Initial(text[i:]) == initial {
				sites = append(sites, i)
			}
		case parts && i+1 < len(text) && text[i+1]|0x20 == typed[1]|0x20 && text[i]|0x20 == byte(initial) && words.StartsPart(text, i):
			from := max(0, i-words.Reach)
			if start := from + syntax.Start(text[from:], i-from); i-start < words.MaxLen && (len(sites) == 0 || sites[len(sites)-1] < start) {
				sites = append(sites, start)
			}
		}
	}
	i := 0
	if len(text) > 0 {
		consider(0)
		i++
	}
	for ; i+8 <= len(text); i += 8 {
		hits := mayStartWith(binary.LittleEndian.Uint64(text[i-1:]), binary.LittleEndian.Uint64(text[i:]), byte(initial))
		for ; hits != 0; hits &= hits - 1 {
			consider(i + bits.TrailingZeros64(hits)/8)
		}
	}
	for ; i < len(text); i++ {
		consider(i)
	}
	return sites
}

// mayStartWith looks at eight bytes at once, given the eight that start one earlier. It sets the top bit of each
// that is the letter, other than in lower case after a lower-case letter, or that leads an accented Latin letter.
func mayStartWith(before, here uint64, letter byte) uint64 {
	const each, top = 0x0101010101010101, 0x8080808080808080
	isZero := func(x uint64) uint64 { return ^((x&^top + 0x7F*each) | x) }
	afterLower := (before&^top + (0x80-'a')*each) &^ (before&^top + (0x7F-'z')*each) &^ before
	isLetter := isZero((here | 0x20*each) ^ uint64(letter)*each)
	return (isLetter&^(afterLower&(here<<2)) | isZero(here&(0xF0*each)^0xC0*each)) & top
}

func appendOtherInitialSites(sites []int, text, typed []byte, syntax *words.Syntax) []int {
	first, _ := utf8.DecodeRune(typed)
	initial := words.Initial(typed)
	spellings := []rune{first, unicode.ToUpper(first), initial, unicode.ToUpper(initial)}
	slices.Sort(spellings)
	for _, r := range slices.Compact(spellings) {
		sites = appendOccurrences(sites, text, utf8.AppendRune(nil, r), syntax)
	}
	slices.Sort(sites)
	return sites
}

// appendOccurrences appends each offset of anchor in text that is not inside a word.
func appendOccurrences(sites []int, text, anchor []byte, syntax *words.Syntax) []int {
	for from := 0; ; from++ {
		i := bytes.Index(text[from:], anchor)
		if i < 0 {
			return sites
		}
		if from += i; syntax.Separates(anchor[0]) || !syntax.Continues(text, from) {
			sites = append(sites, from)
		}
	}
}

// nearest keeps the most sites that lie closest to cursor, of sites in order.
func nearest(sites []int, cursor, most int) []int {
	from, _ := slices.BinarySearch(sites, cursor)
	to := from
	for to-from < min(most, len(sites)) {
		if to == len(sites) || from > 0 && cursor-sites[from-1] < sites[to]-cursor {
			from--
		} else {
			to++
		}
	}
	return append(sites[:0], sites[from:to]...)
}
