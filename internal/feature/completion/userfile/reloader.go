package userfile

import (
	"slices"
	"sync"
	"time"

	"go.uber.org/zap"

	"gaplsp/internal/job"
)

// checkInterval is shorter than it takes to save a file and try it in another.
const checkInterval = time.Second

// Loaded is something that was read from files.
type Loaded interface {
	// Stale reports whether one of the files has come, gone or changed since.
	Stale() bool
}

// A Reloader keeps a T up to date with its files. It is safe for concurrent use.
type Reloader[T Loaded] struct {
	load   func() (T, []Problem)
	log    *zap.Logger
	report func([]Problem)

	// These belong to the check under way.
	loaded   bool
	reported []Problem

	mu      sync.Mutex
	value   T
	running chan struct{} // closed when the check under way ends; nil if there is none
	waited  bool          // for the check under way
	due     time.Time
	failed  bool // a load panicked, and is not tried again
}

// NewReloader starts to load. It calls report, on another goroutine, whenever there are problems
// and they are not the ones last reported.
func NewReloader[T Loaded](load func() (T, []Problem), log *zap.Logger, report func([]Problem)) *Reloader[T] {
	r := &Reloader[T]{load: load, log: log, report: report, running: make(chan struct{})}
	go r.check()
	return r
}

// Current returns the latest value, or the zero T before the first. If it has not lately, it looks
// for changed files in the background. One call for each such check waits for it, up to maxWait.
func (r *Reloader[T]) Current(maxWait time.Duration) T {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.running == nil && !r.failed && time.Now().After(r.due) {
		r.running = make(chan struct{})
		go r.check()
	}
	if running := r.running; running != nil && !r.waited && maxWait > 0 {
		r.waited = true
		r.mu.Unlock()
		select {
		case <-running:
		case <-time.After(maxWait):
		}
		r.mu.Lock()
	}
	return r.value
}

// Loading reports whether files are being checked or read. A nil Reloader never is.
func (r *Reloader[T]) Loading() bool {
	if r == nil {
		return false
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.running != nil
}

func (r *Reloader[T]) check() {
	var took time.Duration
	err := job.Run(r.log, "loading the user's files", func() {
		start := time.Now()
		stale := !r.loaded || r.value.Stale()
		if took = time.Since(start); stale {
			r.reload()
		}
	})
	r.mu.Lock()
	defer r.mu.Unlock()
	close(r.running)
	r.running, r.waited, r.failed = nil, false, err != nil
	// Slow folders are checked less often, so that waiting for them stays rare.
	r.due = time.Now().Add(checkInterval + 20*took)
}

func (r *Reloader[T]) reload() {
	value, problems := r.load()
	r.mu.Lock()
	r.value = value
	r.mu.Unlock()
	if len(problems) > 0 && !slices.Equal(problems, r.reported) {
		r.report(problems)
	}
	r.loaded, r.reported = true, problems
}
