package wordlist

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// suffixCost, in letters, keeps the forms of one short word from crowding out longer words.
const suffixCost = 3

// A candidate is a word as its list spells it.
type candidate struct {
	word string
	rank int // the lower the better
}

// Complete returns at most limit words that start with typed, whatever their case and accents,
// and whether typed is itself a word. Those spelled as typed come first; among them, the shorter,
// or the earlier in a list that is not alphabetical. They take on the capitals that were typed.
func (l *List) Complete(typed string, limit int) (words []string, isWord bool) {
	key := fold(typed)
	if l == nil || key == "" || len(key) > maxWordSize {
		return nil, false
	}
	var found []candidate
	if l.affixes != nil {
		found = l.forms(key, limit)
	} else {
		for _, e := range slices.Concat(l.withKey(key), l.best(l.withPrefix(key), 4*limit, nil)) {
			found = append(found, candidate{l.word(e), l.rank(e)})
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(a.rank, b.rank) })

	var others []string // in another case, with other accents, or with an apostrophe such as in "cat's"
	for _, c := range found {
		if len(words) >= limit && (isWord || !l.ranked) {
			break
		}
		word := l.spell(c.word, typed)
		switch {
		case l.affixes != nil && l.forbids(c.word), slices.Contains(words, word):
		case word == typed:
			isWord = true
		case strings.HasPrefix(word, typed) && !strings.ContainsAny(word[len(typed):], "'’"):
			words = append(words, word)
		case len(others) < limit && !slices.Contains(others, word):
			others = append(others, word)
		}
	}
	words = append(words, others...)
	return words[:min(len(words), limit)], isWord
}

func (l *List) rank(e entry) int {
	if l.ranked {
		return int(e.start)
	}
	return int(e.keySize)
}

// best returns the limit entries of lowest rank among those that are usable, in order.
func (l *List) best(entries []entry, limit int, usable func(entry) bool) []entry {
	kept := make([]entry, 0, limit+1)
	for _, e := range entries {
		if len(kept) == limit && l.rank(e) >= l.rank(kept[limit-1]) || usable != nil && !usable(e) {
			continue
		}
		at := len(kept)
		for at > 0 && l.rank(kept[at-1]) > l.rank(e) {
			at--
		}
		kept = slices.Insert(kept, at, e)[:min(len(kept)+1, limit)]
	}
	return kept
}

// spell returns a word as someone who began it with typed would write it.
func (l *List) spell(word, typed string) string {
	if l.affixes != nil {
		word = l.affixes.output.Replace(word)
	}
	word = norm.NFC.String(word)
	if strings.Contains(typed, "’") {
		word = strings.ReplaceAll(word, "'", "’")
	} else if strings.Contains(typed, "'") {
		word = strings.ReplaceAll(word, "’", "'")
	}
	shouted := isShouted(typed)
	if !strings.ContainsFunc(typed, unicode.IsUpper) || strings.ContainsFunc(word, unicode.IsUpper) && !shouted {
		return word
	}
	letters, given := []rune(word), []rune(typed)
	for i, r := range letters {
		switch {
		case i < len(given) && unicode.ToLower(given[i]) == unicode.ToLower(r) && (i == 0 || shouted):
			letters[i] = given[i] // and not r's capital, which in Turkish may be another
		case shouted || i == 0 && unicode.IsUpper(given[0]):
			letters[i] = unicode.ToUpper(r)
		}
	}
	return string(letters)
}

// isShouted reports whether typed has several capitals and no small letter.
func isShouted(typed string) bool {
	first := strings.IndexFunc(typed, unicode.IsUpper)
	return first != strings.LastIndexFunc(typed, unicode.IsUpper) && !strings.ContainsFunc(typed, unicode.IsLower)
}
