package server

import (
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"gaplsp/internal/feature/navigation"
	"gaplsp/internal/feature/navigation/resolve"
)

// The annotations of a rename's edits. One answer of the user's decides all that have the same.
const (
	sureAnnotation     = "rename"
	doubtfulAnnotation = "uncertain"
)

// These stand in for the protocol's types, which have no room for oldText.
type (
	annotations   map[string]protocol.ChangeAnnotation
	workspaceEdit struct {
		Changes         map[uri.URI][]checkedEdit `json:"changes,omitzero"`
		DocumentChanges []documentEdit            `json:"documentChanges,omitzero"`
		Annotations     annotations               `json:"changeAnnotations,omitzero"`
	}
	documentEdit struct {
		TextDocument struct {
			URI     uri.URI `json:"uri"`
			Version *int    `json:"version"`
		} `json:"textDocument"`
		Edits []checkedEdit `json:"edits"`
	}
	checkedEdit struct {
		Range      protocol.Range `json:"range"`
		NewText    string         `json:"newText"`
		OldText    string         `json:"oldText,omitzero"` // for a client that checks it
		Annotation string         `json:"annotationId,omitzero"`
	}
)

// workspaceEdit uses the richest form that the client has.
func (s *server) workspaceEdit(found []navigation.Occurrences, name string) *workspaceEdit {
	result := new(workspaceEdit)
	if !s.client.takesVersions() {
		result.Changes = map[uri.URI][]checkedEdit{}
		for _, o := range found {
			result.Changes[uriOf(o.Text)] = s.edits(o, name, nil)
		}
		return result
	}
	if s.editor.Confirms {
		result.Annotations = annotate(found)
	}
	for _, o := range found {
		change := documentEdit{Edits: s.edits(o, name, result.Annotations)}
		if change.TextDocument.URI = uriOf(o.Text); o.Text.IsOpen() {
			change.TextDocument.Version = new(o.Text.Version())
		}
		result.DocumentChanges = append(result.DocumentChanges, change)
	}
	return result
}

func (s *server) edits(o navigation.Occurrences, name string, known annotations) []checkedEdit {
	edits := make([]checkedEdit, len(o.Places))
	for i, p := range o.Places {
		edits[i] = checkedEdit{Range: toRange(o.Text.Range(p.Start, p.End)), NewText: p.Before + name + p.After}
		if s.editor.Checks {
			edits[i].OldText = string(o.Text.Bytes(p.Start, p.End, nil))
		}
		if _, ok := known[annotationOf(p)]; ok {
			edits[i].Annotation = annotationOf(p)
		}
	}
	return edits
}

func annotationOf(p resolve.Occurrence) string {
	if p.Certainty == resolve.Sure {
		return sureAnnotation
	}
	return doubtfulAnnotation
}

// annotate has the user confirm a rename that reaches other files or has doubtful edits.
func annotate(found []navigation.Occurrences) annotations {
	files, doubtful := 0, 0
	for _, o := range found {
		before := doubtful
		for _, p := range o.Places {
			if p.Certainty != resolve.Sure {
				doubtful++
			}
		}
		if doubtful-before < len(o.Places) {
			files++
		}
	}
	if files < 2 && doubtful == 0 {
		return nil
	}
	all := annotations{}
	if files > 1 {
		// VS Code leaves unticked what needs confirmation, and one such edit opens its preview for all.
		all[sureAnnotation] = protocol.ChangeAnnotation{
			Label: "Rename in " + plural(files, "file"), NeedsConfirmation: new(doubtful == 0),
		}
	}
	if doubtful > 0 {
		all[doubtfulAnnotation] = protocol.ChangeAnnotation{
			Label: plural(doubtful, "uncertain occurrence"), NeedsConfirmation: new(true),
			Description: new("These may be namesakes, or may have to change with the rest."),
		}
	}
	return all
}
