package resolve

import (
	"hash/maphash"

	"gaplsp/internal/language/syntax"
)

// A site is a word early in its line, where a name could be declared, with the tokens around it.
// Words are kept as hashes.
type site struct {
	token, start int // start is the first token of the name with its qualifiers, as in lib::tidy
	lineStart    int
	wordsBefore  int
	word, name   uint64 // alone, and with its qualifiers
	lead         uint64 // the word before it with the punctuation between, such as "proc" or "function !"
	shape        uint64 // the lead and the token that follows the name and its parameters
	leadWord     int    // or None
	follower     int    // that token
	atMargin     bool
	headsBlock   bool // the next line is indented deeper
	isApart      bool // an empty line or a comment is above
	isFirst      bool // no earlier site of the file has the name
}

const (
	// No declaration has its name later in its line than these.
	maxWordsBefore  = 5
	maxTokensBefore = 24
	maxLead         = 3 // tokens

	// qualifiers may stand within a name, or before it, when there is no space around them.
	qualifiers = ". : :: # @ $ & % /"
	// nameMarks may end a name.
	nameMarks = "! ? '"
)

var siteSeed = maphash.MakeSeed()

// sites returns the sites of the file, in order.
func (f *file) sites() []site {
	if f.allSites != nil {
		return f.allSites
	}
	f.allSites = []site{}
	seen := map[uint64]bool{}
	for first, sweep := 0, f.sweep(); first < len(f.Tokens) && sweep.affords(first); {
		end := f.nextLine(first)
		line := site{lineStart: first, atMargin: f.column(first) == 0}
		line.headsBlock, line.isApart = f.headsBlock(first), f.isApart(first)
		for i := first; i < min(end, first+maxTokensBefore) && line.wordsBefore <= maxWordsBefore; i++ {
			if !f.Has(i, syntax.Word) {
				continue
			}
			s := f.siteAt(i, line)
			if f.isName(i) {
				s.isFirst, seen[s.name] = !seen[s.name], true
				f.allSites = append(f.allSites, s)
			}
			if !f.qualifies(i) && !f.Is(i+1, ",") {
				line.wordsBefore++
			}
		}
		first = end
	}
	return f.allSites
}

func (f *file) siteAt(i int, line site) site {
	s := line
	s.token, s.start, s.follower, s.leadWord = i, i, i+1, syntax.None
	for s.start > line.lineStart && f.isAttached(s.start) &&
		(f.IsOneOf(s.start-1, qualifiers) || f.qualifies(s.start-1)) {
		s.start--
	}
	var hash maphash.Hash
	hash.SetSeed(siteSeed)
	list := s.start
	for list-2 > line.lineStart && f.Is(list-1, ",") && f.Has(list-2, syntax.Word) {
		list -= 2
	}
	for before := list - 1; before >= max(line.lineStart, list-maxLead) && s.leadWord == syntax.None; before-- {
		if hash.Write(f.outward(before)); f.Has(before, syntax.Word) {
			s.leadWord = before
		}
	}
	s.lead = hash.Sum64()

	if f.isAttached(s.follower) && f.IsOneOf(s.follower, nameMarks) {
		s.follower++
	}
	s.word = maphash.String(siteSeed, f.grammar.key(f.Bytes(i)))
	s.name = maphash.Bytes(siteSeed, f.Text[f.Tokens[s.start].Span().Start:f.Tokens[s.follower-1].Span().End])
	if f.Is(s.follower, "(") && !f.Tokens[s.follower].StartsLine {
		s.follower = f.over(s.follower, rightward)
		hash.WriteByte('(')
	}
	if hash.WriteByte(0); f.Has(s.follower, syntax.Word) && !f.Tokens[s.follower].StartsLine {
		hash.WriteByte('w')
	} else if s.follower < len(f.Tokens) && !f.Tokens[s.follower].StartsLine {
		hash.Write(f.outward(s.follower))
	}
	s.shape = hash.Sum64()
	return s
}

// outward returns the spelling of a token, with all strings alike, and all numbers.
func (f *file) outward(i int) []byte {
	switch f.Tokens[i].Class {
	case syntax.String:
		return []byte(`"`)
	case syntax.Number:
		return []byte("0")
	}
	return f.Bytes(i)
}

// isAttached reports whether no space lies between token i and the one before.
func (f *file) isAttached(i int) bool {
	return i > 0 && i < len(f.Tokens) && f.Tokens[i-1].Span().End == f.Tokens[i].Span().Start
}

// qualifies reports whether word i is the first part of a longer name, as lib is of lib.tidy.
func (f *file) qualifies(i int) bool {
	return f.Has(i, syntax.Word) && f.isAttached(i+1) && f.IsOneOf(i+1, qualifiers) && f.isAttached(i+2) &&
		(f.Has(i+2, syntax.Word) || f.IsOneOf(i+2, qualifiers))
}

// nextLine returns the first token of the line after that of token i.
func (f *file) nextLine(i int) int {
	for i++; i < len(f.Tokens) && !f.Tokens[i].StartsLine; {
		i++
	}
	return i
}

// column returns how many bytes of its line precede token i, which starts it.
func (f *file) column(i int) int {
	start := f.Tokens[i].Span().Start
	return start - syntax.LineStart(f.Text, start)
}

// headsBlock reports whether a deeper line follows the one that starts with token first, once its
// parentheses are closed.
func (f *file) headsBlock(first int) bool {
	b := first
	for n := 0; n < maxRun && b < len(f.Tokens) && (b == first || !f.Tokens[b].StartsLine); n++ {
		if f.Is(b, "{") {
			b++
		} else {
			b = f.over(b, rightward)
		}
	}
	return b < len(f.Tokens) && f.Tokens[b].StartsLine && (f.column(b) > f.column(first) || f.Is(b, "{"))
}

// isApart reports whether a line without tokens is above the one that starts with token first.
func (f *file) isApart(first int) bool {
	if first == 0 {
		return true
	}
	between := f.Text[f.Tokens[first-1].Span().End:f.Tokens[first].Span().Start]
	return syntax.LineEnd(between, syntax.NextLine(between, 0)) < len(between)
}
