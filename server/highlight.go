package server

import (
	"go.lsp.dev/protocol"

	"gaplsp/internal/settings"
)

var highlightFeature = feature{
	method: protocol.MethodTextDocumentDocumentHighlight, capability: "textDocument.documentHighlight",
	enabled: func(s *settings.Settings) bool { return s.Highlight },
	advertise: func(_ *server, c *protocol.ServerCapabilities) any {
		c.DocumentHighlightProvider = protocol.Boolean(true)
		return nil
	},
}

func (s *server) highlight(r *request) (any, error) {
	doc, offset, err := s.cursor(r)
	if err != nil {
		return nil, err
	}
	word, ok := doc.WordAt(offset)
	if !ok {
		return nil, nil
	}
	text := doc.Text()
	if err := s.async(r); err != nil {
		return nil, err
	}
	spans, err := s.highlighter.Highlights(r, text, word, r.settings.Textual)
	var highlights []protocol.DocumentHighlight
	for _, span := range spans {
		highlights = append(highlights, protocol.DocumentHighlight{
			Range: toRange(text.Range(span.Start, span.End)), Kind: protocol.DocumentHighlightKindText,
		})
	}
	return highlights, err
}
