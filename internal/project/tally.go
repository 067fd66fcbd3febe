package project

import (
	"bytes"
	"sync"

	"gaplsp/internal/memory"
	"gaplsp/internal/text/words"
)

const (
	// countAtOnce is the most text that is counted before an open or an edit returns: about 5 ms of work.
	countAtOnce = 512 << 10
	// The background count holds a document's lock to copy one chunk or to add one batch, some 20 µs each.
	chunkSize = 128 << 10
	batchSize = 32
	// maxPending bounds the memory of words that are counted but not yet in the vocabulary.
	maxPending = 1 << 16
)

// spareCore lets one background count run at a time.
var spareCore sync.Mutex

// A tally is the count of one document's words. Those that start before counted
// are in the vocabulary, or on their way there; edits further on are left to the count.
type tally struct {
	vocabulary words.Vocabulary
	counted    int
	running    bool
	// latest is a word that is counted but not yet added. The next key usually takes it back.
	latest []byte
}

func (t *tally) add(word []byte, delta int) {
	switch {
	case delta > 0:
		t.settle()
		t.latest = append(t.latest, word...)
	case bytes.Equal(word, t.latest):
		t.latest = t.latest[:0]
	default:
		t.vocabulary.Add(word, delta)
	}
}

// settle brings the vocabulary up to date, and returns it.
func (t *tally) settle() *words.Vocabulary {
	if len(t.latest) > 0 {
		t.vocabulary.Add(t.latest, 1)
		t.latest = t.latest[:0]
	}
	return &t.vocabulary
}

// Indexing reports whether the vocabulary still lacks part of the text.
func (d *Document) Indexing() bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.tally.running
}

// Count returns how often word occurs, and whether the vocabulary knows that for sure.
func (d *Document) Count(word []byte) (n int, known bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.tally.settle().Count(word), !d.tally.running && words.Countable(word)
}

// Commonest is [words.Vocabulary.Commonest] for the text counted so far.
func (d *Document) Commonest(p *words.Pattern, limit int) []words.Entry {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.tally.settle().Commonest(p, limit)
}

func (d *Document) disturbed(start, end int) (from, to int) {
	text, base := d.Window(start-words.Reach, end+words.Reach, &d.scratch)
	from, to = d.Language.Words.Disturbed(text, start-base, end-base)
	return base + from, base + to
}

// uncount removes the words that start from one offset to another, and reports
// whether their successors are the caller's to count.
func (d *Document) uncount(from, to int) bool {
	t := d.tally
	d.count(from, min(to, t.counted), -1)
	if to <= t.counted {
		return true
	}
	t.counted = min(t.counted, from)
	return false
}

func (d *Document) count(from, to, delta int) {
	if from >= to {
		return
	}
	text, base := d.Window(from-words.Reach, to+words.Reach, &d.scratch)
	for word := range d.Language.Words.Counted(text, from-base, to-base) {
		d.tally.add(word, delta)
	}
}

// recount starts a new tally, which ends any earlier count.
func (d *Document) recount() {
	t := new(tally)
	d.tally, d.scratch = t, nil
	if d.Len() > countAtOnce {
		t.running = true
		go d.countInBackground(t)
		return
	}
	var found pending
	text := d.text.Bytes(0, d.Len(), nil)
	found.count(d.Language.Words, text, 0, len(text))
	found.moveTo(&t.vocabulary, len(found.words))
	t.counted = len(text)
}

func (d *Document) countInBackground(t *tally) {
	spareCore.Lock()
	defer spareCore.Unlock()
	defer memory.ReturnSoon()
	var found pending
	chunk := make([]byte, chunkSize+2*words.Reach)
	for more := true; more; {
		var base, from, to, n int
		more = d.whileCurrent(t, func() {
			from, to = t.counted, min(t.counted+chunkSize, d.Len())
			base, t.counted = max(0, from-words.Reach), to
			n, _ = d.text.ReadAt(chunk, int64(base)) // short at the end of the text
			t.running = from < to || len(found.words) > 0
		}) && t.running
		found.count(d.Language.Words, chunk[:n], from-base, to-base)
		if len(found.words) >= maxPending || from == to {
			for more && len(found.words) > 0 {
				more = d.whileCurrent(t, func() { found.moveTo(&t.vocabulary, batchSize) })
			}
		}
	}
}

// whileCurrent runs step under the lock, unless t has been replaced.
func (d *Document) whileCurrent(t *tally, step func()) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.tally == t {
		step()
	}
	return d.tally == t
}

// pending sums repeated words, since a hash look-up is ten times cheaper than adding to a vocabulary.
type pending struct {
	index map[string]int
	words []words.Entry
}

func (p *pending) count(syntax *words.Syntax, text []byte, from, to int) {
	if len(p.words) == 0 {
		p.index = map[string]int{}
	}
	for word := range syntax.Counted(text, from, to) {
		if i, ok := p.index[string(word)]; ok {
			p.words[i].Count++
		} else {
			kept := string(word)
			p.index[kept] = len(p.words)
			p.words = append(p.words, words.Entry{Word: kept, Count: 1})
		}
	}
}

// moveTo moves up to n words. All must be moved before the next count.
func (p *pending) moveTo(v *words.Vocabulary, n int) {
	keep := max(0, len(p.words)-n)
	for _, e := range p.words[keep:] {
		v.Add([]byte(e.Word), e.Count)
	}
	p.words = p.words[:keep]
}
