package snippet

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"go.uber.org/zap"

	"gaplsp/internal/job"
)

const (
	// checkInterval is shorter than it takes to save a snippet file and try it in another.
	checkInterval = time.Second
	// patience is half the delay that people notice. A check of a local folder takes microseconds.
	patience = 50 * time.Millisecond
)

// A Library keeps a Set up to date with its folders. It is safe for concurrent use.
type Library struct {
	folders []string
	log     *zap.Logger
	report  func([]Problem)
	set     atomic.Pointer[Set]

	mu      sync.Mutex
	running chan struct{} // closed when the check under way ends; nil if there is none
	waited  bool          // for the check under way
	due     time.Time
}

// NewLibrary starts to load the default folder and folders, of which a relative one is inside
// root and one that starts with "~" is inside the home folder. It calls report, on another
// goroutine, whenever there are problems and they are not the ones last reported.
func NewLibrary(folders []string, root string, log *zap.Logger, report func([]Problem)) *Library {
	l := &Library{log: log}
	for _, folder := range folders {
		l.folders = append(l.folders, resolve(folder, root))
	}
	var last []Problem
	l.report = func(problems []Problem) {
		if len(problems) > 0 && !slices.Equal(problems, last) {
			report(problems)
		}
		last = problems
	}
	l.running = make(chan struct{})
	go l.check()
	return l
}

func resolve(folder, root string) string {
	if rest, ok := strings.CutPrefix(folder, "~"); ok && (rest == "" || os.IsPathSeparator(rest[0])) {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if filepath.IsAbs(folder) {
		return folder
	}
	return filepath.Join(root, folder)
}

// Current returns the snippets, first looking for changed files if it has not lately.
// A slow disk delays one call, briefly; until it answers, the last set serves.
func (l *Library) Current() *Set {
	if running := l.checkToAwait(); running != nil {
		select {
		case <-running:
		case <-time.After(patience):
		}
	}
	if set := l.set.Load(); set != nil {
		return set
	}
	return new(Set)
}

// Loading reports whether files are being checked or read. A nil Library never is.
func (l *Library) Loading() bool {
	if l == nil {
		return false
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.running != nil
}

func (l *Library) checkToAwait() <-chan struct{} {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.running == nil && time.Now().After(l.due) {
		l.running = make(chan struct{})
		go l.check()
	}
	if l.running == nil || l.waited {
		return nil
	}
	l.waited = true
	return l.running
}

func (l *Library) reload() {
	if set := l.set.Load(); set == nil || set.Stale() {
		set, problems := Load(l.folders)
		l.set.Store(set)
		l.report(problems)
	}
}

func (l *Library) check() {
	start := time.Now()
	if job.Run(l.log, "loading snippets", l.reload) != nil {
		l.set.Store(new(Set)) // which is never stale, so the log is not filled with one bug
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	close(l.running)
	// Slow folders are checked less often, so that waiting for them stays rare.
	l.running, l.waited, l.due = nil, false, time.Now().Add(checkInterval+20*time.Since(start))
}
