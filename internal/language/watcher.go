package language

import (
	"slices"
	"time"
)

// Watcher keeps a Set up to date with the files in some folders. The zero value is ready to use.
type Watcher struct {
	files []file
	due   time.Time
}

// Refresh reads the language files of the user and of some projects. If they are not as it last
// found them, it returns the new Set with its problems, and true.
func (w *Watcher) Refresh(projects []string) (_ *Set, _ []Problem, changed bool) {
	start := time.Now()
	files := readFiles(Installed(projects...))
	// Reading takes microseconds on a local disk. A slow one is read less often, to keep it out of typing.
	w.due = start.Add(time.Second + 200*time.Since(start))
	if slices.Equal(files, w.files) {
		return nil, nil, false
	}
	w.files = files
	set, problems := load(files)
	return set, problems, true
}

// IsDue reports whether the last Refresh is long enough ago for another, with no sign of a change.
func (w *Watcher) IsDue() bool { return time.Now().After(w.due) }
