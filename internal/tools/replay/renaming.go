package replay

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"gaplsp/internal/tools/client"
)

func prepareRename(a *arguments) action {
	type result struct {
		Start client.Position `json:"start"`
		End   client.Position `json:"end"`
		Range *client.Range   `json:"range"`
	}
	return atCursor(a, func(p *player, b *buffer) error {
		return ask(p, "textDocument/prepareRename", b.At(b.cursor), func(r result) ([]line, error) {
			return []line{b.page().span(*cmp.Or(r.Range, &client.Range{Start: r.Start, End: r.End}))}, nil
		})
	})
}

type textEdit struct {
	Range      client.Range `json:"range"`
	NewText    string       `json:"newText"`
	Annotation string       `json:"annotationId"`
}

type documentEdit struct {
	Document struct {
		URI     string `json:"uri"`
		Version *int   `json:"version"`
	} `json:"textDocument"`
	Edits []textEdit `json:"edits"`
}

type workspaceEdit struct {
	Changes     map[string][]textEdit `json:"changes"`
	Versioned   []documentEdit        `json:"documentChanges"`
	Annotations map[string]struct {
		NeedsConfirmation bool `json:"needsConfirmation"`
	} `json:"changeAnnotations"`
}

func (w workspaceEdit) documents() []documentEdit {
	if w.Versioned != nil {
		return w.Versioned
	}
	documents := make([]documentEdit, len(w.Changes))
	for i, uri := range slices.Sorted(maps.Keys(w.Changes)) {
		documents[i].Document.URI, documents[i].Edits = uri, w.Changes[uri]
	}
	return documents
}

func rename(a *arguments) action {
	name := client.Object{"newName": a.text()}
	return editing(func(p *player, b *buffer) error {
		var documents []documentEdit
		err := ask(p, "textDocument/rename", client.Merge(b.At(b.cursor), name), func(w workspaceEdit) ([]line, error) {
			documents = w.documents()
			return p.spellEdits(w)
		})
		for _, d := range documents {
			if err == nil {
				err = p.applyEdits(d)
			}
		}
		return err
	})
}

func (p *player) spellEdits(w workspaceEdit) (lines []line, _ error) {
	for _, d := range w.documents() {
		for _, e := range d.Edits {
			at, err := p.locate(client.Location{URI: d.Document.URI, Range: e.Range})
			if err != nil {
				return nil, err
			}
			if at.note = ""; w.Annotations[e.Annotation].NeedsConfirmation {
				at.note = "needs confirmation"
			}
			lines = append(lines, at)
		}
	}
	return lines, nil
}

// applyEdits opens a file that it has to edit, as editors do, behind the other documents.
func (p *player) applyEdits(d documentEdit) error {
	uri := d.Document.URI
	if p.find(uri) < 0 {
		text, err := p.folder.read(uri)
		if err != nil {
			return err
		}
		opened, err := p.server.Open(uri, "", text)
		if err != nil {
			return err
		}
		p.buffers = slices.Insert(p.buffers, 0, &buffer{Document: opened})
	} else if b := p.buffers[p.find(uri)]; d.Document.Version != nil && *d.Document.Version != b.Version {
		return fmt.Errorf("the edits are for version %d of %s, which is at version %d",
			*d.Document.Version, p.folder.name(uri), b.Version)
	}
	b := p.buffers[p.find(uri)]
	// From the last to the first, so that each range still means what it did.
	slices.SortStableFunc(d.Edits, func(x, y textEdit) int { return b.Offset(x.Range.Start) - b.Offset(y.Range.Start) })
	var changes []client.Change
	limit := len(b.Text)
	for _, e := range slices.Backward(d.Edits) {
		start, end := b.Ruler.Span(b.Text, e.Range)
		if end > limit {
			return fmt.Errorf("two edits overlap at %s:%s", p.folder.name(uri), b.page().place(e.Range.End))
		}
		changes, limit = append(changes, client.Change{Range: &e.Range, Text: client.Text(e.NewText)}), start
	}
	if err := b.apply(changes); err != nil {
		return err
	}
	return b.Check()
}
