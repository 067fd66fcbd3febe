package words

import (
	"unicode"
	"unicode/utf8"
)

// These tell data from names: "utf16le", "x86_64" and "Sha256Sum" stay below all of them.
const (
	minOpaqueLen    = 7  // an abbreviated commit hash
	opaqueDigits    = 6  // digits in a word
	opaqueSwitches  = 4  // changes between letters and digits
	minBase64Len    = 16 // shorter runs of random case cannot be told from abbreviations
	base64CapitalIn = 5  // random case goes from lower to upper at one letter in four; a name at one in six or fewer
)

// IsNumber reports whether word starts with a digit.
func IsNumber(word []byte) bool {
	if word[0] < utf8.RuneSelf {
		return isDigit(word[0])
	}
	r, _ := utf8.DecodeRune(word)
	return unicode.IsDigit(r)
}

// IsOpaque reports whether word is data and not a name: a number, a hash, an id or base64.
func IsOpaque(word []byte) bool {
	if len(word) < minOpaqueLen || IsNumber(word) {
		return IsNumber(word)
	}
	digits, switches, humps, syllables := 0, 0, 0, 0
	for i := 1; i < len(word); i++ {
		before, b := word[i-1], word[i]
		switch {
		case isDigit(b):
			digits++
			if isLower(lower(before)) {
				switches++
			}
		case isDigit(before) && isLower(lower(b)):
			switches++
		case isLower(before) && isUpper(b):
			humps++
		case isLower(b) && isLower(lower(before)) && isVowel(b) != isVowel(lower(before)):
			syllables++
		}
	}
	unpronounceable := syllables*4 < len(word)
	return digits >= opaqueDigits || switches >= opaqueSwitches && unpronounceable ||
		len(word) >= minBase64Len && unpronounceable && (humps+switches)*base64CapitalIn >= len(word) ||
		digits >= 2 && isHex(word)
}

func isVowel(b byte) bool { return b == 'a' || b == 'e' || b == 'i' || b == 'o' || b == 'u' }

func isHex(word []byte) bool {
	for _, b := range word {
		if !isDigit(b) && lower(b)-'a' >= 6 {
			return false
		}
	}
	return true
}
