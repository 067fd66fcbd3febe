// Package wordlist completes words from a list that the user names: a plain one, with a word on
// each line, or a Hunspell dictionary.
//
// A dictionary can stand for billions of forms, so only its stems are kept. The forms of the few
// stems that could match are made at each keystroke.
package wordlist

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"gaplsp/internal/feature/completion/userfile"
)

// maxWordSize is in bytes. A longer line is no word.
const maxWordSize = 128

// A List is the words of one file. It never changes. A nil List is empty.
type List struct {
	path    string
	stamps  []userfile.Stamp
	text    string
	entries []entry  // sorted by key
	ranked  bool     // the file is not in alphabetical order, so its order says which words matter most
	affixes *affixes // nil for a plain list
}

// An entry is a word's key in text, and after it the word if that differs. It holds no pointer,
// since a list can have millions.
type entry struct {
	start             uint32
	flags             uint32 // an index into affixes.flagSets
	keySize, wordSize uint8
}

func (l *List) key(e entry) string { return l.text[e.start:][:e.keySize] }

func (l *List) word(e entry) string {
	if e.wordSize == 0 {
		return l.key(e)
	}
	return l.text[e.start:][e.keySize:][:e.wordSize]
}

// from returns the entries whose keys are not before key.
func (l *List) from(key string) []entry {
	return l.entries[sort.Search(len(l.entries), func(i int) bool { return l.key(l.entries[i]) >= key }):]
}

func (l *List) withPrefix(prefix string) []entry {
	rest := l.from(prefix)
	return rest[:sort.Search(len(rest), func(i int) bool { return !strings.HasPrefix(l.key(rest[i]), prefix) })]
}

func (l *List) withKey(key string) []entry {
	rest, n := l.from(key), 0
	for n < len(rest) && l.key(rest[n]) == key {
		n++
	}
	return rest[:n]
}

// A builder collects the entries of a list.
type builder struct {
	text    strings.Builder
	entries []entry
}

func (b *builder) add(word string, flags uint32) {
	if word == "" || len(word) > maxWordSize || !isPrintable(word) {
		return
	}
	key := fold(word)
	if key == "" || len(key) > 255 {
		return
	}
	e := entry{start: uint32(b.text.Len()), flags: flags, keySize: uint8(len(key))}
	b.text.WriteString(key)
	if word != key {
		e.wordSize = uint8(len(word))
		b.text.WriteString(word)
	}
	b.entries = append(b.entries, e)
}

func isPrintable(text string) bool {
	return utf8.ValidString(text) && !strings.ContainsFunc(text, isUnprintable)
}

func isUnprintable(r rune) bool {
	return unicode.IsControl(r) || r >= 0x600 && unicode.Is(unicode.Bidi_Control, r)
}

func (b *builder) list() *List {
	l := &List{text: strings.Clone(b.text.String()), entries: slices.Clone(b.entries)}
	// About half of all neighbours are out of order by chance, and few by another collation than ours.
	descents := 0
	for i := 1; i < len(l.entries); i++ {
		if l.key(l.entries[i]) < l.key(l.entries[i-1]) {
			descents++
		}
	}
	l.ranked = descents > len(l.entries)/4
	slices.SortFunc(l.entries, func(a, b entry) int {
		return cmp.Or(strings.Compare(l.key(a), l.key(b)), cmp.Compare(a.start, b.start))
	})
	return l
}

// fold returns a word's key, which has no case, no accents and one kind of apostrophe.
// The key of two joined texts is their keys joined.
func fold(word string) string {
	if !strings.ContainsFunc(word, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return strings.ToLower(word)
	}
	return strings.Map(func(r rune) rune {
		switch {
		case 0x300 <= r && r < 0x370:
			return -1
		case r == '’':
			return '\''
		}
		return unicode.ToLower(unicode.ToUpper(r)) // so that σ and ς, or i and ı, are one
	}, norm.NFKD.String(word))
}
