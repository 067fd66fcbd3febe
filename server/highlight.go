package server

import (
	"go.lsp.dev/protocol"

	"gaplsp/internal/settings"
)

const (
	// highlightRadius is how far from the cursor a word is highlighted: many screens, and under a millisecond's search.
	highlightRadius = 1 << 20
	// maxHighlights is the limit on each side of the cursor.
	maxHighlights = 500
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
	pin, err := s.pin(r, doc)
	if err != nil {
		return nil, err
	}
	var starts []int
	before := 0
	for start, err := range pin.Find(r, word.Text, offset-highlightRadius, offset+highlightRadius) {
		if err != nil {
			return nil, err
		}
		if start < word.Start {
			before++
		}
		if starts = append(starts, start); len(starts)-before == maxHighlights {
			break
		}
	}
	var highlights []protocol.DocumentHighlight
	for _, start := range starts[max(0, before-maxHighlights):] {
		span, err := pin.Range(start, start+len(word.Text))
		if err != nil {
			return nil, err
		}
		highlights = append(highlights, protocol.DocumentHighlight{Range: toRange(span), Kind: protocol.DocumentHighlightKindText})
	}
	return highlights, nil
}
