package symbols

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"gaplsp/internal/language"
	"gaplsp/internal/text/words"
)

// A fit says how well a name matches a query. A greater one is better.
type fit uint8

// With what finds "getUserName".
const (
	none      fit = iota
	scattered     // "srnm"
	anchored      // "gtusr"
	subword       // "gun", "username"
	prefix        // "getus"
	anyCase       // "getusername"
	exact
)

// A letterSet has a bit for each character of a name, and all of them if accents could be involved.
type letterSet uint32

const anyLetters = ^letterSet(0)

func lettersOf(name string) (set letterSet) {
	for i := range len(name) {
		if name[i] >= utf8.RuneSelf {
			return anyLetters
		}
		set |= 1 << (name[i] & 31) // the same for either case
	}
	return set
}

type matcher struct {
	query   string // without spaces, which people type between the parts of a name
	pattern *words.Pattern
	letters letterSet // 0 if it could not rule a name out
	scratch []byte
}

func newMatcher(query string) *matcher {
	query = strings.Join(strings.Fields(query), "")
	m := &matcher{query: query, pattern: words.NewPattern([]byte(query))}
	m.pattern.AnyCase = true
	if letters := lettersOf(query); letters != anyLetters {
		m.letters = letters
	}
	return m
}

// fit tries the cheap tests first. It may say none for a name that fits less well than least.
func (m *matcher) fit(name string, letters letterSet, least fit) fit {
	inOrder := holdsInOrder(name, m.query)
	switch plain := letters != anyLetters && m.letters != 0; {
	case plain && (!inOrder || least >= prefix && lower(name[0]) != lower(m.query[0])):
		return none
	case name == m.query || m.query == "":
		return exact
	case strings.EqualFold(name, m.query):
		return anyCase
	}
	m.scratch = append(m.scratch[:0], name...)
	switch match := m.pattern.Match(m.scratch); {
	case match == words.Prefix:
		return prefix
	case match == words.Subword:
		return subword
	case match == words.Fuzzy:
		return anchored
	case inOrder:
		return scattered
	}
	return none
}

func holdsInOrder(name, query string) bool {
	for i := 0; i < len(name) && query != ""; i++ {
		if lower(name[i]) == lower(query[0]) {
			query = query[1:]
		}
	}
	return query == ""
}

func lower(b byte) byte {
	if 'A' <= b && b <= 'Z' {
		return b + 'a' - 'A'
	}
	return b
}

type match struct {
	source  *source
	outline *outline
	entry   *entry
	name    string
	fit     fit
	minor   int // 1 for a field or a key, of which there are many with one name
}

func (m match) container() string { return m.outline.text(m.entry.container) }

func compare(a, b match) int {
	return cmp.Or(cmp.Compare(b.fit, a.fit), a.minor-b.minor, len(a.name)-len(b.name))
}

// best returns up to limit matches, the best first, and among equals in the order of sources.
// An empty query takes the first that come.
func best(sources []source, m *matcher, limit int) (found []match) {
	var floor match // the worst of limit matches, once there are that many
	for i := range sources {
		o := sources[i].outline
		for j := 0; o != nil && j < len(o.entries); j++ {
			e := &o.entries[j]
			if e.letters&m.letters != m.letters {
				continue
			}
			next := match{source: &sources[i], outline: o, entry: e, name: o.text(e.name)}
			if language.Field <= e.kind && e.kind <= language.Key {
				next.minor = 1
			}
			if next.fit = m.fit(next.name, e.letters, floor.fit); next.fit == none || compare(next, floor) >= 0 {
				continue
			}
			if found = append(found, next); len(found) == limit && m.query == "" {
				return found
			} else if len(found) == 2*limit {
				slices.SortStableFunc(found, compare)
				found, floor = found[:limit], found[limit-1]
			}
		}
	}
	if m.query != "" {
		slices.SortStableFunc(found, compare)
	}
	return found[:min(len(found), limit)]
}
