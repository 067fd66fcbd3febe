package server

import (
	"context"
	"errors"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"gaplsp/internal/project"
)

// maxParams bounds params other than a document's text, which decode to several times their size.
const maxParams = 16 << 20

const codeRequestFailed = jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed)

var lenient = json.JoinOptions(jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true))

// request is a request or a notification while it is handled. Its context ends when the client cancels it.
type request struct {
	context.Context
	id     jsonrpc2.ID
	params []byte // valid until the handler returns or is released
	// scanned is set for a message that scanSync has read. params is then its whole body.
	scanned *syncParams
	unasked bool   // as its route says
	finish  func() // set by release
}

// decode fills params, or returns the error to answer with.
func (r *request) decode(params any) error {
	if len(r.params) > maxParams {
		return invalidParams("they are larger than the limit of %d MiB", maxParams>>20)
	}
	return decodeParams(r.params, params)
}

// decodeParams names the place of a fault and never quotes it, since errors are logged.
func decodeParams(data []byte, params any) error {
	if len(data) == 0 {
		return invalidParams("they are missing")
	}
	err := json.Unmarshal(data, params, lenient)
	if err == nil {
		return nil
	}
	if wrong, ok := errors.AsType[*json.SemanticError](err); ok {
		return invalidParams("the value at %.80q is of the wrong kind", wrong.JSONPointer)
	}
	if strings.Contains(err.Error(), "exceeded max depth") { // the library has no value for this
		return invalidParams("they nest deeper than the limit of 10,000 levels")
	}
	return invalidParams("they are not JSON")
}

func invalidParams(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid params: "+format, args...)
}

// handle runs on the read loop, so messages take effect in order. It returns no error
// for a notification, since that would end the connection.
func (s *server) handle(ctx context.Context, message *jsonrpc2.Request) (any, error) {
	r := &request{Context: ctx, id: message.ID(), params: message.Params()}
	method := message.Method()
	if len(r.params) > sharedSize {
		method = strings.Clone(method) // the body may be about to become a document
	}
	// A notification that is sent with an id is taken all the same, or an edit would be lost.
	if _, isNotification := notifications()[method]; message.IsCall() && !isNotification {
		s.trace(method, r)
		return s.handleRequest(method, r)
	}
	s.notified(method, r)
	return nil, nil
}

func (s *server) trace(method string, r *request) {
	if entry := s.log.Check(zap.DebugLevel, "received"); entry != nil {
		entry.Write(zap.String("method", method), zap.Int("bytes", len(r.params)))
	}
}

func (s *server) notified(method string, r *request) {
	s.trace(method, r)
	if err := s.handleNotification(method, r); err != nil {
		s.log.Warn("ignored a notification", zap.String("method", method[:min(len(method), 80)]), zap.Error(err))
	}
}

func (s *server) handleRequest(method string, r *request) (result any, err error) {
	if err := s.phase.admits(method); err != nil {
		return nil, err
	}
	route, ok := findRoute(method)
	if !ok {
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "unknown method %.80q", method)
	}
	if route.feature != nil && !route.feature.enabled(s.settings) {
		return nil, nil
	}
	defer func() {
		if r.finish != nil {
			r.finish()
		}
	}()
	defer s.survive(route.method, &err)
	r.unasked = route.unasked
	result, err = route.answer(s, r)
	_, unavailable := errors.AsType[unavailableError](err)
	switch {
	case err == nil:
		return result, nil
	case unavailable && route.unasked:
		return nil, nil
	case errors.Is(err, context.Canceled):
		return nil, protocol.ErrRequestCancelled
	case errors.Is(err, project.ErrModified):
		return nil, protocol.ErrContentModified
	}
	if _, coded := errors.AsType[*jsonrpc2.Error](err); !coded {
		err = jsonrpc2.NewError(codeRequestFailed, err.Error())
	}
	return nil, err
}

func (s *server) handleNotification(method string, r *request) (err error) {
	if method == protocol.MethodExit {
		s.exit()
		return nil
	}
	if err := s.phase.admits(method); err != nil {
		return err
	}
	defer s.survive(method, &err)
	if take, ok := notifications()[method]; ok {
		return take(s, r)
	}
	if strings.HasPrefix(method, "$/") { // optional, by the specification
		return nil
	}
	return jsonrpc2.ErrMethodNotFound
}

// survive, when deferred, turns a panic into a log entry and an error. err may be nil.
func (s *server) survive(what string, err *error) {
	if cause := recover(); cause != nil {
		s.log.Error("panic", zap.String("in", what), zap.Any("cause", cause), zap.Stack("stack"))
		if err != nil {
			*err = jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error in %s; the log has the details", what)
		}
	}
}
