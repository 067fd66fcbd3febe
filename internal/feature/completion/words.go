package completion

import (
	"slices"

	"gaplsp/internal/feature/completion/predict"
	"gaplsp/internal/project"
)

// Continuation returns the likely rest of the line, or "".
func (c *Completer) Continuation(r Request) string {
	if r.inMutedLiteral() {
		return ""
	}
	return c.engine.Continuation(c.query(r))
}

// Prepare has the files that are like a document chosen before its first key.
func (c *Completer) Prepare(r Request) {
	if wanted := r.Settings; wanted.InlineCompletion || wanted.Completion.Enabled && wanted.Completion.Words {
		c.engine.Prepare(c.query(r))
	}
}

// Forget drops what is kept of a document that is being closed.
func (c *Completer) Forget(doc *project.Document) { c.engine.Forget(doc) }

func (c *Completer) query(r Request) predict.Query {
	return predict.Query{
		Document: r.Document, Offset: r.Offset, Limit: r.Settings.Completion.MaxItems, Automatic: r.Automatic,
		Open: c.project.Shared(), Workspace: c.project.Index,
	}
}

func (c *Completer) words(r Request) []Item {
	wanted := &r.Settings.Completion
	if !wanted.Words {
		return nil
	}
	found := c.engine.Words(c.query(r))
	if len([]rune(found.Typed)) < wanted.MinPrefix {
		return nil
	}
	items := make([]Item, 0, len(found.Words)+1)
	for _, word := range found.Words {
		items = append(items, Item{Label: word, Text: word, Typed: found.Typed, End: found.End})
	}
	if wanted.RestOfLine {
		rest := c.Continuation(r)
		if line := found.Typed + rest; rest != "" && !r.Document.Language.Words.IsWord([]byte(line)) {
			item := Item{Label: line, Text: line, Typed: found.Typed, End: r.Offset, Detail: "rest of line"}
			items = slices.Insert(items, min(1, len(items)), item)
		}
	}
	return items
}
