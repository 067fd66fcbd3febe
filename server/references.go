package server

import (
	"errors"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"gaplsp/document"
	"gaplsp/internal/feature/navigation/references"
	"gaplsp/internal/project"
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
	doc, offset, context, err := s.cursorInContext(r)
	if err != nil {
		return nil, err
	}
	word, ok := doc.WordAt(offset)
	if !ok {
		return nil, nil
	}
	search := s.searchFrom(doc, word.Text, maxReferences)
	s.widen(&search, inStep)
	search.UsesOnly = lookUp(context, "includeDeclaration") == false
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
		where := uriOfText(hits.Document, hits.Path)
		for _, span := range hits.Ranges {
			locations = append(locations, protocol.Location{URI: where, Range: toRange(span)})
		}
	}
	return locations, nil
}

// searchFrom returns a search of doc alone.
func (s *server) searchFrom(doc *project.Document, word []byte, limit int) references.Search {
	return references.Search{Word: word, Limit: limit, Documents: []*project.Pinned{doc.Pinned()}, Options: s.client.fileOptions()}
}

// widen extends a search to the workspace, and to the open documents that are wanted.
// The one that it began with stays first, being the last used.
func (s *server) widen(search *references.Search, wanted func(*project.Document) bool) {
	search.Index = s.index
	search.Documents, search.Hidden = s.pinAll(wanted)
}

// pinAll pins the open documents that are wanted, and returns the paths of them all.
func (s *server) pinAll(wanted func(*project.Document) bool) (pinned []*project.Pinned, paths []string) {
	for doc := range s.documents.All() {
		if paths = append(paths, doc.Path); wanted(doc) {
			pinned = append(pinned, doc.Pinned())
		}
	}
	return pinned, paths
}

func inStep(doc *project.Document) bool { return !doc.OutOfStep }

// fileOptions say how the client would count in a file that it has not opened.
func (c *client) fileOptions() document.Options {
	return document.Options{Encoding: c.encoding, LineEnds: c.lineEnds}
}

// uriOfText names an open document in the client's own spelling, or else the file at path.
func uriOfText(doc *project.Pinned, path string) uri.URI {
	if doc != nil {
		return uri.URI(doc.URI)
	}
	return uri.File(path)
}
