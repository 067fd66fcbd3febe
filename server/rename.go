package server

import (
	"errors"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"gaplsp/internal/feature/navigation"
	"gaplsp/internal/settings"
)

// renameAnnotation is on every edit of a rename across files, so that one answer decides them all.
const renameAnnotation = "rename"

var renameFeature = feature{
	method: protocol.MethodTextDocumentRename, capability: "textDocument.rename",
	enabled: func(s *settings.Settings) bool { return s.Rename },
	advertise: func(s *server, c *protocol.ServerCapabilities) any {
		if !s.client.can("textDocument.rename.prepareSupport") {
			c.RenameProvider = protocol.Boolean(true)
			return nil
		}
		c.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
		return c.RenameProvider
	},
}

func (s *server) prepareRename(r *request) (any, error) {
	doc, offset, err := s.cursor(r)
	if err != nil {
		return nil, err
	}
	word, ok := doc.WordAt(offset)
	if !ok {
		return nil, nil
	}
	return &protocol.PrepareRenamePlaceholder{Range: toRange(doc.Range(word.Start, word.End())), Placeholder: string(word.Text)}, nil
}

func (s *server) rename(r *request) (any, error) {
	var params struct {
		positionParams
		NewName string `json:"newName"`
	}
	if err := r.decode(&params); err != nil {
		return nil, err
	}
	doc, offset, err := s.locate(params.positionParams)
	if err != nil {
		return nil, err
	}
	word, ok := doc.WordAt(offset)
	if !ok {
		return nil, errors.New("there is no word here to rename")
	}
	view := s.project.View(doc)
	if across := r.settings.RenameAcrossFiles; across == nil || !*across {
		view = view.Alone()
	}
	r.isStale = view.IsStale
	if err := s.async(r); err != nil {
		return nil, err
	}
	found, err := navigation.Rename(r, view, word.Text, params.NewName)
	if err != nil {
		return nil, err
	}
	return s.client.renameEdit(found, params.NewName), nil
}

// renameEdit uses the richest form that the client has. By LSP, resource operations imply versioned edits.
func (c *client) renameEdit(found []navigation.Occurrences, name string) *protocol.WorkspaceEdit {
	const edit = "workspace.workspaceEdit."
	if !c.can(edit+"documentChanges") && len(c.list(edit+"resourceOperations")) == 0 {
		return unversionedEdit(found, name)
	}
	result := new(protocol.WorkspaceEdit)
	confirm := len(found) > 1 && c.capability(edit+"changeAnnotationSupport") != nil
	if confirm {
		result.ChangeAnnotations = map[protocol.ChangeAnnotationIdentifier]protocol.ChangeAnnotation{renameAnnotation: {
			Label: "Rename in " + plural(len(found), "file"), NeedsConfirmation: new(true),
			Description: new("Every occurrence of the word changes, whatever it means there."),
		}}
	}
	for _, hits := range found {
		result.DocumentChanges = append(result.DocumentChanges, versionedEdit(hits, name, confirm))
	}
	return result
}

func versionedEdit(hits navigation.Occurrences, name string, annotate bool) *protocol.TextDocumentEdit {
	change := new(protocol.TextDocumentEdit)
	change.TextDocument.URI = uriOf(hits.Text)
	if hits.Text.IsOpen() {
		change.TextDocument.Version = new(int32(hits.Text.Version()))
	}
	for _, span := range hits.Ranges {
		if edit := (protocol.TextEdit{Range: toRange(span), NewText: name}); annotate {
			change.Edits = append(change.Edits, &protocol.AnnotatedTextEdit{TextEdit: edit, AnnotationID: renameAnnotation})
		} else {
			change.Edits = append(change.Edits, &edit)
		}
	}
	return change
}

func unversionedEdit(found []navigation.Occurrences, name string) *protocol.WorkspaceEdit {
	changes := map[uri.URI][]protocol.TextEdit{}
	for _, hits := range found {
		where := uriOf(hits.Text)
		for _, span := range hits.Ranges {
			changes[where] = append(changes[where], protocol.TextEdit{Range: toRange(span), NewText: name})
		}
	}
	return &protocol.WorkspaceEdit{Changes: changes}
}
