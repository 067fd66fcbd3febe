package repeat

import (
	"slices"
	"strings"
)

const (
	// reach is how many tokens of context a rule keeps on each side.
	reach = 5
	// maxAttempts is how many different rewrites are tried for one example.
	maxAttempts = 4
	// maxPairAge is how many changes back the example may be that a hole is learnt from.
	maxPairAge = 8
	// maxExamples is how many shape a rule's context.
	maxExamples = 8
)

// In a context these stand for any token of their kind.
const (
	anyWord  = "\nword"
	anyBlank = "\nblank"
)

// A rule is a rewrite together with what its examples have in common.
type rule struct {
	rewrite
	inParts       bool
	examples      []witness // the latest first
	rows          []int     // of those and of older ones
	before, after tokens    // nearest first
	callee        string
	words         tokenSet // that every example's line has, outside the rewrite
	wordHoles     bool     // every hole has been a single word
}

// A witness is an example of a rule, and where it was made.
type witness struct {
	*example
	age int // in changes
	row int // its line in the document being searched, or -1
}

// learn generalises the latest example as far as the others allow, which come newest first.
func learn(latest witness, others []witness, inParts bool) *rule {
	best := &rule{rewrite: rewrite{from: literally(latest.old()), to: literally(latest.result)}}
	best.gather(latest, others)
	attempts := 0
	for _, other := range others {
		if attempts == maxAttempts || other.age > maxPairAge {
			break
		}
		if slices.Contains(best.examples, other) {
			continue
		}
		if r, ok := generalize(latest.example, other.example); ok && r.holes > 0 {
			attempts++
			wider := &rule{rewrite: r}
			if wider.gather(latest, others); len(wider.examples) > len(best.examples) && wider.isSound(best) {
				best = wider
			}
		}
	}
	best.inParts = inParts
	return best
}

// isSound reports whether a rule with holes is to be preferred to one with fewer examples.
func (r *rule) isSound(narrower *rule) bool {
	if len(r.from) == 0 {
		return false
	}
	open := func(edge piece, context tokens) bool { return edge.token == "" && len(context) == 0 }
	if !r.wordHoles && (open(r.from[0], r.before) || open(r.from[len(r.from)-1], r.after)) {
		return false // nothing says where the hole ends
	}
	return !r.drops() || len(narrower.examples) == 1
}

// gather finds the examples that the rewrite makes, and their common context.
func (r *rule) gather(latest witness, others []witness) {
	r.wordHoles = true
	for _, w := range slices.Concat([]witness{latest}, others) {
		v, ok := r.makes(w.example)
		if !ok {
			if w == latest {
				return
			}
			continue
		}
		if r.rows = append(r.rows, w.row); len(r.examples) == maxExamples {
			continue
		}
		r.wordHoles = r.wordHoles && v.areWords(r.holes)
		before, after := w.around(w.span)
		outside := slices.Concat(w.tokens[:w.start], w.tokens[w.end:])
		words := setOf(slices.DeleteFunc(outside, func(token string) bool { return !isWord(token) }))
		if r.examples = append(r.examples, w); len(r.examples) == 1 {
			r.before, r.after, r.callee = before, after, w.callee(w.start)
			r.words = words
			continue
		}
		r.before, r.after = common(r.before, before), common(r.after, after)
		r.words = r.words.and(words)
		if r.callee != w.callee(w.start) {
			r.callee = ""
		}
	}
}

// twiceInLine reports whether the latest line alone has two examples.
func (r *rule) twiceInLine() bool { return len(r.examples) > 1 && r.examples[1].age == 0 }

// covers reports whether another reading of the same change has learnt nothing more.
func (r *rule) covers(other *rule) bool {
	return r.equal(&other.rewrite) ||
		other.inParts && !r.inParts && r.examples[0].whole && len(r.rows) >= len(other.rows)
}

// around returns the context of a span, nearest first.
func (t tokens) around(s span) (before, after tokens) {
	before = slices.Clone(t[max(0, s.start-reach):s.start])
	slices.Reverse(before)
	return before, slices.Clone(t[s.end:min(len(t), s.end+reach)])
}

func isSpacing(token string) bool { return token == anyBlank || isBlank(token) }

func kindOf(token string) string {
	switch {
	case isWord(token):
		return anyWord
	case isBlank(token):
		return anyBlank
	}
	return token
}

// common narrows a context to what another fits too.
func common(context, other tokens) tokens {
	for i := range context {
		switch {
		case i == len(other) || kindOf(context[i]) != kindOf(other[i]):
			return context[:i]
		case context[i] != other[i]:
			context[i] = kindOf(other[i])
		}
	}
	return context
}

// fit returns how many tokens of a context the line has, from token i on in a direction.
func fit(context, line tokens, i, direction int) (n int) {
	for ; n < len(context); n, i = n+1, i+direction {
		if context[n] != line[i] && context[n] != kindOf(line[i]) {
			break
		}
	}
	return n
}

func (r *rule) inContext(line tokens, s site) bool { return s.isBetween(line, r.before, r.after) }

func (s span) isBetween(line, before, after tokens) bool {
	return fit(before, line, s.start-1, -1) == len(before) && fit(after, line, s.end, 1) == len(after)
}

// A site is a span of a line that has a rule's form.
type site struct {
	span
	values values
	result string
}

// sites returns where the rule's form is in a line, and not yet rewritten.
func (r *rule) sites(line tokens) (sites []site) {
	// An insertion or a hole needs the next token to mark its place.
	needsBefore := len(r.before) > 0 && (len(r.from) == 0 || r.from[0].token == "")
	needsAfter := len(r.after) > 0 && (len(r.from) == 0 || r.from[len(r.from)-1].token == "")
	if len(r.from) == 0 && !needsBefore && !needsAfter {
		return nil
	}
	fits := func(end int) bool { return !needsAfter || fit(r.after[:1], line, end, 1) == 1 }
	for start := 1; start < len(line); start++ {
		if needsBefore && fit(r.before[:1], line, start-1, -1) == 0 {
			continue
		}
		end, v, ok := r.match(line, start, fits)
		if !ok {
			continue
		}
		if s := (site{span{start, end}, v, r.apply(v)}); !s.isDone(line) && !r.isResult(line, s.span) {
			sites = append(sites, s)
		}
	}
	return sites
}

// isResult reports whether a hole has taken in what the rewrite adds, such as the quotes of a value.
func (r *rewrite) isResult(line tokens, s span) bool {
	if r.holes == 0 || len(r.to) <= len(r.from) {
		return false
	}
	_, _, ok := (&rewrite{from: r.to}).match(line, s.start, func(end int) bool { return end == s.end })
	return ok
}

// isDone reports whether the site is, or stands inside, its own result: an x in self.x.
func (s site) isDone(line tokens) bool {
	old := line.in(s.span).String()
	n := len(s.result) - len(old) // bytes, and so at least as many tokens, as the result can reach beyond the site
	if n < 0 {
		return false
	}
	before, after := line[max(0, s.start-n):s.start].String(), line[s.end:min(len(line), s.end+n)].String()
	for i := 0; i+len(old) <= len(s.result); i++ {
		rest, ok := strings.CutPrefix(s.result[i:], old)
		if ok && strings.HasSuffix(before, s.result[:i]) && strings.HasPrefix(after, rest) {
			return true
		}
	}
	return false
}
