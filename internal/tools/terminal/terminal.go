// Package terminal keeps text from acting on the terminal that shows it.
package terminal

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// acts reports whether r can move the cursor, start a command or reorder a line.
func acts(r rune) bool {
	return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Escape returns s as one harmless line: control characters and invalid bytes
// are spelled as in Go, such as \n and \x1b.
func Escape(s string) string {
	var escaped strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if acts(r) || r == utf8.RuneError && size == 1 {
			escaped.WriteString(strings.Trim(strconv.QuoteToASCII(s[:size]), `"`))
		} else {
			escaped.WriteString(s[:size])
		}
		s = s[size:]
	}
	return escaped.String()
}

// Line is [Escape] for a line of a document, whose tabs become spaces.
func Line(s string) string { return Escape(strings.ReplaceAll(s, "\t", "    ")) }

// JSON escapes the control characters that JSON allows in a string, which
// leaves the value as it was.
func JSON(encoded []byte) []byte {
	var escaped []byte
	for _, r := range string(encoded) {
		if r >= ' ' && acts(r) {
			escaped = fmt.Appendf(escaped, `\u%04x`, r)
		} else {
			escaped = utf8.AppendRune(escaped, r)
		}
	}
	return escaped
}
