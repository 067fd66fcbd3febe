package predict

import (
	"unicode/utf8"

	"gaplsp/internal/text/words"
)

// A token is a word, a line break, or one other character. In scripts that are written
// without spaces, each character counts as a word.
type token struct {
	hash   uint32 // without regard to ASCII case
	start  uint32 // in the text of its passage
	line   uint16 // index into the lines of its passage
	length uint8
	flags  tokenFlags
}

type tokenFlags uint8

const (
	wordFlag     tokenFlags = 1 << iota
	spacedFlag              // blanks follow it
	compoundFlag            // a word of several parts, such as getUser
)

// The hashes of the tokens that have no text.
const (
	textStart = iota
	lineBreak
	blankLines
)

func (t token) end() int       { return int(t.start) + int(t.length) }
func (t token) isWord() bool   { return t.flags&wordFlag != 0 }
func (t token) isSpaced() bool { return t.flags&spacedFlag != 0 }
func (t token) isBreak() bool  { return t.hash <= blankLines }

// isFunctionWord finds "of", "the", "if" and "var" by their length, in any language.
func (t token) isFunctionWord() bool { return t.isWord() && t.length <= 3 }

// hashOf is FNV-1a, with ASCII letters folded.
func hashOf(text []byte) uint32 {
	hash := uint32(2166136261)
	for _, b := range text {
		if b-'A' < 26 {
			b += 'a' - 'A'
		}
		hash = (hash ^ uint32(b)) * 16777619
	}
	return hash
}

// topBits returns n bits that depend on every bit of a hash.
func topBits(hash uint32, n int) uint32 { return hash * 0x9E3779B1 >> (32 - n) }

// initialOf returns a byte, never 0, that words with the same folded initial share.
func initialOf(word []byte) byte {
	r := words.Initial(word)
	if r > 0 && r < utf8.RuneSelf {
		return byte(r)
	}
	return byte(r) | utf8.RuneSelf
}

func isCompound(word []byte) bool {
	for i := 1; i < len(word); i++ {
		if b := word[i]; b < 'a' || b > 'z' {
			return true
		}
	}
	return false
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' }
