package navigation

import (
	"cmp"
	"slices"
	"strings"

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

type matcher struct {
	query   string // without spaces, which people type between the parts of a name
	pattern *words.Pattern
	letters words.LetterSet
	scratch []byte
}

func newMatcher(query string) *matcher {
	query = strings.Join(strings.Fields(query), "")
	m := &matcher{query: query, pattern: words.NewPattern([]byte(query)), letters: words.LettersOf([]byte(query))}
	m.pattern.AnyCase = true
	return m
}

// fit tries the cheap tests first. It may say none for a name that fits less well than least.
func (m *matcher) fit(name string, least fit) fit {
	m.scratch = append(m.scratch[:0], name...)
	switch {
	case name == m.query || m.pattern.Len() == 0:
		return exact
	case least >= prefix && words.Initial(m.scratch) != m.pattern.Initial(), !m.pattern.InOrder(m.scratch):
		return none
	case strings.EqualFold(name, m.query):
		return anyCase
	}
	return [...]fit{
		words.NoMatch: scattered, words.Fuzzy: anchored, words.Subword: subword, words.Prefix: prefix,
	}[m.pattern.Match(m.scratch)]
}

type match struct {
	listing *listing
	outline *packedOutline
	entry   *entry
	name    string
	fit     fit
	minor   int // 1 for a field or a key, of which there are many with one name
}

func (m match) container() string { return m.outline.text(m.entry.container) }

func compare(a, b match) int {
	return cmp.Or(cmp.Compare(b.fit, a.fit), a.minor-b.minor, len(a.name)-len(b.name))
}

// best returns up to limit matches, the best first, and among equals in the order of all.
// An empty query takes the first that come.
func best(all []listing, m *matcher, limit int) (found []match) {
	var floor match // the worst of limit matches, once there are that many
	for i := range all {
		o := all[i].outline
		for j := 0; o != nil && j < len(o.entries); j++ {
			e := &o.entries[j]
			if e.letters&m.letters != m.letters {
				continue
			}
			next := match{listing: &all[i], outline: o, entry: e, name: o.text(e.name)}
			if e.kind.IsField() || e.kind == language.Key {
				next.minor = 1
			}
			if next.fit = m.fit(next.name, floor.fit); next.fit == none || compare(next, floor) >= 0 {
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
