package project

import (
	"bytes"
	"context"
	"slices"
	"sync"

	"gaplsp/internal/job"
	"gaplsp/internal/memory"
	"gaplsp/internal/text/words"
)

const (
	// countAtOnce is the most text that is counted before an open or an edit returns: about 5 ms.
	countAtOnce = 512 << 10
	// worthSumming is the size from which inserted text, such as a slice of a log, repeats its words.
	worthSumming = 16 << 10
	// batchSize is how many words are added to a vocabulary under its lock at a time: about 20 µs.
	batchSize = 32
	// maxPending bounds the memory of words that are counted but not yet in the vocabulary.
	maxPending = 1 << 16
)

// spareCore lets one background count run at a time.
var spareCore sync.Mutex

// wordCounts is the vocabulary of one document: a count of a snapshot, plus what each edit since
// has added and removed. The sum is the same in any order, so edits need not wait for that count.
type wordCounts struct {
	cancel context.CancelFunc // ends the background count; nil if there was none

	mu         sync.Mutex
	vocabulary words.Vocabulary
	running    bool // the snapshot is being counted
	incomplete bool // the snapshot's words are not all there, as yet or for good
	// latest is a word that is counted but not yet added. The next key usually takes it back.
	latest []byte
}

func (c *wordCounts) add(word []byte, delta int) {
	switch {
	case delta > 0:
		c.flush()
		c.latest = append(c.latest, word...)
	case bytes.Equal(word, c.latest):
		c.latest = c.latest[:0]
	default:
		c.vocabulary.Add(word, delta)
	}
}

// flush brings the vocabulary up to date, and returns it.
func (c *wordCounts) flush() *words.Vocabulary {
	if len(c.latest) > 0 {
		c.vocabulary.Add(c.latest, 1)
		c.latest = c.latest[:0]
	}
	return &c.vocabulary
}

// Indexing reports whether the words of the text are still being counted.
func (d *Document) Indexing() bool {
	d.counts.mu.Lock()
	defer d.counts.mu.Unlock()
	return d.counts.running
}

// Count returns how often word occurs, and whether the vocabulary knows that for sure.
func (d *Document) Count(word []byte) (n int, known bool) {
	d.counts.mu.Lock()
	defer d.counts.mu.Unlock()
	return d.counts.flush().Count(word), !d.counts.incomplete && words.Countable(word)
}

// Commonest is [words.Vocabulary.Commonest] for the text counted so far.
func (d *Document) Commonest(p *words.Pattern, limit int) []words.Entry {
	d.counts.mu.Lock()
	defer d.counts.mu.Unlock()
	return d.counts.flush().Commonest(p, limit)
}

// affected returns the offsets between which the words start that an edit can change.
func (d *Document) affected(start, end int) (from, to int) {
	text, base := d.Window(start-words.Reach, end+words.Reach, &d.scratch)
	from, to = d.Language.Words.Disturbed(text, start-base, end-base)
	return base + from, base + to
}

// count adds delta for each word that starts from one offset to another.
func (d *Document) count(from, to, delta int) {
	if from >= to {
		return
	}
	text, base := d.Window(from-words.Reach, to+words.Reach, &d.scratch)
	if delta == 1 && to-from > worthSumming {
		var found pending
		found.count(d.Language.Words, text, from-base, to-base)
		found.moveTo(d.counts)
		return
	}
	d.counts.mu.Lock()
	defer d.counts.mu.Unlock()
	for word := range d.Language.Words.Counted(text, from-base, to-base) {
		d.counts.add(word, delta)
	}
}

// recount starts the vocabulary afresh, which ends any earlier count.
func (d *Document) recount() {
	if d.counts.cancel != nil {
		d.counts.cancel()
	}
	c := new(wordCounts)
	d.counts, d.scratch = c, nil
	if d.Len() <= countAtOnce {
		d.count(0, d.Len(), +1)
		d.scratch = nil // it may hold the whole text
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	c.cancel, c.running, c.incomplete = cancel, true, true
	text, log := d.Text(), d.log
	go func() {
		err := job.Run(log, "counting words", func() { c.countAll(ctx, text) })
		c.mu.Lock()
		defer c.mu.Unlock()
		c.running, c.incomplete = false, err != nil
	}()
}

func (c *wordCounts) countAll(ctx context.Context, text *Text) {
	spareCore.Lock()
	defer spareCore.Unlock()
	defer memory.ReturnSoon()
	var found pending
	var scratch []byte
	for from := 0; from < text.Len() && ctx.Err() == nil; from += chunkSize {
		base, to := max(0, from-words.Reach), min(from+chunkSize, text.Len())
		found.count(text.Language.Words, text.Bytes(base, to+words.Reach, &scratch), from-base, to-base)
		if len(found.words) >= maxPending || to == text.Len() {
			found.moveTo(c)
		}
	}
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

func (p *pending) moveTo(c *wordCounts) {
	for batch := range slices.Chunk(p.words, batchSize) {
		c.addAll(batch)
	}
	p.words = p.words[:0]
}

func (c *wordCounts) addAll(entries []words.Entry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, e := range entries {
		c.vocabulary.Add([]byte(e.Word), e.Count)
	}
}
