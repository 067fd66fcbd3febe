package snippet

import (
	"fmt"
	"strconv"
	"strings"
)

// A body is a parsed template.
type body struct {
	nodes []node
	stops map[int]*node // for each tab stop that has text, the node that gives it; the others mirror it
}

// A node is literal text, a tab stop or a variable.
type node struct {
	kind      nodeKind
	text      string // the literal, or the variable's name
	index     int    // of a tab stop
	children  []node // the placeholder, or the variable's default
	choices   []string
	transform *transform
}

type nodeKind uint8

const (
	literal nodeKind = iota
	tabStop
	variable
)

func (n *node) isUnknownVariable() bool {
	if n.kind != variable {
		return false
	}
	_, known := variables()[n.text]
	return !known
}

// parseBody reads a template as VS Code does: what is not well-formed is literal text.
func parseBody(source string) (body, error) {
	p := parser{rest: source}
	b := body{nodes: p.sequence(0)}
	if p.tooDeep {
		return body{}, fmt.Errorf("past the limit of %d nested placeholders", maxNesting)
	}
	b.number(map[string]int{}, p.lastIndex, b.nodes)
	return b, nil
}

// number fills in b.stops and, as VS Code does, turns each unknown variable into a placeholder of its name.
func (b *body) number(unknown map[string]int, lastIndex int, nodes []node) {
	for i := range nodes {
		n := &nodes[i]
		if n.isUnknownVariable() && n.children == nil {
			if unknown[n.text] == 0 {
				unknown[n.text] = lastIndex + len(unknown) + 1
			}
			*n = node{kind: tabStop, index: unknown[n.text], children: []node{{text: n.text}}}
		}
		if n.kind == tabStop && b.stops[n.index] == nil && (n.children != nil || n.choices != nil) {
			if b.stops == nil {
				b.stops = map[int]*node{}
			}
			b.stops[n.index] = n
		}
		b.number(unknown, lastIndex, n.children)
	}
}

type parser struct {
	rest      string
	lastIndex int
	tooDeep   bool
}

func (p *parser) accept(prefix string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, prefix)
	return ok
}

// until reads up to the first of stops that is not escaped. A backslash
// before any of escapable is dropped; before anything else it is text.
func (p *parser) until(stops, escapable string) string {
	var text strings.Builder
	for ; p.rest != "" && strings.IndexByte(stops, p.rest[0]) < 0; p.rest = p.rest[1:] {
		if p.rest[0] == '\\' && len(p.rest) > 1 && strings.IndexByte(escapable, p.rest[1]) >= 0 {
			p.rest = p.rest[1:]
		}
		text.WriteByte(p.rest[0])
	}
	return text.String()
}

func (p *parser) span(fits func(byte) bool) string {
	n := 0
	for n < len(p.rest) && fits(p.rest[n]) {
		n++
	}
	text := p.rest[:n]
	p.rest = p.rest[n:]
	return text
}

func isDigit(c byte) bool    { return '0' <= c && c <= '9' }
func isNameByte(c byte) bool { return c == '_' || isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z' }

// integer reads a number that is small enough for every editor.
func (p *parser) integer() (int, bool) {
	n, err := strconv.ParseUint(p.span(isDigit), 10, 30)
	return int(n), err == nil
}

// sequence reads to the end or, inside a placeholder, up to its closing brace.
func (p *parser) sequence(depth int) (nodes []node) {
	if depth > maxNesting {
		p.tooDeep, p.rest = true, ""
	}
	stops := "$}"
	if depth == 0 {
		stops = "$"
	}
	for {
		if text := p.until(stops, `$}\`); text != "" {
			nodes = append(nodes, node{text: text})
		}
		if !p.accept("$") {
			return nodes
		}
		nodes = p.appendDollar(nodes, depth)
	}
}

// appendDollar reads what follows a dollar sign.
func (p *parser) appendDollar(nodes []node, depth int) []node {
	start := p.rest
	braced := p.accept("{")
	n, ok := p.reference()
	if ok && braced && p.accept(":") {
		opening := "$" + start[:len(start)-len(p.rest)]
		if n.children = p.sequence(depth + 1); !p.accept("}") {
			return append(append(nodes, node{text: opening}), n.children...)
		}
	} else if !ok || braced && !p.ending(&n) {
		p.rest = start
		return append(nodes, node{text: "$"})
	}
	p.lastIndex = max(p.lastIndex, n.index)
	return append(nodes, n)
}

func (p *parser) reference() (node, bool) {
	if p.rest != "" && isDigit(p.rest[0]) {
		index, ok := p.integer()
		return node{kind: tabStop, index: index}, ok
	}
	name := p.span(isNameByte)
	return node{kind: variable, text: name}, name != ""
}

// ending reads a transform or choices, if any, and the closing brace.
func (p *parser) ending(n *node) bool {
	if strings.HasPrefix(p.rest, "/") {
		n.transform = p.transform()
		return n.transform != nil && p.accept("}")
	}
	if n.kind == tabStop && p.accept("|") {
		for more := true; more; more = p.accept(",") {
			choice := p.until(",|", `,|\`)
			if choice == "" {
				return false
			}
			n.choices = append(n.choices, choice)
		}
		return p.accept("|}")
	}
	return p.accept("}")
}
