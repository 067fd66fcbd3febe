package workspace

import (
	"runtime"
	"time"

	"go.uber.org/zap"

	"gaplsp/internal/job"
)

const (
	// maxReaders is as many as the lexicon, which takes one file at a time, can keep busy.
	maxReaders = 4
	// typingPause is longer than the gap between two keystrokes.
	typingPause = 500 * time.Millisecond
	// awayPause is long enough to have run a command elsewhere.
	awayPause = 3 * time.Second
	// racyWindow is the coarsest tick of a file system's clock, that of FAT.
	racyWindow = 2 * time.Second
	// publishEvery is how long a long run of reading keeps its words from completion.
	publishEvery = 3 * time.Second

	// The index may take freeMemory, which holds a dictionary, and a byte for each textPerMemory of text.
	// Source code stays well below that. Beyond it words are not offered, but every query still finds them.
	freeMemory    = 16 << 20
	textPerMemory = 2
)

// Typed tells the index that someone is typing, so that it leaves processors free for a while.
// After a pause it also looks for changes on disk, so that completion follows them with no events.
func (w *Index) Typed() {
	now := time.Since(w.started)
	if now-time.Duration(w.typed.Swap(int64(now))) > awayPause {
		w.lookDue.Store(true)
	}
	if w.lookDue.Load() && w.mu.TryLock() { // a key waits for no reader: the next one tries again
		defer w.mu.Unlock()
		w.lookDue.Store(false)
		w.refresh(0, false)
	}
}

func (w *Index) allowedReaders() int {
	processors := runtime.GOMAXPROCS(0)
	if typed := time.Duration(w.typed.Load()); typed > 0 && time.Since(w.started)-typed < typingPause {
		processors = max(1, processors/2)
	}
	return min(processors, maxReaders)
}

// startReaders starts as many as are allowed and have work.
func (w *Index) startReaders() {
	if w.readers == 0 {
		w.publishAt = time.Now().Add(publishEvery)
	}
	for w.readers < w.allowedReaders() && w.readers < len(w.queue)+w.lexicon.dirtyShards() && w.ctx.Err() == nil {
		w.readers++
		go (&reader{w: w}).run()
	}
	w.noteWork()
}

// A reader digests stale files, and then brings the vocabulary up to date, until nothing is left to do.
type reader struct {
	w       *Index
	loader  loader
	digest  digest
	changes []change
}

// A task is a file to read, with what must not be looked up without the lock.
type task struct {
	file     *file
	version  uint32
	maxBytes int64
}

func (r *reader) run() {
	for {
		t, ok := r.take()
		if !ok {
			return
		}
		if job.Run(r.w.log, "reading the workspace", func() { r.do(t) }) != nil {
			r.giveUp(t)
		}
		runtime.Gosched() // with one processor, a keystroke waits for this
	}
}

func (r *reader) do(t task) {
	if t.file != nil {
		r.read(t)
	}
	r.w.vocabulary.apply(r.changes)
	r.w.reportLimit()
}

// giveUp passes over a file whose reading panicked, until it changes.
func (r *reader) giveUp(t task) {
	r.digest = digest{}
	r.w.mu.Lock()
	defer r.w.mu.Unlock()
	if t.file != nil && t.file.version == t.version {
		r.w.forget(t.file, unreadable)
	}
}

// take finds a file to read or changes to apply. If it reports false, the reader has been retired.
func (r *reader) take() (t task, ok bool) {
	w := r.w
	w.mu.Lock()
	defer w.mu.Unlock()
	r.changes = r.changes[:0]
	if w.readers > w.allowedReaders() || w.ctx.Err() != nil || len(w.queue)+w.lexicon.dirtyShards() == 0 {
		w.readers--
		w.noteWork()
		return task{}, false
	}
	w.startReaders()
	if len(w.queue) > 0 && time.Now().Before(w.publishAt) {
		return w.dequeue(), true
	}
	if r.changes = w.lexicon.takeChanges(r.changes); len(r.changes) == 0 || w.lexicon.dirtyShards() == 0 {
		w.publishAt = time.Now().Add(publishEvery)
	}
	return task{}, true
}

// dequeue returns a task with no file if the first in the queue needs no reading after all.
func (w *Index) dequeue() task {
	f := w.queue[0]
	if w.queue = w.queue[1:]; len(w.queue) == 0 {
		w.queue = nil
	}
	f.queued = false
	if f.state != stale {
		return task{}
	}
	if f.stamp.size <= w.config.Limits.FileBytes && !w.fits(f, f.stamp.size) {
		w.forget(f, overLimit)
		return task{}
	}
	return task{f, f.version, w.config.Limits.FileBytes}
}

// fits reports whether f may have size bytes of text.
func (w *Index) fits(f *file, size int64) bool { return w.bytes-f.size+size <= w.config.Limits.Bytes }

func (r *reader) read(t task) {
	w, f := r.w, t.file
	text, state, err := r.loader.load(f.path, t.maxBytes)
	if err != nil {
		w.log.Warn("skipping a file", zap.String("path", f.path), zap.Error(err))
	}
	lang := w.languages.Load().DetectFile(f.path, text)
	r.digest.fill(text, lang.Words)
	filter := newFilter(r.digest.words)

	w.mu.Lock()
	defer w.mu.Unlock()
	if f.version != t.version || f.state == removed {
		return
	}
	size := r.loader.stamp.size
	if state == indexed && !w.fits(f, size) {
		state = overLimit
	}
	var names nameList
	if state == indexed && w.hidden[f.path] == 0 {
		names = w.lexicon.hold(text, r.digest.words, freeMemory+(w.bytes+size)/textPerMemory-w.filters-filter.memory())
	}
	w.forget(f, state)
	if state == indexed {
		f.content = content{size, lang, filter, names}
		w.changed = w.changed || len(names) > 0
		w.bytes += size
		w.filters += filter.memory()
	}
	f.racy = state != overLimit && w.now().Sub(time.Unix(0, f.stamp.modified)).Abs() < racyWindow
}
