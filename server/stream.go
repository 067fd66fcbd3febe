package server

import (
	"context"
	"errors"
	"fmt"
	"io"

	"gaplsp/internal/wire"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// stream gives the library's connection only the messages that it can survive: any read error would end it.
type stream struct{ *server }

func (s stream) Read(context.Context) (jsonrpc2.Message, int64, error) {
	for s.lifetime.Err() == nil {
		body, whole, err := s.frames.Read()
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			s.running.wait()
			s.stop(nil)
		} else if err != nil {
			s.stop(err)
		}
		if err != nil {
			return nil, 0, err
		}
		if !whole {
			s.refuse(body, jsonrpc2.Errorf(jsonrpc2.InvalidRequest,
				"a message is larger than the limit of %d MiB", wire.MaxMessage>>20))
			continue
		}
		if method, params, ok := wire.ScanSync(body); ok {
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

// sendOnlyIfFresh has the answer to r refused if its texts have changed by the time that it is
// written. Checked any sooner, it could follow the answer to a request that came after the change.
func (s *server) sendOnlyIfFresh(r *request) {
	if r.isStale != nil {
		s.sending.Lock()
		defer s.sending.Unlock()
		s.staleChecks[r.id] = r.isStale
	}
}

func (s *server) unlessStale(message jsonrpc2.Message) jsonrpc2.Message {
	// The connection's own messages are opaque until they are encoded.
	decoded, _ := jsonrpc2.DecodeMessage(jsonrpc2.AppendMessage(nil, message))
	if response, ok := decoded.(*jsonrpc2.Response); ok {
		isStale := s.staleChecks[response.ID()]
		if delete(s.staleChecks, response.ID()); isStale != nil && isStale() {
			return jsonrpc2.NewResponse(response.ID(), nil, protocol.ErrContentModified)
		}
	}
	return message
}

// send writes a message. With nobody left to read it, the server stops.
func (s *server) send(message jsonrpc2.Message) error {
	s.sending.Lock()
	defer s.sending.Unlock()
	if len(s.staleChecks) > 0 {
		message = s.unlessStale(message)
	}
	err := s.frames.Write(message)
	if err != nil {
		s.stop(fmt.Errorf("writing to the client: %w", err))
	}
	return err
}

// codec encodes results with the protocol package, which knows its union types.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error) { return protocol.Marshal(v) }

func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }
