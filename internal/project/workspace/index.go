// Package workspace knows which files of the workspace folders hold which words.
//
// It keeps no text. For each file it has a small filter of its words, which says
// whether the file is worth reading for a query, and a list of its names, which
// keeps the vocabulary for completion exact. Every answer is read afresh from disk.
//
// Two kinds of goroutine run while there is work. The scanner lists the folders
// and marks what has changed as stale; readers digest stale files. A query waits
// for the scanner only: it reads a file that is still stale for itself.
package workspace

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"go.uber.org/zap"

	"gaplsp/internal/language"
	"gaplsp/internal/text/words"
)

// Config says what to index.
type Config struct {
	Folders []string // absolute paths
	Exclude []string // gitignore patterns, relative to each folder
	Private []string // patterns for [private.NewRules]
	Limits  Limits
}

// Limits bound the work and the memory that a huge folder can cost.
type Limits struct {
	Files     int   // listed, text or not
	Bytes     int64 // of text, in all
	FileBytes int64 // of one file
}

// Status is the state of an index, for people.
type Status struct {
	Indexing bool
	Files    int   // indexed as text
	Bytes    int64 // of those
	Words    int   // offered for completion
	Pending  int   // files yet to be read
	Limit    Limit // that cut the index short, if any
}

// Limit names a limit that was reached.
type Limit string

// The limits that can cut an index short.
const (
	FileLimit   Limit = "files"
	FolderLimit Limit = "folders"
	ByteLimit   Limit = "bytes"
)

// Explain tells a user which limit a workspace is past, and what to do.
func (l Limit) Explain() string {
	const advice = "; open a smaller folder, or leave some out with workspace.exclude"
	switch l {
	case FileLimit:
		return "it has more files than the limit workspace.maxFiles" + advice
	case ByteLimit:
		return "it has more text than the limit workspace.maxMegabytes" + advice
	}
	return fmt.Sprintf("it has more than the limit of %d folders%s", maxFolders, advice)
}

// Index is the index of some folders. Its methods may be called concurrently,
// and only those that take a context wait for the disk.
// An empty path, which is that of a document with no file, is ignored.
type Index struct {
	ctx        context.Context // ends the background work
	log        *zap.Logger
	onLimit    func(Limit)
	started    time.Time
	now        func() time.Time // the clock that dates files
	typed      atomic.Int64     // the time of the last keystroke, since started
	lookDue    atomic.Bool      // typing has resumed, and no walk has been planned for that yet
	limited    atomic.Bool      // onLimit has been called for these limits
	vocabulary vocabulary
	languages  atomic.Pointer[language.Set]

	mu        sync.Mutex
	config    Config
	tree      *tree // the last listing
	files     map[string]*file
	inState   [states]int
	bytes     int64             // of the indexed files
	filters   int64             // the memory of theirs
	open      map[string]string // the path of each open document, and that of the file it hides
	hidden    map[string]int    // how many open documents hide each file
	lexicon   lexicon
	scans     scans
	walks     uint32
	queue     []*file // the stale files that no reader has taken
	readers   int
	changed   bool // some file's names, since onChange was called
	onChange  func()
	publishAt time.Time     // when readers turn to the vocabulary, even with files to read
	idle      chan struct{} // closed when the background work ends; nil when there is none
}

type state uint8

const (
	stale state = iota // new or changed, and not read since
	indexed
	notText
	oversized
	unreadable
	overLimit // did not fit in Limits.Bytes
	removed
	states
)

// A file is what is known of one regular file. All but its path is guarded by Index.mu.
type file struct {
	path    string
	stamp   stamp
	state   state
	queued  bool
	racy    bool   // was read so soon after a write that another could leave the stamp as it is
	walk    uint32 // the last that found it
	version uint32 // grows with each change, so that a reader can tell that it was overtaken
	content
}

// content describes the text last read, and stays while the file is stale.
type content struct {
	size     int64
	language *language.Language
	filter   filter
	names    nameList // empty while the file is hidden
}

// New returns an index of no folders, which works in the background until ctx ends.
// It calls onLimit, from there, the first time that each set of limits cuts it short.
func New(ctx context.Context, log *zap.Logger, onLimit func(Limit)) *Index {
	return &Index{
		ctx: ctx, log: log, onLimit: onLimit, started: time.Now(), now: time.Now, tree: new(tree),
		files: map[string]*file{}, open: map[string]string{}, hidden: map[string]int{},
	}
}

// Configure starts indexing by a new configuration, and reports whether there is anything to do.
func (w *Index) Configure(config Config) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	old := w.config
	w.config = config
	if slices.Equal(config.Folders, old.Folders) &&
		(len(config.Folders) == 0 || config.Limits == old.Limits &&
			slices.Equal(config.Exclude, old.Exclude) && slices.Equal(config.Private, old.Private)) {
		return false
	}
	w.nextScan().walk = true
	return true
}

// SetLanguages gives the user's own languages, and reads again the files whose words they may change.
func (w *Index) SetLanguages(languages *language.Set) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.languages.Store(languages)
	for _, f := range w.files {
		// A stale file may be with a reader that has the old languages.
		if f.state == stale || f.state == indexed && languages.Detect("", f.path) != f.language {
			w.markStale(f)
		}
	}
	w.startReaders()
}

// Changed tells the index that something was written, created or deleted at path.
func (w *Index) Changed(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.config.Folders) > 0 && path != "" {
		w.nextScan().changed[path] = true
	}
}

// Opened hides the file at path, and its words, behind an open document.
func (w *Index) Opened(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if _, already := w.open[path]; already || path == "" {
		return
	}
	w.hide(path, path)
	if len(w.config.Folders) > 0 {
		scan := w.nextScan()
		scan.opened = append(scan.opened, path)
	}
}

// Closed undoes Opened.
func (w *Index) Closed(path string) {
	w.mu.Lock()
	w.reveal(path)
	w.mu.Unlock()
	w.Changed(path) // it may have been saved for the first time
}

// withdrawAtOnce is the longest list whose names leave completion before an open returns:
// some 3,000 of them, in a few milliseconds. Those of a longer one follow in the background.
const withdrawAtOnce = 8 << 10

func (w *Index) hide(document, path string) {
	w.open[document] = path
	w.hidden[path]++
	f := w.files[path]
	if f == nil {
		return
	}
	if len(f.names) <= withdrawAtOnce {
		w.vocabulary.apply(w.lexicon.withdraw(f.names))
	} else {
		w.lexicon.release(f.names)
		w.startReaders()
	}
	f.names = nil
}

func (w *Index) reveal(document string) {
	path, ok := w.open[document]
	if !ok {
		return
	}
	delete(w.open, document)
	if w.hidden[path]--; w.hidden[path] > 0 {
		return
	}
	delete(w.hidden, path)
	if f := w.files[path]; f != nil {
		w.markStale(f)
		w.startReaders()
	}
}

// Commonest returns up to limit words that match p, each with the number of files that
// hold it. It takes microseconds, whatever the indexing is doing.
func (w *Index) Commonest(p *words.Pattern, limit int) []words.Entry {
	return w.vocabulary.commonest(p, limit)
}

// Status returns the state of the index.
func (w *Index) Status() Status {
	w.mu.Lock()
	defer w.mu.Unlock()
	return Status{
		Indexing: w.idle != nil, Files: w.inState[indexed], Bytes: w.bytes,
		Words: w.vocabulary.len(), Pending: w.inState[stale], Limit: w.limit(),
	}
}

func (w *Index) limit() Limit {
	if w.tree.limit == "" && w.inState[overLimit] > 0 {
		return ByteLimit
	}
	return w.tree.limit
}

// reportLimit is called without the lock, before the work that met the limit counts as done.
func (w *Index) reportLimit() {
	w.mu.Lock()
	limit := w.limit()
	w.mu.Unlock()
	if limit != "" && !w.limited.Swap(true) {
		w.onLimit(limit)
	}
}

// Wait returns when there is no background work, or with an error when ctx ends.
func (w *Index) Wait(ctx context.Context) error {
	w.mu.Lock()
	idle := w.idle
	w.mu.Unlock()
	return await(ctx, idle)
}

// await waits for done to be closed, unless it is nil.
func await(ctx context.Context, done chan struct{}) error {
	if done != nil {
		select {
		case <-done:
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}

// noteWork keeps idle true to the goroutines that are running.
func (w *Index) noteWork() {
	switch working := w.readers > 0 || w.scans.pending(); {
	case working && w.idle == nil:
		w.idle = make(chan struct{})
	case !working && w.idle != nil:
		if w.changed && w.onChange != nil {
			w.changed = false
			w.onChange()
		}
		close(w.idle)
		w.idle = nil
	}
}

func (w *Index) setState(f *file, s state) {
	w.inState[f.state]--
	w.inState[s]++
	f.state = s
}

func (w *Index) add(path string) *file {
	f := &file{path: path}
	w.files[path] = f
	w.inState[f.state]++
	return f
}

func (w *Index) markStale(f *file) {
	w.setState(f, stale)
	f.version++
	if !f.queued {
		f.queued = true
		w.queue = append(w.queue, f)
	}
}

// forget drops what is known of a file's text, and leaves it in state s.
func (w *Index) forget(f *file, s state) {
	if f.state == removed {
		return
	}
	w.lexicon.release(f.names)
	w.changed = w.changed || len(f.names) > 0
	w.bytes -= f.size
	w.filters -= f.filter.memory()
	w.setState(f, s)
	f.content = content{}
	if s == removed {
		delete(w.files, f.path)
	}
}
