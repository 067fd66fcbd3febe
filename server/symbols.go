package server

import (
	"errors"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/project"
	"gaplsp/internal/settings"
)

// Editors ask for the outline and the folds after every pause in typing, so both have a fixed cost.
const (
	// outlineWindow is how much of a document they cover: some 30 ms of work.
	outlineWindow = 1 << 20
	// maxOutline is the limit on the entries of either. VS Code has the same for folds.
	maxOutline = 5000
)

var documentSymbolsFeature = feature{
	method: protocol.MethodTextDocumentDocumentSymbol, capability: "textDocument.documentSymbol",
	enabled: func(s *settings.Settings) bool { return s.DocumentSymbols },
	advertise: func(_ *server, c *protocol.ServerCapabilities) any {
		c.DocumentSymbolProvider = protocol.Boolean(true)
		return nil
	},
}

func (s *server) documentSymbols(r *request) (any, error) {
	doc, source, err := s.outlined(r)
	if err != nil {
		return nil, err
	}
	symbols, err := resolve.Symbols(source)
	if err != nil {
		return nil, err
	}
	var list []outlineEntry
	for _, symbol := range outermost(symbols, maxOutline, func(s resolve.Symbol) int { return s.Depth }) {
		whole, wholeErr := doc.Pin.Range(symbol.Span.Start, symbol.Span.End)
		name, nameErr := doc.Pin.Range(symbol.NameSpan.Start, symbol.NameSpan.End)
		if err := errors.Join(wholeErr, nameErr); err != nil {
			return nil, err
		}
		list = append(list, outlineEntry{symbol, toRange(whole), toRange(name)})
	}
	if s.client.can("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport") {
		tree, _ := symbolTree(list, 0)
		return tree, nil
	}
	return symbolList(list, uri.URI(doc.URI)), nil
}

// outlined pins the document of a request, and returns as much of its text as an outline covers.
// It releases even a small one, whose outline takes as long as dozens of keystrokes.
func (s *server) outlined(r *request) (*project.Pinned, resolve.Source, error) {
	var params documentParams
	if err := r.decode(&params); err != nil {
		return nil, resolve.Source{}, err
	}
	doc, err := s.document(params.TextDocument)
	if err != nil {
		return nil, resolve.Source{}, err
	}
	pinned := doc.Pinned()
	if err := s.release(r); err != nil {
		return nil, resolve.Source{}, err
	}
	text, _, err := resolve.Window(pinned.Pin, 0, outlineWindow)
	return pinned, resolve.Source{Text: text, Language: pinned.Language, Interrupt: resolve.While(r, pinned.Pin)}, err
}

// outermost cuts a list to limit entries by dropping the deepest, and of those the last.
func outermost[T any](list []T, limit int, depth func(T) int) []T {
	room := map[int]int{} // by depth
	for _, entry := range list {
		room[depth(entry)]++
	}
	for d := range len(room) {
		room[d] = min(room[d], limit)
		limit -= room[d]
	}
	kept := list[:0]
	for _, entry := range list {
		if room[depth(entry)]--; room[depth(entry)] >= 0 {
			kept = append(kept, entry)
		}
	}
	return kept
}

type outlineEntry struct {
	resolve.Symbol
	whole, name protocol.Range
}

// symbolTree nests the first entries of list, until one is shallower than depth.
func symbolTree(list []outlineEntry, depth int) (tree []protocol.DocumentSymbol, rest []outlineEntry) {
	tree = []protocol.DocumentSymbol{}
	for len(list) > 0 && list[0].Depth == depth {
		entry := list[0]
		symbol := protocol.DocumentSymbol{Name: printable(entry.Name), Kind: symbolKind(entry.Kind), Range: entry.whole, SelectionRange: entry.name}
		if depth == 0 && entry.Container != "" {
			symbol.Detail = new(printable(entry.Container))
		}
		symbol.Children, list = symbolTree(list[1:], depth+1)
		tree = append(tree, symbol)
	}
	return tree, list
}

func symbolList(list []outlineEntry, where uri.URI) []protocol.SymbolInformation {
	flat := make([]protocol.SymbolInformation, len(list))
	for i, entry := range list {
		flat[i].Name, flat[i].Kind = printable(entry.Name), symbolKind(entry.Kind)
		flat[i].Location = protocol.Location{URI: where, Range: entry.whole}
		if entry.Container != "" {
			flat[i].ContainerName = new(printable(entry.Container))
		}
	}
	return flat
}
