// Package textfile turns a file, as people save it, into the UTF-8 text that an editor shows.
package textfile

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// sampleSize is how many bytes are looked at to recognise UTF-16 that has no byte-order mark.
const sampleSize = 512

// Decode returns raw as UTF-8 without a byte-order mark, leaving line ends as they are.
// It reads UTF-8, UTF-16 of either order and Windows-1252; ok is false for a binary.
// The text may share raw's memory, and keeps the stray bytes of damaged UTF-8.
func Decode(raw []byte) (text []byte, ok bool) {
	switch {
	case bytes.HasPrefix(raw, []byte("\xef\xbb\xbf")):
		return unlessNUL(raw[3:])
	case bytes.HasPrefix(raw, []byte("\xff\xfe")):
		return unlessNUL(fromUTF16(raw[2:], binary.LittleEndian))
	case bytes.HasPrefix(raw, []byte("\xfe\xff")):
		return unlessNUL(fromUTF16(raw[2:], binary.BigEndian))
	case bytes.IndexByte(raw, 0) >= 0:
		return fromUnmarkedUTF16(raw)
	case utf8.Valid(raw) || isDamagedUTF8(raw):
		return raw, true
	case slices.ContainsFunc(raw, isForeignToText):
		return nil, false
	}
	return fromWindows1252(raw), true
}

// IsUnambiguous reports whether every editor decodes raw as Decode does: it is UTF-8, or UTF-16
// with a byte-order mark, and is not damaged.
func IsUnambiguous(raw []byte) bool {
	if bytes.HasPrefix(raw, []byte("\xff\xfe")) || bytes.HasPrefix(raw, []byte("\xfe\xff")) {
		text, ok := Decode(raw)
		return ok && len(raw)%2 == 0 && !bytes.ContainsRune(text, utf8.RuneError)
	}
	return utf8.Valid(raw) && bytes.IndexByte(raw, 0) < 0
}

// HasLoneCR reports whether text has a CR with no LF after it.
func HasLoneCR(text []byte) bool {
	return bytes.Count(text, []byte("\r")) > bytes.Count(text, []byte("\r\n"))
}

func unlessNUL(text []byte) ([]byte, bool) {
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, false
	}
	return text, true
}

// isForeignToText reports whether b is a control character that even logs and DOS files lack.
func isForeignToText(b byte) bool {
	const endOfFile, escape = 0x1A, 0x1B
	return b < '\a' || '\r' < b && b < ' ' && b != endOfFile && b != escape
}

// isDamagedUTF8 reports whether well-formed wide characters outnumber stray bytes.
// A legacy code page forms one only by accident, as in the `ß“` of a German quotation.
func isDamagedUTF8(raw []byte) bool {
	lead := 0
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if size > 1 {
			lead++
		} else if r == utf8.RuneError {
			lead--
		}
		raw = raw[size:]
	}
	return lead > 0
}

func fromWindows1252(raw []byte) []byte {
	text := make([]byte, 0, len(raw)+len(raw)/8)
	for _, b := range raw {
		text = utf8.AppendRune(text, charmap.Windows1252.DecodeByte(b))
	}
	return text
}

// fromUTF16 gives U+FFFD for a lone surrogate, which keeps its column, and drops an odd last byte.
func fromUTF16(raw []byte, order binary.ByteOrder) []byte {
	text := make([]byte, 0, len(raw)/2)
	for ; len(raw) >= 2; raw = raw[2:] {
		r := rune(order.Uint16(raw))
		if utf16.IsSurrogate(r) && len(raw) >= 4 {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(raw[2:]))); pair != utf8.RuneError {
				r, raw = pair, raw[2:]
			}
		}
		text = utf8.AppendRune(text, r)
	}
	return text
}

// fromUnmarkedUTF16 accepts raw only if it starts mostly with Latin characters, whose
// high bytes are zero, and decodes to nothing that is foreign to text.
func fromUnmarkedUTF16(raw []byte) ([]byte, bool) {
	sample := raw[:min(len(raw), sampleSize)]
	var zeros [2]int // at even and at odd offsets
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	if len(raw)%2 != 0 || max(zeros[0], zeros[1]) <= len(sample)/4 {
		return nil, false
	}
	var order binary.ByteOrder = binary.LittleEndian
	if zeros[0] > zeros[1] {
		order = binary.BigEndian
	}
	if slices.ContainsFunc(fromUTF16(sample, order), isForeignToText) {
		return nil, false
	}
	return unlessNUL(fromUTF16(raw, order))
}
