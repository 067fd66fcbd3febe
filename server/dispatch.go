package server

import (
	"context"
	"errors"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"gaplsp/internal/job"
	"gaplsp/internal/project"
	"gaplsp/internal/settings"
	"gaplsp/internal/wire"
)

// maxParams bounds params other than a document's text, which decode to several times their size.
const maxParams = 16 << 20

const codeRequestFailed = jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed)

// request is a request or a notification while it is handled. Its context ends when the client cancels it.
type request struct {
	context.Context
	id     jsonrpc2.ID
	params []byte // valid until the handler returns or goes async
	// scanned is set for a message that wire.ScanSync has read. params is then its whole body.
	scanned   *wire.SyncParams
	automatic bool               // as its route says
	settings  *settings.Settings // for the language of the document that a feature is asked about
	// isStale is set by a handler whose answer holds edits. See [stream.Write].
	isStale func() bool
	finish  func() // set by async
}

// decode fills params, or returns the error to answer with.
func (r *request) decode(params any) error {
	if len(r.params) > maxParams {
		return wire.InvalidParams("they are larger than the limit of %d MiB", maxParams>>20)
	}
	return wire.Decode(r.params, params)
}

// handle runs on the read loop, so messages take effect in order. It returns no error
// for a notification, since that would end the connection.
func (s *server) handle(ctx context.Context, message *jsonrpc2.Request) (any, error) {
	r := &request{Context: ctx, id: message.ID(), params: message.Params()}
	method := message.Method()
	if len(r.params) > wire.SharedSize {
		method = strings.Clone(method) // the body may be about to become a document
	}
	// A notification that is sent with an id is taken all the same, or an edit would be lost.
	if notifications[method] != nil || !message.IsCall() {
		s.notified(method, r)
		return nil, nil
	}
	s.trace(method, r)
	s.prepare()
	result, err := s.handleRequest(method, r)
	if err == nil && r.isStale != nil {
		s.sending.Lock()
		defer s.sending.Unlock()
		s.withEdits[ctx] = r
	}
	return result, err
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
	i := slices.IndexFunc(routes, func(r route) bool { return r.method == method })
	if i < 0 {
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "unknown method %.80q", method)
	}
	route := routes[i]
	if route.feature != nil {
		if r.settings = s.settingsFor(r); !route.feature.enabled(r.settings) {
			return nil, nil
		}
	}
	defer func() {
		if r.finish != nil {
			r.finish()
		}
	}()
	r.automatic = route.automatic
	if s.project != nil && s.languages.Poll(s.project.Folders, s.log) { // not every editor tells of changed files
		s.refreshLanguages()
	}
	if failure := job.Run(s.log, route.method, func() { result, err = route.answer(s, r) }); failure != nil {
		err = failure
	}
	_, unavailable := errors.AsType[unavailableError](err)
	_, panicked := errors.AsType[job.PanicError](err)
	switch {
	case err == nil:
		return result, nil
	case unavailable && route.automatic:
		return nil, nil
	case panicked:
		return nil, jsonrpc2.NewError(jsonrpc2.InternalError, err.Error())
	case errors.Is(err, context.Canceled):
		return nil, protocol.ErrRequestCancelled
	case errors.Is(err, project.ErrStale):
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
	defer job.Recover(s.log, method, &err)
	if take, ok := notifications[method]; ok {
		return take(s, r)
	}
	if strings.HasPrefix(method, "$/") { // optional, by the specification
		return nil
	}
	return jsonrpc2.ErrMethodNotFound
}
