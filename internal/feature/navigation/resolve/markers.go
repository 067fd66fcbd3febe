package resolve

import (
	"bytes"
	"slices"

	"gaplsp/internal/language/syntax"
)

// A marker is Vim's {{{ or }}}, perhaps with a level after it.
type marker struct {
	opens bool
	level int // 0 if it has none
	line  int
}

// markerIn returns the marker in a comment, or nil. One with both, such as {{{name}}}, has none.
func markerIn(comment []byte) *marker {
	_, afterOpening, opens := bytes.Cut(comment, []byte("{{{"))
	_, rest, closes := bytes.Cut(comment, []byte("}}}"))
	if opens == closes {
		return nil
	}
	m := &marker{opens: opens}
	if opens {
		rest = afterOpening
	}
	if len(rest) > 0 && rest[0]-'0' < 10 {
		m.level = int(rest[0] - '0')
	}
	return m
}

// markers folds from {{{ to }}}. With a level, a fold needs no end: it lasts until the next of its level or above.
func (f *folder) markers() {
	var open []marker
	closeLevel := func(level, last int) {
		for len(open) > 0 && open[len(open)-1].level >= level {
			f.add(open[len(open)-1].line, last, Region)
			open = open[:len(open)-1]
		}
	}
	for _, c := range f.Comments {
		m := markerIn(f.Text[c.Start:c.End])
		if m == nil {
			continue
		}
		m.line = f.line(c.Start)
		switch {
		case m.opens && m.level > 0:
			closeLevel(m.level, m.line-1)
			open = append(open, *m)
		case m.opens && len(open) > 0 && open[len(open)-1].level > 0:
			m.level = open[len(open)-1].level + 1
			fallthrough
		case m.opens:
			open = append(open, *m)
		case m.level > 0:
			closeLevel(m.level, m.line)
		case len(open) > 0:
			f.add(open[len(open)-1].line, m.line, Region)
			open = open[:len(open)-1]
		}
	}
	open = slices.DeleteFunc(open, func(m marker) bool { return m.level == 0 })
	closeLevel(1, f.line(len(bytes.TrimRight(f.Text, " \t\r\n"))))
}

// regions folds between the lines that start with a language's own pairs, such as \begin and \end.
// As with brackets, the last line stays in sight.
func (f *folder) regions(pairs [][2]string) {
	for _, pair := range pairs {
		var open []int
		for i := range f.Tokens {
			switch start := f.Tokens[i].Span().Start; {
			case f.Has(i, syntax.String):
			case f.startsWith(start, pair[0]):
				open = append(open, f.line(start))
			case f.startsWith(start, pair[1]) && len(open) > 0:
				f.add(open[len(open)-1], f.line(start)-1, Code)
				open = open[:len(open)-1]
			}
		}
	}
}

// startsWith reports whether the text at offset is prefix, and not the start of a longer word.
func (f *folder) startsWith(offset int, prefix string) bool {
	rest, ok := bytes.CutPrefix(f.Text[offset:], []byte(prefix))
	return ok && (len(rest) == 0 || (rest[0]|0x20)-'a' >= 26)
}
