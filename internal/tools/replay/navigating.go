package replay

import (
	"cmp"
	"fmt"
	"strings"

	"gaplsp/internal/tools/client"
)

// pageAt returns an open document, or else its file.
func (p *player) pageAt(uri string) (page, error) {
	if i := p.find(uri); i >= 0 {
		return p.buffers[i].page(), nil
	}
	text, err := p.folder.read(uri)
	return page{text, client.Ruler{Encoding: p.server.Encoding()}}, err
}

// locate spells a location as PATH:LINE:COLUMN, with the line as its note.
func (p *player) locate(at client.Location) (line, error) {
	page, err := p.pageAt(at.URI)
	if err != nil {
		return line{}, fmt.Errorf("the answer names a file that cannot be read: %w", err)
	}
	start, end := page.ruler.Line(page.text, at.Range.Start.Line)
	return line{p.folder.name(at.URI) + ":" + page.place(at.Range.Start), strings.TrimSpace(page.text[start:end])}, nil
}

func (p *player) locateAll(found client.Locations) (lines []line, err error) {
	lines = make([]line, len(found))
	for i, at := range found {
		if lines[i], err = p.locate(at); err != nil {
			return nil, err
		}
	}
	return lines, nil
}

func definition(a *arguments) action {
	return atCursor(a, func(p *player, b *buffer) error {
		return ask(p, "textDocument/definition", b.At(b.cursor), p.locateAll)
	})
}

func references(withDeclaration bool) func(*arguments) action {
	context := client.Object{"context": client.Object{"includeDeclaration": withDeclaration}}
	return func(a *arguments) action {
		return atCursor(a, func(p *player, b *buffer) error {
			return ask(p, "textDocument/references", client.Merge(b.At(b.cursor), context), p.locateAll)
		})
	}
}

// A symbol is nested, with a selection range and children, or flat, with a location.
type symbol struct {
	Name      string          `json:"name"`
	Kind      int             `json:"kind"`
	Selection *client.Range   `json:"selectionRange"`
	Children  []symbol        `json:"children"`
	Location  client.Location `json:"location"`
}

func (s symbol) kind() string {
	names := strings.Fields(`file module namespace package class method property field constructor enum interface
		function variable constant string number boolean array object key null enum-member
	struct event operator type-parameter`)
	if s.Kind < 1 || s.Kind > len(names) {
		return fmt.Sprint("kind-", s.Kind)
	}
	return names[s.Kind-1]
}

func (p page) outline(symbols []symbol, indent string) (lines []line) {
	for _, s := range symbols {
		start := cmp.Or(s.Selection, &s.Location.Range).Start
		lines = append(lines, line{indent + s.Name, s.kind() + " " + p.place(start)})
		lines = append(lines, p.outline(s.Children, indent+"  ")...)
	}
	return lines
}

func symbols(*arguments) action {
	return withBuffer(func(p *player, b *buffer) error {
		return ask(p, "textDocument/documentSymbol", b.Params(), func(found []symbol) ([]line, error) {
			return b.page().outline(found, ""), nil
		})
	})
}

func workspaceSymbols(a *arguments) action {
	query := a.text()
	return func(p *player) error {
		return ask(p, "workspace/symbol", client.Object{"query": query}, func(found []symbol) (lines []line, _ error) {
			for _, s := range found {
				at, err := p.locate(s.Location)
				if err != nil {
					return nil, err
				}
				lines = append(lines, line{s.Name, s.kind() + " " + at.text})
			}
			return lines, nil
		})
	}
}

func folding(*arguments) action {
	type fold struct {
		Start int    `json:"startLine"`
		End   int    `json:"endLine"`
		Kind  string `json:"kind"`
	}
	return withBuffer(func(p *player, b *buffer) error {
		return ask(p, "textDocument/foldingRange", b.Params(), func(folds []fold) (lines []line, _ error) {
			for _, f := range folds {
				lines = append(lines, line{fmt.Sprintf("%d-%d", f.Start+1, f.End+1), f.Kind})
			}
			return lines, nil
		})
	})
}

func selection(a *arguments) action {
	type selected struct {
		Range  client.Range `json:"range"`
		Parent *selected    `json:"parent"`
	}
	return atCursor(a, func(p *player, b *buffer) error {
		params := client.Merge(b.Params(), client.Object{"positions": []client.Position{b.Position(b.cursor)}})
		return ask(p, "textDocument/selectionRange", params, func(found []*selected) (lines []line, _ error) {
			for _, s := range found {
				for ; s != nil; s = s.Parent {
					lines = append(lines, b.page().span(s.Range))
				}
			}
			return lines, nil
		})
	})
}
