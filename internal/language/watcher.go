package language

import (
	"slices"
	"sync/atomic"
	"time"

	"go.uber.org/zap"

	"gaplsp/internal/job"
)

// pollInterval is shorter than it takes to save a file and try it in another.
const pollInterval = time.Second

// Watcher keeps a Set up to date with the files in some folders. The zero value is ready to use.
type Watcher struct {
	files []file
	due   time.Time

	looking, differs atomic.Bool
}

// Refresh reads the language files of the user and of some projects. If they are not as it last
// found them, it returns the new Set with its problems, and true.
func (w *Watcher) Refresh(projects []string) (_ *Set, _ []Problem, changed bool) {
	files := readFiles(Installed(projects...))
	w.due = time.Now().Add(pollInterval)
	if slices.Equal(files, w.files) {
		return nil, nil, false
	}
	w.files = files
	set, problems := load(files)
	return set, problems, true
}

// Poll reports whether the files were last seen to differ from what Refresh read. It never waits
// for the disk: when a look is due it starts one in the background, for a later call to report.
func (w *Watcher) Poll(projects []string, log *zap.Logger) (changed bool) {
	if w.looking.Load() || time.Now().Before(w.due) {
		return w.differs.Swap(false)
	}
	w.due = time.Now().Add(pollInterval)
	w.looking.Store(true)
	known, projects := w.files, slices.Clone(projects)
	job.Go(log, "looking at language files", func() {
		defer w.looking.Store(false)
		if !slices.Equal(readFiles(Installed(projects...)), known) {
			w.differs.Store(true)
		}
	})
	return w.differs.Swap(false)
}
