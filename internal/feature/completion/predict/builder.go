package predict

import (
	"slices"
	"sync"
	"time"

	"go.uber.org/zap"

	"gaplsp/internal/job"
	"gaplsp/internal/project"
)

// A builder builds one corpus at a time in the background, always for the latest order.
type builder struct {
	mu      sync.Mutex
	log     *zap.Logger
	order   *order
	pending bool          // the order has yet to be started
	idle    chan struct{} // closed when the goroutine ends; nil while there is none
	built   *corpus
}

// Prepare has the files that are like a document chosen in the background, if that is due.
// It returns at once. Queries do this too, but answer with the corpus that is there.
func (e *Engine) Prepare(q Query) {
	b := &e.builder
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.order == nil || b.order.isOutdated(q) {
		b.log, b.order = e.Log, newOrder(q)
		b.start()
	}
}

// prepareBetweenKeys keeps the background work from competing with a burst of keys, such as a
// macro's. A large document can wait for a pause, since a few words change little in what it is like.
func (e *Engine) prepareBetweenKeys(q Query) {
	const pause = 25 * time.Millisecond // shorter than any between a person's keys
	last := e.asked
	if e.asked = time.Now(); e.asked.Sub(last) >= pause || q.Document != e.writing || q.Document.Len() < radius {
		e.Prepare(q)
	}
}

// FilesChanged has the corpus built again from the disk. Any goroutine may call it.
func (e *Engine) FilesChanged() {
	b := &e.builder
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.order != nil {
		b.start()
	}
}

// Wait returns when no corpus is being built.
func (e *Engine) Wait() {
	e.builder.mu.Lock()
	idle := e.builder.idle
	e.builder.mu.Unlock()
	if idle != nil {
		<-idle
	}
}

// Busy reports whether a corpus is being built.
func (e *Engine) Busy() bool {
	e.builder.mu.Lock()
	defer e.builder.mu.Unlock()
	return e.builder.idle != nil
}

// start needs the lock.
func (b *builder) start() {
	if b.pending = true; b.idle == nil {
		b.idle = make(chan struct{})
		go b.run(b.log)
	}
}

func (b *builder) run(log *zap.Logger) {
	for o := b.next(nil); o != nil; {
		var built *corpus
		_ = job.Run(log, "choosing similar files", func() { built = o.build() }) // it is logged
		o = b.next(built)
	}
}

// forget drops the order if it is for doc, and else the excerpt of doc in it.
func (b *builder) forget(doc *project.Document) {
	b.mu.Lock()
	defer b.mu.Unlock()
	isIt := func(x excerpt) bool { return x.document == doc }
	switch {
	case b.order == nil:
	case isIt(b.order.ours):
		b.order = nil
	case slices.ContainsFunc(b.order.open, isIt):
		without := *b.order
		without.open = slices.DeleteFunc(slices.Clone(without.open), isIt)
		b.order = &without
	}
}

// next publishes a corpus, and returns the order to work on, if any.
func (b *builder) next(built *corpus) *order {
	b.mu.Lock()
	defer b.mu.Unlock()
	if built != nil {
		b.built = built
	}
	if b.pending && b.order != nil {
		b.pending = false
		return b.order
	}
	close(b.idle)
	b.idle = nil
	return nil
}

// latest returns the corpus that was built last, or an empty one.
func (b *builder) latest() *corpus {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.built == nil {
		b.built = new(corpus)
	}
	return b.built
}
