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

// A favourite is a word that headed a list, and where it would have ended.
type favourite struct {
	uri  string
	end  int
	word string
}

// typedOut reports whether the user has just typed all of the word that headed the list. The list
// has then done its work, and would otherwise stay open with a less likely word, as "urls" after "url".
func (c *Completer) typedOut(r Request, found predict.Offer) bool {
	if r.Automatic && c.favourite == (favourite{r.Document.URI, r.Offset, found.Typed}) {
		return true
	}
	c.favourite = favourite{}
	if len(found.Words) > 0 {
		first := found.Words[0]
		c.favourite = favourite{r.Document.URI, r.Offset - len(found.Typed) + len(first), first}
	}
	return false
}

func (c *Completer) words(r Request) []Item {
	wanted := &r.Settings.Completion
	if !wanted.Words {
		return nil
	}
	found := c.engine.Words(c.query(r))
	if c.typedOut(r, found) || len([]rune(found.Typed)) < wanted.MinPrefix || r.interruptsSentence(found) {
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
