package snippet

import (
	"slices"
	"strconv"
	"strings"
)

// maxFilledSize bounds what mirrors, variables and transforms add to a body:
// mirrors of mirrors would otherwise grow exponentially.
const maxFilledSize = 64 << 10

// A Dialect is what an editor's snippet engine lacks. The zero value lacks nothing.
type Dialect struct {
	// Flat is set if it refuses nested placeholders, a transformed tab stop or a second $0.
	Flat bool
	// Variables, unless nil, are the only ones that it knows. It would insert another's name.
	Variables []string
}

func (d Dialect) knows(variable string) bool {
	return d.Variables == nil || slices.Contains(d.Variables, variable)
}

// Template returns the snippet in LSP's snippet syntax, with the variables that we know filled in.
// What the dialect lacks becomes the text that it would show. The result is strictly escaped, since
// editors other than VS Code refuse a stray dollar sign.
func (s *Snippet) Template(place Place, dialect Dialect) string {
	e := expander{body: s.body, place: place, dialect: dialect, room: maxFilledSize}
	nodes := s.body.nodes
	if dialect.Flat {
		nodes = e.flatten(nodes)
	}
	var out strings.Builder
	e.writeTemplate(&out, nodes, false)
	return out.String()
}

// Plain returns the text that an editor would show on inserting the snippet,
// with further lines indented like the current one.
func (s *Snippet) Plain(place Place) string {
	e := expander{body: s.body, place: place, room: maxFilledSize}
	indentation := place.Before[:len(place.Before)-len(strings.TrimLeft(place.Before, " \t"))]
	return indent(e.plain(s.body.nodes), indentation)
}

type expander struct {
	body    body
	place   Place
	dialect Dialect
	texts   map[int]string // of the tab stops met so far
	room    int
	ended   bool // flatten has met $0
}

// fill returns text if there is room left for it.
func (e *expander) fill(text string) string {
	if e.room -= len(text); e.room < 0 {
		return ""
	}
	return text
}

func (e *expander) plain(nodes []node) string {
	var out strings.Builder
	for i := range nodes {
		switch n := &nodes[i]; {
		case n.kind == literal:
			out.WriteString(n.text)
		case n.kind == variable:
			text, _ := e.variable(n)
			if text == "" {
				text = e.plain(n.children)
			}
			out.WriteString(text)
		case e.body.stops[n.index] == n:
			out.WriteString(e.stopText(n.index))
		default:
			text, _ := e.transformed(e.stopText(n.index), n.transform)
			out.WriteString(e.fill(text))
		}
	}
	return out.String()
}

func (e *expander) stopText(index int) string {
	text, met := e.texts[index]
	n := e.body.stops[index]
	if met || n == nil {
		return text
	}
	if n.choices != nil {
		return n.choices[0]
	}
	if e.texts == nil {
		e.texts = map[int]string{}
	}
	e.texts[index] = "" // for a placeholder that holds its own mirror
	text = e.plain(n.children)
	e.texts[index] = text
	return text
}

// variable returns the best value that we have for n, and whether an editor could do no better.
func (e *expander) variable(n *node) (text string, certain bool) {
	if value := variables()[n.text]; value != nil {
		text = value(e.place)
	}
	result, ok := e.transformed(text, n.transform)
	return e.fill(result), ok && text != ""
}

func (e *expander) transformed(text string, t *transform) (string, bool) {
	if t == nil {
		return text, true
	}
	if e.room -= len(text) + len(t.source); e.room < 0 {
		return text, false
	}
	return t.apply(text, e.room)
}

func (e *expander) flatten(nodes []node) (flat []node) {
	for i, n := range nodes {
		final := n.kind == tabStop && n.index == 0
		// Editors disagree on whether "$" and "}" are escaped in a choice.
		isPlainChoice := n.choices != nil && e.body.stops[n.index] == &nodes[i] &&
			!strings.ContainsAny(strings.Join(n.choices, ""), "$}")
		if n.kind == literal || isPlainChoice && !final {
			flat = append(flat, n)
			continue
		}
		if n.kind == variable && n.transform == nil && !e.dialect.knows(n.text) {
			if text, _ := e.variable(&n); text == "" { // its default may hold tab stops
				flat = append(flat, e.flatten(n.children)...)
				continue
			}
		}
		text := e.plain(nodes[i : i+1])
		n.children, n.choices = nil, nil
		if n.transform != nil || final && e.ended || n.isUnknownVariable() {
			n = node{text: text}
		} else if text != "" {
			n.children = []node{{text: text}}
		}
		flat, e.ended = append(flat, n), e.ended || final
	}
	return flat
}

var (
	outerEscaper  = strings.NewReplacer(`\`, `\\`, `$`, `\$`)
	innerEscaper  = strings.NewReplacer(`\`, `\\`, `$`, `\$`, `}`, `\}`)
	choiceEscaper = strings.NewReplacer(`\`, `\\`, `,`, `\,`, `|`, `\|`)
)

func (e *expander) writeTemplate(out *strings.Builder, nodes []node, nested bool) {
	escaper := outerEscaper
	if nested {
		escaper = innerEscaper
	}
	for i := range nodes {
		switch n := &nodes[i]; n.kind {
		case literal:
			out.WriteString(escaper.Replace(n.text))
		case tabStop:
			e.writeBraced(out, strconv.Itoa(n.index), n)
		case variable:
			text, certain := e.variable(n)
			switch {
			case !certain && e.dialect.knows(n.text):
				e.writeBraced(out, n.text, n)
			case text != "":
				out.WriteString(escaper.Replace(text))
			default:
				e.writeTemplate(out, n.children, nested)
			}
		}
	}
}

func (e *expander) writeBraced(out *strings.Builder, name string, n *node) {
	out.WriteString("${" + name)
	switch {
	case n.transform != nil:
		out.WriteString(n.transform.source)
	case n.children != nil:
		out.WriteByte(':')
		e.writeTemplate(out, n.children, true)
	case n.choices != nil:
		separator := "|"
		for _, choice := range n.choices {
			out.WriteString(separator + choiceEscaper.Replace(choice))
			separator = ","
		}
		out.WriteByte('|')
	}
	out.WriteByte('}')
}

// indent puts indentation before each further line that is not empty. Snippets are indented
// with tabs by convention, which become spaces where the current line has spaces.
func indent(text, indentation string) string {
	const maxIndentation = 256 // past this, it is no indentation but padding
	if indentation == "" || len(indentation) > maxIndentation {
		return text
	}
	level := "\t"
	if !strings.Contains(indentation, "\t") {
		if level = "    "; len(indentation)%len(level) != 0 {
			level = "  "
		}
	}
	lines := strings.Split(text, "\n")
	for i := 1; i < len(lines); i++ {
		if rest := strings.TrimLeft(lines[i], "\t"); lines[i] != "" || i == len(lines)-1 {
			lines[i] = indentation + strings.Repeat(level, len(lines[i])-len(rest)) + rest
		}
	}
	return strings.Join(lines, "\n")
}
