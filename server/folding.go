package server

import (
	"go.lsp.dev/protocol"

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
	doc, source, err := s.outlined(r)
	if err != nil {
		return nil, err
	}
	folds, err := resolve.Folds(source)
	if err != nil {
		return nil, err
	}
	limit := maxOutline
	if wanted, ok := s.client.capability("textDocument.foldingRange.rangeLimit").(float64); ok && wanted > 0 && wanted < maxOutline {
		limit = int(wanted)
	}
	ranges := []protocol.FoldingRange{}
	for _, fold := range outermost(folds, limit, func(f resolve.Fold) int { return f.Depth }) {
		span, err := doc.Pin.Range(fold.Start, fold.End)
		if err != nil {
			return nil, err
		}
		if span.Start.Line < span.End.Line { // not so where the editor counts no stray CR
			ranges = append(ranges, protocol.FoldingRange{StartLine: uint32(span.Start.Line), EndLine: uint32(span.End.Line), Kind: foldKinds[fold.Kind]})
		}
	}
	return ranges, nil
}
