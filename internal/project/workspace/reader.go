package workspace

import (
	"runtime"
	"time"

	"go.uber.org/zap"

	"gaplsp/internal/language"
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
	// newsEvery is how long a long run of reading keeps its words from completion.
	newsEvery = 3 * time.Second

	// The index may take freeMemory, which holds a dictionary, and a byte for each textPerMemory of text.
	// Source code stays well below that. Beyond it words are not offered, but every query still finds them.
	freeMemory    = 16 << 20
	textPerMemory = 2
)

// Typed tells the index that someone is typing, so that it leaves processors free for a while.
// After a pause it also looks for changes on disk, so that completion follows them with no events.
func (w *Index) Typed() {
	now := time.Since(w.born)
	if now-time.Duration(w.typed.Swap(int64(now))) > awayPause {
		go func() { _ = w.refresh(w.ctx, 0) }()
	}
}

func (w *Index) allowedReaders() int {
	processors := runtime.GOMAXPROCS(0)
	if typed := time.Duration(w.typed.Load()); typed > 0 && time.Since(w.born)-typed < typingPause {
		processors = max(1, processors/2)
	}
	return min(processors, maxReaders)
}

// startReaders starts as many as are allowed and have work.
func (w *Index) startReaders() {
	if w.readers == 0 {
		w.newsDue = time.Now().Add(newsEvery)
	}
	for w.readers < w.allowedReaders() && w.readers < len(w.queue)+w.lexicon.shelvesWithNews() && w.ctx.Err() == nil {
		w.readers++
		go (&reader{w: w}).run()
	}
	w.noteWork()
}

// A reader digests stale files, and then brings the offers up to date, until nothing is left to do.
type reader struct {
	w       *Index
	source  source
	digest  digest
	changes []change
}

// A job is a file to read, with what must not be looked up without the lock.
type job struct {
	file     *file
	version  uint32
	maxBytes int64
}

func (r *reader) run() {
	for {
		j, ok := r.take()
		if !ok {
			return
		}
		if j.file != nil {
			r.read(j)
		}
		r.w.offers.apply(r.changes)
		r.w.reportLimit()
		runtime.Gosched() // with one processor, a keystroke waits for this
	}
}

// take finds a file to read or changes to apply. If it reports false, the reader has been retired.
func (r *reader) take() (j job, ok bool) {
	w := r.w
	w.mu.Lock()
	defer w.mu.Unlock()
	r.changes = r.changes[:0]
	if w.readers > w.allowedReaders() || w.ctx.Err() != nil || len(w.queue)+w.lexicon.shelvesWithNews() == 0 {
		w.readers--
		w.noteWork()
		return job{}, false
	}
	w.startReaders()
	if len(w.queue) > 0 && time.Now().Before(w.newsDue) {
		return w.dequeue(), true
	}
	if r.changes = w.lexicon.takeNews(r.changes); len(r.changes) == 0 || w.lexicon.shelvesWithNews() == 0 {
		w.newsDue = time.Now().Add(newsEvery)
	}
	return job{}, true
}

// dequeue returns a job with no file if the first in the queue needs no reading after all.
func (w *Index) dequeue() job {
	f := w.queue[0]
	if w.queue = w.queue[1:]; len(w.queue) == 0 {
		w.queue = nil
	}
	f.queued = false
	if f.state != stale {
		return job{}
	}
	if f.stamp.size <= w.config.Limits.FileBytes && !w.fits(f, f.stamp.size) {
		w.forget(f, overLimit)
		return job{}
	}
	return job{f, f.version, w.config.Limits.FileBytes}
}

// fits reports whether f may have size bytes of text.
func (w *Index) fits(f *file, size int64) bool { return w.bytes-f.size+size <= w.config.Limits.Bytes }

func (r *reader) read(j job) {
	w, f := r.w, j.file
	text, state, err := r.source.load(f.path, j.maxBytes)
	if err != nil {
		w.log.Warn("skipping a file", zap.String("path", f.path), zap.Error(err))
	}
	lang := language.DetectFile(f.path, text)
	r.digest.fill(text, lang.Words)
	filter := newFilter(r.digest.words)

	w.mu.Lock()
	defer w.mu.Unlock()
	if f.version != j.version || f.state == removed {
		return
	}
	size := r.source.stamp.size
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
		w.bytes += size
		w.filters += filter.memory()
	}
	f.racy = state != overLimit && time.Since(time.Unix(0, f.stamp.modified)).Abs() < racyWindow
}
