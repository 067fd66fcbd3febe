package main

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"gaplsp/bench/internal/workload"
	"gaplsp/internal/tools/client"
)

// linearGrowth is the most that ten times the input may cost: ten times, and half again for caches and noise.
const linearGrowth = 15

// A shape is an awkward input that comes in any size.
type shape struct {
	name  string
	size  int // the larger of two
	label func(size int) string
	cost  func(s *session, size int) (time.Duration, error)
}

func (b *benchmark) shapes() []shape {
	// The counts shrink with -largest, so that a trial is quick throughout.
	scaled := func(count int) int { return max(100, min(count, count*(b.largest/workload.KB)/100_000)) }
	return []shape{
		{"Only newlines", b.largest, workload.SizeName, repeated("\n")},
		{"One endless word", b.largest, workload.SizeName, repeated("a")},
		{"One word repeated", b.largest, workload.SizeName, repeated("word ")},
		{"Only emoji", b.largest, workload.SizeName, repeated("😀")},
		{"Cursors in one change", scaled(10_000), strconv.Itoa, (*session).typeAtCursors},
		{"Open documents", scaled(5_000), strconv.Itoa, (*session).openMany},
	}
}

func (b *benchmark) measureShapes() error {
	b.report.table("Awkward shape", "Sizes", "Smaller, ms", "Larger, ms")
	for _, shape := range b.shapes() {
		var costs [2]time.Duration
		for i, size := range []int{shape.size / 10, shape.size} {
			var err error
			costs[i], err = medianOf(3, func() (time.Duration, error) {
				return measure(b.ours, func(s *session) (time.Duration, error) { return shape.cost(s, size) })
			})
			if err != nil {
				return fmt.Errorf("%s, %s: %w", shape.name, shape.label(size), err)
			}
		}
		b.report.row(shape.name, shape.label(shape.size/10)+", "+shape.label(shape.size), costs[0], costs[1])
		b.report.ratio(shape.name+": cost of ten times the size", over(costs[1], costs[0]), linearGrowth)
	}
	return nil
}

// openAndType returns the time to open and index documents, and to type the phrase in the session's own.
func (s *session) openAndType(openings []byte, at client.Position) (time.Duration, error) {
	opened, err := s.complete(openings, at)
	if err != nil {
		return 0, err
	}
	if err := s.AwaitIndex(); err != nil {
		return 0, err
	}
	t := typist{session: s}
	err = t.typeAt([]client.Position{at})
	return time.Since(opened.began), err
}

func repeated(unit string) func(*session, int) (time.Duration, error) {
	return func(s *session, size int) (time.Duration, error) {
		text := strings.Repeat(unit, size/len(unit))
		return s.openAndType(opening(s.uri, text), s.position(text, len(text)/2))
	}
}

func (s *session) openMany(count int) (time.Duration, error) {
	const size = 2 * workload.KB
	log := workload.Log(count * size)
	frames := opening(s.uri, log[:size])
	for i := 1; i < count; i++ {
		frames = append(frames, opening(fmt.Sprintf("%s%d.go", s.uri, i), log[i*size:][:size])...)
	}
	return s.openAndType(frames, client.Position{})
}

// typeAtCursors types a word on every line at once, the last line first, as editors send it.
func (s *session) typeAtCursors(count int) (time.Duration, error) {
	const line, word = " = compute(value, length) // one line of many\n", "result"
	if _, err := s.complete(opening(s.uri, strings.Repeat(line, count)), client.Position{}); err != nil {
		return 0, err
	}
	var total time.Duration
	for column, key := range word {
		changes := make([]client.Change, count)
		for i := range changes {
			changes[i] = insertion(client.Position{Line: count - 1 - i, Character: column}, string(key))
		}
		e, err := s.complete(s.change(changes...), client.Position{Character: column + 1})
		if err != nil {
			return 0, err
		}
		total += e.took
	}
	return total, s.checkText(strings.Repeat(word+line, count))
}
