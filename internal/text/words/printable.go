package words

import (
	"strings"
	"unicode"
)

// Printable replaces invalid bytes, and the characters that would steer a terminal or reorder a line.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\t' && unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
