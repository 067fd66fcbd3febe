package server

import (
	"go.lsp.dev/protocol"

	"gaplsp/internal/feature/completion"
	"gaplsp/internal/settings"
)

var inlineFeature = feature{
	method: protocol.MethodTextDocumentInlineCompletion, capability: "textDocument.inlineCompletion",
	enabled: func(s *settings.Settings) bool { return s.InlineCompletion },
	advertise: func(_ *server, c *protocol.ServerCapabilities) any {
		c.InlineCompletionProvider = protocol.Boolean(true)
		return nil
	},
}

func (s *server) inlineCompletion(r *request) (any, error) {
	doc, offset, context, err := s.cursorInContext(r)
	if err != nil {
		return nil, err
	}
	list := &protocol.InlineCompletionList{Items: []protocol.InlineCompletionItem{}}
	place := completion.Request{Document: doc, Offset: offset, Settings: r.settings}
	if rest := s.completer.Continuation(place); rest != "" {
		// Beside an open list, VS Code shows only ghost text that starts where the selected word does.
		// Otherwise the range is empty, or Neovim draws over the text after the cursor.
		typed := ""
		if word, ok := doc.WordAt(offset); ok && lookUp(context, "selectedCompletionInfo") != nil {
			typed = string(word.Text[:offset-word.Start])
		}
		list.Items = append(list.Items, protocol.InlineCompletionItem{
			InsertText: protocol.String(typed + rest),
			Range:      new(toRange(doc.Range(offset-len(typed), offset))),
		})
	}
	return list, nil
}
