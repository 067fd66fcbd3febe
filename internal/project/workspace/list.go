package workspace

import (
	"cmp"
	"context"
	"slices"
)

// A Revision is a file as the index last knew it. It equals no earlier one once the file has changed.
type Revision struct {
	file    *file
	version uint32
}

// Path returns the path of the file.
func (r Revision) Path() string { return r.file.path }

// Revisions returns, in order of path, the files that may be text and that no document at the paths hidden hides.
func (w *Index) Revisions(ctx context.Context, hidden []string) (found []Revision, err error) {
	if err := w.catchUp(ctx, Normal); err != nil {
		return nil, err
	}
	w.mu.Lock()
	skipped := w.hiddenBy(hidden)
	for _, f := range w.files {
		if (f.state == indexed || f.state == stale) && !skipped[f.path] {
			found = append(found, Revision{f, f.version})
		}
	}
	w.mu.Unlock()
	slices.SortFunc(found, func(a, b Revision) int { return cmp.Compare(a.Path(), b.Path()) })
	return found, nil
}

// Read returns a file's text as it is now, or nothing if it is no longer one to index.
func (w *Index) Read(r Revision) []byte {
	w.mu.Lock()
	maxBytes := w.config.Limits.FileBytes
	if r.file.state == overLimit {
		maxBytes = 0
	}
	w.mu.Unlock()
	text, _, _ := new(loader).load(r.Path(), maxBytes) // readers log what cannot be read
	return text
}
