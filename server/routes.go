package server

import (
	"go.lsp.dev/protocol"

	"gaplsp/internal/settings"
)

// A route says how to answer one request.
type route struct {
	method string
	answer func(*server, *request) (any, error)
	// feature is the switch that the request obeys: when that is off, the answer is null.
	feature *feature
	// automatic is set where editors send the request by themselves. For a document that is
	// not open or is out of step, the answer is then null, and not an error at every key.
	automatic bool
}

// A feature is a capability that a setting can switch off.
type feature struct {
	method     string // under which it is registered
	capability string // the client's, which says whether it can be registered later
	enabled    func(*settings.Settings) bool
	// advertise adds the feature to c, and returns its options for a later registration, if it has any.
	advertise func(s *server, c *protocol.ServerCapabilities) any
}

var (
	routes        []route
	notifications map[string]func(*server, *request) error
)

// The tables refer to handlers that read them, which Go allows only in a function.
func init() {
	routes = []route{
		{protocol.MethodTextDocumentCompletion, (*server).completion, &completionFeature, true},
		{protocol.MethodTextDocumentInlineCompletion, (*server).inlineCompletion, &inlineFeature, true},
		{protocol.MethodTextDocumentHover, (*server).hover, &hoverFeature, true},
		{protocol.MethodTextDocumentDocumentHighlight, (*server).highlight, &highlightFeature, true},
		{protocol.MethodTextDocumentDocumentSymbol, (*server).documentSymbols, &documentSymbolsFeature, true},
		{protocol.MethodTextDocumentFoldingRange, (*server).folding, &foldingFeature, true},
		{protocol.MethodTextDocumentSelectionRange, (*server).selectionRanges, &selectionFeature, false},
		{protocol.MethodTextDocumentDefinition, (*server).definition, &definitionFeature, false},
		{protocol.MethodTextDocumentReferences, (*server).references, &referencesFeature, false},
		{protocol.MethodTextDocumentPrepareRename, (*server).prepareRename, &renameFeature, false},
		{protocol.MethodTextDocumentRename, (*server).rename, &renameFeature, false},
		{protocol.MethodWorkspaceSymbol, (*server).workspaceSymbols, &workspaceSymbolsFeature, false},
		{protocol.MethodTextDocumentCodeAction, (*server).codeActions, &repeatFeature, true},
		{"gaplsp/nextEdit", (*server).nextEdit, &repeatFeature, true},
		{protocol.MethodInitialize, (*server).initialize, nil, false},
		{protocol.MethodShutdown, (*server).shutdown, nil, false},
		{"gaplsp/documentText", (*server).documentText, nil, false},
		{"gaplsp/position", (*server).position, nil, false},
		{"gaplsp/status", (*server).status, nil, false},
	}
	notifications = map[string]func(*server, *request) error{
		protocol.MethodInitialized:                        (*server).initialized,
		protocol.MethodCancelRequest:                      (*server).cancel,
		protocol.MethodTextDocumentDidOpen:                (*server).didOpen,
		protocol.MethodTextDocumentDidChange:              (*server).didChange,
		protocol.MethodTextDocumentDidSave:                (*server).didSave,
		protocol.MethodTextDocumentDidClose:               (*server).didClose,
		protocol.MethodWorkspaceDidChangeConfiguration:    (*server).didChangeConfiguration,
		protocol.MethodWorkspaceDidChangeWatchedFiles:     (*server).didChangeWatchedFiles,
		protocol.MethodWorkspaceDidChangeWorkspaceFolders: (*server).didChangeWorkspaceFolders,
		"gaplsp/dismissEdit":                              (*server).dismissEdit,
	}
}
