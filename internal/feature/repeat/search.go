package repeat

import (
	"bytes"
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"gaplsp/document"
)

const (
	chunkSize = 256 << 10
	// linesPerPlace bounds a search: it reads at most this many lines for each place that it may return.
	linesPerPlace = 10
	// lookBack is how many lines above the cursor are read for sites that the user has left.
	lookBack = 300
	// maxLeft is how many of those sites are kept, the nearest.
	maxLeft = 30
	// nearLines is how far above the cursor the next place may be, if nobody has shown a wish for it.
	nearLines = 10
	// maxSearches is how many rules are looked for before giving up.
	maxSearches = 3
)

// Suggestion is the places where the latest change can be repeated.
type Suggestion struct {
	// ID names the change for [History.Dismiss].
	ID int
	// Edits has one edit for each place, from the cursor to the end and then from the start.
	Edits []Edit
	// Truncated is set if the search stopped at a limit.
	Truncated bool
}

// Edit replaces the bytes from Start to End, which are in one line.
type Edit struct {
	Start, End int
	Text       string
}

// Run returns up to about limit places, or nil if there is none. It fails only if ctx ends.
func (q *Query) Run(ctx context.Context, limit int) (*Suggestion, error) {
	searches := 0
	for _, r := range q.rules() {
		j := newJudge(r, q.Text.Language.Prose)
		if j.isHopeless(q.Text.Language.Prose) {
			continue
		}
		j.isAsked, j.isWanted = q.Asked, q.Asked || q.offers.wasTaken(&r.rewrite)
		s := &search{Query: q, judge: j, ctx: ctx, limit: limit, linesLeft: limit * linesPerPlace}
		if s.run(); ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if len(s.found.Edits) > 0 {
			s.found.ID = q.offers.add(s.offer())
			return &s.found, nil
		}
		if searches++; searches == maxSearches {
			break
		}
	}
	return nil, nil
}

// A search looks for the places of one rule.
type search struct {
	*Query
	*judge
	ctx              context.Context
	limit, linesLeft int
	needed           tokens // by every line with a site, the longest first
	latestStart      int    // of the latest example's line, or -1 if that is in another document
	found            Suggestion
	scratch          []byte
}

func (s *search) startOf(line int) int { return s.Text.Offset(document.Position{Line: line}) }

func (s *search) run() {
	before, after := s.neededContext()
	s.needed = slices.Concat(s.form(), before, after)
	s.needed = slices.DeleteFunc(s.needed, func(token string) bool { return token[0] == '\n' })
	slices.SortStableFunc(s.needed, func(a, b string) int { return len(b) - len(a) })
	if s.lookAbove(); len(s.examples) == 1 && len(s.passed)+len(s.above) > 0 {
		return // it was not the first of its kind
	}

	line := s.Text.Position(s.cursor).Line
	here := s.startOf(line)
	s.eachLine(here, s.Text.Len(), s.collect)
	passed := 0
	for passed < len(s.found.Edits) && s.found.Edits[passed].End < s.cursor {
		passed++
	}
	s.eachLine(0, here, s.collect)
	s.found.Edits = slices.Concat(s.found.Edits[passed:], s.found.Edits[:passed])

	// Whoever works down a file by hand has mostly left the places far above on purpose.
	if len(s.found.Edits) > 0 && s.found.Edits[0].Start < s.startOf(line-nearLines) && !s.isWanted {
		s.found.Edits = nil
	}
}

// lookAbove notes the sites that the user has left on the way to the latest example.
func (s *search) lookAbove() {
	last := s.examples[0].row
	if s.latestStart = -1; last < 0 {
		return
	}
	first := last
	for _, e := range s.entries {
		if e.doc == s.doc && e.line >= 0 {
			first = min(first, e.line)
		}
	}
	top := s.startOf(first)
	s.latestStart = s.startOf(last)
	s.eachLine(s.startOf(last-lookBack), s.latestStart, func(text string, start int) {
		line, left := read(text, s.inParts), &s.passed
		if start < top {
			left = &s.above
		}
		for _, at := range s.sitesIn(line.tokens, start) {
			*left = appendBounded(*left, precedentAt(line, at.span), maxLeft)
		}
	})
}

// sitesIn returns the sites of a line that deserve a look.
func (s *search) sitesIn(line tokens, start int) []site {
	before, after := s.neededContext()
	sites := slices.DeleteFunc(s.sites(line), func(at site) bool { return !at.isBetween(line, before, after) })
	s.linesLeft -= len(sites)/4 + len(line)/32 // a long line counts as several
	// A result may fit the rule again, as after a swap. Only a word is sure to be another of its kind.
	if len(sites) > 0 && (s.holes > 0 || !slices.ContainsFunc(s.form(), isWord) && !s.twiceInLine()) {
		if row := s.Text.Position(start).Line; slices.Contains(s.rows, row) {
			return nil
		}
	}
	return sites
}

func (s *search) collect(text string, start int) {
	isBehind := start < s.latestStart || start == s.latestStart && len(s.examples) > 1 && !s.twiceInLine()
	line := &candidate{reading: read(text, s.inParts), isLatest: start == s.latestStart, isBehind: isBehind}
	sites, free := s.sitesIn(line.tokens, start), 0
	line.sites = len(sites)
	for _, at := range sites {
		if s.inContext(line.tokens, at) {
			line.sitesInContext++
		}
	}
	for _, at := range sites {
		if at.start >= free && s.accepts(line, at) && utf8.ValidString(at.result) {
			from := start + line.indentation + line.tokens[1:at.start].size()
			s.found.Edits = append(s.found.Edits, Edit{from, from + line.in(at.span).size(), at.result})
			free = at.end
		}
	}
}

// eachLine visits the lines between two line starts that have all the needed tokens.
func (s *search) eachLine(from, to int, visit func(text string, start int)) {
	var anchor []byte
	if len(s.needed) > 0 {
		anchor = []byte(s.needed[0])
	}
	for from < to && s.ctx.Err() == nil {
		base, stop := max(0, from-maxLine-1), min(from+chunkSize, to)
		chunk := s.Text.Bytes(base, stop+maxLine+1, &s.scratch)
		for from < stop {
			i := bytes.Index(chunk[from-base:], anchor)
			if i < 0 || from+i >= stop {
				from = stop
				break
			}
			if s.linesLeft--; s.linesLeft < 0 || len(s.found.Edits) >= s.limit {
				s.found.Truncated = true
				return
			}
			start, end := lineAround(chunk, from-base+i)
			if from = base + end + 1; end-start > maxLine {
				continue
			}
			text := string(chunk[start:end])
			if !slices.ContainsFunc(s.needed, func(token string) bool { return !strings.Contains(text, token) }) {
				visit(text, base+start)
			}
		}
	}
}

// lineAround returns the bounds of the line at i, or of enough of it to show that it is too long.
func lineAround(text []byte, i int) (start, end int) {
	start, end = max(0, i-maxLine-1), min(len(text), i+maxLine+1)
	if n := bytes.IndexAny(text[i:end], "\r\n"); n >= 0 {
		end = i + n
	}
	return start + bytes.LastIndexAny(text[start:i], "\r\n") + 1, end
}

// offer describes the first place's line, before and after.
func (s *search) offer() *offer {
	first := s.found.Edits[0]
	base := max(0, first.Start-maxLine-1)
	around := s.Text.Bytes(base, first.Start+maxLine+1, &s.scratch)
	start, end := lineAround(around, first.Start-base)
	old := string(around[start:end])
	edited := func(edits []Edit) string {
		line := old
		for _, e := range slices.Backward(edits) {
			line = line[:e.Start-base-start] + e.Text + line[e.End-base-start:]
		}
		return line
	}
	inLine := slices.DeleteFunc(slices.Clone(s.found.Edits), func(e Edit) bool {
		return e.Start < base+start || e.End > base+end
	})
	slices.SortFunc(inLine, func(a, b Edit) int { return a.Start - b.Start })
	return &offer{
		rewrite: &s.rewrite, doc: s.doc, line: s.Text.Position(first.Start).Line, latest: s.entries[0].change,
		old: old, new: [2]string{edited([]Edit{first}), edited(inLine)},
	}
}
