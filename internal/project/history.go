package project

import (
	"bytes"
	"iter"
	"unicode/utf8"

	"gaplsp/internal/text/words"
)

const (
	historyLen = 128 // words: a few minutes of writing
	// maxWritten is the longest insert or delete that counts as writing, and not as moving text about.
	maxWritten = 80
)

// Event is a word that was lately written or erased.
type Event struct {
	Word   []byte
	Erased bool
}

// history is a ring of the latest events.
type history struct {
	events  []Event
	total   int
	erasing int // one more than the offset at which a run of deletes stands; 0 outside one
}

// History yields the latest events with their age, the newest first, at age 0.
func (d *Document) History() iter.Seq2[int, Event] {
	return func(yield func(int, Event) bool) {
		h := &d.history
		for age := range h.events {
			if !yield(age, h.events[(h.total-1-age)%historyLen]) {
				return
			}
		}
	}
}

func (h *history) record(word []byte, erased bool) {
	if len(word) == 0 || len(word) > words.MaxLen {
		return
	}
	if len(h.events) < historyLen {
		h.events = append(h.events, Event{})
	}
	e := &h.events[h.total%historyLen]
	*e = Event{append(e.Word[:0], word...), erased}
	h.total++
}

// beforeEdit records the words that a delete removes. Backspacing through a word records it once, whole.
func (h *history) beforeEdit(d *Document, start, end int) {
	continued := h.erasing == end+1
	if h.erasing = 0; start == end || end-start > maxWritten {
		return
	}
	text, base := d.Window(start-words.Reach, end+words.Reach, &d.scratch)
	syntax := d.Language.Words
	from, to := syntax.Start(text, start-base), syntax.End(text, end-base)
	for first, last := range syntax.All(text[from:to]) {
		if first, last = base+from+first, base+from+last; first < end && last > start && (!continued || last < end) {
			h.record(text[first-base:last-base], true)
		}
	}
	if from < start-base {
		h.erasing = start + 1
	}
}

// afterEdit records the words that an insert finishes: by what follows them, or by being more than a key.
func (h *history) afterEdit(d *Document, start int, inserted []byte) {
	if len(inserted) == 0 || len(inserted) > maxWritten {
		return
	}
	h.erasing = 0
	text, base := d.Window(start-words.Reach, start+len(inserted), &d.scratch)
	text = text[d.Language.Words.Start(text, start-base):]
	oneKey := utf8.RuneCount(inserted) == 1
	for first, last := range d.Language.Words.All(text) {
		word := text[first:last]
		if (last < len(text) || !oneKey) && !h.justWritten(word) {
			h.record(word, false)
		}
	}
}

// justWritten keeps an accepted word from counting again at the space after it.
func (h *history) justWritten(word []byte) bool {
	if h.total == 0 {
		return false
	}
	last := h.events[(h.total-1)%historyLen]
	return !last.Erased && bytes.Equal(last.Word, word)
}
