package server

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"gaplsp/internal/feature/navigation/references"
	"gaplsp/internal/language"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
	"gaplsp/internal/settings"
	"gaplsp/internal/text/words"
)

const (
	// maxRenamed keeps the answer to about 10 MB.
	maxRenamed = 100_000
	// renameAnnotation is on every edit of a rename across files, so that one answer decides them all.
	renameAnnotation = "rename"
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
	if err := checkName(word.Text, params.NewName, doc.Language, "this document"); err != nil {
		return nil, err
	}
	search, err := s.renameSearch(doc, word.Text)
	if err == nil {
		err = s.release(r)
	}
	if err != nil {
		return nil, err
	}
	found, err := search.FindAll(r)
	if err != nil {
		return nil, explainRefusal(err)
	}
	for _, hits := range found {
		if err := checkName(word.Text, params.NewName, hits.Language, printable(cmp.Or(hits.Path, "another open document"))); err != nil {
			return nil, err
		}
	}
	return s.client.renameEdit(found, params.NewName), nil
}

// checkName refuses a name that would not be one word in a text where the old one is.
func checkName(old []byte, name string, lang *language.Language, where string) error {
	switch {
	case name == "":
		return errors.New("the new name is empty")
	case len(name) > words.MaxLen:
		return fmt.Errorf("the new name is longer than the limit of %d bytes", words.MaxLen)
	case lang.Words.IsWord(old) && !lang.Words.IsWord([]byte(name)):
		return fmt.Errorf("the new name is not one word in %s", where)
	case words.IsNumber([]byte(name)) && !words.IsNumber(old):
		return errors.New("the new name starts with a digit")
	}
	return nil
}

// renameSearch leaves out the open documents that are likely read-only, such as the old side of a diff.
func (s *server) renameSearch(doc *project.Document, word []byte) (search references.Search, err error) {
	search = s.searchFrom(doc, word, maxRenamed)
	if !s.settings.RenameAcrossFiles {
		return search, nil
	}
	editable := []string{"file", "untitled", schemeOf(doc.URI)}
	s.widen(&search, func(other *project.Document) bool {
		wanted := slices.Contains(editable, schemeOf(other.URI))
		if wanted && other.OutOfStep {
			err = fmt.Errorf("nothing was renamed: %.200q is out of step with the editor; close and reopen it", other.URI)
		}
		return wanted
	})
	return search, err
}

func schemeOf(uri string) string {
	scheme, _, _ := strings.Cut(uri, ":")
	return strings.ToLower(scheme)
}

func explainRefusal(err error) error {
	if limit, ok := errors.AsType[workspace.Limit](err); ok {
		return fmt.Errorf("nothing was renamed, since the workspace is only partly indexed: %s", explainLimit(limit))
	}
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("nothing was renamed: %w; workspace.exclude can leave that out", err)
	}
	switch {
	case errors.Is(err, references.ErrTooMany):
		return fmt.Errorf("nothing was renamed: there are more occurrences than the limit of %d", maxRenamed)
	case errors.Is(err, workspace.ErrOpened):
		return project.ErrModified
	case errors.Is(err, workspace.ErrOversized):
		return fmt.Errorf("nothing was renamed: %w; open it, raise workspace.maxFileMegabytes, or add it to workspace.exclude", err)
	}
	return err
}

// renameEdit uses the richest form that the client has. By LSP, resource operations imply versioned edits.
func (c *client) renameEdit(found []references.Hits, name string) *protocol.WorkspaceEdit {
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

func versionedEdit(hits references.Hits, name string, annotate bool) *protocol.TextDocumentEdit {
	change := new(protocol.TextDocumentEdit)
	change.TextDocument.URI = uriOfText(hits.Document, hits.Path)
	if hits.Document != nil {
		change.TextDocument.Version = new(int32(hits.Document.Version))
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

func unversionedEdit(found []references.Hits, name string) *protocol.WorkspaceEdit {
	changes := map[uri.URI][]protocol.TextEdit{}
	for _, hits := range found {
		where := uriOfText(hits.Document, hits.Path)
		for _, span := range hits.Ranges {
			changes[where] = append(changes[where], protocol.TextEdit{Range: toRange(span), NewText: name})
		}
	}
	return &protocol.WorkspaceEdit{Changes: changes}
}
