package server

import (
	"bytes"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"sync"

	"github.com/go-json-experiment/json"
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"gaplsp/internal/project"
)

// This file deals with messages that cannot be used, so that no request goes unanswered and no edit is lost unnoticed.

// refuse answers a body that is no usable message, as well as its remains allow.
func (s *server) refuse(body []byte, cause error) {
	s.log.Warn("refused a message", zap.Error(cause))
	id := jsonrpc2.ID{}
	method := salvage(body, "method")
	if holdsChanges(body) {
		method = protocol.MethodTextDocumentDidChange
	}
	switch {
	case method == protocol.MethodTextDocumentDidChange || method == protocol.MethodTextDocumentDidOpen:
		s.lose(method, body, cause)
		if !errors.Is(cause, jsonrpc2.ErrParse) {
			return
		}
	case !errors.Is(cause, jsonrpc2.ErrParse):
		id = salvageID(body)
	}
	_ = s.send(jsonrpc2.NewResponse(id, nil, cause))
}

// lose takes note of an open or a change that could not be read, from what its remains tell.
func (s *server) lose(method string, remains []byte, cause error) {
	uri := salvage(remains, "uri")
	doc, isOpen := s.documents.Get(uri)
	switch opening := method == protocol.MethodTextDocumentDidOpen; {
	case s.phase != serving:
	case isOpen:
		s.markOutOfStep(doc, cause)
	case opening && uri != "":
		s.markOutOfStep(s.open(uri, ""), cause)
	case uri == "" && holdsChanges(remains):
		for latest := range s.documents.All() { // the one being typed in, all but surely
			s.markOutOfStep(latest, cause)
			break
		}
	}
}

func (s *server) markOutOfStep(doc *project.Document, cause error) {
	if doc.OutOfStep {
		return
	}
	doc.OutOfStep = true
	name := doc.URI
	if doc.Path != "" {
		name = filepath.Base(doc.Path)
	}
	if errors.Is(cause, project.ErrTooLarge) {
		s.warn("%.200s is not served: %v. Make it smaller, then close and reopen it.", name, cause)
	} else {
		s.warn("%.200s is out of step with the editor (%v). Close and reopen it; until then nothing is offered for it.", name, cause)
	}
}

var memberPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[{,]\s*"(\w+)"\s*:\s*("(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*)`)
})

func edges(body []byte) [][]byte {
	return [][]byte{body[:min(len(body), edgeSize)], body[max(0, len(body)-edgeSize):]}
}

func holdsChanges(body []byte) bool {
	return slices.ContainsFunc(edges(body), func(edge []byte) bool { return bytes.Contains(edge, []byte(`"contentChanges"`)) })
}

// salvageRaw finds a string or a number by its key near either end of a body, which need not be JSON.
func salvageRaw(body []byte, key string) []byte {
	for _, edge := range edges(body) {
		for _, member := range memberPattern().FindAllSubmatch(edge, -1) {
			if string(member[1]) == key {
				return member[2]
			}
		}
	}
	return nil
}

func salvage(body []byte, key string) (value string) {
	_ = json.Unmarshal(salvageRaw(body, key), &value, lenient) // it stays empty
	return value
}

func salvageID(body []byte) jsonrpc2.ID {
	if n, err := strconv.ParseInt(string(salvageRaw(body, "id")), 10, 64); err == nil {
		return jsonrpc2.NewNumberID(n)
	}
	if name := salvage(body, "id"); name != "" {
		return jsonrpc2.NewStringID(name)
	}
	return jsonrpc2.ID{}
}
