package server

import (
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"gaplsp/internal/feature/completion"
)

type phase uint8

const (
	starting phase = iota
	serving
	shutDown
)

func (p phase) admits(method string) error {
	switch initialize := method == protocol.MethodInitialize; {
	case p == shutDown:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down")
	case p == starting && !initialize:
		return jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "initialize must come first")
	case p == serving && initialize:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is already initialized")
	}
	return nil
}

func (s *server) initialize(r *request) (any, error) {
	var params map[string]any
	if err := r.decode(&params); err != nil {
		return nil, err
	}
	s.client = newClient(params)
	s.editor = s.client.editor()
	s.phase = serving
	s.configureInitially(params["initializationOptions"])
	s.log.Info("initialized", zap.String("version", s.options.Version), zap.String("client", s.client.name),
		zap.String("encoding", encodingNames[s.client.encoding]))

	capabilities := protocol.ServerCapabilities{
		PositionEncoding: protocol.PositionEncodingKind(encodingNames[s.client.encoding]),
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true),
			Change:    new(protocol.TextDocumentSyncKindIncremental),
			Save:      &protocol.SaveOptions{IncludeText: new(false)},
		},
	}
	capabilities.Experimental = mustEncode(map[string]bool{"nextEdit": true})
	s.advertise(&capabilities)
	s.initializeWorkspace(&capabilities)
	s.completer = completion.New(s.project)
	return &protocol.InitializeResult{
		Capabilities: capabilities,
		ServerInfo:   protocol.ServerInfo{Name: "gaplsp", Version: protocol.NewOptional(s.options.Version)},
	}, nil
}

func (s *server) initialized(*request) error {
	s.reportProblems()
	s.watchConfiguration()
	s.indexing.started = true
	s.configureWorkspace()
	s.configureCompletion()
	return nil
}

func (s *server) shutdown(*request) (any, error) {
	s.phase = shutDown
	s.running.wait()
	return nil, nil
}

func (s *server) exit() {
	if s.phase == shutDown {
		s.stop(nil)
	} else {
		s.stop(ErrNoShutdown)
	}
}
