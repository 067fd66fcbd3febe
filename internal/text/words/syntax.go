// Package words finds, matches and counts the words of UTF-8 text.
package words

import (
	"bytes"
	"iter"
	"unicode"
	"unicode/utf8"
)

// MaxLen is the length in bytes of the longest word that is counted or offered.
// It admits any identifier that a person would type, and bounds the scan around an edit.
const MaxLen = 255

// A class is what a character does in a word.
type class uint8

const (
	separator  class = iota
	mark             // continues a word but cannot start one
	extra            // a language's own, such as '-': no word by itself
	letter           // a letter, a digit or '_'
	contextual       // in the byte table only: part of an affix, so its neighbours decide
	multibyte        // in the byte table only: decode to know
)

// Syntax says which characters form a word: the letters and digits of any
// script, '_', the marks that follow those, and a language's extra characters and [Affixes].
// Completion, highlighting, definition, references and rename all take their words from it.
type Syntax struct {
	classes      [256]class
	affixes      Affixes
	hasWideAffix bool
}

// NewSyntax returns the syntax in which the ASCII characters of extras also belong to words.
func NewSyntax(extras string) *Syntax {
	s := new(Syntax)
	for b := range s.classes {
		switch {
		case b >= utf8.RuneSelf:
			s.classes[b] = multibyte
		case b == '_' || isDigit(byte(b)) || isLower(byte(b)) || isUpper(byte(b)):
			s.classes[b] = letter
		}
	}
	for _, b := range []byte(extras) {
		s.classes[b] = extra
	}
	return s
}

func isDigit(b byte) bool { return b-'0' < 10 }
func isLower(b byte) bool { return b-'a' < 26 }
func isUpper(b byte) bool { return b-'A' < 26 }

func wideClass(r rune, size int) (class, int) {
	const zeroWidthNonJoiner, zeroWidthJoiner = 0x200C, 0x200D // spelling, in Persian and Indic scripts
	switch {
	case unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.Is(unicode.Nl, r):
		return letter, size
	case unicode.IsMark(r) || r == zeroWidthNonJoiner || r == zeroWidthJoiner:
		return mark, size
	}
	return separator, size
}

// classAt returns the class and size of the character that starts at i.
func (s *Syntax) classAt(text []byte, i int) (class, int) {
	c, size := s.classes[text[i]], 1
	if c == multibyte {
		c, size = wideClass(utf8.DecodeRune(text[i:]))
	}
	if c == contextual || c == separator && size > 1 && s.hasWideAffix {
		c = s.affixClass(text, i)
	}
	return c, size
}

// classBefore returns the class and size of the character that ends at i.
func (s *Syntax) classBefore(text []byte, i int) (class, int) {
	c, size := s.classes[text[i-1]], 1
	if c == multibyte {
		c, size = wideClass(utf8.DecodeLastRune(text[:i]))
	}
	if c == contextual || c == separator && size > 1 && s.hasWideAffix {
		c = s.affixClass(text, i-size)
	}
	return c, size
}

// Separates reports whether b is an ASCII character that is never part of a word.
func (s *Syntax) Separates(b byte) bool { return s.classes[b] == separator }

// End returns where the run of word characters that continues at offset ends.
func (s *Syntax) End(text []byte, offset int) int {
	for offset < len(text) {
		switch s.classes[text[offset]] {
		case separator:
			return offset
		case contextual, multibyte:
			c, size := s.classAt(text, offset)
			if c == separator {
				return offset
			}
			offset += size
		default:
			offset++
		}
	}
	return offset
}

// Start returns where the run of word characters that leads up to offset starts.
func (s *Syntax) Start(text []byte, offset int) int {
	start := offset
	for offset > 0 {
		switch s.classes[text[offset-1]] {
		case separator:
			return start
		case contextual, multibyte:
			c, size := s.classBefore(text, offset)
			if c == separator {
				return start
			}
			if offset -= size; c != mark {
				start = offset
			}
		default:
			offset--
			start = offset
		}
	}
	return start
}

// Continues reports whether a word that begins before offset reaches it.
func (s *Syntax) Continues(text []byte, offset int) bool {
	for offset > 0 {
		c, size := s.classBefore(text, offset)
		if c != mark {
			return c != separator
		}
		offset -= size
	}
	return false
}

// hasLetter reports whether a run of word characters is more than extras, such as a list's "-".
func (s *Syntax) hasLetter(run []byte) bool {
	for _, b := range run {
		if s.classes[b] != extra {
			return true
		}
	}
	return false
}

// All yields the start and end of each word of text.
func (s *Syntax) All(text []byte) iter.Seq2[int, int] { return s.allFrom(text, 0) }

func (s *Syntax) allFrom(text []byte, offset int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := offset; i < len(text); {
			if s.classes[text[i]] == separator {
				i++
				continue
			}
			c, size := s.classAt(text, i)
			if c < extra {
				i += size
				continue
			}
			start := i
			i = s.End(text, i+size)
			if (c == letter || s.hasLetter(text[start:i])) && !yield(start, i) {
				return
			}
		}
	}
}

// At returns the word that touches offset, or an empty range at offset if there is none.
func (s *Syntax) At(text []byte, offset int) (start, end int) {
	start = s.Start(text, offset)
	if start == offset && offset < len(text) {
		if c, _ := s.classAt(text, offset); c == mark {
			return offset, offset
		}
	}
	end = s.End(text, offset)
	if !s.hasLetter(text[start:end]) {
		return offset, offset
	}
	return start, end
}

// IsWord reports whether text is exactly one word.
func (s *Syntax) IsWord(text []byte) bool {
	_, end := s.At(text, 0)
	return end > 0 && end == len(text)
}

// Begins reports whether a word begins at the start of text.
func (s *Syntax) Begins(text []byte) bool {
	_, end := s.At(text, 0)
	return end > 0
}

// Find yields the offset of each occurrence of word that is not part of a longer word.
func (s *Syntax) Find(text, word []byte) iter.Seq[int] {
	return func(yield func(int) bool) {
		isWord := s.IsWord(word)
		for from := 0; len(word) > 0; {
			i := bytes.Index(text[from:], word)
			if i < 0 {
				return
			}
			start, end := from+i, from+i+len(word)
			if isWord { // a joiner in it may not join here
				from = max(s.End(text, start), start+1)
			} else {
				from = s.End(text, end)
			}
			if from == end && !s.Continues(text, start) && !yield(start) {
				return
			}
		}
	}
}
