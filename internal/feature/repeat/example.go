package repeat

import (
	"slices"
	"strings"
	"sync"
)

// maxHunks is the most differences in a line that was changed, and not written anew.
const maxHunks = 8

// A change is what the edits of one line amounted to. It does not change once made.
type change struct {
	old, new string
	// examples reads the change in words, and in parts of words.
	examples [2]func() []*example
}

func newChange(old, new string) *change {
	return &change{old, new, [2]func() []*example{
		sync.OnceValue(func() []*example { return examplesOf(old, new, false) }),
		sync.OnceValue(func() []*example { return examplesOf(old, new, true) }),
	}}
}

// An example is one reading of a change: a span of the old line, and what took its place.
type example struct {
	reading
	span
	result tokens
	whole  bool // nothing else in the line changed
}

func (e *example) old() tokens { return e.in(e.span) }

// examplesOf reads a change as a whole, which may carry a part of the line along, and hunk by hunk.
func examplesOf(oldLine, newLine string, inParts bool) (examples []*example) {
	if strings.TrimSpace(oldLine) == "" || strings.TrimSpace(newLine) == "" {
		return nil
	}
	line := read(oldLine, inParts)
	old, new := line.tokens, tokenize(newLine, inParts)
	if old[1] != new[1] { // what became of the indentation is part of a change at the start, such as uncommenting
		switch was, is := line.indentation, indentation(newLine); {
		case is > was:
			new = slices.Insert(new, 1, newLine[was:is])
		case is < was:
			return nil
		}
	}
	hunks := joinAcrossBlanks(old, diff(old, new))
	if len(hunks) > maxHunks {
		return nil
	}
	add := func(first, last int) bool {
		e := &example{reading: line, span: span{hunks[first].old.start, hunks[last].old.end}}
		e.result, e.whole = new[hunks[first].new.start:hunks[last].new.end], last-first+1 == len(hunks)
		// Half of a pair of brackets or quotes is no change of its own.
		complete := e.whole || e.old().openness() == e.result.openness()
		if complete {
			examples = append(examples, e)
		}
		return complete
	}
	alike := func(h hunk) bool {
		first := hunks[0]
		return slices.Equal(old.in(h.old), old.in(first.old)) && slices.Equal(new.in(h.new), new.in(first.new))
	}
	for first := 0; first < len(hunks); first++ {
		last := first
		for last < len(hunks) && !add(first, last) {
			last++
		}
		if last < len(hunks) {
			first = last
		}
	}
	isRepetition := len(hunks) > 0 && hunks[0].old.start < hunks[0].old.end &&
		!slices.ContainsFunc(hunks, func(h hunk) bool { return !alike(h) })
	if len(hunks) > 1 && !slices.ContainsFunc(examples, func(e *example) bool { return e.whole }) && !isRepetition {
		add(0, len(hunks)-1)
	}
	slices.Reverse(examples) // the whole first
	return examples
}

// joinAcrossBlanks makes one hunk of several words that were replaced together.
func joinAcrossBlanks(old tokens, hunks []hunk) (joined []hunk) {
	for _, h := range hunks {
		if k := len(joined) - 1; k >= 0 && joined[k].old.end+1 == h.old.start && isBlank(old[joined[k].old.end]) {
			joined[k].old.end, joined[k].new.end = h.old.end, h.new.end
		} else {
			joined = append(joined, h)
		}
	}
	return joined
}
