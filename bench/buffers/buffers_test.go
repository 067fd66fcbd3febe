package buffers

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gaplsp/bench/internal/plot"
	"gaplsp/bench/internal/workload"
	"gaplsp/document"
	"gaplsp/internal/tools/recording"
	"gaplsp/textbuf"
)

var (
	traceFolder = flag.String("traces", "", "`folder` of editing traces, .json or .json.gz; generated typing if empty")
	plotFile    = flag.String("plot", "", "SVG `file` to write, of the time of a scattered edit against size")
)

var sizes = []int{10 * workload.KB, 100 * workload.KB, workload.MB, 10 * workload.MB, 100 * workload.MB}

// A task is the same work for every contender.
type task struct {
	start, end string
	edits      int
	play       func(editable)
}

func replay(trace *recording.Trace) task {
	ranges := trace.Ranges(document.Options{Encoding: document.UTF8, LineEnds: document.NoStrayCR})
	return task{trace.Start, trace.End, len(trace.Edits), func(text editable) {
		for i, e := range trace.Edits {
			text.seek(e.Offset, ranges[i].Start)
			text.replace(e.Deleted, e.Text)
		}
	}}
}

// classic is five-character inserts, then four sweeps from end to end. Each sweep
// leaves a mark where it stops, so that the final text shows that it got there.
func classic(inserts int, bySteps bool) task {
	const perLine = 12
	word, lastWord := []byte("word "), []byte("word\n")
	lines := inserts / perLine
	typed := strings.Repeat(strings.Repeat(string(word), perLine-1)+string(lastWord), lines)
	return task{"", "20" + typed + "13", inserts, func(text editable) {
		for range lines {
			for range perLine - 1 {
				text.replace(0, word)
			}
			text.replace(0, lastWord)
		}
		for sweep := range 4 {
			length, forward := len(typed)+sweep, sweep%2 == 1
			switch {
			case bySteps && forward:
				walk(text, length-1, 1) // from behind the mark at the start
			case bySteps:
				walk(text, length, -1)
			case forward:
				text.seek(length, document.Position{Line: lines, Column: sweep / 2})
			default:
				text.seek(0, document.Position{})
			}
			text.replace(0, []byte{'0' + byte(sweep)})
		}
	}}
}

func walk(text editable, steps, direction int) {
	for range steps {
		text.step(direction)
	}
}

// run times the edits alone.
func (t task) run(tb testing.TB, text editable) time.Duration {
	start := time.Now()
	t.play(text)
	took := time.Since(start)
	if text.String() != t.end {
		tb.Fatal("the final text is wrong")
	}
	return took
}

// median reports and returns the middle of the times that run gives, in nanoseconds.
func median(b *testing.B, run func() time.Duration) float64 {
	var times []time.Duration
	for b.Loop() {
		times = append(times, run())
	}
	slices.Sort(times)
	middle := float64(times[len(times)/2])
	b.ReportMetric(middle, "ns/op")
	return middle
}

// compare returns the time of an edit for each contender that ran.
func compare(b *testing.B, t task) map[string]time.Duration {
	var paged float64
	times := map[string]time.Duration{}
	for i, c := range contenders {
		b.Run(c.name, func(b *testing.B) {
			took := median(b, func() time.Duration { return t.run(b, c.open(t.start)) })
			b.ReportMetric(took/float64(t.edits), "ns/edit")
			times[c.name] = time.Duration(took) / time.Duration(t.edits)
			if i == 0 {
				paged = took
			}
			if paged > 0 {
				b.ReportMetric(took/paged, "x-paged")
			}
		})
	}
	return times
}

func TestEveryContenderReachesTheFinalText(t *testing.T) {
	tasks := []task{
		replay(workload.Typing(20_000)), replay(workload.Scattered(50*workload.KB, 500)),
		replay(workload.Cursors(50*workload.KB, 7, "a\nb")), classic(6000, true), classic(6000, false),
	}
	for _, c := range contenders {
		t.Run(c.name, func(t *testing.T) {
			for _, task := range tasks {
				task.run(t, c.open(task.start))
			}
		})
	}
}

func BenchmarkTrace(b *testing.B) {
	if *traceFolder == "" {
		b.Run("generated", func(b *testing.B) { compare(b, replay(workload.Typing(150_000))) })
		return
	}
	paths, _ := filepath.Glob(filepath.Join(*traceFolder, "*.json*"))
	if len(paths) == 0 {
		b.Fatalf("no traces in %s; a relative path starts at bench/buffers", *traceFolder)
	}
	for _, path := range paths {
		trace, err := recording.Read(path)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(trace.Name, func(b *testing.B) { compare(b, replay(trace)) })
	}
}

func BenchmarkScattered(b *testing.B) {
	lines := []plot.Series{{Name: "paged"}, {Name: "gap"}, {Name: "split"}, {Name: "rope-tuned"}}
	for _, size := range sizes {
		b.Run(workload.SizeName(size), func(b *testing.B) {
			times := compare(b, replay(workload.Scattered(size, 1000)))
			for i, line := range lines {
				if took, ok := times[line.Name]; ok {
					lines[i].Points = append(line.Points, plot.Point{Size: size, Time: took})
				}
			}
		})
	}
	if *plotFile != "" {
		if err := os.WriteFile(*plotFile, plot.SVG("Time of an edit at a random place", lines), 0o644); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkHundredCursors(b *testing.B) {
	for _, size := range sizes {
		b.Run(workload.SizeName(size), func(b *testing.B) { compare(b, replay(workload.Cursors(size, 100, "identifier"))) })
	}
}

func BenchmarkClassic(b *testing.B) {
	b.Run("steps", func(b *testing.B) { compare(b, classic(300_000, true)) })
	b.Run("seeks", func(b *testing.B) { compare(b, classic(300_000, false)) })
}

// BenchmarkSeek goes to the far end and back. Runs alternate with copy making the same
// two moves in an array of its own, so that both meet the same state of the machine.
func BenchmarkSeek(b *testing.B) {
	for _, size := range []int{100 * workload.KB, 10 * workload.MB, 100 * workload.MB} {
		b.Run(workload.SizeName(size), func(b *testing.B) {
			text := workload.Words(size)
			b.Run("gap", func(b *testing.B) { seekBesideCopy(b, new(textbuf.Gap), text) })
			b.Run("split", func(b *testing.B) { seekBesideCopy(b, new(textbuf.Split), text) })
		})
	}
}

func seekBesideCopy(b *testing.B, buffer textbuf.Buffer, text string) {
	buffer.Reset(withRoom(text))
	array := withRoom(text)
	left, right := array, array[cap(array)-len(text):cap(array)]
	var speeds []float64
	took := median(b, func() time.Duration {
		start := time.Now()
		copy(right, left)
		copy(left, right)
		copied := time.Now()
		buffer.SeekTo(0)
		buffer.SeekTo(len(text))
		took := time.Since(copied)
		speeds = append(speeds, float64(copied.Sub(start))/float64(took))
		return took
	})
	if buffer.String() != text || string(array) != text {
		b.Fatal("the final text is wrong")
	}
	slices.Sort(speeds)
	b.ReportMetric(2*float64(len(text))/took, "GB/s")
	b.ReportMetric(100*speeds[len(speeds)/2], "%-of-copy-speed")
}
