package server_test

import (
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"gaplsp/internal/tools/client"
	"gaplsp/internal/tools/client/clienttest"
)

// BenchmarkReferences asks the real binary about names in net/http/server.go, with all of the Go
// distribution's sources indexed. It reports medians; "/rg" is a ratio to one pass of rg -c.
func BenchmarkReferences(b *testing.B) {
	if _, err := exec.LookPath("rg"); err != nil {
		b.Skip("ripgrep is not installed")
	}
	w := workspaceBench{B: b, root: filepath.Join(build.Default.GOROOT, "src"), figures: map[string][]float64{}}
	path := filepath.Join(w.root, "net", "http", "server.go")
	text, err := os.ReadFile(path)
	w.must(err)
	c := clienttest.Start(b, client.Options{Root: w.root})
	c.Timeout = time.Minute
	doc := clienttest.Open(b, c, client.URI(path), "go", string(text))
	w.must(c.AwaitIndex())
	ask := func(method, before, name string) (seconds float64) {
		at := strings.Index(doc.Text, before+name)
		params := client.Merge(doc.At(at+len(before)), client.Object{"context": client.Object{"includeDeclaration": true}})
		var found []client.Location
		start := time.Now()
		if w.must(c.Call("textDocument/"+method, params, &found)); at < 0 || len(found) < 2 {
			b.Fatalf("%s was found %d times", name, len(found))
		}
		return time.Since(start).Seconds()
	}
	for b.Loop() {
		rg := w.ripgrep()
		w.record("rg-ms", rg*1000)
		time.Sleep(searchGap)
		w.record("rare/rg", ask("references", "func ", "MaxBytesHandler")/rg)
		w.record("function/rg", ask("references", "func ", "NewServeMux")/rg)
		w.record("method/rg", ask("references", "func (s *Server) ", "Shutdown")/rg)
		w.record("common-field/rg", ask("references", "addr := s.", "Addr")/rg)
		w.record("local-ms", 1000*ask("references", "var ", "tempDelay"))
		highlights := func() (local, global float64) {
			w.must(doc.Replace(0, 0, "\n")) // no earlier parse is of use
			return ask("documentHighlight", "var ", "tempDelay"), ask("documentHighlight", "func ", "Error")
		}
		local, global := highlights()
		w.record("highlight-again-ms", 1000*ask("documentHighlight", "func ", "Error"))
		w.must(c.Configure(client.Object{"navigation": client.Object{"textual": true}}))
		w.must(c.AwaitIndex())
		_, textual := highlights()
		w.must(c.Configure(client.Object{"navigation": client.Object{"textual": false}}))
		w.must(c.AwaitIndex())
		w.record("highlight-local-ms", 1000*local)
		w.record("highlight-global-ms", 1000*global)
		w.record("highlight-textual-ms", 1000*textual)
	}
	b.ReportMetric(0, "ns/op")
	for unit, values := range w.figures {
		b.ReportMetric(middle(values), unit)
	}
}
