package navigation

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/syntax"
)

// What speaks for a candidate when neither scope nor type decides. Only the order of these
// matters much; it is the one that agreed best with type checkers on Go, Python and JavaScript.
const (
	notInTest     = 8 // unless the use is in one
	notWeak       = 4
	sameFolder    = 4
	namedAsOwner  = 4 // the receiver is called after the type: conn.Close for a member of Conn
	ownerNearby   = 3
	calledAlike   = 3 // a function where there is a call, and not where there is none
	sameFile      = 2
	outermostKey  = 2
	clearlyBetter = 3 // the lead at which a rival is not worth listing
)

// rank orders candidates, and drops those that are clearly worse than the best.
func (r *resolver) rank(u use, found []declaration) []declaration {
	if len(found) < 2 {
		return found
	}
	type scored struct {
		declaration
		score int
	}
	found = found[:min(len(found), maxCandidates)]
	all := make([]scored, len(found))
	for i, d := range found {
		all[i] = scored{d, u.score(d)}
	}
	slices.SortStableFunc(all, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
	var best []declaration
	for _, c := range all {
		assignsAgain := (c.Weak || c.Reuses) && slices.ContainsFunc(best, func(d declaration) bool {
			return d.file == c.file && bytes.Equal(d.owner(), c.owner())
		})
		if all[0].score-c.score < clearlyBetter && !assignsAgain && len(best) < maxPlaces {
			best = append(best, c.declaration)
		}
	}
	return best
}

func (u use) score(d declaration) int {
	score := 0
	add := func(points int, holds bool) {
		if holds {
			score += points
		}
	}
	folder, _ := splitPath(u.file.source.Path)
	otherFolder, _ := splitPath(d.file.source.Path)
	add(notInTest, isTest(u.file) || !isTest(d.file))
	add(notWeak, !d.Weak || d.assignedToSelf())
	add(sameFolder, folder == otherFolder)
	add(sameFile, u.file.source.Path == d.file.source.Path)
	add(calledAlike, u.isCall() == d.Kind.IsCallable() || u.isCall() && d.Kind.IsType())
	if d.Kind == language.Key {
		add(outermostKey, d.file.HasBody(d.file.Tokens[d.first].Statement()))
	}
	if owner := d.owner(); d.isMember() && len(owner) > 0 {
		add(namedAsOwner, u.isQualified() && resembles(u.file.Bytes(u.token-2), owner))
		add(ownerNearby, u.mentions(owner))
	} else {
		add(ownerNearby, !u.isQualified())
	}
	return score
}

func isTest(f *file) bool {
	_, name := splitPath(f.source.Path)
	return strings.HasSuffix(name, "_test") || strings.HasPrefix(name, "test_") ||
		strings.Contains(f.source.Path, name+".test.") || strings.Contains(f.source.Path, name+".spec.")
}

func resembles(receiver, owner []byte) bool {
	receiver = bytes.ToLower(bytes.Trim(receiver, "_#"))
	const shortest = 3 // any less is found in most names
	return len(receiver) >= shortest && bytes.Contains(bytes.ToLower(owner), receiver)
}

// mentions reports whether name stands near u, in the same top-level statement.
func (u use) mentions(name []byte) bool {
	const near = 400 // tokens: a screenful or two
	f := u.file
	top := f.statementOf(u.token)
	for s := range f.around(u.token) {
		top = &f.Statements[s]
	}
	for i := max(top.First(), u.token-near); i <= min(top.Last(), u.token+near); i++ {
		if f.Has(i, syntax.Word) && f.same(f.Bytes(i), name) {
			return true
		}
	}
	return false
}
