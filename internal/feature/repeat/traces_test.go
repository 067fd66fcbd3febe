package repeat

import (
	"flag"
	"path/filepath"
	"testing"

	"gaplsp/internal/tools/recording"
)

var traceFolder = flag.String("traces", "", "absolute path of a `folder` of editing traces, .json or .json.gz")

// BenchmarkHints replays recorded typing, asks after every key, and counts each hint when it appears or changes.
func BenchmarkHints(b *testing.B) {
	paths, _ := filepath.Glob(filepath.Join(*traceFolder, "*.json*"))
	if len(paths) == 0 {
		b.Skip("needs -traces")
	}
	for _, path := range paths {
		trace, err := recording.Read(path)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(trace.Name, func(b *testing.B) {
			hints := 0
			for b.Loop() {
				hints = countHints(open(b, "trace.md", trace.Start), trace)
			}
			b.ReportMetric(1000*float64(hints)/float64(len(trace.Edits)), "hints/1000keys")
		})
	}
}

func countHints(e *editor, trace *recording.Trace) (hints int) {
	shown := 0
	for _, edit := range trace.Edits {
		e.replace(edit.Offset, edit.Offset+edit.Deleted, string(edit.Text))
		found := e.suggest(edit.Offset+len(edit.Text), 1000)
		if found.ID != 0 && found.ID != shown {
			hints++
		}
		shown = found.ID
	}
	return hints
}
