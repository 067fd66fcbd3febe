package words

import (
	"iter"
	"unicode/utf8"
)

// Reach is how far from a word's start the text can be that decides whether and how it is counted.
const Reach = MaxLen + MaxAffixLen + utf8.UTFMax

// maxStrayMarks is more marks than any emoji ends in. A word after that many is not
// counted, because the letter that they belong to could be out of reach.
const maxStrayMarks = 8

// Counted yields the countable words that start between from and to. A part of a text
// gives the same words as the whole if it includes [Reach] bytes on either side.
func (s *Syntax) Counted(text []byte, from, to int) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for start, end := range s.allFrom(text[:min(len(text), to+Reach)], s.separatorBefore(text, from)) {
			if start >= to {
				return
			}
			word := text[start:end]
			if start >= from && Countable(word) && !s.afterStrayMarks(text, start) && !yield(word) {
				return
			}
		}
	}
}

// Disturbed returns the range in which words start that an edit from start to end can change.
// text must include [Reach] bytes on either side of the edit.
func (s *Syntax) Disturbed(text []byte, start, end int) (from, to int) {
	for to = end; to < min(len(text), end+Reach) && (!s.Separates(text[to]) || s.inSigil(text[to])); {
		to++
	}
	return s.separatorBefore(text, start), to
}

func (s *Syntax) separatorBefore(text []byte, offset int) int {
	for limit := max(0, offset-Reach); offset > limit && !s.Separates(text[offset-1]); {
		offset--
	}
	return offset
}

func (s *Syntax) afterStrayMarks(text []byte, offset int) bool {
	for range maxStrayMarks {
		if offset == 0 || s.Separates(text[offset-1]) {
			return false
		}
		c, size := s.classBefore(text, offset)
		if c != mark {
			return false
		}
		offset -= size
	}
	return true
}
