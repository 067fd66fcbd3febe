package server

import (
	"fmt"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"

	"gaplsp/internal/feature/navigation/definition"
	"gaplsp/internal/project"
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
	search, pin := s.definitionSearch(doc, offset, definition.Thorough), doc.Pin()
	if err := s.release(r); err != nil {
		return nil, err
	}
	name, places, err := search.Follow(r)
	if err != nil {
		return nil, err
	}
	origin, err := pin.Range(name.Start, name.End)
	if err != nil || len(places) == 0 {
		return nil, err
	}
	var links []protocol.LocationLink
	var locations []protocol.Location
	for _, place := range places {
		whole, name, err := place.Ranges()
		if err != nil {
			return nil, err
		}
		where := uriOfText(place.Document, place.Source.Path)
		locations = append(locations, protocol.Location{URI: where, Range: toRange(name)})
		links = append(links, protocol.LocationLink{
			OriginSelectionRange: new(toRange(origin)), TargetURI: where, TargetRange: toRange(whole), TargetSelectionRange: toRange(name),
		})
	}
	if s.client.can("textDocument.definition.linkSupport") {
		return links, nil
	}
	return locations, nil
}

// definitionSearch must follow the use of doc, which puts it first among the open documents.
func (s *server) definitionSearch(doc *project.Document, offset int, depth definition.Depth) definition.Search {
	documents, _ := s.pinAll(func(other *project.Document) bool {
		return inStep(other) && doc.Language.Sees(other.Language)
	})
	return definition.Search{Documents: documents, Offset: offset, Index: s.index, Depth: depth, Options: s.client.fileOptions()}
}

// describeDefinition adds to a hover the line that defines the word, and the comment above it.
// It adds nothing if the search fails: the rest of the hover is still true.
func describeDefinition(r *request, text *markup, search definition.Search) {
	_, places, err := search.Find(r)
	if err != nil || len(places) == 0 {
		return
	}
	place := places[0]
	_, name, err := place.Ranges()
	if err != nil {
		return
	}
	text.block(place.Source.Language.ID, strings.TrimPrefix(place.Comment()+"\n"+place.Line(), "\n"))
	where := fmt.Sprint("Defined on line ", name.Start.Line+1)
	if place.Document != search.Documents[0] {
		where += " of " + text.code(filepath.Base(place.Source.Path))
	}
	if len(places) > 1 {
		where += ", or in " + plural(len(places)-1, "other place")
	}
	text.add(where)
}
