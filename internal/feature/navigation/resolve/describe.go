package resolve

import (
	"bytes"
	"slices"
	"sort"
	"strings"

	"gaplsp/internal/language/syntax"
)

// A hover is read at a glance.
const (
	maxLineBytes = 240
	maxLines     = 30
)

// Line returns the line that holds the definition, without its indentation. A long one is cut around the name.
func (p Place) Line() string {
	text, name := p.Source.Text, p.Name
	from, to := max(0, name.Start-maxLineBytes/2), min(len(text), name.Start+maxLineBytes)
	start, end := from+syntax.LineStart(text[from:], name.Start-from), syntax.LineEnd(text[:to], name.Start)
	line := strings.TrimSpace(strings.ToValidUTF8(string(text[start:end]), ""))
	if start > 0 && syntax.LineEnd(text[:start], start-1) == start {
		line = "…" + line
	}
	if end < len(text) && syntax.LineEnd(text[:end+1], end) > end {
		line += "…"
	}
	return line
}

// Header returns Line, and the lines below it that finish its parentheses or hold its docstring.
func (p Place) Header() string {
	f := p.declaration.file
	name, lineEnd := f.After(p.Name.Start), syntax.LineEnd(f.Text, p.Name.Start)
	if lineEnd-p.Name.Start > maxLineBytes || !f.Has(name, syntax.Word) {
		return p.Line()
	}
	end := lineEnd
	for i := name; i < len(f.Tokens) && f.Tokens[i].Span().Start < lineEnd; i++ {
		if f.Has(i, syntax.Opener) && f.Is(i, "(") {
			end = max(end, f.Tokens[f.Tokens[i].Partner()].Span().End)
		}
	}
	if next := f.After(syntax.LineEnd(f.Text, end)); f.Has(next, syntax.String) {
		body, own := &f.Statements[f.Tokens[next].Statement()], f.Tokens[name].Statement()
		if body.Parent() == own && body.First() == body.Last() && f.Tokens[next].Bracket() == f.Tokens[name].Bracket() {
			end = f.Tokens[next].Span().End
		}
	}
	start := syntax.LineStart(f.Text, p.Name.Start)
	if end == lineEnd || p.Name.Start-start > maxLineBytes/2 {
		return p.Line()
	}
	return firstLines(f.Text[start:syntax.LineEnd(f.Text, end)])
}

// Comment returns the comment just above the definition, as it is written but for its indentation.
func (p Place) Comment() string {
	f, d := p.declaration.file, p.declaration
	s := f.Tokens[d.first].Statement()
	if p.Whole.Start != f.Tokens[f.Statements[s].First()].Span().Start ||
		!f.Tokens[f.Statements[s].First()].StartsLine {
		return "" // that is about the function, not its parameter
	}
	// Annotations may stand between the comment and the definition.
	for n := 0; n < maxRun && s > 0 && (f.Is(f.Statements[s-1].First(), "@") ||
		f.Is(f.Statements[s-1].First(), "#") && f.Is(f.Statements[s-1].First()+1, "[")); n++ {
		s--
	}
	start := f.Tokens[f.Statements[s].First()].Span().Start
	last := sort.Search(len(f.Comments), func(i int) bool { return f.Comments[i].Start >= start })
	first := last
	for ; first > 0 && f.isJustAbove(f.Comments[first-1], start); first-- {
		start = f.Comments[first-1].Start
	}
	if first == last {
		return ""
	}
	return firstLines(f.Text[syntax.LineStart(f.Text, start):f.Comments[last-1].End])
}

// isJustAbove reports whether comment has its lines to itself, and the next line starts at offset.
func (f *file) isJustAbove(comment syntax.Span, offset int) bool {
	between := f.Text[comment.End:offset]
	next := syntax.NextLine(between, 0)
	return syntax.StartsLine(f.Text, comment.Start) && !bytes.HasPrefix(f.Text[comment.Start:], []byte("#!")) &&
		len(bytes.TrimSpace(between)) == 0 && syntax.LineEnd(between, next) == len(between)
}

// firstLines returns the start of text with LF line ends, less the first line's indentation.
func firstLines(text []byte) string {
	indent := text[:len(text)-len(bytes.TrimLeft(text, " \t"))]
	var lines []string
	for at := 0; at < len(text); at = syntax.NextLine(text, at) {
		if len(lines) == maxLines {
			lines = append(lines, "…")
			break
		}
		line := bytes.TrimPrefix(text[at:syntax.LineEnd(text, at)], indent)
		if len(line) > maxLineBytes {
			line = slices.Concat(line[:maxLineBytes], []byte("…"))
		}
		lines = append(lines, strings.ToValidUTF8(string(line), ""))
	}
	return strings.Join(lines, "\n")
}
