// Package characters finds characters by name: a short one as in LaTeX or a chat, or Unicode's own.
package characters

import (
	"bytes"
	"cmp"
	_ "embed"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/runenames"
)

const (
	maxNameSize = 80
	// minLongName is how much must be typed before Unicode's thousands of names are searched.
	minLongName = 3
)

// A Character is a name and the text that it stands for.
type Character struct{ Name, Text string }

// Typed returns the name that follows prefix at the end of before, or "" if none does. attached
// says that the prefix directly follows a letter, a digit or itself.
func Typed(before []byte, prefix string) (name string, attached bool) {
	if prefix == "" {
		return "", false
	}
	// The first prefix counts, since one such as "_" may also be part of a name.
	nameStart := len(before)
	for nameStart > max(0, len(before)-maxNameSize) && isNameByte(before[nameStart-1]) {
		nameStart--
	}
	from := max(0, nameStart-len(prefix))
	at := bytes.Index(before[from:], []byte(prefix))
	if at < 0 {
		return "", false
	}
	head := before[:from+at]
	last, _ := utf8.DecodeLastRune(head)
	attached = unicode.IsLetter(last) || unicode.IsDigit(last) || bytes.HasSuffix(head, []byte(prefix))
	return string(before[len(head)+len(prefix):]), attached
}

func isNameByte(b byte) bool {
	return 'a' <= b|0x20 && b|0x20 <= 'z' || '0' <= b && b <= '9' || strings.IndexByte("_^+-", b) >= 0
}

// Named returns at most limit characters for a name that is being typed: first those whose short
// name starts with it, then those in whose Unicode name a word does. Shorter names come first.
func Named(typed string, limit int) (found []Character) {
	lower := strings.ToLower(typed)
	add := func(table []Character, matches func(name string) bool) {
		for _, c := range table {
			if len(found) < limit && matches(c.Name) &&
				!slices.ContainsFunc(found, func(other Character) bool { return other.Text == c.Text }) {
				found = append(found, c)
			}
		}
	}
	add(shortNames(), func(name string) bool { return strings.HasPrefix(name, typed) })
	add(shortNames(), func(name string) bool { return strings.HasPrefix(strings.ToLower(name), lower) })
	if len(typed) >= minLongName {
		laterWord := "_" + lower
		add(longNames(), func(name string) bool { return strings.HasPrefix(name, lower) })
		add(longNames(), func(name string) bool { return strings.Contains(name, laterWord) })
	}
	return found
}

//go:embed names.txt
var namesFile string

var shortNames = sync.OnceValue(func() (table []Character) {
	for line := range strings.Lines(namesFile) {
		if !strings.HasPrefix(line, "#") {
			for pair := range slices.Chunk(strings.Fields(line), 2) {
				table = append(table, Character{pair[0], pair[1]})
			}
		}
	}
	return shortestFirst(table)
})

// longNames has the visible symbols, and the letters that those who write in Latin ones look up.
var longNames = sync.OnceValue(func() (table []Character) {
	const lastEmoji = 0x1FAFF
	spelling := strings.NewReplacer(" ", "_", "-", "_")
	for _, span := range [][2]rune{
		{0xA1, 0x2AF},      // Latin
		{0x370, 0x3FF},     // Greek
		{0x1E00, 0x1EFF},   // more Latin
		{0x2010, 0x27FF},   // punctuation, mathematics, boxes, dingbats
		{0x2900, 0x2BFF},   // more arrows and mathematics
		{0x1D400, 0x1D7FF}, // mathematical letters
		{0x1F300, lastEmoji},
	} {
		for r := span[0]; r <= span[1]; r++ {
			if name := runenames.Name(r); name != "" && unicode.IsPrint(r) && !unicode.IsMark(r) {
				table = append(table, Character{spelling.Replace(strings.ToLower(name)), string(r)})
			}
		}
	}
	return shortestFirst(table)
})

func shortestFirst(table []Character) []Character {
	slices.SortStableFunc(table, func(a, b Character) int { return cmp.Compare(len(a.Name), len(b.Name)) })
	return table
}
