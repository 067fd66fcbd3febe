// Package navigation answers questions about names across a project: definition, references,
// rename, highlights, outlines and symbol search. Package resolve, below it, reads one text at a time.
package navigation

import (
	"context"
	"iter"

	"gaplsp/document"
	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
)

// A document is searched a block at a time, and only the blocks that hold the name are analysed.
const blockSize = 128 << 10

// A budget says how hard to look for a definition.
type budget struct {
	analysis resolve.Effort
	search   workspace.Effort
	files    int // on disk, for each name
	document int // bytes searched in each document
	// around is how many blocks on each side of the cursor's are analysed with it as one text.
	// Scopes are exact within those.
	around int
}

var (
	// thorough is for a user who asked: a second or two, for a common name in the largest document.
	thorough = budget{resolve.Effort{Files: 4000, Parsed: 64 << 20}, workspace.Normal, 300, project.MaxSize, 4}
	// quick is for an editor that asks at every move of the mouse: a tenth of a second at worst.
	quick = budget{resolve.Effort{Files: 150, Parsed: 2 << 20}, workspace.Quick, 50, 8 << 20, 1}
)

// Place is a definition.
type Place struct{ resolve.Place }

// Text returns the document or file that the definition is in.
func (p Place) Text() *project.Text { return p.Source.Origin }

// Ranges returns those of the whole definition and of its name.
func (p Place) Ranges() (whole, name document.Range) {
	text, base := p.Text(), p.Source.Offset
	return text.Range(base+p.Whole.Start, base+p.Whole.End), text.Range(base+p.Name.Start, base+p.Name.End)
}

// Definition returns the span of the name at an offset in the view's origin, and its definitions,
// the likeliest first. The name may also be a file's, as in an include or a link.
func Definition(ctx context.Context, view *project.View, offset int) (syntax.Span, []Place, error) {
	name, places := findDefinition(ctx, view, offset, thorough)
	if span, files := mentionedFiles(ctx, view, offset, places); len(files) > 0 {
		name, places = span, files
	}
	return name, places, ctx.Err()
}

// QuickDefinition is Definition for a hover: it gives up sooner, and knows no file names.
func QuickDefinition(ctx context.Context, view *project.View, offset int) []Place {
	_, places := findDefinition(ctx, view, offset, quick)
	return places
}

func findDefinition(ctx context.Context, view *project.View, offset int, b budget) (syntax.Span, []Place) {
	block := offset / blockSize
	f := finder{
		ctx: ctx, budget: b,
		view:  view.Only(func(t *project.Text) bool { return view.Origin.Language.Sees(t.Language) }),
		scope: syntax.Span{Start: (block - b.around) * blockSize, End: (block + 1 + b.around) * blockSize},
	}
	origin := resolve.Window(ctx, view.Origin, f.scope.Start, f.scope.End)
	name, found := resolve.Definition(origin, offset-origin.Offset, f.sources, b.analysis)
	var places []Place
	for _, p := range found {
		places = append(places, Place{p})
	}
	return syntax.Span{Start: origin.Offset + name.Start, End: origin.Offset + name.End}, places
}

// A finder feeds the resolver with the parts of a view that hold a name.
type finder struct {
	ctx    context.Context
	view   *project.View
	budget budget
	scope  syntax.Span // the blocks of the origin that the resolver has already
}

// sources is a resolve.Search.
func (f *finder) sources(word []byte, _ resolve.Source, wanted func(string) bool) iter.Seq[resolve.Source] {
	view := f.view.Within(func(path string, _ *language.Language) bool { return wanted(path) })
	return func(yield func(resolve.Source) bool) {
		files := f.budget.files
		for text, err := range view.Search(f.ctx, word, f.budget.search) {
			switch {
			case err != nil:
				return
			case text.IsOpen():
				if !f.blocks(text, word, yield) {
					return
				}
			default:
				if files--; !yield(resolve.Window(f.ctx, text, 0, text.Len())) || files == 0 {
					return
				}
			}
		}
	}
}

// blocks yields the parts of a document that may hold word.
func (f *finder) blocks(text *project.Text, word []byte, yield func(resolve.Source) bool) bool {
	for start := 0; start < min(text.Len(), f.budget.document); start += blockSize {
		if text == f.view.Origin && f.scope.Start <= start && start < f.scope.End {
			continue
		}
		for range text.Find(f.ctx, word, start, start+blockSize+resolve.SeamReach) {
			if !yield(resolve.Window(f.ctx, text, start, start+blockSize)) {
				return false
			}
			break
		}
	}
	return f.ctx.Err() == nil
}
