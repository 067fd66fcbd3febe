package navigation

import (
	"context"
	"errors"
	"slices"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
)

// MaxReferences is more than anyone reads, and few enough for any editor's list.
const MaxReferences = 10_000

// ErrTooMany comes with the first occurrences when there are more than a limit.
var ErrTooMany = errors.New("too many occurrences")

// Query is a word of a view's origin whose occurrences are wanted.
type Query struct {
	View *project.View
	Word project.Word
	// Textual asks for every occurrence of the word, whatever it means.
	Textual bool
}

// Occurrences are the places in one text at which a name stands, in order.
type Occurrences struct {
	Text   *project.Text
	Places []resolve.Occurrence // with offsets in Text
}

// References returns the occurrences of a name, and those that may be, the nearest texts first.
func References(ctx context.Context, q Query, withDeclarations bool) ([]Occurrences, error) {
	s := newNameSearch(ctx, q, true)
	return s.run(workspace.Patient, MaxReferences, func(o *Occurrences) {
		var part resolve.Source
		var declared []int // offsets in part
		isDeclaration := func(offset int) bool {
			if offset >= part.Offset+len(part.Text) {
				part = partAround(ctx, o.Text, offset)
				declared = resolve.Declarations(part.Text, part.Language, q.Word.Text)
			}
			_, found := slices.BinarySearch(declared, offset-part.Offset)
			return found
		}
		o.Places = slices.DeleteFunc(o.Places, func(p resolve.Occurrence) bool {
			return p.Certainty == resolve.Entailed || p.Certainty == resolve.Quoted ||
				!withDeclarations && isDeclaration(p.Start)
		})
	})
}
