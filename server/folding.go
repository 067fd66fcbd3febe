package server

import (
	"go.lsp.dev/protocol"

	"gaplsp/internal/feature/navigation"
	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/settings"
)

var foldingFeature = feature{
	method: protocol.MethodTextDocumentFoldingRange, capability: "textDocument.foldingRange",
	enabled: func(s *settings.Settings) bool { return s.Folding },
	advertise: func(_ *server, c *protocol.ServerCapabilities) any {
		c.FoldingRangeProvider = protocol.Boolean(true)
		return nil
	},
}

var foldKinds = [...]protocol.FoldingRangeKind{
	resolve.Comment: protocol.FoldingRangeKindComment, resolve.Region: protocol.FoldingRangeKindRegion,
}

// folding sends no columns. A fold runs from one line's end to another's, which is what LSP
// takes their absence to mean, so one answer suits the clients that fold only whole lines too.
func (s *server) folding(r *request) (any, error) {
	text, err := s.text(r)
	if err != nil {
		return nil, err
	}
	limit := navigation.MaxOutline
	if wanted, _ := s.client.capability("textDocument.foldingRange.rangeLimit").(float64); wanted > 0 {
		limit = int(min(wanted, navigation.MaxOutline))
	}
	folds, err := navigation.Folds(r, text, limit)
	ranges := []protocol.FoldingRange{}
	for _, fold := range folds {
		span := toRange(text.Range(fold.Start, fold.End))
		if span.Start.Line < span.End.Line { // not so where the editor counts no stray CR
			ranges = append(ranges, protocol.FoldingRange{
				StartLine: span.Start.Line, EndLine: span.End.Line, Kind: foldKinds[fold.Kind],
			})
		}
	}
	return ranges, err
}
