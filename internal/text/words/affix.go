package words

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

// MaxAffixLen is the length in bytes of the longest affix.
const MaxAffixLen = len("’hui")

// Affixes are punctuation that is part of a word in some places and not in others.
type Affixes struct {
	// Joiners belong to a word between two of its characters: use-cache, sec:maps.
	// An underscore that is listed here is no longer a letter, so that _emphasis_ is "emphasis".
	Joiners []string
	// Prefixes belong to the word that they start: s:run, #size. In such a word they also join: ::app::greet.
	Prefixes []string
	// Suffixes belong to the word that they end, unless "=" follows: empty?, don't, but not a!=b.
	Suffixes []string
	// After one of the Sigils, a word ends at the first joiner: $name-1.0.
	Sigils []string
	// Subtracts keeps joiners from taking a number: width-1.
	Subtracts bool
}

// WithAffixes returns s with the affixes added.
func (s *Syntax) WithAffixes(a Affixes) *Syntax {
	s.affixes = a
	for _, affix := range slices.Concat(a.Joiners, a.Prefixes, a.Suffixes) {
		for _, b := range []byte(affix) {
			if b >= utf8.RuneSelf {
				s.hasWideAffix = true
			} else if s.classes[b] == separator || b == '_' {
				s.classes[b] = contextual
			}
		}
	}
	return s
}

// affixClass returns the class of the punctuation at i: extra if it is part of a word there.
func (s *Syntax) affixClass(text []byte, i int) class {
	if s.inAffix(text, i, false) {
		return extra
	}
	return separator
}

// inAffix reports whether byte i is in an affix that applies. With dangling, the text is taken to go on with a letter.
func (s *Syntax) inAffix(text []byte, i int, dangling bool) bool {
	letterAt := func(end int) bool { return s.isLetterAt(text, end) || dangling && end == len(text) }
	for _, joiner := range s.affixes.Joiners {
		if start, end, ok := covering(text, i, joiner); ok && letterAt(end) && s.joins(text, start, end) {
			return true
		}
	}
	for _, prefix := range s.affixes.Prefixes {
		if start, end, ok := covering(text, i, prefix); ok && letterAt(end) && s.isPrefixed(text, start, prefix) {
			return true
		}
	}
	for _, suffix := range s.affixes.Suffixes {
		start, end, ok := covering(text, i, suffix)
		if ok && s.isLetterBefore(text, start) && !s.isLetterAt(text, end) && (end == len(text) || text[end] != '=') {
			return true
		}
	}
	return false
}

// covering finds an occurrence of affix that holds byte i.
func covering(text []byte, i int, affix string) (start, end int, ok bool) {
	for start = i; start >= 0 && i-start < len(affix); start-- {
		if end = start + len(affix); end <= len(text) && string(text[start:end]) == affix {
			return start, end, true
		}
	}
	return 0, 0, false
}

// joins reports whether the joiner from start to end, which a letter follows, is inside a word.
func (s *Syntax) joins(text []byte, start, end int) bool {
	if !s.isLetterBefore(text, start) || s.affixes.Subtracts && end < len(text) && isDigit(text[end]) {
		return false
	}
	if len(s.affixes.Sigils) == 0 {
		return true
	}
	first := start
	for first > max(0, start-MaxLen) && s.classes[text[first-1]] == letter {
		first--
	}
	return !slices.ContainsFunc(s.affixes.Sigils, func(sigil string) bool {
		return bytes.HasSuffix(text[:first], []byte(sigil))
	})
}

// isPrefixed reports whether the prefix at start begins a word, or is inside one that it begins.
func (s *Syntax) isPrefixed(text []byte, start int, prefix string) bool {
	if s.classes[prefix[0]] == letter {
		return !s.isLetterBefore(text, start) // not the s: of "items:x"
	}
	for at, limit := start, start-MaxLen; s.isLetterBefore(text, at); start = at {
		for !bytes.HasSuffix(text[:at], []byte(prefix)) {
			step := s.stepBack(text, at)
			if at -= step; step == 0 || at < limit {
				return false
			}
		}
		if !s.isLetterAt(text, at) {
			return false
		}
		at -= len(prefix)
	}
	return start == 0 || text[start-1] != prefix[0]
}

// stepBack returns the size of the letter or the joiner of a word that ends at i, or 0.
func (s *Syntax) stepBack(text []byte, i int) int {
	if s.isLetterBefore(text, i) {
		_, size := utf8.DecodeLastRune(text[:i])
		return size
	}
	for _, joiner := range s.affixes.Joiners {
		if bytes.HasSuffix(text[:i], []byte(joiner)) && s.isLetterAt(text, i) && s.joins(text, i-len(joiner), i) {
			return len(joiner)
		}
	}
	return 0
}

// isLetterAt and isLetterBefore ask about the characters that are in words wherever they stand.
func (s *Syntax) isLetterAt(text []byte, i int) bool {
	if i >= len(text) {
		return false
	}
	c := s.classes[text[i]]
	if c == multibyte {
		c, _ = wideClass(utf8.DecodeRune(text[i:]))
	}
	return c == letter || c == extra
}

func (s *Syntax) isLetterBefore(text []byte, i int) bool {
	for n := 0; i > 0 && n < maxStrayMarks; n++ {
		c, size := s.classes[text[i-1]], 1
		if c == multibyte {
			c, size = wideClass(utf8.DecodeLastRune(text[:i]))
		}
		if c != mark {
			return c == letter || c == extra
		}
		i -= size
	}
	return false
}

// StartTyped is Start for a word that is still being typed at offset, and so may end in a joiner: Get-.
func (s *Syntax) StartTyped(text []byte, offset int) int {
	typed, end := text[:offset], offset
	for end > max(0, offset-MaxAffixLen) && !s.isLetterBefore(typed, end) && s.inAffix(typed, end-1, true) {
		end--
	}
	return s.Start(typed, end)
}

// inSigil reports whether b can change the word after it by being part of a sigil.
func (s *Syntax) inSigil(b byte) bool {
	return slices.ContainsFunc(s.affixes.Sigils, func(sigil string) bool {
		return bytes.IndexByte([]byte(sigil), b) >= 0
	})
}
