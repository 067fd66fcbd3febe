package server

import (
	"errors"
	"path/filepath"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"gaplsp/internal/project"
	"gaplsp/internal/wire"
)

// This file deals with messages that cannot be used, so that no request goes unanswered and no
// edit is lost unnoticed.

// refuse answers a body that is no usable message, as well as its remains allow.
func (s *server) refuse(body []byte, cause error) {
	s.log.Warn("refused a message", zap.Error(cause))
	remains, id := wire.Salvage(body), jsonrpc2.ID{}
	opening := remains.Method == protocol.MethodTextDocumentDidOpen && !remains.HasChanges
	switch {
	case opening || remains.HasChanges || remains.Method == protocol.MethodTextDocumentDidChange:
		s.lose(opening, remains, cause)
		if !errors.Is(cause, jsonrpc2.ErrParse) {
			return
		}
	case !errors.Is(cause, jsonrpc2.ErrParse):
		id = remains.ID
	}
	s.send(jsonrpc2.NewResponse(id, nil, cause))
}

// lose takes note of an open or a change that could not be read.
func (s *server) lose(opening bool, remains wire.Remains, cause error) {
	if s.phase != serving {
		return
	}
	switch doc, isOpen := s.project.Document(remains.URI); {
	case isOpen:
		s.markOutOfStep(doc, cause)
	case opening && remains.URI != "":
		s.markOutOfStep(s.open(remains.URI, ""), cause)
	case remains.URI == "" && remains.HasChanges:
		for latest := range s.project.Documents() { // the one being typed in, all but surely
			s.markOutOfStep(latest, cause)
			break
		}
	}
}

func (s *server) markOutOfStep(doc *project.Document, cause error) {
	if doc.OutOfStep {
		return
	}
	doc.MarkOutOfStep()
	name := doc.URI
	if doc.Path != "" {
		name = filepath.Base(doc.Path)
	}
	if errors.Is(cause, project.ErrTooLarge) {
		s.warn("%.200s is not served: %v. Make it smaller, then close and reopen it.", name, cause)
	} else {
		s.warn("%.200s is out of step with the editor (%v). "+
			"Close and reopen it; until then nothing is offered for it.", name, cause)
	}
}
