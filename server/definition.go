package server

import (
	"go.lsp.dev/protocol"

	"gaplsp/internal/feature/navigation"
	"gaplsp/internal/settings"
)

var definitionFeature = feature{
	method: protocol.MethodTextDocumentDefinition, capability: "textDocument.definition",
	enabled: func(s *settings.Settings) bool { return s.Definition },
	advertise: func(_ *server, c *protocol.ServerCapabilities) any {
		c.DefinitionProvider = protocol.Boolean(true)
		return nil
	},
}

func (s *server) definition(r *request) (any, error) {
	doc, offset, err := s.cursor(r)
	if err != nil {
		return nil, err
	}
	view := s.project.View(doc)
	if err := s.async(r); err != nil {
		return nil, err
	}
	name, places, err := navigation.Definition(r, view, offset)
	if err != nil || len(places) == 0 {
		return nil, err
	}
	origin := toRange(view.Origin.Range(name.Start, name.End))
	var links []protocol.LocationLink
	var locations []protocol.Location
	for _, place := range places {
		whole, name := place.Ranges()
		where := uriOf(place.Text())
		locations = append(locations, protocol.Location{URI: where, Range: toRange(name)})
		links = append(links, protocol.LocationLink{
			OriginSelectionRange: &origin,
			TargetURI:            where, TargetRange: toRange(whole), TargetSelectionRange: toRange(name),
		})
	}
	if s.client.can("textDocument.definition.linkSupport") {
		return links, nil
	}
	return locations, nil
}
