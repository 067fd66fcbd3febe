// Package syntax finds the shape of a text without parsing it: its comments
// and strings, its tokens, and how brackets and indentation nest them.
// Any text has a shape, and finding it takes time in proportion to the text.
package syntax

import (
	"slices"
	"strings"

	"gaplsp/internal/language"
)

// Span is the bytes from Start up to End.
type Span struct{ Start, End int }

// Contains reports whether s holds all of inner.
func (s Span) Contains(inner Span) bool { return s.Start <= inner.Start && inner.End <= s.End }

// maxHoleDepth bounds the recursion on strings inside code inside strings. Deeper holes count as text.
const maxHoleDepth = 8

// A scanner finds what is not code. A string with code inside comes in pieces: `a ${ and } b`.
type scanner struct {
	text    []byte
	grammar *language.Grammar
	stops   [256]bool // the bytes at which something may start or end
	yield   func(span Span, comment bool) bool
	stopped bool

	depth      int      // of holes
	heredoc    *heredoc // starts on the next line
	noHeredocs bool     // one had no end; looking again each time would be quadratic
	nextBlock  int      // a line starts one indented block at most, so none starts before this offset
	lookedAt   int      // bytes read ahead of the scan or behind it, which tests hold to a multiple of the text
}

// scan calls yield, in order, for each comment and each piece of a string, until it returns false.
func scan(text []byte, g *language.Grammar, yield func(span Span, comment bool) bool) *scanner {
	s := &scanner{text: text, grammar: g, yield: yield}
	for _, delimiters := range [][]language.Delimiter{g.Comments, g.Strings} {
		for _, d := range delimiters {
			s.stops[d.Open[0]] = true
		}
	}
	for _, b := range []byte("\\\r\n(){}") {
		s.stops[b] = true
	}
	s.code(0, len(text), 0, true)
	return s
}

func (s *scanner) found(span Span, comment bool) {
	s.stopped = s.stopped || !s.yield(span, comment)
}

// code scans from at to limit or, in a hole that the bracket open began, to
// its partner. It returns where it stopped.
func (s *scanner) code(at, limit int, open byte, multiline bool) int {
	for nested := 0; at < limit && !s.stopped; {
		b := s.text[at]
		switch {
		case !s.stops[b]:
			at++
		case isLineEnd(b) && !multiline:
			return at
		case isLineEnd(b) && s.heredoc != nil:
			at = s.heredocBody(at, limit)
		case b == '\\' && at+1 < limit && !isLineEnd(s.text[at+1]):
			at = max(s.literal(at, limit), at+2)
		case open != 0 && b == open:
			nested++
			at++
		case open != 0 && b == closerOf(open):
			if nested--; nested < 0 {
				return at
			}
			at++
		default:
			at = max(s.literal(at, limit), at+1)
		}
	}
	return limit
}

// literal scans the comment or string that starts at at, and returns its end, or at if there is none.
func (s *scanner) literal(at, limit int) int {
	for i := range s.grammar.Comments {
		// In a hole, # is more often a format or an operator than a comment.
		if d := &s.grammar.Comments[i]; s.depth == 0 && s.opens(d, at, limit) {
			end := s.commentEnd(d, at)
			s.found(Span{at, end}, true)
			return end
		}
	}
	for i := range s.grammar.Strings {
		if d := &s.grammar.Strings[i]; s.opens(d, at, limit) {
			if end := s.string(d, at, limit); end > at {
				return end
			}
		}
	}
	return at
}

func (s *scanner) opens(d *language.Delimiter, at, limit int) bool {
	if s.text[at] != d.Open[0] || !hasPrefix(s.text[at:limit], d.Open) ||
		d.Prefixes != nil && !s.prefixed(at, d.Prefixes) {
		return false
	}
	switch d.After {
	case language.NonWord:
		return at == 0 || !isWordByte(s.text[at-1])
	case language.Space:
		return at == 0 || isSpace(s.text[at-1])
	case language.Indentation:
		return StartsLine(s.text, at)
	case language.Margin:
		return at == 0 || isLineEnd(s.text[at-1])
	}
	return true
}

// prefixed reports whether one of the words ends at at.
func (s *scanner) prefixed(at int, prefixes []string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool {
		start := at - len(prefix)
		return start >= 0 && hasPrefix(s.text[start:], prefix) && (start == 0 || !isWordByte(s.text[start-1]))
	})
}

func (s *scanner) commentEnd(d *language.Delimiter, start int) int {
	if d.Close == "" {
		return LineEnd(s.text, start)
	}
	for at, depth := start+len(d.Open), 1; at < len(s.text); {
		switch rest := s.text[at:]; {
		case hasPrefix(rest, d.Close):
			if at, depth = at+len(d.Close), depth-1; depth == 0 {
				return at
			}
		case d.Nests && hasPrefix(rest, d.Open):
			at, depth = at+len(d.Open), depth+1
		default:
			at++
		}
	}
	return len(s.text)
}

// string scans a string, and returns its end, or start if it proves to be none.
func (s *scanner) string(d *language.Delimiter, start, limit int) int {
	text, inside := s.text[:limit], start+len(d.Open)
	end := start
	switch d.Form {
	case language.Plain:
		return s.quoted(d, start, inside, limit)
	case language.Heredoc:
		end = s.heredocMarker(d, start, limit)
	case language.Character:
		if d.Close == "'" {
			end = characterEnd(text, start)
		} else {
			end = markedCharacterEnd(text, start, inside)
		}
	case language.Regexp:
		end = s.regexpEnd(text, start)
	case language.Indented:
		if end = s.indentedEnd(text, start, inside); end > start && d.Holes != nil {
			s.nextBlock = max(s.nextBlock, end) // or its text would be searched once for each block around it
			return s.quoted(&language.Delimiter{Raw: true, Multiline: true, Holes: d.Holes}, start, start, end)
		}
	case language.Fenced:
		end = s.fenceEnd(d, text, start)
	case language.FrontMatter:
		end = frontMatterEnd(d, text, start)
	}
	if end > start {
		s.found(Span{start, end}, false)
	}
	return end
}

// quoted scans the inside of a string from at. One that must not span lines ends with its line at the latest.
func (s *scanner) quoted(d *language.Delimiter, piece, at, limit int) int {
	for at < limit && (d.Multiline || !isLineEnd(s.text[at])) {
		rest := s.text[at:limit]
		if d.Close != "" && rest[0] == d.Close[0] && hasPrefix(rest, d.Close) {
			at += len(d.Close)
			break
		}
		switch hole := s.hole(d, rest); {
		case hole == "{" && hasPrefix(rest, "{{"):
			at += 2
		case hole != "":
			s.found(Span{piece, at + len(hole)}, false)
			at = s.holeEnd(hole, at+len(hole), limit, d.Multiline)
			piece = at
		case rest[0] == '\\' && !d.Raw && hasPrefix(rest, "\\\r\n"):
			at += 3
		case rest[0] == '\\' && !d.Raw, strings.IndexByte(d.Escape, rest[0]) >= 0:
			at = min(at+2, limit)
		default:
			at++
		}
	}
	if at > piece {
		s.found(Span{piece, at}, false)
	}
	return at
}

// hole returns the opener of the code with which rest starts, if any.
func (s *scanner) hole(d *language.Delimiter, rest []byte) string {
	for _, hole := range d.Holes {
		if s.depth < maxHoleDepth && len(rest) > len(hole) && hasPrefix(rest, hole) &&
			(closerOf(hole[len(hole)-1]) != 0 || isWordByte(rest[len(hole)])) {
			return hole
		}
	}
	return ""
}

func (s *scanner) holeEnd(hole string, at, limit int, multiline bool) int {
	open := hole[len(hole)-1]
	if closerOf(open) == 0 {
		return skipWhile(s.text[:limit], at, isWordByte)
	}
	s.depth++
	at = s.code(at, limit, open, multiline)
	s.depth--
	return at
}

// closerOf returns the bracket that closes b, or 0 if b opens nothing.
func closerOf(b byte) byte {
	switch b {
	case '(':
		return ')'
	case '[':
		return ']'
	case '{':
		return '}'
	}
	return 0
}
