// Package syntax finds the shape of a text without parsing it: its comments
// and strings, its tokens, and how brackets and indentation nest them.
// Any text has a shape, and finding it takes time in proportion to the text.
package syntax

import (
	"bytes"
	"strings"
	"unicode/utf8"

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
	found   func(span Span, comment bool)

	depth      int      // of holes
	heredoc    *heredoc // starts on the next line
	noHeredocs bool     // one had no end; looking again each time would be quadratic
}

type heredoc struct {
	word  []byte
	holes []string
}

// scan calls found, in order, for each comment and each piece of a string.
func scan(text []byte, g *language.Grammar, found func(span Span, comment bool)) {
	s := scanner{text: text, grammar: g, found: found}
	for _, delimiters := range [][]language.Delimiter{g.Comments, g.Strings} {
		for _, d := range delimiters {
			s.stops[d.Open[0]] = true
		}
	}
	for _, b := range []byte("\\\r\n(){}") {
		s.stops[b] = true
	}
	s.code(0, len(text), 0, true)
}

// code scans from at to limit or, in a hole that the bracket open began, to
// its partner. It returns where it stopped.
func (s *scanner) code(at, limit int, open byte, multiline bool) int {
	for nested := 0; at < limit; {
		b := s.text[at]
		switch {
		case !s.stops[b]:
			at++
		case isLineEnd(b) && !multiline:
			return at
		case isLineEnd(b) && s.heredoc != nil:
			at = s.heredocBody(at, limit)
		case b == '\\' && at+1 < limit && !isLineEnd(s.text[at+1]):
			at += 2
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
	if s.text[at] != d.Open[0] || !hasPrefix(s.text[at:limit], d.Open) || d.Prefix != "" && !s.prefixed(at, d.Prefix) {
		return false
	}
	switch d.After {
	case language.NonWord:
		return at == 0 || !isWordByte(s.text[at-1])
	case language.Space:
		return at == 0 || isSpace(s.text[at-1])
	case language.Indentation:
		return StartsLine(s.text, at)
	case language.Nothing:
		return at == 0
	}
	return true
}

// prefixed reports whether a word of one or two letters ends at at and holds one of letters.
func (s *scanner) prefixed(at int, letters string) bool {
	start := at
	for start > 0 && at-start <= 2 && isWordByte(s.text[start-1]) {
		start--
	}
	word := s.text[start:at]
	return len(word) <= 2 && string(word) != "if" && bytes.ContainsAny(word, letters)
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
		end = characterEnd(text, start)
	case language.Regexp:
		end = regexpEnd(text, start)
	case language.Indented:
		end = indentedEnd(text, start)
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
		case rest[0] == '\\' && !d.Raw:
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

// heredocMarker returns the end of a marker such as <<-'EOF', and notes that its text is to come.
func (s *scanner) heredocMarker(d *language.Delimiter, start, limit int) int {
	if s.noHeredocs || s.heredoc != nil || start > 0 && s.text[start-1] == '<' {
		return start
	}
	text := s.text[:limit]
	at := skipWhile(text, start+len(d.Open), func(b byte) bool { return b == '-' || b == '~' })
	spaced := at < limit && text[at] == ' '
	at = skipWhile(text, at, isBlank)
	first, holes := at, d.Holes
	if at < limit && strings.IndexByte(`'"\`, text[at]) >= 0 {
		if first++; text[at] != '"' {
			holes = nil
		}
	}
	end := skipWhile(text, first, isWordByte)
	// A number, or a lower-case word after a space, is the operand of a shift.
	if end == first || text[first] <= '9' || spaced && first == at && text[first] >= 'a' {
		return start
	}
	s.heredoc = &heredoc{text[first:end], holes}
	if first > at && end < limit && text[end] == text[at] {
		end++
	}
	return end
}

// heredocBody scans from the line end at start through the word that ends the pending
// heredoc. Starting there keeps the text on the line of its marker.
func (s *scanner) heredocBody(start, limit int) int {
	pending, text := s.heredoc, s.text[:limit]
	s.heredoc = nil
	for line := NextLine(text, start); line < limit; line = NextLine(text, line) {
		first := skipWhile(text, line, isBlank)
		end := first + len(pending.word)
		if bytes.HasPrefix(text[first:], pending.word) && (end == limit || !isBlank(text[end]) && !isWordByte(text[end])) {
			s.noHeredocs = true // or a text would be searched once for each heredoc around it
			s.quoted(&language.Delimiter{Multiline: true, Holes: pending.holes}, start, start, end)
			s.noHeredocs = false
			return end
		}
	}
	s.noHeredocs = true
	return start
}

// characterEnd returns the end of 'x' or '\x1b', or start for a lifetime or a digit separator.
func characterEnd(text []byte, start int) int {
	const longest = len(`'\u{10FFFF}'`)
	rest := text[start+1 : min(start+longest, len(text))]
	if len(rest) > 2 && rest[0] == '\\' {
		if i := bytes.IndexByte(rest[2:], '\''); i >= 0 {
			return start + i + 4
		}
	} else if _, size := utf8.DecodeRune(rest); size < len(rest) && rest[size] == '\'' {
		return start + size + 2
	}
	return start
}

// regexpEnd returns the end of /.../, or start for a division.
func regexpEnd(text []byte, start int) int {
	before := bytes.TrimRight(text[:start], " \t")
	if len(before) > 0 && strings.IndexByte("(,=:[!&|?{;~\r\n", before[len(before)-1]) < 0 &&
		!bytes.HasSuffix(before, []byte("return")) && !bytes.HasSuffix(before, []byte("=>")) {
		return start
	}
	at := start + 1
	for inClass := false; at < len(text) && !isLineEnd(text[at]); at++ {
		switch b := text[at]; {
		case b == '\\':
			at++
		case b == '[' || b == ']':
			inClass = b == '['
		case b == '/' && !inClass:
			return skipWhile(text, at+1, isWordByte)
		}
	}
	return min(at, len(text))
}

// indentedEnd returns the end of a block of text that is indented under a marker such as YAML's "|-".
func indentedEnd(text []byte, start int) int {
	end := skipWhile(text, start+1, func(b byte) bool { return b == '-' || b == '+' || b-'0' < 10 })
	if rest := skipWhile(text, end, isBlank); rest < len(text) && !isLineEnd(text[rest]) && text[rest] != '#' {
		return start
	}
	line := LineStart(text, start)
	indent := skipWhile(text, line, func(b byte) bool { return b == ' ' || b == '-' }) - line
	if line+indent == start {
		indent -= len("- ")
	}
	for line = NextLine(text, end); line < len(text); line = NextLine(text, line) {
		first := skipWhile(text, line, isBlank)
		if first < len(text) && !isLineEnd(text[first]) {
			if first-line <= indent {
				break
			}
			end = LineEnd(text, first)
		}
	}
	return end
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
