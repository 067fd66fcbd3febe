package server

import (
	"errors"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"gaplsp/document"
	"gaplsp/internal/live"
	"gaplsp/internal/references"
	"gaplsp/internal/settings"
)

// maxReferences is more than anyone reads, and few enough for any editor's list.
const maxReferences = 10_000

var referencesFeature = feature{
	method: protocol.MethodTextDocumentReferences, capability: "textDocument.references",
	enabled: func(s *settings.Settings) bool { return s.References },
	advertise: func(_ *server, c *protocol.ServerCapabilities) any {
		c.ReferencesProvider = protocol.Boolean(true)
		return nil
	},
}

func (s *server) references(r *request) (any, error) {
	var params struct {
		positionParams
		Context any `json:"context"`
	}
	if err := r.decode(&params); err != nil {
		return nil, err
	}
	doc, offset, err := s.locate(params.positionParams)
	if err != nil {
		return nil, err
	}
	word, ok := doc.WordAt(offset)
	if !ok {
		return nil, nil
	}
	search := s.searchFrom(doc, word.Text, maxReferences)
	s.widen(&search, func(other *live.Document) bool { return !other.OutOfStep })
	if err := s.release(r); err != nil {
		return nil, err
	}
	found, err := search.Find(r)
	if errors.Is(err, references.ErrTooMany) {
		s.warn("there are more references than the limit of %d; those of the nearest files are shown.", maxReferences)
	} else if err != nil {
		return nil, err
	}
	locations := []protocol.Location{}
	for _, hits := range found {
		where := uriOfHits(hits)
		for _, span := range hits.Ranges {
			locations = append(locations, protocol.Location{URI: where, Range: toRange(span)})
		}
	}
	return locations, nil
}

// searchFrom returns a search of doc alone.
func (s *server) searchFrom(doc *live.Document, word []byte, limit int) references.Search {
	return references.Search{
		Word: word, Limit: limit, Documents: []*references.Open{references.Pin(doc)},
		Options: document.Options{Encoding: s.client.encoding, LineEnds: s.client.lineEnds},
	}
}

// widen adds the workspace to a search, and those of the other open documents that it wants.
func (s *server) widen(search *references.Search, wants func(*live.Document) bool) {
	search.Index = s.index
	for doc := range s.documents.All() {
		search.Hidden = append(search.Hidden, doc.Path)
		if doc.URI != search.Documents[0].URI && wants(doc) {
			search.Documents = append(search.Documents, references.Pin(doc))
		}
	}
}

// uriOfHits keeps the client's own spelling for an open document.
func uriOfHits(hits references.Hits) uri.URI {
	if hits.Document != nil {
		return uri.URI(hits.Document.URI)
	}
	return uri.File(hits.Path)
}
