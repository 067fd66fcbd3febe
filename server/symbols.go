package server

import (
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"gaplsp/internal/feature/navigation"
	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/settings"
	"gaplsp/internal/text/words"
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
	text, err := s.text(r)
	if err != nil {
		return nil, err
	}
	symbols, err := navigation.Outline(r, text)
	if err != nil {
		return nil, err
	}
	var list []outlineEntry
	for _, symbol := range symbols {
		whole := text.Range(symbol.Span.Start, symbol.Span.End)
		name := text.Range(symbol.NameSpan.Start, symbol.NameSpan.End)
		list = append(list, outlineEntry{symbol, toRange(whole), toRange(name)})
	}
	if s.client.can("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport") {
		tree, _ := symbolTree(list, 0)
		return tree, nil
	}
	return symbolList(list, uriOf(text)), nil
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
		symbol := protocol.DocumentSymbol{
			Name: words.Printable(entry.Name), Kind: symbolKind(entry.Kind),
			Range: entry.whole, SelectionRange: entry.name,
		}
		if depth == 0 && entry.Container != "" {
			symbol.Detail = new(words.Printable(entry.Container))
		}
		symbol.Children, list = symbolTree(list[1:], depth+1)
		tree = append(tree, symbol)
	}
	return tree, list
}

func symbolList(list []outlineEntry, where uri.URI) []protocol.SymbolInformation {
	flat := make([]protocol.SymbolInformation, len(list))
	for i, entry := range list {
		flat[i].Name, flat[i].Kind = words.Printable(entry.Name), symbolKind(entry.Kind)
		flat[i].Location = protocol.Location{URI: where, Range: entry.whole}
		if entry.Container != "" {
			flat[i].ContainerName = new(words.Printable(entry.Container))
		}
	}
	return flat
}
