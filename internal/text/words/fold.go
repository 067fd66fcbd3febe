package words

import (
	"bytes"
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Letters whose stroke or shape Unicode does not decompose, and their plain forms.
const strokedLetters, plainLetters = "øłđħıς", "oldhiσ"

// alphabetsEnd is past the alphabets whose accents people leave out. A mark on kana makes another letter.
const alphabetsEnd = 0x2000

// accent stands for a combining accent, which folding drops.
const accent = -1

// foldNext returns the first character of text in lower case and without accents, and its size.
func foldNext(text []byte) (rune, int) {
	if b := text[0]; b < utf8.RuneSelf {
		return rune(lower(b)), 1
	}
	return foldWide(text)
}

func foldWide(text []byte) (rune, int) {
	r, size := utf8.DecodeRune(text)
	if 0x300 <= r && r <= 0x36F {
		return accent, size
	}
	if r < alphabetsEnd {
		if parts := norm.NFD.Properties(text).Decomposition(); parts != nil {
			r, _ = utf8.DecodeRune(parts)
		}
	}
	r = unicode.ToLower(r)
	if i := strings.IndexRune(strokedLetters, r); i >= 0 {
		r, _ = utf8.DecodeRuneInString(plainLetters[i/2:]) // each stroked letter takes two bytes
	}
	return r, size
}

func lower(b byte) byte {
	if isUpper(b) {
		return b + 'a' - 'A'
	}
	return b
}

// Initial returns the first character of a word, in lower case and without accents.
func Initial(word []byte) rune {
	r, _ := foldNext(word)
	return r
}

// cutFolded returns the first folded character of text and the rest; 0 when none is left.
func cutFolded(text []byte) (rune, []byte) {
	for len(text) > 0 {
		r, size := foldNext(text)
		if text = text[size:]; r != accent {
			return r, text
		}
	}
	return 0, nil
}

// compareFolded orders a and b without regard to case and accents, and reports whether a starts with b.
func compareFolded(a, b []byte) (order int, prefixed bool) {
	i := 0
	for ; i < len(a) && i < len(b) && a[i]|b[i] < utf8.RuneSelf; i++ {
		if x, y := lower(a[i]), lower(b[i]); x != y {
			return cmp.Compare(x, y), false
		}
	}
	for a, b = a[i:], b[i:]; ; {
		var x, y rune
		x, a = cutFolded(a)
		y, b = cutFolded(b)
		if x != y || y == 0 {
			return cmp.Compare(x, y), y == 0
		}
	}
}

// compare is the order of a vocabulary, in which all words with one folded prefix are neighbours.
func compare(a, b []byte) int {
	if order, _ := compareFolded(a, b); order != 0 {
		return order
	}
	return bytes.Compare(a, b)
}

// A LetterSet has a bit for each folded character of a word, modulo 32. It is a cheap filter before a match.
type LetterSet uint32

// LettersOf returns the characters of word.
func LettersOf(word []byte) (set LetterSet) {
	for len(word) > 0 && word[0] < utf8.RuneSelf { // its case makes no difference modulo 32
		set, word = set|1<<(word[0]&31), word[1:]
	}
	for r, rest := cutFolded(word); r != 0; r, rest = cutFolded(rest) {
		set |= 1 << (r & 31)
	}
	return set
}
