// Package symbols searches the outlines of the open documents and the workspace by name.
package symbols

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"gaplsp/document"
	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language"
	"gaplsp/internal/memory"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
)

const (
	// maxOutlined is how much of an open document is outlined, which is done again after each edit.
	maxOutlined = 8 << 20
	// maxKept bounds the catalog at about 100 MB. Further files are not outlined.
	maxKept = 2_000_000
	// maxWorkers bounds the memory of texts that are being parsed.
	maxWorkers = 4
	// manyFiles is the number of outlines whose making leaves garbage worth returning.
	manyFiles = 500
)

// Catalog keeps outlines from one search to the next. It makes them when first asked, so it
// costs nothing to someone who never searches. The zero value is ready for concurrent use.
type Catalog struct {
	once     sync.Once
	turn     chan struct{} // a lock that a cancelled search need not wait for
	outlines map[origin]*outline
}

// An origin names a text for as long as that is unchanged. One of its fields is set.
type origin struct {
	pin  project.Pin
	file workspace.Revision
}

// Search is a question to a catalog.
type Search struct {
	Query     string
	Limit     int
	Documents []*project.Pinned
	// Index is searched without the files at the paths Hidden.
	Index  *workspace.Index
	Hidden []string
	// Options say how the editor would count in a file.
	Options document.Options
}

// Symbol is a definition in an open document, or else in the file at Path.
type Symbol struct {
	Name, Container string
	Kind            language.Kind
	Document        *project.Pinned
	Path            string
	Range           document.Range
}

// A source is an open document or a file, during one search.
type source struct {
	origin
	document *project.Pinned
	outline  *outline
}

// Find returns the symbols that best match the query, the best first. What it
// has outlined is kept even if ctx ends, as it does at each key of a query.
func (c *Catalog) Find(ctx context.Context, s Search) ([]Symbol, error) {
	files, err := s.Index.Revisions(ctx, s.Hidden)
	if err != nil {
		return nil, err
	}
	sources := make([]source, 0, len(s.Documents)+len(files))
	for _, doc := range s.Documents {
		sources = append(sources, source{origin: origin{pin: doc.Pin}, document: doc})
	}
	for _, file := range files {
		sources = append(sources, source{origin: origin{file: file}})
	}

	c.once.Do(func() { c.turn = make(chan struct{}, 1) })
	select {
	case c.turn <- struct{}{}:
		defer func() { <-c.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	for i := range sources {
		sources[i].outline = c.outlines[sources[i].origin]
	}
	defer c.keep(sources)
	// A file that changed unannounced is found out only when its symbols are placed.
	for again := true; ; again = false {
		if err := s.outlineAll(ctx, sources); err != nil {
			return nil, err
		}
		found, whole, err := s.place(best(sources, newMatcher(s.Query), s.Limit))
		if whole || !again || err != nil {
			return found, err
		}
	}
}

func (c *Catalog) keep(sources []source) {
	c.outlines = make(map[origin]*outline, len(sources))
	for _, source := range sources {
		c.outlines[source.origin] = source.outline
	}
}

// outlineAll makes the outlines that are missing.
func (s Search) outlineAll(ctx context.Context, sources []source) error {
	var kept atomic.Int64
	missing := make(chan *source, len(sources))
	for i := range sources {
		if o := sources[i].outline; o != nil {
			kept.Add(int64(len(o.entries)))
		} else {
			missing <- &sources[i]
		}
	}
	close(missing)
	if len(missing) >= manyFiles {
		defer memory.ReturnSoon()
	}
	errs := make([]error, min(runtime.GOMAXPROCS(0), maxWorkers, len(missing)))
	var workers sync.WaitGroup
	for i := range errs {
		workers.Go(func() {
			for source := range missing {
				if errs[i] != nil || ctx.Err() != nil || source.document == nil && kept.Load() > maxKept {
					return
				}
				if errs[i] = s.outline(ctx, source); errs[i] == nil {
					kept.Add(int64(len(source.outline.entries)))
				}
			}
		})
	}
	workers.Wait()
	return errors.Join(ctx.Err(), errors.Join(errs...))
}

// outline runs on a goroutine of its own, where nothing else would keep a panic from ending the server.
func (s Search) outline(ctx context.Context, source *source) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			source.outline, err = new(outline), fmt.Errorf("internal error in an outline: %v", cause)
		}
	}()
	if doc := source.document; doc != nil {
		text, err := doc.Pin.Read(0, maxOutlined)
		if err == nil {
			source.outline, err = newOutline(resolve.Source{Text: text, Language: doc.Language, Interrupt: resolve.While(ctx, doc.Pin)})
		}
		return err
	}
	file := s.Index.Read(source.file)
	source.outline, err = newOutline(resolve.Source{Text: file.Text, Language: file.Language, Interrupt: ctx.Err})
	return err
}

// place gives each match its position. It leaves out those of a file that is no longer as outlined, and drops that outline.
func (s Search) place(matches []match) (found []Symbol, whole bool, err error) {
	texts := map[*source]*document.Document{}
	for _, m := range matches {
		symbol := Symbol{Name: m.name, Container: m.container(), Kind: m.entry.kind, Document: m.source.document}
		start, end := int(m.entry.start), int(m.entry.end)
		if symbol.Document != nil {
			if symbol.Range, err = m.source.pin.Range(start, end); err != nil {
				return nil, false, err
			}
		} else if text := s.reread(m.source, texts); text != nil {
			symbol.Path, symbol.Range = m.source.file.Path(), document.Range{Start: text.Position(start), End: text.Position(end)}
		} else {
			continue
		}
		found = append(found, symbol)
	}
	return found, len(found) == len(matches), nil
}

func (s Search) reread(source *source, texts map[*source]*document.Document) *document.Document {
	if texts[source] == nil && source.outline != nil {
		if text := s.Index.Read(source.file).Text; source.outline.describes(text) {
			texts[source] = document.New(text, s.Options)
		} else {
			source.outline = nil
		}
	}
	return texts[source]
}
