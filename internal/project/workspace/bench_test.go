package workspace

import (
	"go/build"
	"path/filepath"
	"testing"

	"go.uber.org/zap"
)

// BenchmarkIndex is for profiles. The figures in the manual come through the real binary.
func BenchmarkIndex(b *testing.B) {
	config := Config{Folders: []string{filepath.Join(build.Default.GOROOT, "src")}, Limits: roomy}
	b.ReportAllocs()
	for b.Loop() {
		w := New(b.Context(), zap.NewNop(), func(Limit) {})
		w.Configure(config)
		if err := w.Wait(b.Context()); err != nil {
			b.Fatal(err)
		}
		b.SetBytes(w.Status().Bytes)
		b.ReportMetric(w.tree.took.Seconds()*1000, "walk-ms")
	}
}
