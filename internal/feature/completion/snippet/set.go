package snippet

import (
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"gaplsp/internal/language"
)

// everyLanguage is the language of a snippet that has no scope.
const everyLanguage = "*"

// canonical returns the one spelling of a language's id under which its snippets are kept.
func canonical(languageID string) string {
	id := language.Canonical(languageID)
	if id == "all" || id == "global" {
		return everyLanguage
	}
	return id
}

// A Snippet is one named template.
type Snippet struct {
	Name        string
	Description string
	body        body
}

// A Set holds the snippets of some folders. It never changes, and a nil Set is empty.
type Set struct {
	folders    []string
	sources    []source
	byLanguage map[string][]trigger // each sorted by key
	longest    int                  // key
	initials   [256]bool            // first bytes of keys
}

// A trigger is one prefix of a snippet.
type trigger struct {
	key     string // the prefix, folded
	prefix  string
	snippet *Snippet
}

// A Match is a snippet whose prefix is being typed.
type Match struct {
	*Snippet
	Prefix  string
	Covered int // how many bytes before the cursor it replaces; at least one
}

// Closers returns how much of after, the text behind the cursor, closes brackets and quotes that were
// typed as part of the prefix. An editor adds those by itself, and the snippet replaces them too.
func (m Match) Closers(after []byte) (n int) {
	const openers, closers = "([{<\"'`", ")]}>\"'`"
	var pending []byte
	for _, c := range []byte(m.Prefix[:m.Covered]) {
		if last := len(pending) - 1; last >= 0 && c == pending[last] {
			pending = pending[:last]
		} else if i := strings.IndexByte(openers, c); i >= 0 {
			pending = append(pending, closers[i])
		}
	}
	for _, c := range slices.Backward(pending) {
		if n == len(after) || after[n] != c || strings.IndexByte(m.Prefix[m.Covered:], c) < 0 {
			break
		}
		n++
	}
	return n
}

func (s *Set) add(language, prefix string, snippet *Snippet) {
	key := string(appendFolded(nil, []byte(prefix)))
	s.byLanguage[language] = append(s.byLanguage[language], trigger{key, prefix, snippet})
	s.longest = max(s.longest, len(key))
	s.initials[key[0]] = true
}

func (s *Set) sort() {
	for _, triggers := range s.byLanguage {
		slices.SortStableFunc(triggers, func(a, b trigger) int { return strings.Compare(a.key, b.key) })
	}
}

// Match returns at most limit snippets of some languages whose prefix starts with the end of before,
// the line up to the cursor, in any case. Those that cover more come first, then those nearer to
// complete, then those of a later language. A match never starts inside a word, and a
// snippet is returned once.
func (s *Set) Match(languages []string, before []byte, limit int) []Match {
	if s == nil || s.longest == 0 {
		return nil
	}
	var listsSpace [4][]trigger
	var tailSpace [maxPrefixSize]byte
	lists := listsSpace[:0]
	for _, id := range slices.Backward(languages) {
		lists = append(lists, s.byLanguage[canonical(id)])
	}
	lists = append(lists, s.byLanguage[everyLanguage])
	from := max(0, len(before)-s.longest)
	tail := appendFolded(tailSpace[:0], before[from:])

	var matches []Match
	for i := 0; i < len(tail) && len(matches) < limit; i++ {
		if !s.initials[tail[i]] || insideWord(before, from+i) {
			continue
		}
		longer := len(matches)
		for _, triggers := range lists {
			matches = appendMatches(matches, triggers, tail[i:], limit)
		}
		slices.SortStableFunc(matches[longer:], func(a, b Match) int { return len(a.Prefix) - len(b.Prefix) })
	}
	return matches[:max(0, min(len(matches), limit))]
}

// appendMatches appends the first limit triggers that start with typed, except for snippets already there.
func appendMatches(matches []Match, triggers []trigger, typed []byte, limit int) []Match {
	first := sort.Search(len(triggers), func(i int) bool { return triggers[i].key >= string(typed) })
	for _, t := range triggers[first:] {
		if limit == 0 || len(t.key) < len(typed) || t.key[:len(typed)] != string(typed) {
			break
		}
		if !slices.ContainsFunc(matches, func(m Match) bool { return m.Snippet == t.snippet }) {
			matches = append(matches, Match{t.snippet, t.prefix, len(typed)})
			limit--
		}
	}
	return matches
}

// appendFolded appends text in lower case, except where that would change its length.
func appendFolded(folded, text []byte) []byte {
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if lower := unicode.ToLower(r); lower != r && utf8.RuneLen(lower) == size {
			folded = utf8.AppendRune(folded, lower)
		} else {
			folded = append(folded, text[:size]...)
		}
		text = text[size:]
	}
	return folded
}

func insideWord(text []byte, offset int) bool {
	before, _ := utf8.DecodeLastRune(text[:offset])
	after, _ := utf8.DecodeRune(text[offset:])
	return isSpacedLetter(before) && isSpacedLetter(after)
}

// isSpacedLetter leaves out scripts without spaces, in which a word may start anywhere.
func isSpacedLetter(r rune) bool {
	return r == '_' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) &&
		!unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai)
}
