package navigation

import (
	"context"
	"errors"

	"gaplsp/document"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
	"gaplsp/internal/text/words"
)

// MaxReferences is more than anyone reads, and few enough for any editor's list.
const MaxReferences = 10_000

// ErrTooMany comes with the first occurrences when there are more than a limit.
var ErrTooMany = errors.New("too many occurrences")

// Occurrences are the places in one text at which a word stands.
type Occurrences struct {
	Text   *project.Text
	Ranges []document.Range
}

// References returns the whole-word occurrences of a word of the view's origin, the nearest texts first.
func References(ctx context.Context, view *project.View, word []byte, withDeclarations bool) ([]Occurrences, error) {
	search := wordSearch{view: view, word: word, limit: MaxReferences, usesOnly: !withDeclarations}
	return search.run(ctx, workspace.Patient)
}

type wordSearch struct {
	view     *project.View
	word     []byte
	limit    int
	usesOnly bool
}

// run returns what it has found even if it fails.
func (s wordSearch) run(ctx context.Context, effort workspace.Effort) (found []Occurrences, _ error) {
	for text, err := range s.view.Search(ctx, s.word, effort) {
		if err != nil {
			return found, err
		}
		ranges := s.in(ctx, text)
		if len(ranges) > 0 && s.limit > 0 {
			found = append(found, Occurrences{text, ranges[:min(len(ranges), s.limit)]})
		}
		if s.limit -= len(ranges); s.limit < 0 {
			return found, ErrTooMany
		}
	}
	return found, ctx.Err()
}

// in stops at the first occurrence past the limit.
func (s wordSearch) in(ctx context.Context, text *project.Text) (ranges []document.Range) {
	declared := declarations{text: text, word: s.word}
	for start := range text.Find(ctx, s.word, 0, text.Len()) {
		if !s.isWhole(text, start) || s.usesOnly && declared.at(start) {
			continue
		}
		if ranges = append(ranges, text.Range(start, start+len(s.word))); len(ranges) > s.limit {
			break
		}
	}
	return ranges
}

// isWhole judges a word that the text's language would split by the rules of the language that it
// came from: a shell script's "font-size-adjust" is no occurrence of a style sheet's "font-size".
func (s wordSearch) isWhole(text *project.Text, start int) bool {
	if text.Language.Words.IsWord(s.word) {
		return true
	}
	base, end := max(0, start-words.Reach), start+len(s.word)
	first, last := s.view.Origin.Language.Words.At(text.Bytes(base, end+words.Reach, nil), start-base)
	return base+first == start && base+last == end
}
