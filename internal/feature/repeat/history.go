// Package repeat offers the next edit: it learns from the lines that the user has changed, and
// finds the other places where the latest change fits.
//
// A [History] reduces edits to changed lines. A [Query] reads those as examples, generalises
// the latest into a rule, and searches a snapshot for the rule's places.
package repeat

import (
	"bytes"
	"slices"

	"gaplsp/document"
	"gaplsp/internal/project"
)

const (
	// maxEntries is how many changed lines are remembered, which is how far back an undo is known.
	maxEntries = 256
	// maxLine is the longest line, in bytes, that teaches or is offered anything.
	maxLine = 2000
)

// History is the lines lately changed in all documents. It belongs to the goroutine
// that edits them. The zero value is empty.
type History struct {
	entries []entry // oldest first
	draft   draft
	// undone is set while the last thing that the user did was to take a change back.
	undone  bool
	offers  offers
	scratch []byte
}

// An entry is a change and where it was made.
type entry struct {
	*change
	doc     *project.Document // nil once closed
	line    int               // -1 once the line is gone
	private bool
}

// A draft is the line being edited. Its keys cost a comparison each: what they amount to is
// worked out when the user moves on, or a suggestion is asked for.
type draft struct {
	doc        *project.Document // nil if there is none
	line       int
	start, end int // offsets of the line as it is now
	old        []byte
}

// edit applies one edit to a document. Only one that is byHand can teach anything.
func (h *History) edit(doc *project.Document, r document.Range, text []byte, byHand bool) error {
	start, end := doc.Offset(r.Start), doc.Offset(r.End)
	start, end = min(start, end), max(start, end)
	d := &h.draft
	if byHand && d.doc == doc && d.start <= start && end <= d.end && !hasLineEnd(text) {
		d.end += len(text) - (end - start)
		defer h.watch(doc, d.line, d.line, byHand)
		return doc.Edit(r, text)
	}
	start, end, inserted := h.narrow(doc, start, end, text)
	if start == end && len(inserted) == 0 {
		return doc.Edit(r, text)
	}
	span := doc.Range(start, end)
	first, last := span.Start.Line, span.End.Line
	inOneLine := byHand && first == last && !hasLineEnd(inserted)
	if !inOneLine || d.doc != doc || start < d.start || end > d.end {
		h.finishDraft()
		if inOneLine {
			h.startDraft(doc, first, end)
		}
	}
	d.end += len(inserted) - (end - start)
	err := doc.Edit(r, text)
	added := doc.Position(start+len(inserted)).Line - last
	defer h.watch(doc, first, last+added, byHand)
	if added != 0 {
		if span.Start.Column > 0 {
			first++
		}
		if span.End.Column == 0 {
			last--
		}
		h.moveLines(doc, first, last, added)
	}
	return err
}

func hasLineEnd(text []byte) bool { return bytes.ContainsAny(text, "\r\n") }

// narrow leaves out of an edit what it does not change, as when an editor sends whole lines.
func (h *History) narrow(doc *project.Document, start, end int, text []byte) (int, int, []byte) {
	if end-start > 4*maxLine {
		return start, end, text
	}
	old, _ := doc.Window(start, end, &h.scratch)
	for len(old) > 0 && len(text) > 0 && old[len(old)-1] == text[len(text)-1] {
		old, text = old[:len(old)-1], text[:len(text)-1]
	}
	for len(old) > 0 && len(text) > 0 && old[0] == text[0] {
		old, text, start = old[1:], text[1:], start+1
	}
	return start, start + len(old), text
}

// lineAt returns the line around an offset and where it starts, unless it is too long.
func (h *History) lineAt(doc *project.Document, offset int) (line []byte, start int, ok bool) {
	start = doc.LineStart(offset)
	line, _ = doc.Window(start, start+maxLine+1, &h.scratch)
	if i := bytes.IndexAny(line, "\r\n"); i >= 0 {
		line = line[:i]
	}
	return line, start, len(line) <= maxLine && offset <= start+len(line)
}

func (h *History) startDraft(doc *project.Document, line, offset int) {
	text, start, ok := h.lineAt(doc, offset)
	if h.undone = !ok; ok {
		h.draft = draft{doc, line, start, start + len(text), append(h.draft.old[:0], text...)}
	}
}

func (h *History) finishDraft() {
	h.entries, h.undone = h.withDraft(h.entries)
	if h.draft.doc = nil; len(h.entries) > maxEntries {
		h.entries = slices.Delete(h.entries, 0, 1)
	}
}

// withDraft adds what the draft amounts to, or removes what it takes back. It may overwrite entries.
func (h *History) withDraft(entries []entry) (_ []entry, undone bool) {
	d := &h.draft
	if d.doc == nil {
		return entries, h.undone
	}
	if d.end-d.start > maxLine || d.doc.OutOfStep {
		return entries, true
	}
	now, _ := d.doc.Window(d.start, d.end, &h.scratch)
	old, new := string(d.old), string(now)
	here := func(e entry) bool { return e.doc == d.doc && e.line == d.line }
	for i, e := range slices.Backward(entries) {
		if here(e) && e.old == new && old != new {
			return entries[:i+len(slices.DeleteFunc(entries[i:], here))], true
		}
	}
	if old == new {
		return entries, true
	}
	// Coming back at once to a changed line, as to mend a slip, is part of the same change.
	for i := len(entries) - 1; i >= max(0, len(entries)-2); i-- {
		if e := entries[i]; here(e) && e.new == old && indentation(e.old) < len(e.old) && mends(e.change, new) {
			old, entries = e.old, slices.Delete(entries, i, i+1)
			break
		}
	}
	return append(entries, entry{newChange(old, new), d.doc, d.line, d.doc.IsPrivate()}), false
}

// mends reports whether a change's line has become next by an edit at the place of that change.
func mends(c *change, next string) bool {
	differing := func(other string) (start, end int) {
		for start < min(len(c.new), len(other)) && c.new[start] == other[start] {
			start++
		}
		for end = len(c.new); end > start && len(other) > start && c.new[end-1] == other[len(other)-1]; end-- {
			other = other[:len(other)-1]
		}
		return start, end
	}
	from, to := differing(c.old)
	start, end := differing(next)
	return start <= to && from <= end
}

// moveLines follows an edit that has replaced the lines from first to last, and added some.
func (h *History) moveLines(doc *project.Document, first, last, added int) {
	move := func(line *int) {
		if *line > last {
			*line += added
		} else if *line >= first {
			*line = -1
		}
	}
	for i := range h.entries {
		if h.entries[i].doc == doc {
			move(&h.entries[i].line)
		}
	}
	h.offers.moveLines(doc, move)
}

// Reload tells the history that a document's whole text is about to be replaced.
func (h *History) Reload(doc *project.Document) {
	if h.draft.doc == doc {
		h.finishDraft()
	}
}

// Close tells the history that a document is about to close. What it taught stays, unless it is private.
func (h *History) Close(doc *project.Document) {
	h.Reload(doc)
	h.entries = slices.DeleteFunc(h.entries, func(e entry) bool {
		return e.doc == doc && (e.private || doc.IsPrivate())
	})
	for i := range h.entries {
		if h.entries[i].doc == doc {
			h.entries[i].doc = nil
		}
	}
	h.offers.forget(doc)
}
