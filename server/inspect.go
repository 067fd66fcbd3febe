package server

import (
	"gaplsp/document"
	"gaplsp/internal/wire"
)

// This file has the gaplsp/* requests, which let tests and users look inside.

func (s *server) documentText(r *request) (any, error) {
	var params documentID
	if err := r.decode(&params); err != nil {
		return nil, err
	}
	doc, err := s.opened(params.URI)
	if err != nil {
		return nil, err
	}
	return struct {
		Version   int    `json:"version"`
		OutOfStep bool   `json:"outOfStep,omitzero"`
		Text      string `json:"text"`
	}{doc.Version(), doc.OutOfStep, doc.String()}, nil
}

type positionResult struct {
	Offset int `json:"offset"`
	Line   int `json:"line"`
	UTF8   int `json:"utf8"`
	UTF16  int `json:"utf16"`
	UTF32  int `json:"utf32"`
}

func (s *server) position(r *request) (any, error) {
	var params struct {
		documentID
		Position *wire.Position `json:"position"`
		Offset   *wire.Count    `json:"offset"`
	}
	if err := r.decode(&params); err != nil {
		return nil, err
	}
	if (params.Position == nil) == (params.Offset == nil) {
		return nil, wire.InvalidParams("give either a position or an offset")
	}
	doc, err := s.document(params.documentID)
	if err != nil {
		return nil, err
	}
	var position document.Position
	if params.Offset != nil {
		position = doc.Position(params.Offset.N)
	} else if position, err = params.Position.Check(); err != nil {
		return nil, err
	}
	offset := doc.Offset(position)
	column := func(e document.Encoding) int { return doc.PositionIn(offset, e).Column }
	return positionResult{
		Offset: offset, Line: doc.Position(offset).Line,
		UTF8: column(document.UTF8), UTF16: column(document.UTF16), UTF32: column(document.UTF32),
	}, nil
}

type statusResult struct {
	Indexing  bool            `json:"indexing"`
	Version   string          `json:"version"`
	Encoding  string          `json:"encoding"`
	Documents int             `json:"documents"`
	Bytes     int             `json:"bytes"`
	OutOfStep []string        `json:"outOfStep"`
	Workspace workspaceStatus `json:"workspace"`
}

func (s *server) status(*request) (any, error) {
	status := statusResult{Version: s.options.Version, Encoding: encodingNames[s.client.encoding]}
	status.Workspace, status.Indexing = s.workspaceStatus()
	status.Indexing = status.Indexing || s.completer.Loading()
	for doc := range s.project.Documents() {
		status.Documents++
		status.Indexing = status.Indexing || doc.Indexing()
		status.Bytes += doc.Len()
		if doc.OutOfStep {
			status.OutOfStep = append(status.OutOfStep, doc.URI)
		}
	}
	return status, nil
}
