package resolve

import (
	"cmp"
	"slices"
	"sort"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// A nesting is the scopes that declare one word in one file, in order of their start. With it, a
// use costs the scopes around it, however many declarations the file has.
type nesting []declaringScope

type declaringScope struct {
	extent
	outer        int // the index of the nearest one around it, or syntax.None
	declarations []declaration
}

func nest(declarations []declaration) (all nesting) {
	byScope := map[extent][]declaration{}
	for _, d := range declarations {
		if scope := d.likelyScope(); d.Reuses || d.original() == d {
			byScope[scope] = append(byScope[scope], d)
		}
	}
	for scope, declarations := range byScope {
		all = append(all, declaringScope{scope, syntax.None, declarations})
	}
	slices.SortFunc(all, func(a, b declaringScope) int { return cmp.Or(a.first-b.first, b.last-a.last) })
	for i := range all {
		outer := i - 1
		for outer != syntax.None && all[outer].last < all[i].first {
			outer = all[outer].outer
		}
		all[i].outer = outer
	}
	return all
}

// find returns the declaration that u means, of the innermost scope that has one in u's sight.
func (all nesting) find(u use, only func(declaration) bool) (declaration, bool) {
	i := sort.Search(len(all), func(i int) bool { return all[i].first > u.token }) - 1
	for n := 0; i != syntax.None && n < 2*maxNesting; i, n = all[i].outer, n+1 {
		s := all[i]
		if !s.holds(u.token) {
			continue
		}
		after := sort.Search(len(s.declarations), func(i int) bool { return s.declarations[i].first > u.token })
		near := slices.Clone(s.declarations[max(0, after-maxNamesakes):after])
		slices.Reverse(near)
		for _, d := range append(near, s.declarations[after:min(len(s.declarations), after+maxNamesakes)]...) {
			if only(d) && u.fits(d) && u.suitsSpace(d) && u.sees(d, s.extent) {
				return d, true
			}
		}
	}
	return declaration{}, false
}

// A fileWord is the key of what has been worked out about a word in a file.
type fileWord struct {
	file *file
	word string
}

// inScope returns what u means by the scopes of its own file.
func (n *Name) inScope(u use) (declaration, bool) {
	key := fileWord{u.file, string(u.word())}
	all, ok := n.nestings[key]
	if !ok {
		all = nest(u.file.named(u.word()))
		n.nestings[key] = all
	}
	if u.file.IsOneOf(u.token-1, u.file.grammar.Jumps) {
		if d, ok := all.find(u, func(d declaration) bool { return d.Kind == language.Label }); ok {
			return d, true
		}
	}
	return all.find(u, func(declaration) bool { return true })
}
