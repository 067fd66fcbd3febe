package workload

import (
	"strings"

	"gaplsp/internal/tools/recording"
)

// Typing returns about count edits by an imagined writer, who mostly types on,
// often mends a slip, and now and then goes back a little or jumps anywhere.
func Typing(count int) *recording.Trace {
	r, random, cursor := recording.Record("generated", ""), newRandom(), 0
	for r.Count() < count {
		switch n := random.IntN(100); {
		case n < 2:
			cursor = random.IntN(r.Len() + 1)
		case n < 12:
			cursor = min(max(cursor+random.IntN(200)-100, 0), r.Len())
		case n < 35:
			for range min(cursor, 1+random.IntN(6)) {
				cursor--
				r.Edit(cursor, 1, "")
			}
		}
		for _, key := range word(random) + string("      \n"[random.IntN(7)]) {
			r.Edit(cursor, 0, string(key))
			cursor++
		}
	}
	return r.Finish()
}

// Scattered returns count small replacements, each anywhere in a text of size bytes.
func Scattered(size, count int) *recording.Trace {
	const deleted = 4
	r, random := recording.Record(SizeName(size), Words(size)), newRandom()
	for range count {
		r.Edit(random.IntN(r.Len()-deleted), deleted, word(random))
	}
	return r.Finish()
}

// Cursors returns the typing of keys at evenly spread cursors in a text of size
// bytes. Each key goes from the last cursor to the first, as editors send it.
func Cursors(size, cursors int, keys string) *recording.Trace {
	t := &recording.Trace{Name: SizeName(size), Start: Words(size)}
	spacing := size / cursors
	for typed := range len(keys) {
		for c := cursors - 1; c >= 0; c-- {
			t.Edits = append(t.Edits, recording.Edit{Offset: c*(spacing+typed) + typed, Text: []byte{keys[typed]}})
		}
	}
	var end strings.Builder
	for c := range cursors {
		end.WriteString(keys + t.Start[c*spacing:(c+1)*spacing])
	}
	t.End = end.String() + t.Start[cursors*spacing:]
	return t
}
