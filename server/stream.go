package server

import (
	"context"
	"errors"
	"fmt"
	"io"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"gaplsp/internal/wire"
)

// stream gives the library's connection only the messages that it can survive: any read error would end it.
type stream struct{ *server }

func (s stream) Read(context.Context) (jsonrpc2.Message, int64, error) {
	for s.lifetime.Err() == nil {
		if !s.frames.HasInput() {
			s.prepare()
		}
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

// Write refuses an answer with edits whose texts have changed. Checked any sooner, it could
// follow the answer to a request that came after the change.
func (s stream) Write(ctx context.Context, message jsonrpc2.Message) (int64, error) {
	s.sending.Lock()
	defer s.sending.Unlock()
	r := s.withEdits[ctx]
	if delete(s.withEdits, ctx); r != nil && r.isStale() {
		message = jsonrpc2.NewResponse(r.id, nil, protocol.ErrContentModified)
	}
	return 0, s.write(message)
}

func (stream) Close() error { return nil }

// send writes a message of the server's own, from any goroutine.
func (s *server) send(message jsonrpc2.Message) {
	s.sending.Lock()
	defer s.sending.Unlock()
	_ = s.write(message) // it has stopped the server
}

// write needs the lock. With nobody left to read, the server stops.
func (s *server) write(message jsonrpc2.Message) error {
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
