package predict

import (
	"bytes"

	"gaplsp/internal/language"
)

// No look at a token or along a line goes further than these, so one huge line costs what a short one does.
const (
	maxToken = 96
	maxLine  = 160
)

// A token is a word, a line break, a run of blank lines, or one other byte.
type token struct {
	hash   uint32 // without regard to ASCII case; 0 at the start of the text
	start  int32
	length uint8 // of a word; 0 for anything else
	ending uint8 // of a word: a hash of its last two bytes
	spaced bool  // blanks follow it
}

func (t token) isWord() bool { return t.length > 0 }

// isFunctionWord goes by length, which finds "of", "the", "if" and "var" with no list for each language.
func (t token) isFunctionWord() bool { return t.isWord() && t.length <= 3 }

// The hashes of a line break and of blank lines. Those of other bytes follow.
const lineBreak, blankLines = 1, 2

func (t token) endsLine() bool { return t.hash == lineBreak || t.hash == blankLines }

func (t token) is(b byte) bool { return t.hash == byteHash(b) }

func byteHash(b byte) uint32 { return blankLines + 1 + uint32(b) }

func hashByte(hash uint32, b byte) uint32 { return (hash ^ uint32(b|0x20)) * 16777619 } // FNV

// tokenBefore returns the last token of text[:end]. A line break inside
// prose or a comment is only a blank, since those are wrapped anywhere.
func tokenBefore(text []byte, end int, lang *language.Language) token {
	i, breaks := skipBlanksBefore(text, end)
	if breaks == 0 && 0 < i && i < end && isCommentMark(text[i-1]) {
		i = skipCommentWrap(text, i)
	}
	switch {
	case breaks > 1 || breaks == 1 && !lang.Prose:
		return token{hash: uint32(min(breaks, blankLines)), start: int32(i)}
	case i == 0:
		return token{}
	case lang.Words.Separates(text[i-1]):
		return token{hash: byteHash(text[i-1]), start: int32(i - 1), spaced: i < end}
	}
	hash, start := uint32(2166136261), i
	for limit := max(0, i-maxToken); start > limit && !lang.Words.Separates(text[start-1]); start-- {
		hash = hashByte(hash, text[start-1])
	}
	return token{hash: hash, start: int32(start), length: uint8(i - start), ending: endingOf(text[start:i]), spaced: i < end}
}

func endingOf(word []byte) uint8 {
	return (word[max(0, len(word)-2)]|0x20)*37 + (word[len(word)-1] | 0x20)
}

func skipBlanksBefore(text []byte, end int) (start, breaks int) {
	start = end
	for limit := max(0, end-maxToken); start > limit && isBlank(text[start-1]); start-- {
		if text[start-1] == '\n' || text[start-1] == '\r' && (start == end || text[start] != '\n') {
			breaks++
		}
	}
	return start, breaks
}

func isBlank(b byte) bool { return b <= ' ' && (b == ' ' || b == '\t' || b == '\n' || b == '\r') }

func isCommentMark(b byte) bool { return b == '/' || b == '#' || b == '*' }

// skipCommentWrap goes from after the marks that start a comment's line to the end of the comment's line above, if any.
func skipCommentWrap(text []byte, end int) int {
	marks := end
	for marks > max(0, end-3) && isCommentMark(text[marks-1]) {
		marks--
	}
	if above, breaks := skipBlanksBefore(text, marks); breaks == 1 && above > 0 && isComment(text[lineStart(text, above):above]) {
		return above
	}
	return end
}

// isComment reports whether a line starts with a comment mark.
func isComment(line []byte) bool {
	for _, b := range line {
		if !isBlank(b) {
			return isCommentMark(b)
		}
	}
	return false
}

func lineStart(text []byte, offset int) int {
	for limit := max(0, offset-maxLine); offset > limit && text[offset-1] != '\n' && text[offset-1] != '\r'; {
		offset--
	}
	return offset
}

func lineEnd(text []byte, offset int) int {
	line := text[offset:min(len(text), offset+maxLine)]
	if i := bytes.IndexByte(line, '\n'); i >= 0 {
		line = line[:i]
	}
	if i := bytes.IndexByte(line, '\r'); i >= 0 {
		line = line[:i]
	}
	return offset + len(line)
}
