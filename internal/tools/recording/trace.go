// Package recording holds recorded typing, on which completion and speed are measured.
package recording

import (
	"slices"

	"gaplsp/document"
)

// A Trace is a series of edits that lead from one text to another.
type Trace struct {
	Name       string
	Start, End string
	Edits      []Edit
}

// An Edit replaces Deleted bytes at Offset with Text.
type Edit struct {
	Offset, Deleted int
	Text            []byte
}

// Ranges returns the range that each edit replaces, in lines and columns.
func (t *Trace) Ranges(options document.Options) []document.Range {
	d := document.New([]byte(t.Start), options)
	ranges := make([]document.Range, len(t.Edits))
	for i, e := range t.Edits {
		ranges[i] = document.Range{Start: d.Position(e.Offset), End: d.Position(e.Offset + e.Deleted)}
		d.Replace(e.Offset, e.Offset+e.Deleted, e.Text)
	}
	return ranges
}

// A Recorder builds a trace, keeping the text in the plainest way.
type Recorder struct {
	trace Trace
	text  []byte
}

// Record starts a trace.
func Record(name, start string) *Recorder {
	return &Recorder{Trace{Name: name, Start: start}, []byte(start)}
}

// Len returns the length of the text so far.
func (r *Recorder) Len() int { return len(r.text) }

// Count returns the number of edits so far.
func (r *Recorder) Count() int { return len(r.trace.Edits) }

// Edit adds an edit.
func (r *Recorder) Edit(offset, deleted int, text string) {
	e := Edit{offset, deleted, []byte(text)}
	r.trace.Edits = append(r.trace.Edits, e)
	r.text = slices.Replace(r.text, offset, offset+deleted, e.Text...)
}

// Finish returns the trace.
func (r *Recorder) Finish() *Trace {
	r.trace.End = string(r.text)
	return &r.trace
}
