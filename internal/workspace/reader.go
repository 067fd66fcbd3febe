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
	// racyWindow is the coarsest tick of a file system's clock, that of FAT.
	racyWindow = 2 * time.Second
	// publishEvery is how long a long run of reading keeps its words from completion.
	publishEvery = 3 * time.Second
)

// Typed tells the index that someone is typing, so that it leaves processors free for a while.
func (w *Index) Typed() { w.typed.Store(int64(time.Since(w.born))) }

func (w *Index) allowedReaders() int {
	processors := runtime.GOMAXPROCS(0)
	if typed := time.Duration(w.typed.Load()); typed > 0 && time.Since(w.born)-typed < typingPause {
		processors = max(1, processors/2)
	}
	return min(processors, maxReaders)
}

// startReaders starts as many as are allowed and have work.
func (w *Index) startReaders() {
	wanted := len(w.queue)
	if w.lexicon.hasNews() {
		wanted = max(wanted, 1)
	}
	for w.readers < wanted && w.readers < w.allowedReaders() && w.ctx.Err() == nil {
		w.readers++
		go (&reader{w: w, published: time.Now()}).run()
	}
	w.noteWork()
}

// A reader digests stale files until there are none. The last one publishes their words.
type reader struct {
	w         *Index
	source    source
	digest    digest
	published time.Time
}

// A job is a file to read, with what must not be looked up without the lock.
type job struct {
	file     *file
	version  uint32
	maxBytes int64
}

func (r *reader) run() {
	for {
		if j, ok := r.take(); ok {
			r.read(j)
			if time.Since(r.published) > publishEvery {
				r.publish()
			}
			runtime.Gosched() // with one processor, a keystroke waits for this
		} else if r.retire() {
			return
		}
	}
}

func (r *reader) take() (job, bool) {
	w := r.w
	w.mu.Lock()
	defer w.mu.Unlock()
	for len(w.queue) > 0 && w.readers <= w.allowedReaders() && w.ctx.Err() == nil {
		f := w.queue[0]
		if w.queue[0], w.queue = nil, w.queue[1:]; len(w.queue) == 0 {
			w.queue = nil
		}
		f.queued = false
		if f.state != stale {
			continue
		}
		if f.stamp.size <= w.config.Limits.FileBytes && !w.fits(f, f.stamp.size) {
			w.forget(f, overLimit)
			continue
		}
		w.startReaders()
		return job{f, f.version, w.config.Limits.FileBytes}, true
	}
	return job{}, false
}

// retire ends the reader, unless it is the last and there is more to do.
func (r *reader) retire() bool {
	w := r.w
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.readers == 1 {
		w.mu.Unlock()
		w.reportLimit()
		r.publish()
		w.mu.Lock()
		if w.readers == 1 && w.ctx.Err() == nil && (len(w.queue) > 0 || w.lexicon.hasNews()) {
			return false
		}
	}
	w.readers--
	w.noteWork()
	return true
}

// fits reports whether f may have size bytes of text.
func (w *Index) fits(f *file, size int64) bool { return w.bytes-f.size+size <= w.config.Limits.Bytes }

func (r *reader) read(j job) {
	w, f := r.w, j.file
	text, state, err := r.source.load(f.path, j.maxBytes)
	if err != nil {
		w.log.Warn("skipping a file", zap.String("path", f.path), zap.Error(err))
	}
	lang := language.Detect("", f.path)
	r.digest.fill(text, lang.Words)
	filter := newFilter(r.digest.words)

	w.mu.Lock()
	defer w.mu.Unlock()
	if f.version != j.version {
		return
	}
	size := r.source.stamp.size
	if state == indexed && !w.fits(f, size) {
		state = overLimit
	}
	var names nameList
	if state == indexed && w.hidden[f.path] == 0 {
		names = w.lexicon.hold(text, r.digest.words)
	}
	w.forget(f, state)
	if state == indexed {
		f.content = content{size, lang, filter, names}
		w.bytes += size
	}
	f.racy = state != overLimit && time.Since(time.Unix(0, f.stamp.modified)).Abs() < racyWindow
}

// publish brings completion up to date, letting others at the index in between.
func (r *reader) publish() {
	w := r.w
	w.mu.Lock()
	news := w.lexicon.takeNews()
	w.mu.Unlock()
	for len(news) > 0 && w.ctx.Err() == nil {
		w.mu.Lock()
		news = w.lexicon.publishSome(news)
		w.mu.Unlock()
		runtime.Gosched()
	}
	r.published = time.Now()
}
