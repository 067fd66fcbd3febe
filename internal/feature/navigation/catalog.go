package navigation

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"

	"go.uber.org/zap"

	"gaplsp/document"
	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/job"
	"gaplsp/internal/language"
	"gaplsp/internal/memory"
	"gaplsp/internal/project"
	"gaplsp/internal/text/words"
)

const (
	// maxSymbols fills a picker several times over; editors ask again at each key.
	maxSymbols = 100
	// maxOutlined is how much of an open document is outlined, which is done again after each edit.
	maxOutlined = 8 << 20
	// maxKept bounds the catalog at about 100 MB. Further files are not outlined.
	maxKept = 2_000_000
	// maxWorkers bounds the memory of texts that are being parsed.
	maxWorkers = 4
	// manyFiles is the number of outlines whose making leaves garbage worth returning.
	manyFiles = 500
)

// Catalog searches symbols by name, and keeps outlines from one search to the next. It makes them
// when first asked, so it costs nothing to someone who never searches. It is safe for concurrent use.
type Catalog struct {
	log      *zap.Logger
	turn     chan struct{} // a lock that a cancelled search need not wait for
	outlines map[project.Handle]*packedOutline
}

// NewCatalog returns an empty catalog.
func NewCatalog(log *zap.Logger) *Catalog { return &Catalog{log: log, turn: make(chan struct{}, 1)} }

// Symbol is a definition that a search found.
type Symbol struct {
	Name, Container string
	Kind            language.Kind
	Text            *project.Text
	Range           document.Range
}

// A listing is a text of the view and its outline, if that has been made.
type listing struct {
	handle  project.Handle
	outline *packedOutline
}

// Find returns the symbols that best match the query, the best first. What it
// has outlined is kept even if ctx ends, as it does at each key of a query.
func (c *Catalog) Find(ctx context.Context, view *project.View, query string) ([]Symbol, error) {
	if len(query) > words.MaxLen {
		return nil, nil // no name is that long
	}
	handles, err := view.List(ctx)
	if err != nil {
		return nil, err
	}
	select {
	case c.turn <- struct{}{}:
		defer func() { <-c.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	all := make([]listing, len(handles))
	for i, handle := range handles {
		all[i] = listing{handle, c.outlines[handle]}
	}
	defer c.keep(all)
	// A file that changed unannounced is found out only when its symbols are located.
	for retry := true; ; retry = false {
		if err := c.outlineAll(ctx, view, all); err != nil {
			return nil, err
		}
		matches := best(all, newMatcher(query), maxSymbols)
		if found := locate(view, matches); len(found) == len(matches) || !retry {
			return found, nil
		}
	}
}

func (c *Catalog) keep(all []listing) {
	c.outlines = make(map[project.Handle]*packedOutline, len(all))
	for _, l := range all {
		c.outlines[l.handle] = l.outline
	}
}

// outlineAll makes the outlines that are missing.
func (c *Catalog) outlineAll(ctx context.Context, view *project.View, all []listing) error {
	var kept atomic.Int64
	missing := make(chan *listing, len(all))
	for i := range all {
		if o := all[i].outline; o != nil {
			kept.Add(int64(len(o.entries)))
		} else {
			missing <- &all[i]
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
			for l := range missing {
				if errs[i] != nil || ctx.Err() != nil || !l.handle.IsOpen() && kept.Load() > maxKept {
					return
				}
				if errs[i] = c.outline(ctx, view, l); errs[i] == nil {
					kept.Add(int64(len(l.outline.entries)))
				}
			}
		})
	}
	workers.Wait()
	return errors.Join(ctx.Err(), errors.Join(errs...))
}

func (c *Catalog) outline(ctx context.Context, view *project.View, l *listing) (err error) {
	defer job.Recover(c.log, "an outline", &err)
	l.outline = new(packedOutline) // stays after a panic, so that the next search succeeds
	text := view.Read(l.handle)
	end := text.Len()
	if text.IsOpen() {
		end = maxOutlined
	}
	l.outline, err = newPackedOutline(resolve.Window(ctx, text, 0, end))
	return err
}

// locate leaves out the matches in a file that is no longer as outlined, and drops that outline.
func locate(view *project.View, matches []match) (found []Symbol) {
	texts := map[*listing]*project.Text{}
	for _, m := range matches {
		if l := m.listing; texts[l] == nil && l.outline != nil {
			if text := view.Read(l.handle); text.IsOpen() || l.outline.describes(text) {
				texts[l] = text
			} else {
				l.outline = nil
			}
		}
		if text := texts[m.listing]; text != nil {
			span := text.Range(int(m.entry.start), int(m.entry.end))
			found = append(found, Symbol{m.name, m.container(), m.entry.kind, text, span})
		}
	}
	return found
}
