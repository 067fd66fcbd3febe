// Package server is gaplsp's language server. It is the only server-side package that knows
// LSP and JSON: each feature's file converts a request, calls another package, and converts back.
package server

import (
	"context"
	"errors"
	"io"

	"go.lsp.dev/jsonrpc2"
	"go.uber.org/zap"

	"gaplsp/document"
	"gaplsp/internal/feature/navigation/symbols"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
	"gaplsp/internal/settings"
	"gaplsp/textbuf"
)

// Options configure a server. The zero value is ready to use.
type Options struct {
	// Logger receives the log, which holds no document text above the debug level. Nil discards it.
	Logger *zap.Logger
	// NewBuffer makes the storage for each document. Nil means gap buffers.
	NewBuffer func() textbuf.Buffer
	// Version is reported to the client.
	Version string
}

// ErrNoShutdown reports an exit notification that no shutdown request came before.
// LSP asks for exit code 1 then.
var ErrNoShutdown = errors.New("told to exit without a shutdown request")

// Serve answers one client until it says exit, its input ends, or ctx does. It fails
// only if the connection does, or with [ErrNoShutdown]. A read from in may outlast it.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	if options.Logger == nil {
		options.Logger = zap.NewNop()
	}
	if options.NewBuffer == nil {
		options.NewBuffer = func() textbuf.Buffer { return new(textbuf.Gap) }
	}
	lifetime, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	s := &server{
		options: options, log: options.Logger, lifetime: lifetime, stop: stop,
		frames: newFrames(in, out), settings: settings.Default(), released: newReleased(),
	}
	conn := jsonrpc2.NewConn(stream{s}, jsonrpc2.WithCodec(codec{}))
	conn.Go(lifetime, s.handle)
	select {
	case <-conn.Done():
		stop(conn.Err())
	case <-lifetime.Done():
	}
	if err := context.Cause(lifetime); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}

// server is the state of one connection.
type server struct {
	// Any goroutine may use these.
	options  Options
	log      *zap.Logger
	lifetime context.Context // ends background work
	stop     context.CancelCauseFunc
	frames   *frames
	asked    asked
	released *released
	client   client           // fixed by initialize
	index    *workspace.Index // made by initialize
	catalog  symbols.Catalog

	// These belong to the read loop, and so to a handler until it is released.
	phase     phase
	documents document.Store[*project.Document]
	settings  *settings.Settings
	folders   folders
	completer completer
	configuration
}
