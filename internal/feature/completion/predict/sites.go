package predict

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
	"unicode"
	"unicode/utf8"

	"gaplsp/internal/text/words"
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

// appendTypedSites appends, in order, the start of each word in text that may match typed.
func appendTypedSites(sites []int, text, typed []byte, cursor int, syntax *words.Syntax) []int {
	if len(typed) < 2 || !isLetter(typed[0]) || typed[1] >= utf8.RuneSelf {
		return appendInitialSites(sites, text, 0, len(text), typed, syntax)
	}
	// Two letters are much rarer than one, so further off only they are looked for.
	// The vocabulary still has the words that match loosely there, or by an accent.
	const looseRadius = 2 << 10
	sites = appendInitialSites(sites, text, max(0, cursor-looseRadius), min(len(text), cursor+looseRadius), typed, syntax)
	sites = appendPairSites(sites, text, typed, syntax)
	slices.Sort(sites)
	return slices.Compact(sites)
}

func isLetter(b byte) bool { return (b|0x20)-'a' < 26 }

// The searches below look at eight bytes at once.
const eachByte, topBits, caseBits = 0x0101010101010101, 0x8080808080808080, 0x2020202020202020

// zeroBytes sets the top bit of each byte that is zero.
func zeroBytes(x uint64) uint64 { return ^((x&^topBits + 0x7F*eachByte) | x) & topBits }

// appendPairSites appends the words that start with the first two bytes of
// typed in any case or, once enough is typed, that have a part which does.
func appendPairSites(sites []int, text, typed []byte, syntax *words.Syntax) []int {
	for i := indexPair(text, 0, typed); i >= 0; i = indexPair(text, i+1, typed) {
		if !syntax.Continues(text, i) {
			sites = append(sites, i)
		} else if len(typed) >= minPartTyped && words.StartsPart(text, i) {
			from := max(0, i-words.Reach)
			if start := from + syntax.Start(text[from:], i-from); i-start < words.MaxLen {
				sites = append(sites, start)
			}
		}
	}
	return sites
}

// indexPair returns the first offset from at on where the first two bytes of typed stand in any case, or -1.
func indexPair(text []byte, at int, typed []byte) int {
	a, b := typed[0]|0x20, typed[1]|0x20
	first, second, cases := uint64(a)*eachByte, uint64(b)*eachByte, uint64(caseBits)
	for ; at+9 <= len(text); at += 8 {
		nine := (*[9]byte)(text[at:])
		x := ((binary.LittleEndian.Uint64(nine[:8]) | cases) ^ first) | ((binary.LittleEndian.Uint64(nine[1:]) | cases) ^ second)
		if hits := (x - eachByte) &^ x & topBits; hits != 0 { // exact for the first zero byte
			return at + bits.TrailingZeros64(hits)/8
		}
	}
	for ; at+1 < len(text); at++ {
		if text[at]|0x20 == a && text[at+1]|0x20 == b {
			return at
		}
	}
	return -1
}

// appendInitialSites appends the words that start from one offset to another and have the initial of typed.
func appendInitialSites(sites []int, text []byte, from, to int, typed []byte, syntax *words.Syntax) []int {
	initial := words.Initial(typed)
	if initial < 'a' || initial > 'z' {
		return appendOtherInitialSites(sites, text, typed, syntax)
	}
	letter := uint64(initial) * eachByte
	var tail [8]byte
	var afterLower uint64
	for at := from; at < to; at += 8 {
		eight := text[at:to]
		if len(eight) < len(tail) {
			copy(tail[:], eight)
			eight = tail[:]
		}
		x := binary.LittleEndian.Uint64(eight)
		lower := (x&^topBits + (0x80-'a')*eachByte) &^ (x&^topBits + (0x7F-'z')*eachByte) &^ x
		leadsAccented := zeroBytes(x&(0xF0*eachByte) ^ 0xC0*eachByte)
		hits := (zeroBytes((x|caseBits)^letter) | leadsAccented) &^ (lower<<8 | afterLower)
		for afterLower = lower >> 56; hits != 0; hits &= hits - 1 {
			if i := at + bits.TrailingZeros64(hits)/8; words.Initial(text[i:]) == initial && !syntax.Continues(text, i) {
				sites = append(sites, i)
			}
		}
	}
	return sites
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
		from = max(from, syntax.End(text, from)-1) // or a run of marks would be walked once for each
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
