package repeat

import (
	"bytes"
	"slices"

	"gaplsp/document"
	"gaplsp/internal/project"
)

// maxBurst is the most keys that an editor gathers into one message while a person types.
const maxBurst = 64

// Change replaces a range with text, as an editor's message says.
type Change struct {
	Range document.Range
	Text  []byte
}

// Apply makes the changes of one message to a document, and learns from them if they were made by hand.
func (h *History) Apply(doc *project.Document, changes []Change) error {
	byHand := isByHand(changes)
	for _, c := range changes {
		if err := h.edit(doc, c.Range, c.Text, byHand); err != nil {
			return err
		}
	}
	return nil
}

// isByHand tells a burst of keys from the work of a formatter or of several cursors.
func isByHand(changes []Change) bool {
	if len(changes) > maxBurst {
		return false
	}
	for i := 1; i < len(changes); i++ {
		last, next := changes[i-1], changes[i]
		from := last.Range.Start
		if next.Range.Start.Line != from.Line {
			isEnter := last.Range.End == from && next.Range.Start.Line == from.Line+bytes.Count(last.Text, []byte("\n"))
			if !isEnter {
				return false
			}
			continue
		}
		isApart := next.Range.End.Line == from.Line && next.Range.End.Column < from.Column ||
			next.Range.Start.Column > from.Column+len(last.Text)
		isQuoting := len(changes) == 2 && slices.Contains([]string{`"`, "'", "`"}, string(next.Text))
		if isApart && bytes.Equal(last.Text, next.Text) && !isQuoting {
			return false
		}
	}
	return true
}
