package repeat

import (
	"slices"
	"sync"

	"gaplsp/document"
	"gaplsp/internal/project"
)

const (
	maxWatched = 32
	maxMuted   = 128
)

// offers are the suggestions lately made, and those that the user did not want.
// Queries add to them from other goroutines.
type offers struct {
	mu      sync.Mutex
	lastID  int
	watched []*offer // oldest first
	muted   []*rewrite
}

// An offer is a suggestion's first line, which shows whether it is applied and whether it is undone.
type offer struct {
	id      int
	rewrite *rewrite
	doc     *project.Document
	line    int
	old     string
	new     [2]string // with its first place edited, and with all
	applied bool
	typed   bool // the line has been something else on the way
	// exhausted is set once all places were edited at once. They may fit the rule again, as after a swap.
	exhausted bool
	latest    *change // that the suggestion repeats
}

// add returns the offer's id, which it shares with earlier ones of the same rewrite.
func (all *offers) add(o *offer) int {
	all.mu.Lock()
	defer all.mu.Unlock()
	if i := slices.IndexFunc(all.watched, func(w *offer) bool { return w.rewrite.equal(o.rewrite) }); i >= 0 {
		o.id = all.watched[i].id
	} else {
		all.lastID++
		o.id = all.lastID
	}
	all.watched = slices.DeleteFunc(all.watched, func(w *offer) bool {
		return !w.applied && w.id == o.id && w.doc == o.doc && w.line == o.line
	})
	all.watched = appendBounded(all.watched, o, maxWatched)
	return o.id
}

func appendBounded[T any](list []T, item T, most int) []T {
	return append(list[max(0, len(list)+1-most):], item)
}

// Dismiss keeps the change of a suggestion from being offered again.
func (h *History) Dismiss(id int) {
	all := &h.offers
	all.mu.Lock()
	defer all.mu.Unlock()
	if i := slices.IndexFunc(all.watched, func(o *offer) bool { return o.id == id }); i >= 0 {
		all.muted = appendBounded(all.muted, all.watched[i].rewrite, maxMuted)
	}
}

// watch looks at the offers in some lines that have just been edited.
func (h *History) watch(doc *project.Document, first, last int, byHand bool) {
	all := &h.offers
	all.mu.Lock()
	defer all.mu.Unlock()
	for _, o := range all.watched {
		if o.doc != doc || o.line < first || o.line > last {
			continue
		}
		switch line, _, _ := h.lineAt(doc, doc.Offset(document.Position{Line: o.line})); {
		case string(line) == o.new[0] || string(line) == o.new[1]:
			o.applied, o.exhausted = true, !byHand
		case string(line) == o.old && o.applied:
			o.applied, o.exhausted = false, false
			all.muted = appendBounded(all.muted, o.rewrite, maxMuted)
		default:
			o.typed = o.typed || !o.applied
		}
	}
}

// wasTaken reports whether a suggestion of a rewrite has been applied in one step.
func (all *offers) wasTaken(r *rewrite) bool {
	all.mu.Lock()
	defer all.mu.Unlock()
	return slices.ContainsFunc(all.watched, func(o *offer) bool { return o.applied && !o.typed && o.rewrite.equal(r) })
}

// unwanted returns the muted rewrites, and whether the latest change has been made everywhere in doc.
func (all *offers) unwanted(doc *project.Document, latest *change) (muted []*rewrite, exhausted bool) {
	all.mu.Lock()
	defer all.mu.Unlock()
	return all.muted, slices.ContainsFunc(all.watched, func(o *offer) bool {
		return o.exhausted && o.doc == doc && o.latest.old == latest.old && o.latest.new == latest.new
	})
}

func (all *offers) moveLines(doc *project.Document, move func(line *int)) {
	all.mu.Lock()
	defer all.mu.Unlock()
	for _, o := range all.watched {
		if o.doc == doc {
			move(&o.line)
		}
	}
}

func (all *offers) forget(doc *project.Document) {
	all.mu.Lock()
	defer all.mu.Unlock()
	all.watched = slices.DeleteFunc(all.watched, func(o *offer) bool { return o.doc == doc })
}
