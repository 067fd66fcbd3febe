package resolve

import (
	"bytes"
	"cmp"
	"slices"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// This file finds declarations in a language that has no rules of its own, by ranking the places
// where a name stands. site.go finds those places, and traits.go weighs them.

const (
	// The files that a name is ranked in. More make the project's habits no clearer.
	maxGuessFiles = 48
	maxGuessBytes = 4 << 20

	// A site is a definition above this score. On languages that the weights were not fitted to,
	// that left nine in ten of the names with no definition unanswered.
	likelyScore = -1.5
	// An outline adds the sites that no rule knows above the first, and drops those of a rule below the second.
	certainScore, doubtfulScore = 2, 0
	// rivalMargin is how far behind the best a site is still worth listing.
	rivalMargin = 2
)

// guessed stands for the rule of a declaration that no rule has found.
var guessed = &rule{Rule: language.Rule{Kind: language.Function, Reach: language.ToFile}}

// A candidate is a site of the name that is asked about.
type candidate struct {
	site
	file        *file
	traits      traits
	isPlausible bool
}

func (f *file) guessedAt(token int) declaration {
	return declaration{file: f, rule: guessed, first: token, last: token, anchor: token, ownerToken: syntax.None}
}

func (c *candidate) declaration() declaration {
	d, ok := c.file.bindingAt(c.token)
	if !ok || !d.Kind.Declares() {
		d = c.file.guessedAt(c.token)
	}
	d.wordStart = c.file.Tokens[c.token].Span().Start
	return d
}

// learn corrects what the general rules have found for u. They are trusted on a local variable, on
// a member of a known type, and where there is no site to weigh.
func (r *resolver) learn(u use, byRules []declaration) []declaration {
	if len(byRules) > 0 && r.isTrusted(u, byRules[0]) {
		return byRules
	}
	candidates := r.candidateSites(u)
	type scored struct {
		*candidate
		score float64
	}
	var likely []scored
	for i := range candidates {
		t := candidates[i].traitsFor(u)
		if score := t.score(); score > likelyScore && candidates[i].isPlausible {
			likely = append(likely, scored{&candidates[i], score})
		}
	}
	slices.SortStableFunc(likely, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
	var found []declaration
	for _, c := range likely {
		switch d := c.declaration(); {
		case c.score < likely[0].score-rivalMargin:
		case c.file == u.file && c.token == u.token && (len(found) == 0 || c.traits[byRule] > 0):
			return []declaration{d}
		case len(found) < MaxPlaces && !d.isLocal() && u.means(d):
			found = append(found, d)
		}
	}
	if len(found) > 0 {
		return found
	}
	return slices.DeleteFunc(byRules, func(d declaration) bool {
		return slices.ContainsFunc(candidates, func(c candidate) bool {
			return c.isPlausible && c.file == d.file && c.token == d.first
		})
	})
}

func (r *resolver) isTrusted(u use, d declaration) bool {
	if u.isQualified() {
		return d.isMember() && d.file.same(d.owner(), u.file.Bytes(u.token-2))
	}
	return d.file == u.file && (d.Kind.IsParameter() || d.Kind.IsValue() && !d.Weak && d.scope().holds(u.token) &&
		(d.first != u.token || !d.file.startsStatement(d.first) || d.file.statementOf(d.first).AtMargin()))
}

// isLocal reports whether d is sure to mean nothing outside its scope.
func (d declaration) isLocal() bool { return d.Kind.IsParameter() || d.Reach == language.ToStatement }

func (c *candidate) traitsFor(u use) traits {
	f, t := u.file, c.traits
	t.set(inSameFile, c.file.source.Path == f.source.Path)
	t.set(inQualifiersFile, f.qualifies(u.token-2) &&
		bytes.EqualFold(f.Bytes(u.token-2), []byte(stemOf(c.file.source.Path))))
	return t
}

// candidateSites returns the sites of u's word, weighed by the habits of the files that hold it.
func (r *resolver) candidateSites(u use) []candidate {
	all, known := r.sites[string(u.word())]
	if known {
		return all
	}
	files := r.holding(u)
	habits := newCensus(files...)
	for _, f := range files {
		for _, s := range f.sites() {
			if len(all) < maxGuessSites && f.same(f.Bytes(s.token), u.word()) {
				t := habits.traitsOf(f, s)
				all = append(all, candidate{s, f, t, t.isMarked() || habits.isHabit(s)})
			}
		}
	}
	r.sites[string(u.word())] = all
	return all
}

// maxGuessSites is how many sites of one name are weighed.
const maxGuessSites = 2000

// holding returns u's file, those in which a rule finds its word declared, and the nearest others that hold it.
func (r *resolver) holding(u use) []*file {
	files, size := []*file{u.file}, 0
	add := func(f *file) bool {
		if !slices.Contains(files, f) {
			files, size = append(files, f), size+len(f.Text)
			r.keep(f)
		}
		return len(files) < maxGuessFiles && size < maxGuessBytes
	}
	for f := range r.declaring(u.word(), anywhere) {
		if !add(f) {
			return files
		}
	}
	for source := range r.sources(u.word(), anywhere.holds) {
		for piece := range pieces(source) {
			if len(piece.Text) <= r.left.Parsed && !add(r.parsed(piece)) {
				return files
			}
		}
	}
	return files
}

// listsItself reports whether a site that no rule knows belongs in an outline.
func (c *census) listsItself(s site, t *traits) bool {
	lead := c.leads[s.lead]
	if s.headsBlock && s.atMargin && s.wordsBefore == 1 && lead.sites >= several && lead.first == lead.sites {
		return true // every line that starts with that word brings a new name
	}
	return t.score() > certainScore && (t[afterDeclarer] > 0 || s.headsBlock && c.shapes[s.shape].once >= several)
}

// learntBindings returns bindingAt as the habits of the file correct it, for an outline.
func (f *file) learntBindings() func(token int) (declaration, bool) {
	habits := newCensus(f)
	added, dropped := map[int]bool{}, map[int]bool{}
	for sites := f.sites(); len(sites) > 0; {
		best, bestScore, isBound := syntax.None, float64(doubtfulScore), false
		for line := sites[0].lineStart; len(sites) > 0 && sites[0].lineStart == line; sites = sites[1:] {
			s := sites[0]
			t := habits.traitsOf(f, s)
			t[inSameFile], t[onlyLead] = 1, 0 // its uses may well be in other files
			if t[afterDeclarer] > 0 {
				t[shapeRepeated], t[manySites] = 0, 0 // it may be overloaded
			}
			switch score := t.score(); {
			case t[isQualifier] > 0: // the name is the last part of Owner.name
				dropped[s.token] = true
			case t[byRule]+t[byWeakRule] > 0 && score < doubtfulScore:
				dropped[s.token] = true
			case t[byRule]+t[byVariableRule] > 0:
				isBound = true
			case score > bestScore && habits.listsItself(s, &t):
				best, bestScore = s.token, score
			}
		}
		added[best] = !isBound
	}
	return func(token int) (declaration, bool) {
		if added[token] {
			return f.guessedAt(token), true
		}
		d, ok := f.bindingAt(token)
		return d, ok && !dropped[token]
	}
}
