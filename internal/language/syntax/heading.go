package syntax

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"
)

// An adornment is the style of a title: the character under it, and whether that is above it too.
type adornment struct {
	stroke    byte
	overlined bool
}

// headingLevel returns the level, from 1, of the heading whose first token is at start in the line
// that starts at line. It returns 0 if there is none.
func (n *nester) headingLevel(line, start int) int {
	h, text := &n.grammar.Headings, n.Text
	if n.bracket != None {
		return 0
	}
	for level, marker := range h.Levels {
		end := start + len(marker)
		if hasPrefix(text[start:], marker) && (end == len(text) || !isWordByte(text[end-1]) || !isWordByte(text[end])) {
			return level + 1
		}
	}
	switch {
	case h.Adorned:
		return n.adornedLevel(line, start)
	case line < start:
	case strings.IndexByte(h.Repeated, text[start]) >= 0:
		end := skipWhile(text, start, func(b byte) bool { return b == text[start] })
		if end < len(text) && isBlank(text[end]) {
			return end - start
		}
	case h.Underlines != "" && isWordByte(text[start]):
		below := lineBelow(text, start)
		if isAdornment(below, 0) && (!h.Measured || underlines(below, text[start:LineEnd(text, start)])) {
			return strings.IndexByte(h.Underlines, below[0]) + 1
		}
	}
	return 0
}

func (n *nester) adornedLevel(line, start int) int {
	const longEnough = 4 // for any title, though tools warn of it
	below := bytes.TrimSpace(lineBelow(n.Text, start))
	if !isAdornment(lineBelow(n.Text, start), 0) {
		return 0
	}
	title, above := bytes.TrimSpace(n.Text[start:LineEnd(n.Text, start)]), lineAbove(n.Text, line)
	style := adornment{below[0], isAdornment(above, 0) && above[0] == below[0]}
	isApart := isBlankLine(above) || isAdornment(above, 0) || hasPrefix(above, "..")
	if len(below) < min(utf8.RuneCount(title), longEnough) || !isApart || line < start && !style.overlined {
		return 0
	}
	if !slices.Contains(n.adornments, style) {
		n.adornments = append(n.adornments, style)
	}
	return slices.Index(n.adornments, style) + 1
}

// underlines reports whether a line is about as long as a title.
func underlines(line, title []byte) bool {
	difference := len(bytes.TrimSpace(line)) - utf8.RuneCount(bytes.TrimSpace(title))
	return len(title) > 0 && isWordByte(title[0]) && -1 <= difference && difference <= 1
}

// isAdornment reports whether a line starts at offset that is one punctuation character, repeated.
func isAdornment(text []byte, offset int) bool {
	if offset == len(text) || isWordByte(text[offset]) && text[offset] != '_' || isSpace(text[offset]) ||
		offset > 0 && !isLineEnd(text[offset-1]) {
		return false
	}
	end := skipWhile(text, offset, func(b byte) bool { return b == text[offset] })
	rest := skipWhile(text, end, isBlank)
	return end-offset > 1 && (rest == len(text) || isLineEnd(text[rest]))
}
