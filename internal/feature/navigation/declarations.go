package navigation

import (
	"slices"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/project"
)

// A text too long to analyse whole is taken a window at a time, and only where the word occurs.
const (
	windowSize = 256 << 10
	// windowMargin is context only: nearly any function fits in it.
	windowMargin = 48 << 10
)

// declarations tells which occurrences in one text declare the word. They must be asked about in order.
type declarations struct {
	text    *project.Text
	word    []byte
	offsets []int
	known   int // up to here
}

func (d *declarations) at(offset int) bool {
	if offset >= d.known {
		d.analyse(offset)
	}
	_, found := slices.BinarySearch(d.offsets, offset)
	return found
}

func (d *declarations) analyse(offset int) {
	start, end := 0, d.text.Len()
	if d.known = end; end > resolve.MaxText {
		start, end = max(0, offset-windowMargin), offset+windowSize
		d.known = end - windowMargin
	}
	window := d.text.Bytes(start, end, nil)
	if start > 0 {
		seam := resolve.Seam(window[:windowMargin])
		start, window = start+seam, window[seam:]
	}
	d.offsets = resolve.Declarations(window, d.text.Language, d.word)
	for i := range d.offsets {
		d.offsets[i] += start
	}
}
