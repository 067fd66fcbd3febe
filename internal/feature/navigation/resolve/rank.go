package resolve

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// The points that a candidate gets when neither scope nor type decides. Their order matters more
// than their size, and is the one that agreed best with type checkers on Go, Python and JavaScript.
const (
	notInTest     = 8 // it is not in a test file, or the use is in one too
	notWeak       = 4
	ofType        = 4 // a member of a type, not a key of some literal
	namedAsOwner  = 4 // the receiver is called after the type: conn.Close for a member of Conn
	ownerNearby   = 3 // its type is mentioned near the use
	calledAlike   = 3 // a function where there is a call, and not where there is none
	sameArity     = 3 // an overload with as many parameters as the call has arguments
	notTag        = 3 // C's "T" means the typedef, not "struct T"
	samePackage   = 3
	sameFile      = 2
	exactlyOwner  = 2 // the receiver has the very name of the type
	sameFolder    = 1
	byDefault     = 1 // of two macros, the one under #else, which most builds take
	keyWithBody   = 2
	deeperKey     = -1 // for each level: a service, not its mention under another's depends_on
	clearlyBetter = 3  // the lead at which a rival is not worth listing
)

// rank orders candidates, and drops those that are clearly worse than the best.
func (r *resolver) rank(u use, found []declaration) []declaration {
	if found = longest(found); len(found) < 2 {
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
		repeats := (c.Weak || c.Reuses) && slices.ContainsFunc(best, func(d declaration) bool {
			return (d.file == c.file || !d.Weak) && bytes.Equal(d.owner(), c.owner())
		})
		if all[0].score-c.score < clearlyBetter && !repeats && len(best) < MaxPlaces {
			best = append(best, c.declaration)
		}
	}
	return best
}

// strongest drops the weak declarations if there are others.
func strongest(found []declaration) []declaration {
	if slices.ContainsFunc(found, func(d declaration) bool { return !d.Weak }) {
		return slices.DeleteFunc(found, func(d declaration) bool { return d.Weak })
	}
	return found
}

// longest drops "all" if the use also spells "build-all".
func longest(found []declaration) []declaration {
	size := 0
	for _, d := range found {
		size = max(size, len(d.name()))
	}
	return slices.DeleteFunc(found, func(d declaration) bool { return len(d.name()) < size })
}

func (u use) score(d declaration) int {
	score := 0
	add := func(points int, holds bool) {
		if holds {
			score += points
		}
	}
	isNeighbour := folderOf(u.file.source.Path) == folderOf(d.file.source.Path)
	add(notInTest, isTest(u.file) || !isTest(d.file))
	add(notWeak, !d.Weak || d.assignedToSelf())
	add(sameFolder, isNeighbour)
	add(samePackage, isNeighbour && !d.isMember())
	add(sameFile, u.file.source.Path == d.file.source.Path)
	add(calledAlike, u.isCall() == d.Kind.IsCallable() || u.isCall() && d.Kind.IsType())
	if d.file.grammar.TypeFirst {
		add(sameArity, u.isCall() && u.file.arity(u.token+1) == d.file.arity(d.last+1))
		add(notTag, !d.file.IsOneOf(d.first-1, d.file.grammar.Tags))
		add(byDefault, !d.file.isDirective(d.first) || d.isUnderElse())
	}
	add(sameArity, u.isCall() && d.clauseArity() >= 0 && u.file.arity(u.token+1) == d.clauseArity())
	if d.Kind == language.Key {
		add(keyWithBody, d.file.HasBody(d.file.Tokens[d.first].Statement()))
		for range d.file.around(d.first) {
			add(deeperKey, !u.isQualified())
		}
	}
	if owner := d.owner(); d.isMember() && len(owner) > 0 {
		add(namedAsOwner, u.isQualified() && resembles(u.file.Bytes(u.token-2), owner))
		add(exactlyOwner, u.isQualified() && bytes.EqualFold(u.file.Bytes(u.token-2), owner))
		add(ownerNearby, u.mentions(owner))
		add(ofType, d.isOfType())
	} else {
		add(ownerNearby+ofType, !u.isQualified())
	}
	return score
}

// arity returns how many items are in the parentheses that opener opens, or -1.
func (f *file) arity(opener int) int {
	if !f.Has(opener, syntax.Opener) {
		return -1
	}
	items, closer := 0, f.Tokens[opener].Partner()
	for b, n := opener+1, 0; b < closer && n < 2*maxRun; n++ {
		if b == opener+1 || f.Is(b, ",") {
			items++
		}
		b, _ = f.pass(b, rightward)
	}
	return items
}

// clauseArity returns how many parameters a clause of a function has in parentheses after its name, or -1.
func (d declaration) clauseArity() int {
	f, opener := d.file, d.last+1
	if !d.Reuses || !d.Kind.IsCallable() || !f.Is(opener, "(") || f.Tokens[opener].Span().Start > d.nameSpan().End {
		return -1
	}
	return f.arity(opener)
}

func (d declaration) isOfType() bool {
	return d.Kind.IsCallable() && d.ownerToken != syntax.None || d.Member ||
		d.assignedToSelf() || d.file.enclosingType(d.first) != nil
}

func (d declaration) isUnderElse() bool {
	f, own := d.file, d.file.Tokens[d.first].Statement()
	for s := own - 1; s >= max(0, own-maxRun); s-- {
		first := f.Statements[s].First()
		isFallback := f.IsOneOf(first+1, f.grammar.Fallbacks)
		if f.isDirective(first) && (isFallback || f.IsOneOf(first+1, f.grammar.Branches)) {
			return isFallback
		}
	}
	return false
}

func isTest(f *file) bool {
	name := stemOf(f.source.Path)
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
	f, top := u.file, u.file.topStatement(u.token)
	for i := max(top.first, u.token-near); i <= min(top.last, u.token+near); i++ {
		if f.Has(i, syntax.Word) && f.same(f.Bytes(i), name) {
			return true
		}
	}
	return false
}
