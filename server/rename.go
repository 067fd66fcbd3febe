package server

import (
	"errors"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"gaplsp/internal/feature/navigation"
	"gaplsp/internal/settings"
)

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
	span := toRange(doc.Range(word.Start, word.End()))
	return &protocol.PrepareRenamePlaceholder{Range: span, Placeholder: string(word.Text)}, nil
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
	r.isStale = view.IsStale
	if err := s.async(r); err != nil {
		return nil, err
	}
	renaming, err := navigation.Rename{
		Query:   navigation.Query{View: view, Word: word, Textual: r.settings.Textual},
		NewName: params.NewName, AcrossFiles: r.settings.RenameAcrossFiles, Editor: s.editor,
	}.Run(r)
	if err != nil {
		return nil, err
	}
	if left := describeLeft(renaming); left != "" && !view.IsStale() {
		s.warn("the rename leaves %s.", left)
	}
	return s.workspaceEdit(renaming.Edits, renaming.NewName), nil
}

// describeLeft says what a rename does not change, if anything.
func describeLeft(r navigation.Renaming) string {
	var parts []string
	if count := plural(min(r.Elsewhere, navigation.MaxLeft), "occurrence"); r.Elsewhere >= navigation.MaxLeft {
		parts = append(parts, fmt.Sprintf("at least %s in other files (see rename.acrossFiles)", count))
	} else if r.Elsewhere > 0 {
		parts = append(parts, count+" in other files (see rename.acrossFiles)")
	}
	if r.Unconfirmed > 0 {
		parts = append(parts, plural(r.Unconfirmed, "occurrence")+" that may or may not mean the same thing")
	}
	if r.Notebooks > 0 {
		parts = append(parts, "the word in "+plural(r.Notebooks, "closed notebook"))
	}
	return strings.Join(parts, ", and ")
}

// editor says how the client applies a workspace edit.
func (c *client) editor() *navigation.Editor {
	name := strings.ToLower(c.name)
	return &navigation.Editor{
		Confirms: c.takesVersions() && c.capability("workspace.workspaceEdit.changeAnnotationSupport") != nil,
		Checks:   c.can("experimental.checksEdits"),
		// They fall back on Latin-1 or raw bytes, where VS Code would save U+FFFD.
		KeepsBytes:         name == "neovim" || name == "eglot",
		SplitsRepositories: name == "neovim" || name == "eglot",
	}
}

// takesVersions goes by LSP, in which resource operations imply versioned edits.
func (c *client) takesVersions() bool {
	return c.can("workspace.workspaceEdit.documentChanges") ||
		len(c.list("workspace.workspaceEdit.resourceOperations")) > 0
}
