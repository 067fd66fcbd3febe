// Package definition finds where a name is defined, in open documents of any size and on disk.
package definition

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"gaplsp/document"
	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language/syntax"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
)

// A document is searched a tile at a time, and only the tiles that hold the name are read.
const tileSize = 128 << 10

// A Depth says how hard to look.
type Depth struct {
	effort   resolve.Effort
	files    int // on disk, for each name
	document int // how far into a document the search goes
	scope    int // tiles on each side of the cursor's that are analysed with it as one text, in which scopes are exact
}

var (
	// Thorough is for a user who asked: a second or two, for a common name in the largest document.
	Thorough = Depth{effort: resolve.Effort{Files: 4000, Parsed: 64 << 20}, files: 300, document: project.MaxSize, scope: 4}
	// Quick is for an editor that asks at every move of the mouse: about a tenth of a second at worst.
	Quick = Depth{effort: resolve.Effort{Files: 150, Parsed: 2 << 20}, files: 50, document: 8 << 20, scope: 1}
)

// Search says where to look. Any goroutine may run it.
type Search struct {
	// Documents are searched in order. The name is in the first, at Offset.
	Documents []*project.Pinned
	Offset    int
	Index     *workspace.Index // searched next
	Depth     Depth
	// Options say how the editor would count in a file.
	Options document.Options
}

// Place is a definition in an open document, or else in the file at Source.Path.
type Place struct {
	resolve.Place
	Document *project.Pinned

	options document.Options
}

// Ranges converts the place's spans.
func (p Place) Ranges() (whole, name document.Range, err error) {
	var convert func(start, end int) (document.Range, error)
	if p.Document != nil {
		convert = p.Document.Pin.Range
	} else {
		file := document.New(slices.Clone(p.Source.File), p.options)
		convert = func(start, end int) (document.Range, error) {
			return document.Range{Start: file.Position(start), End: file.Position(end)}, nil
		}
	}
	base := p.Source.Offset
	if whole, err = convert(base+p.Whole.Start, base+p.Whole.End); err == nil {
		name, err = convert(base+p.Name.Start, base+p.Name.End)
	}
	return whole, name, err
}

// Find returns the name's span in the first document, and its definitions, the likeliest first.
func (s Search) Find(ctx context.Context) (syntax.Span, []Place, error) {
	interrupt := resolve.While(ctx, s.Documents[0].Pin)
	f := finder{Search: s, ctx: ctx, interrupt: interrupt, open: map[string]*project.Pinned{}}
	tile := s.Offset / tileSize
	f.scope = syntax.Span{Start: (tile - s.Depth.scope) * tileSize, End: (tile + 1 + s.Depth.scope) * tileSize}
	origin, err := f.window(s.Documents[0], f.scope.Start, f.scope.End)
	if err != nil {
		return syntax.Span{}, nil, err
	}
	name, found := resolve.Definition(origin, s.Offset-origin.Offset, f.containing, s.Depth.effort)
	var places []Place
	for _, p := range found {
		places = append(places, Place{Place: p, Document: f.open[p.Source.Path], options: s.Options})
	}
	return syntax.Span{Start: origin.Offset + name.Start, End: origin.Offset + name.End}, places, interrupt()
}

type finder struct {
	Search
	ctx       context.Context
	interrupt resolve.Interrupt
	scope     syntax.Span // of the first document, before it is moved to seams
	open      map[string]*project.Pinned
}

func (f *finder) window(doc *project.Pinned, start, end int) (resolve.Source, error) {
	path := cmp.Or(doc.Path, doc.URI)
	f.open[path] = doc
	text, offset, err := resolve.Window(doc.Pin, start, end)
	return resolve.Source{Path: path, Text: text, Language: doc.Language, Offset: offset, Interrupt: f.interrupt}, err
}

func (f *finder) containing(word []byte) iter.Seq[resolve.Source] {
	return func(yield func(resolve.Source) bool) {
		for _, doc := range f.Documents {
			if !f.tiles(doc, word, yield) {
				return
			}
		}
		left := f.Depth.files
		for file := range f.Index.Containing(f.ctx, word, f.Documents[0].Path) {
			source := resolve.Source{Path: file.Path, Text: file.Text, Language: file.Language, File: file.Text, Interrupt: f.interrupt}
			if left--; f.interrupt() != nil || !yield(source) || left == 0 {
				return
			}
		}
	}
}

// tiles yields the parts of doc that may hold word. One that has changed meanwhile is passed over.
func (f *finder) tiles(doc *project.Pinned, word []byte, yield func(resolve.Source) bool) bool {
	for start := 0; start < min(doc.Pin.Len(), f.Depth.document); start += tileSize {
		if doc == f.Documents[0] && f.scope.Start <= start && start < f.scope.End {
			continue
		}
		for _, err := range doc.Pin.Find(f.ctx, word, start, start+tileSize+resolve.SeamReach) {
			var tile resolve.Source
			if err == nil {
				tile, err = f.window(doc, start, start+tileSize)
			}
			if err != nil {
				return f.interrupt() == nil
			}
			if f.interrupt() != nil || !yield(tile) {
				return false
			}
			break
		}
	}
	return true
}
