package document

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"gaplsp/internal/sumtree"
)

// Masks for testing eight bytes at a time.
const (
	eachByte = 0x0101010101010101
	highBits = 0x80 * eachByte
)

// counts is the size of a text in every unit, or a place in a document as the size of what precedes it.
type counts struct {
	bytes, lines, utf16, utf32 int
}

func (c counts) plus(o counts) counts {
	return counts{c.bytes + o.bytes, c.lines + o.lines, c.utf16 + o.utf16, c.utf32 + o.utf32}
}

func (c counts) minus(o counts) counts {
	return counts{c.bytes - o.bytes, c.lines - o.lines, c.utf16 - o.utf16, c.utf32 - o.utf32}
}

// The dimensions of the row index.
const (
	inBytes = iota
	inLines
	inUTF16
	inUTF32
)

func (c counts) store(s *sumtree.Size) {
	s[inBytes], s[inLines], s[inUTF16], s[inUTF32] = c.bytes, c.lines, c.utf16, c.utf32
}

func countsOf(s *sumtree.Size) counts { return counts{s[inBytes], s[inLines], s[inUTF16], s[inUTF32]} }

func (e Encoding) dimension() int {
	switch e {
	case UTF8:
		return inBytes
	case UTF32:
		return inUTF32
	}
	return inUTF16
}

func (c counts) units(e Encoding) int {
	var s sumtree.Size
	c.store(&s)
	return s[e.dimension()]
}

// plainCounts is the size of n bytes that are plain.
func plainCounts(n int) counts { return counts{bytes: n, utf16: n, utf32: n} }

// narrow reports whether every character is one byte, so that columns need no scan.
func (c counts) narrow() bool { return c.bytes == c.utf32 }

// measure counts a text that neither starts nor stops inside a character or a CRLF.
func measure(text []byte, loneCR bool) counts {
	c := measureColumns(text)
	c.lines = countLineEnds(text, loneCR)
	return c
}

// isPlain reports whether text is ASCII with none of the bytes from LF to CR.
func isPlain(text []byte) bool {
	for ; len(text) >= 8; text = text[8:] {
		// The sums carry into a byte's high bit from LF up, and from past CR up.
		x := binary.LittleEndian.Uint64(text)
		if (x|((x+(0x80-'\n')*eachByte)^(x+(0x7f-'\r')*eachByte)))&highBits != 0 {
			return false
		}
	}
	for _, b := range text {
		if b >= utf8.RuneSelf || '\n' <= b && b <= '\r' {
			return false
		}
	}
	return true
}

// measureColumns counts everything but lines.
func measureColumns(text []byte) counts {
	c := plainCounts(len(text))
	for text = skipASCII(text); len(text) > 0; {
		r, size := utf8.DecodeRune(text)
		c.utf16 -= size - utf16.RuneLen(r)
		c.utf32 -= size - 1
		if text = text[size:]; len(text) > 0 && text[0] < utf8.RuneSelf {
			text = skipASCII(text)
		}
	}
	return c
}

func skipASCII(text []byte) []byte {
	word := binary.LittleEndian.Uint64
	for len(text) >= 32 && (word(text)|word(text[8:])|word(text[16:])|word(text[24:]))&highBits == 0 {
		text = text[32:]
	}
	for len(text) > 0 && text[0] < utf8.RuneSelf {
		text = text[1:]
	}
	return text
}

// advance returns the length of the longest run of whole characters that is at most n units wide.
func advance(text []byte, n int, e Encoding) int {
	if e == UTF8 {
		return characterStart(text, min(n, len(text)))
	}
	offset := 0
	for offset < len(text) {
		r, size := utf8.DecodeRune(text[offset:])
		if n--; e == UTF16 && utf16.RuneLen(r) == 2 {
			n--
		}
		if n < 0 {
			break
		}
		offset += size
	}
	return offset
}

// characterStart rounds i down to the start of the character that it is inside, if any.
func characterStart(text []byte, i int) int {
	if i == len(text) {
		return i
	}
	for start := i; start >= 0 && start > i-utf8.UTFMax; start-- {
		if utf8.RuneStart(text[start]) {
			if _, size := utf8.DecodeRune(text[start:]); start+size > i {
				return start
			}
			break
		}
	}
	return i
}
