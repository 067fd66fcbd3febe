package buffers

import (
	"slices"
	"testing"
	"time"

	"gaplsp/bench/internal/workload"
	"gaplsp/document"
	"gaplsp/internal/tools/recording"
)

// BenchmarkDocumentTyping types a page into the middle of a document by line and column, row index
// and all, and backspaces over it. An op is the whole page, so that one allocation in it shows.
func BenchmarkDocumentTyping(b *testing.B) { typeAPage(b, func(*document.Document) {}) }

// BenchmarkDocumentSnapshots is the same with a snapshot before every edit.
func BenchmarkDocumentSnapshots(b *testing.B) {
	typeAPage(b, func(d *document.Document) { d.Snapshot() })
}

func typeAPage(b *testing.B, beforeEdit func(*document.Document)) {
	page := []byte(workload.Words(10 * workload.KB))
	for _, size := range []int{100 * workload.KB, 100 * workload.MB} {
		b.Run(workload.SizeName(size), func(b *testing.B) {
			text := workload.Words(size)
			d := document.New(withRoom(text), document.Options{})
			places := placesOf(page, d.Position(size/2))
			b.ReportAllocs()
			typeAndErase := func() {
				for i := range page {
					beforeEdit(d)
					d.Edit(document.Range{Start: places[i], End: places[i]}, page[i:i+1])
				}
				for i := range slices.Backward(page) {
					beforeEdit(d)
					d.Edit(document.Range{Start: places[i], End: places[i+1]}, nil)
				}
			}
			typeAndErase() // brings the gaps here
			for b.Loop() {
				typeAndErase()
			}
			if d.String() != text {
				b.Fatal("the final text is wrong")
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*2*len(page)), "ns/edit")
		})
	}
}

// placesOf returns where the cursor stands before each byte of an ASCII page, and after the last.
func placesOf(page []byte, cursor document.Position) []document.Position {
	places := []document.Position{cursor}
	for _, key := range page {
		if cursor.Column++; key == '\n' {
			cursor = document.Position{Line: cursor.Line + 1}
		}
		places = append(places, cursor)
	}
	return places
}

func BenchmarkDocumentScattered(b *testing.B) {
	editByPosition(b, func(size int) *recording.Trace { return workload.Scattered(size, 1000) })
}

func BenchmarkDocumentCursors(b *testing.B) {
	editByPosition(b, func(size int) *recording.Trace { return workload.Cursors(size, 100, "identifier") })
}

// editByPosition plays edits by line and UTF-16 column on a document that has just been opened.
func editByPosition(b *testing.B, record func(size int) *recording.Trace) {
	for _, size := range []int{100 * workload.KB, 100 * workload.MB} {
		b.Run(workload.SizeName(size), func(b *testing.B) {
			trace := record(size)
			ranges := trace.Ranges(document.Options{})
			took := median(b, func() time.Duration {
				d, start := document.New(withRoom(trace.Start), document.Options{}), time.Now()
				for i, e := range trace.Edits {
					d.Edit(ranges[i], e.Text)
				}
				took := time.Since(start)
				if d.String() != trace.End {
					b.Fatal("the final text is wrong")
				}
				return took
			})
			b.ReportMetric(took/float64(len(ranges)), "ns/edit")
		})
	}
}
