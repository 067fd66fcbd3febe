package server

import (
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"gaplsp/internal/project"
	"gaplsp/internal/settings"
	"gaplsp/internal/wire"
)

const (
	// The most places in an answer that an editor asks for by itself, and in one that the user does.
	maxHinted   = 1000
	maxRepeated = 20_000

	repeatKind = protocol.CodeActionKindRefactorRewrite
)

var repeatFeature = feature{
	method: protocol.MethodTextDocumentCodeAction, capability: "textDocument.codeAction",
	enabled: func(s *settings.Settings) bool { return s.NextEdit },
	advertise: func(_ *server, c *protocol.ServerCapabilities) any {
		c.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{repeatKind}}
		return c.CodeActionProvider
	},
}

type nextEditResult struct {
	ID        int                 `json:"id"`
	Version   int                 `json:"version"`
	Edits     []protocol.TextEdit `json:"edits"`
	Truncated bool                `json:"truncated,omitzero"`
}

func (s *server) nextEdit(r *request) (any, error) {
	doc, offset, err := s.cursor(r)
	if err != nil {
		return nil, err
	}
	found, _, err := s.findRepeats(r, doc, offset, false)
	if found == nil {
		return nil, err
	}
	return found, nil
}

func (s *server) findRepeats(r *request, doc *project.Document, offset int, asked bool) (
	*nextEditResult, *project.Text, error,
) {
	query := s.repeats.Query(doc, offset)
	if query == nil {
		return nil, nil, nil
	}
	text, limit := query.Text, maxHinted
	if query.Asked = asked; asked {
		limit = maxRepeated
	}
	if err := s.async(r); err != nil {
		return nil, nil, err
	}
	found, err := query.Run(r, limit)
	if found == nil {
		return nil, nil, err
	}
	r.isStale = text.IsStale
	result := &nextEditResult{ID: found.ID, Version: text.Version(), Truncated: found.Truncated}
	for _, e := range found.Edits {
		span := toRange(text.Range(e.Start, e.End))
		result.Edits = append(result.Edits, protocol.TextEdit{Range: span, NewText: e.Text})
	}
	return result, text, nil
}

func (s *server) dismissEdit(r *request) error {
	var params struct {
		ID *int `json:"id"`
	}
	if err := r.decode(&params); err != nil {
		return err
	}
	if params.ID == nil {
		return wire.InvalidParams("the id is missing")
	}
	s.repeats.Dismiss(*params.ID)
	return nil
}

func (s *server) codeActions(r *request) (any, error) {
	var params struct {
		documentParams
		Range struct {
			Start wire.Position `json:"start"`
		} `json:"range"`
		Context struct {
			Only        []string                       `json:"only"`
			TriggerKind protocol.CodeActionTriggerKind `json:"triggerKind"`
		} `json:"context"`
	}
	if err := r.decode(&params); err != nil {
		return nil, err
	}
	doc, offset, err := s.locate(positionParams{params.TextDocument, params.Range.Start})
	includesOurs := func(kind string) bool { return kind == "" || strings.HasPrefix(string(repeatKind)+".", kind+".") }
	if only := params.Context.Only; err != nil || len(only) > 0 && !slices.ContainsFunc(only, includesOurs) {
		return nil, err
	}
	asked := params.Context.TriggerKind != protocol.CodeActionTriggerKindAutomatic
	found, text, err := s.findRepeats(r, doc, offset, asked)
	if found == nil {
		return nil, err
	}
	action := func(title string, edits []protocol.TextEdit) protocol.CodeAction {
		return protocol.CodeAction{Title: title, Kind: new(repeatKind), Edit: s.client.documentEdit(text, edits)}
	}
	line := found.Edits[0].Range.Start.Line + 1
	actions := []protocol.CodeAction{action(fmt.Sprint("Repeat the change at line ", line), found.Edits[:1])}
	if n := len(found.Edits); n > 1 && found.Truncated {
		actions = append(actions, action(fmt.Sprintf("Repeat the change at the next %d places", n), found.Edits))
	} else if n > 1 {
		actions = append(actions, action(fmt.Sprintf("Repeat the change at all %d places", n), found.Edits))
	}
	return actions, nil
}

// documentEdit names the version that the edits are for, if the client can check it.
func (c *client) documentEdit(text *project.Text, edits []protocol.TextEdit) *protocol.WorkspaceEdit {
	// In the order of the text, which is what editors get from other servers.
	edits = slices.SortedFunc(slices.Values(edits), func(a, b protocol.TextEdit) int {
		from, to := a.Range.Start, b.Range.Start
		return slices.Compare([]uint32{from.Line, from.Character}, []uint32{to.Line, to.Character})
	})
	if !c.takesVersions() {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{uriOf(text): edits}}
	}
	change := new(protocol.TextDocumentEdit)
	change.TextDocument.URI, change.TextDocument.Version = uriOf(text), new(int32(text.Version()))
	for i := range edits {
		change.Edits = append(change.Edits, &edits[i])
	}
	result := new(protocol.WorkspaceEdit)
	result.DocumentChanges = append(result.DocumentChanges, change)
	return result
}
