package server

import (
	"go.lsp.dev/protocol"

	"gaplsp/internal/feature/completion"
	"gaplsp/internal/feature/completion/userfile"
	"gaplsp/internal/settings"
)

var completionFeature = feature{
	method: protocol.MethodTextDocumentCompletion, capability: "textDocument.completion",
	enabled: func(s *settings.Settings) bool { return s.Completion.Enabled },
	advertise: func(s *server, c *protocol.ServerCapabilities) any {
		c.CompletionProvider = new(protocol.CompletionOptions)
		offersPaths := func(s *settings.Settings) bool { return s.Completion.Enabled && s.Completion.Paths }
		if s.settings.Anywhere(offersPaths) {
			c.CompletionProvider.TriggerCharacters = completion.PathTriggers()
		}
		return c.CompletionProvider
	},
}

func (s *server) completion(r *request) (any, error) {
	doc, offset, context, err := s.cursorInContext(r)
	if err != nil {
		return nil, err
	}
	trigger, _ := lookUp(context, "triggerCharacter").(string)
	items := s.completer.List(completion.Request{
		Document: doc, Offset: offset, Settings: r.settings, Trigger: trigger,
		// Our plugins add this member: LSP does not tell a list that opens by itself from one asked for.
		Automatic: lookUp(context, "automatic") == true,
	})
	return s.client.completionList(doc, offset, items), nil
}

func (s *server) configureCompletion() {
	s.completer.Configure(s.settings, func(summary string, problems []userfile.Problem) {
		s.warn("%s: %s", summary, listProblems(problems))
	})
}
