package server

import (
	"slices"

	"go.lsp.dev/protocol"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/project"
	"gaplsp/internal/settings"
	"gaplsp/internal/wire"
)

// maxSelections is the limit on cursors in one request, which is also VS Code's.
const maxSelections = 10_000

var selectionFeature = feature{
	method: protocol.MethodTextDocumentSelectionRange, capability: "textDocument.selectionRange",
	enabled: func(s *settings.Settings) bool { return s.SelectionRange },
	advertise: func(_ *server, c *protocol.ServerCapabilities) any {
		c.SelectionRangeProvider = protocol.Boolean(true)
		return nil
	},
}

func (s *server) selectionRanges(r *request) (any, error) {
	doc, offsets, err := s.cursors(r)
	if err != nil {
		return nil, err
	}
	text := doc.Text()
	if err := s.async(r); err != nil {
		return nil, err
	}
	chains, err := resolve.Selections(r, text, offsets)
	if err != nil {
		return nil, err
	}
	ranges := make([]*protocol.SelectionRange, len(chains))
	for i, chain := range chains {
		for _, span := range slices.Backward(chain) {
			ranges[i] = &protocol.SelectionRange{Range: toRange(text.Range(span.Start, span.End)), Parent: ranges[i]}
		}
	}
	return ranges, nil
}

// cursors is cursor for a request that has several positions.
func (s *server) cursors(r *request) (*project.Document, []int, error) {
	var params struct {
		documentParams
		Positions []wire.Position `json:"positions"`
	}
	if err := r.decode(&params); err != nil {
		return nil, nil, err
	}
	if len(params.Positions) > maxSelections {
		return nil, nil, wire.InvalidParams("there are more positions than the limit of %d", maxSelections)
	}
	doc, err := s.document(params.TextDocument)
	if err != nil {
		return nil, nil, err
	}
	offsets := make([]int, len(params.Positions))
	for i, sent := range params.Positions {
		position, err := sent.Check()
		if err != nil {
			return nil, nil, err
		}
		offsets[i] = doc.Offset(position)
	}
	return doc, offsets, nil
}
