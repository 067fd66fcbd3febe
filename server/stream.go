package server

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"sync"

	"github.com/go-json-experiment/json"
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

// stream gives the library's connection only the messages that it can survive: any read error would end it.
type stream struct{ *server }

func (s stream) Read(context.Context) (jsonrpc2.Message, int64, error) {
	for s.lifetime.Err() == nil {
		body, whole, err := s.frames.read()
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			s.released.wait()
			s.stop(nil)
		} else if err != nil {
			s.stop(err)
		}
		if err != nil {
			return nil, 0, err
		}
		if !whole {
			s.refuse(body, jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "a message is larger than the limit of %d MiB", maxMessage>>20))
			continue
		}
		if method, params, ok := scanSync(body); ok {
			s.notified(method, &request{Context: s.lifetime, params: body, scanned: new(params)})
			continue
		}
		message, err := jsonrpc2.DecodeMessage(body)
		if response, isResponse := message.(*jsonrpc2.Response); isResponse {
			s.receive(response)
		} else if err != nil {
			s.refuse(body, err)
		} else {
			return message, int64(len(body)), nil
		}
	}
	return nil, 0, io.EOF
}

func (s stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	return 0, s.send(message)
}

func (stream) Close() error { return nil }

// send writes a message. With nobody left to read it, the server stops.
func (s *server) send(message jsonrpc2.Message) error {
	err := s.frames.write(message)
	if err != nil {
		s.stop(fmt.Errorf("writing to the client: %w", err))
	}
	return err
}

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

// codec encodes results with the protocol package, which knows its union types.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error) { return protocol.Marshal(v) }

func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }
