package navigation

import (
	"iter"
	"path/filepath"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
)

// A lookUp is a search for the declarations of a word, from some folder.
type lookUp struct{ word, folder string }

// holders are the first sources that a look-up has led to. Many uses ask for the same few types.
type holders struct {
	sources []resolve.Source
	isAll   bool
}

// maxHeld is how many sources of one look-up are remembered.
const maxHeld = 64

// sources is a resolve.SearchNear.
func (s *nameSearch) sources(word []byte, near resolve.Source) iter.Seq[resolve.Source] {
	key := lookUp{string(word), filepath.Dir(near.Origin.Path)}
	if s.found[key] == nil {
		for other := range s.found {
			if other.folder != key.folder { // files come a folder at a time
				delete(s.found, other)
			}
		}
		s.found[key] = new(holders)
	}
	held := s.found[key]
	return func(yield func(resolve.Source) bool) {
		known, count := held.sources, 0
		for _, source := range known {
			if !yield(source) {
				return
			}
		}
		if held.isAll {
			return
		}
		for source := range s.search(word, near.Origin) {
			if count++; count == len(held.sources)+1 && count <= maxHeld {
				held.sources = append(held.sources, source)
			}
			if count > len(known) && !yield(source) {
				return
			}
		}
		held.isAll = count == len(held.sources)
	}
}

func (s *nameSearch) search(word []byte, near *project.Text) iter.Seq[resolve.Source] {
	effort := workspace.Again
	if len(s.found) == 1 && near == s.View.Origin {
		effort = workspace.Normal
	}
	view := s.View.Within(func(_ string, l *language.Language) bool { return s.View.Origin.Language.Sees(l) })
	view.Origin = near
	return func(yield func(resolve.Source) bool) {
		files := thorough.files
		for text, err := range view.Search(s.ctx, word, effort) {
			if err != nil {
				return
			}
			for source := range parts(s.ctx, text, word, text.Language.Grammar.IgnoreCase) {
				if files--; !yield(source) || files == 0 {
					return
				}
			}
		}
	}
}
