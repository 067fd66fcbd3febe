// Package server is gaplsp's language server. It speaks LSP and nothing else: each feature's
// file converts a request, calls another package, and converts back.
package server

import (
	"context"
	"errors"
	"io"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.uber.org/zap"

	"gaplsp/internal/feature/completion"
	"gaplsp/internal/feature/navigation"
	"gaplsp/internal/feature/repeat"
	"gaplsp/internal/language"
	"gaplsp/internal/project"
	"gaplsp/internal/settings"
	"gaplsp/internal/wire"
	"gaplsp/textbuf"
)

// Options configure a server. The zero value is ready to use.
type Options struct {
	// Logger receives the log, which holds no document text above the debug level. Nil discards it.
	Logger *zap.Logger
	// NewBuffer makes the storage for each document. Nil means a [textbuf.Paged].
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
	return newServer(ctx, in, out, options).serve()
}

func newServer(ctx context.Context, in io.Reader, out io.Writer, options Options) *server {
	if options.Logger == nil {
		options.Logger = zap.NewNop()
	}
	if options.NewBuffer == nil {
		options.NewBuffer = func() textbuf.Buffer { return new(textbuf.Paged) }
	}
	lifetime, stop := context.WithCancelCause(ctx)
	return &server{
		options: options, log: options.Logger, lifetime: lifetime, stop: stop,
		frames: wire.NewFramer(in, out), withEdits: map[context.Context]*request{},
		settings: settings.Default(), running: newAsyncRequests(), catalog: navigation.NewCatalog(options.Logger),
	}
}

func (s *server) serve() error {
	defer s.stop(nil)
	conn := jsonrpc2.NewConn(stream{s}, jsonrpc2.WithCodec(codec{}))
	conn.Go(s.lifetime, s.handle)
	select {
	case <-conn.Done():
		s.stop(conn.Err())
	case <-s.lifetime.Done():
	}
	if err := context.Cause(s.lifetime); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}

// server is the state of one connection.
type server struct {
	// Any goroutine may use these.
	options     Options
	log         *zap.Logger
	lifetime    context.Context // ends background work
	stop        context.CancelCauseFunc
	calls       clientCalls
	running     *asyncRequests
	client      client // fixed by initialize
	catalog     *navigation.Catalog
	editor      *navigation.Editor // fixed by initialize
	highlighter navigation.Highlighter

	sending sync.Mutex // guards writes to frames, and withEdits
	frames  *wire.Framer
	// withEdits has the requests whose answers hold edits. The connection writes an answer with the
	// context that it gave the handler, and shows nothing else of it.
	withEdits map[context.Context]*request

	// These belong to the read loop, and so to a handler until it goes async.
	phase      phase
	settings   *settings.Settings
	project    *project.Project // made by initialize, as is the completer
	completer  *completion.Completer
	unprepared *project.Document // see prepare
	repeats    repeat.History
	indexing   indexing
	languages  language.Watcher
	configuration
}
