package syntax

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"gaplsp/internal/language"
)

// This file finds the ends of the strings that do not simply close with a quote.

// longestMarker is the most bytes of a heredoc's word that are read.
const longestMarker = 64

type heredoc struct {
	word  []byte
	holes []string
}

// skip is skipWhile with its cost counted.
func (s *scanner) skip(text []byte, offset int, fits func(byte) bool) int {
	end := skipWhile(text, offset, fits)
	s.lookedAt += end - offset
	return end
}

// nextLine is NextLine with its cost counted.
func (s *scanner) nextLine(text []byte, offset int) int {
	next := NextLine(text, offset)
	s.lookedAt += next - offset
	return next
}

// heredocMarker returns the end of a marker such as <<-'EOF', and notes that its text is to come.
func (s *scanner) heredocMarker(d *language.Delimiter, start, limit int) int {
	if s.noHeredocs || s.heredoc != nil || start > 0 && s.text[start-1] == '<' {
		return start
	}
	text := s.text[:limit]
	at := start + len(d.Open)
	if at < limit && (text[at] == '-' || text[at] == '~') {
		at++
	}
	spaced := at < limit && text[at] == ' '
	at = s.skip(text, at, isBlank)
	first, holes := at, d.Holes
	if at < limit && strings.IndexByte(`'"\`, text[at]) >= 0 {
		if first++; text[at] != '"' {
			holes = nil
		}
	}
	end := s.skip(text[:min(limit, first+longestMarker)], first, isWordByte)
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
	for line := s.nextLine(text, start); line < limit; line = s.nextLine(text, line) {
		first := s.skip(text, line, isBlank)
		end := first + len(pending.word)
		if bytes.HasPrefix(text[first:], pending.word) &&
			(end == limit || !isBlank(text[end]) && !isWordByte(text[end])) {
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

// markedCharacterEnd returns the end of a character that has only a mark before it, as in $x and ?\n.
func markedCharacterEnd(text []byte, start, inside int) int {
	if inside < len(text) && text[inside] == '\\' {
		inside++
	}
	if inside == len(text) || isLineEnd(text[inside]) {
		return start
	}
	_, size := utf8.DecodeRune(text[inside:])
	return inside + size
}

// regexpEnd returns the end of /.../, or start for a division.
func (s *scanner) regexpEnd(text []byte, start int) int {
	before := bytes.TrimRight(text[:start], " \t")
	s.lookedAt += start - len(before)
	if len(before) > 0 && strings.IndexByte("(,=:[!&|?{;~\r\n", before[len(before)-1]) < 0 &&
		!s.endsInKeyword(before) && !bytes.HasSuffix(before, []byte("=>")) {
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
			return s.skip(text, at+1, isWordByte)
		}
	}
	return min(at, len(text))
}

// endsInKeyword reports whether text ends in a word after which a value starts, such as "return".
func (s *scanner) endsInKeyword(text []byte) bool {
	start := len(text)
	for start > max(0, len(text)-longestMarker) && isWordByte(text[start-1]) {
		start--
	}
	return IsListed(text[start:], s.grammar.Returns, s.grammar.IgnoreCase)
}

// fenceEnd returns the end of a block between lines such as ``` or ----, or start if none starts there.
func (s *scanner) fenceEnd(d *language.Delimiter, text []byte, start int) int {
	if !StartsLine(text, start) {
		return start
	}
	stroke := d.Open[len(d.Open)-1]
	isStroke := func(b byte) bool { return b == stroke }
	end := s.skip(text, start+len(d.Open), isStroke)
	rest, closer := text[end:LineEnd(text, end)], d.Close
	if d.Close == d.Open {
		closer = string(text[start:end])
		isUnderline := strings.IndexByte(s.grammar.Headings.Underlines, stroke) >= 0 &&
			underlines(text[start:end], lineAbove(text, LineStart(text, start)))
		if isUnderline || bytes.IndexByte(rest, stroke) >= 0 { // ```inline```
			return start
		}
	}
	for line := s.nextLine(text, end); line < len(text); line = s.nextLine(text, line) {
		if first := s.skip(text, line, isBlank); hasPrefix(text[first:], closer) {
			after := s.skip(text, first+len(closer), isStroke)
			if isBlankLine(text[after:LineEnd(text, after)]) && (!d.Exact || after == first+len(closer)) {
				return after
			}
		}
	}
	return len(text)
}

// frontMatterEnd returns the end of the settings with which a page starts, or start if there are
// none. They may never be closed, so the first line that reads as part of the page ends the search.
func frontMatterEnd(d *language.Delimiter, text []byte, start int) int {
	lineAt := func(offset int) []byte { return bytes.TrimRight(text[offset:LineEnd(text, offset)], " \t") }
	if start > 0 || string(lineAt(0)) != d.Open {
		return start
	}
	afterBlank := false
	for at := NextLine(text, 0); at < len(text); at = NextLine(text, at) {
		line := lineAt(at)
		switch {
		case string(line) == d.Open || string(line) == d.Close:
			return at + len(line)
		case len(line) == 0:
		case line[0] == '#' && afterBlank && len(lineAt(NextLine(text, at))) == 0, // a heading
			isWordByte(line[0]) && !bytes.ContainsAny(line, ":="): // a sentence
			return start
		}
		afterBlank = len(line) == 0
	}
	return start
}

// indentedEnd returns the end of a block of text that is indented under a marker such as YAML's "|-".
func (s *scanner) indentedEnd(text []byte, start, inside int) int {
	isIndicator := func(b byte) bool { return b == '-' || b == '+' || b-'0' < 10 }
	end := s.skip(text[:min(len(text), inside+len("+9"))], inside, isIndicator)
	if start < s.nextBlock {
		return start
	}
	if rest := s.skip(text, end, isBlank); rest < len(text) && !isLineEnd(text[rest]) && text[rest] != '#' {
		return start
	}
	line := LineStart(text, start)
	s.lookedAt += start - line
	s.nextBlock = s.nextLine(text, end)
	indent := s.skip(text, line, func(b byte) bool { return b == ' ' || b == '-' }) - line
	if line+indent == start {
		indent -= len("- ")
	}
	for line = s.nextBlock; line < len(text); line = s.nextLine(text, line) {
		first := s.skip(text, line, isBlank)
		if first < len(text) && !isLineEnd(text[first]) {
			if first-line <= indent {
				break
			}
			end = LineEnd(text, first)
		}
	}
	return end
}
