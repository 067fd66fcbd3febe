package server

import (
	"errors"

	"go.lsp.dev/protocol"

	"gaplsp/internal/feature/navigation"
	"gaplsp/internal/settings"
)

var referencesFeature = feature{
	method: protocol.MethodTextDocumentReferences, capability: "textDocument.references",
	enabled: func(s *settings.Settings) bool { return s.References },
	advertise: func(_ *server, c *protocol.ServerCapabilities) any {
		c.ReferencesProvider = protocol.Boolean(true)
		return nil
	},
}

func (s *server) references(r *request) (any, error) {
	doc, offset, context, err := s.cursorInContext(r)
	if err != nil {
		return nil, err
	}
	word, ok := doc.WordAt(offset)
	if !ok {
		return nil, nil
	}
	query := navigation.Query{View: s.project.View(doc), Word: word, Textual: r.settings.Textual}
	if err := s.async(r); err != nil {
		return nil, err
	}
	found, err := navigation.References(r, query, lookUp(context, "includeDeclaration") != false)
	if errors.Is(err, navigation.ErrTooMany) {
		s.warn("there are more references than the limit of %d; those of the nearest files are shown.",
			navigation.MaxReferences)
	} else if err != nil {
		return nil, err
	}
	locations := []protocol.Location{}
	for _, o := range found {
		where := uriOf(o.Text)
		for _, place := range o.Places {
			span := toRange(o.Text.Range(place.Start, place.End))
			locations = append(locations, protocol.Location{URI: where, Range: span})
		}
	}
	return locations, nil
}
