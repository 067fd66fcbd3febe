package paths

import (
	"slices"
	"sync"
	"time"

	"go.uber.org/zap"

	"gaplsp/internal/job"
)

const (
	// maxWait is half the delay that people notice. An ordinary folder is read in under a millisecond.
	maxWait = 50 * time.Millisecond
	// freshFor is shorter than it takes to make a file and come back to the editor.
	freshFor = time.Second
	// keptFor lets an old listing of a slow folder serve while a new one is read.
	keptFor = 30 * time.Second
	// maxFolders bounds both memory and the goroutines that a dead network drive can hold.
	maxFolders = 8
)

// A Cache reads folders in the background and remembers the last few for a moment.
// Its zero value is ready, and it is safe for concurrent use.
type Cache struct {
	Log *zap.Logger // may be nil

	read func(folder string) []name // nil but in tests

	mu       sync.Mutex
	listings []*listing // oldest first
}

type listing struct {
	folder  string
	names   []name
	reading bool
	slow    bool      // the last read took longer than maxWait
	stale   time.Time // when to read it again
	expiry  *time.Timer
}

// names returns the latest listing of folder. Only the call that starts a read waits for it.
func (c *Cache) names(folder string) []name {
	c.mu.Lock()
	defer c.mu.Unlock()
	l := c.listing(folder)
	if l == nil {
		return nil
	}
	if l.reading || time.Now().Before(l.stale) {
		return l.names
	}
	l.reading = true
	done := make(chan struct{})
	go c.refresh(l, done)
	if !l.slow {
		c.mu.Unlock()
		select {
		case <-done:
		case <-time.After(maxWait):
		}
		c.mu.Lock()
	}
	return l.names
}

// Reading reports whether a folder is being read.
func (c *Cache) Reading() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.ContainsFunc(c.listings, func(l *listing) bool { return l.reading })
}

// listing finds or makes the one for folder. It returns nil if every place is taken by a read under way.
func (c *Cache) listing(folder string) *listing {
	if i := slices.IndexFunc(c.listings, func(l *listing) bool { return l.folder == folder }); i >= 0 {
		return c.listings[i]
	}
	if len(c.listings) == maxFolders {
		idle := slices.IndexFunc(c.listings, func(l *listing) bool { return !l.reading })
		if idle < 0 {
			return nil
		}
		c.drop(c.listings[idle])
	}
	l := &listing{folder: folder}
	l.expiry = time.AfterFunc(keptFor, func() { c.expire(l) })
	c.listings = append(c.listings, l)
	return l
}

func (c *Cache) refresh(l *listing, done chan<- struct{}) {
	defer close(done)
	read := c.read
	if read == nil {
		read = readFolder
	}
	start := time.Now()
	var names []name
	_ = job.Run(c.Log, "reading a folder", func() { names = read(l.folder) }) // it then seems empty
	took := time.Since(start)

	c.mu.Lock()
	defer c.mu.Unlock()
	// A slow folder is read less often, so that reading it takes a tenth of the time at most.
	l.names, l.reading, l.slow, l.stale = names, false, took > maxWait, time.Now().Add(freshFor+10*took)
	l.expiry.Reset(keptFor)
}

func (c *Cache) expire(l *listing) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !l.reading {
		c.drop(l)
	}
}

func (c *Cache) drop(l *listing) {
	l.expiry.Stop()
	c.listings = slices.DeleteFunc(c.listings, func(other *listing) bool { return other == l })
}
