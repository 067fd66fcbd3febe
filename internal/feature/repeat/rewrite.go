package repeat

import (
	"slices"
	"strings"
)

const (
	maxHoles = 3
	// maxHoleLen is the most tokens in a hole.
	maxHoleLen = 40
)

// A piece is a token, or a hole that stands for the part in which examples differ.
type piece struct {
	token string // empty for a hole
	hole  int
}

// A rewrite turns tokens of one form into another, and carries the holes along:
//
//	get(①  →  ①.get(
type rewrite struct {
	from, to []piece
	holes    int
}

func literally(t tokens) (pieces []piece) {
	for _, token := range t {
		pieces = append(pieces, piece{token: token})
	}
	return pieces
}

// generalize returns the narrowest rewrite that makes both examples, if there is one.
func generalize(a, b *example) (r rewrite, ok bool) {
	oldA, oldB := a.old(), b.old()
	var values [][2]tokens
	at := 0
	for _, h := range joinAcrossBlanks(oldA, diff(oldA, oldB)) {
		if h.old.start == h.old.end || h.new.start == h.new.end {
			return aroundOneHole(a, b)
		}
		r.from = append(append(r.from, literally(oldA[at:h.old.start])...), piece{hole: len(values)})
		values, at = append(values, [2]tokens{oldA.in(h.old), oldB.in(h.new)}), h.old.end
	}
	r.from, r.holes = append(r.from, literally(oldA[at:])...), len(values)
	if r.to, ok = template(a.result, b.result, values); ok && r.holes <= maxHoles {
		return r, true
	}
	return aroundOneHole(a, b)
}

// aroundOneHole is for carried parts of unlike shapes, such as a and b.c(a). It tries what the
// examples have in common at their ends, then a token less at either.
func aroundOneHole(a, b *example) (rewrite, bool) {
	oldA, oldB := a.old(), b.old()
	room := min(len(oldA), len(oldB)) - 1
	head, tail := 0, 0
	for head < room && oldA[head] == oldB[head] {
		head++
	}
	for head+tail < room && oldA[len(oldA)-1-tail] == oldB[len(oldB)-1-tail] {
		tail++
	}
	if room < 0 {
		return rewrite{}, false
	}
	values := [][2]tokens{{oldA[head : len(oldA)-tail], oldB[head : len(oldB)-tail]}}
	to, ok := template(a.result, b.result, values)
	from := slices.Concat(literally(oldA[:head]), []piece{{}}, literally(oldA[len(oldA)-tail:]))
	return rewrite{from, to, 1}, ok
}

// template spells two results with the same tokens and holes, given each hole's value in both.
func template(a, b tokens, values [][2]tokens) (pieces []piece, ok bool) {
	startsWith := func(t, head tokens) bool { return len(t) >= len(head) && slices.Equal(t[:len(head)], head) }
	for len(a) > 0 && len(b) > 0 {
		hole := slices.IndexFunc(values, func(v [2]tokens) bool { return startsWith(a, v[0]) && startsWith(b, v[1]) })
		switch {
		case hole >= 0:
			pieces, a, b = append(pieces, piece{hole: hole}), a[len(values[hole][0]):], b[len(values[hole][1]):]
		case a[0] == b[0]:
			pieces, a, b = append(pieces, piece{token: a[0]}), a[1:], b[1:]
		default:
			return nil, false
		}
	}
	return pieces, len(a)+len(b) == 0
}

// values are what the holes stand for at one place.
type values [maxHoles]tokens

func (v *values) areWords(holes int) bool {
	return !slices.ContainsFunc(v[:holes], func(value tokens) bool { return len(value) != 1 || !isWord(value[0]) })
}

// form returns the tokens that the rewrite looks for.
func (r *rewrite) form() (form tokens) {
	for _, p := range r.from {
		if p.token != "" {
			form = append(form, p.token)
		}
	}
	return form
}

// match finds the shortest span from start that has the rewrite's form, and an end that fits.
// A hole takes whole brackets and strings.
func (r *rewrite) match(line tokens, start int, fits func(end int) bool) (end int, v values, ok bool) {
	tries := 4 * maxHoleLen // several holes could otherwise take the cube of that
	var from func(pieces []piece, at int) bool
	from = func(pieces []piece, at int) bool {
		for ; len(pieces) > 0 && pieces[0].token != ""; pieces, at = pieces[1:], at+1 {
			if line[at] != pieces[0].token {
				return false
			}
		}
		if len(pieces) == 0 {
			end = at
			return fits(at)
		}
		var open openness
		for i := at; line[i] != edge && i < at+maxHoleLen && tries > 0 && !isBlank(line[at]); i++ {
			tries--
			if open.pass(line[i]); open.brackets < 0 {
				break
			}
			if v[pieces[0].hole] = line[at : i+1]; open == (openness{}) && from(pieces[1:], i+1) {
				return true
			}
		}
		return false
	}
	ok = from(r.from, start)
	return end, v, ok
}

func (r *rewrite) apply(v values) string {
	var text strings.Builder
	for _, p := range r.to {
		if text.WriteString(p.token); p.token == "" {
			text.WriteString(v[p.hole].String())
		}
	}
	return text.String()
}

// makes reports whether the rewrite does just what an example did.
func (r *rewrite) makes(e *example) (values, bool) {
	if r.holes == 0 {
		spells := func(p piece, token string) bool { return p.token == token }
		return values{}, slices.EqualFunc(r.from, e.old(), spells) && slices.EqualFunc(r.to, e.result, spells)
	}
	_, v, ok := r.match(e.tokens, e.start, func(end int) bool { return end == e.end })
	return v, ok && r.apply(v) == e.result.String()
}

// drops reports whether the rewrite loses what one of its holes stands for.
func (r *rewrite) drops() bool {
	for hole := range r.holes {
		if !slices.Contains(r.to, piece{hole: hole}) {
			return true
		}
	}
	return false
}

func (r *rewrite) equal(o *rewrite) bool {
	return slices.Equal(r.from, o.from) && slices.Equal(r.to, o.to)
}
