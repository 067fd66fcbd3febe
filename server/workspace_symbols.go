package server

import (
	"cmp"

	"go.lsp.dev/protocol"

	"gaplsp/internal/language"
	"gaplsp/internal/settings"
	"gaplsp/internal/text/words"
)

var workspaceSymbolsFeature = feature{
	method: protocol.MethodWorkspaceSymbol, capability: "workspace.symbol",
	enabled: func(s *settings.Settings) bool { return s.WorkspaceSymbols },
	advertise: func(_ *server, c *protocol.ServerCapabilities) any {
		c.WorkspaceSymbolProvider = protocol.Boolean(true)
		return nil
	},
}

func (s *server) workspaceSymbols(r *request) (any, error) {
	var params struct {
		Query string `json:"query"`
	}
	if err := r.decode(&params); err != nil {
		return nil, err
	}
	view := s.project.View(nil)
	if err := s.async(r); err != nil {
		return nil, err
	}
	found, err := s.catalog.Find(r, view, params.Query)
	if err != nil {
		return nil, err
	}
	list := []protocol.SymbolInformation{}
	for _, symbol := range found {
		var item protocol.SymbolInformation
		item.Location = protocol.Location{URI: uriOf(symbol.Text), Range: toRange(symbol.Range)}
		item.Name, item.Kind = words.Printable(symbol.Name), symbolKind(symbol.Kind)
		if symbol.Container != "" {
			item.ContainerName = new(words.Printable(symbol.Container))
		}
		list = append(list, item)
	}
	return list, nil
}

// symbolKinds uses only the kinds that every client knows. One that is missing is a variable.
var symbolKinds = [...]protocol.SymbolKind{
	language.Constant: protocol.SymbolKindConstant, language.Field: protocol.SymbolKindField,
	language.Embedded: protocol.SymbolKindField, language.Key: protocol.SymbolKindProperty,
	language.Function: protocol.SymbolKindFunction, language.Method: protocol.SymbolKindMethod,
	language.Module: protocol.SymbolKindModule, language.Section: protocol.SymbolKindNamespace,
	language.Extension: protocol.SymbolKindClass, language.Class: protocol.SymbolKindClass,
	language.Struct: protocol.SymbolKindClass, language.Interface: protocol.SymbolKindInterface,
	language.Enum: protocol.SymbolKindEnum,
}

func symbolKind(kind language.Kind) protocol.SymbolKind {
	return cmp.Or(symbolKinds[kind], protocol.SymbolKindVariable)
}
