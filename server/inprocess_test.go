package server_test

import (
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"gaplsp/internal/tools/client"
	"gaplsp/internal/tools/client/clienttest"
	"gaplsp/server"
	"gaplsp/textbuf"
)

// serveHere runs a server in this process, where a test can reach its buffers, heap and goroutines.
func serveHere(t *testing.T, options server.Options, editor client.Options) (c *client.Client, stop func()) {
	serverIn, clientOut := io.Pipe()
	clientIn, serverOut := io.Pipe()
	done := make(chan error)
	go func() { done <- server.Serve(t.Context(), serverIn, serverOut, options) }()
	c = client.Connect(clientIn, clientOut)
	editor.Settings = client.Object{"completion.snippets": false} // not the user's own
	must(t, c.Initialize(editor))
	return c, func() {
		must(t, c.Shutdown())
		must(t, <-done)
		serverOut.Close()
		c.Close()
	}
}

// faulty is a buffer with a bug that can be switched on.
type faulty struct {
	textbuf.Gap
	failing *atomic.Bool
}

func (f *faulty) Range(start, end int, scratch *[]byte) []byte {
	if f.failing.Load() {
		panic("a bug")
	}
	return f.Gap.Range(start, end, scratch)
}

func TestAPanicFailsOneQueryOrMarksOneDocument(t *testing.T) {
	var failing atomic.Bool
	c, stop := serveHere(t, server.Options{NewBuffer: func() textbuf.Buffer { return &faulty{failing: &failing} }}, client.Options{})
	defer stop()
	doc := clienttest.Open(t, c, testURI, "", "word wo")
	must(t, doc.Check())

	failing.Store(true)
	if _, err := doc.Complete(7); code(err) != -32603 {
		t.Errorf("a query that panics gives %v", err)
	}
	failing.Store(false)
	if items, err := doc.Complete(7); len(items) != 1 || len(shown(t, c)) != 0 {
		t.Errorf("the next gives %v, %v", items, err)
	}

	failing.Store(true)
	must(t, doc.Replace(7, 7, "r"))
	if told := shown(t, c); len(told) != 1 || !strings.Contains(told[0], "out of step") {
		t.Errorf("after an edit that panics, the user is told %q", told)
	}
	failing.Store(false)
	must(t, doc.Change(client.Change{Text: "mended"}))
	must(t, doc.Check())
}

var soakEdits = flag.Int("soak", 20_000, "edits in the soak test")

func liveHeap() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // the second empties the pools
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

// settle replaces the corpus of completion, whose size depends on which document was last asked about.
func settle(t *testing.T, c *client.Client) {
	doc := clienttest.Open(t, c, "untitled:settle", "", "wo")
	must(t, c.AwaitIndex())
	_, err := doc.Complete(2)
	must(t, err)
	must(t, c.AwaitIndex())
	must(t, doc.Close())
	must(t, c.AwaitIndex())
}

func TestSoakLeavesNoMemoryOrGoroutines(t *testing.T) {
	const rounds = 20
	goroutines := runtime.NumGoroutine()
	c, stop := serveHere(t, server.Options{}, client.Options{Root: folderWith(t, map[string]string{"disk.txt": "word on disk"})})
	rng := rand.New(rand.NewPCG(1, 0))
	lasting := clienttest.Open(t, c, "untitled:lasting", "", "")
	var heaps []uint64
	for round := range rounds {
		passing := clienttest.Open(t, c, fmt.Sprint("untitled:", round), "", strings.Repeat(fmt.Sprintf("round%d\n", round), 80_000))
		var reading []*client.Request // answered beside the edits that follow, which must fail none
		await := func() {
			for _, r := range reading {
				must(t, r.Await(nil))
			}
			reading = nil
		}
		for edit := range *soakEdits / rounds {
			at := rng.IntN(len(lasting.Text) + 1)
			must(t, lasting.Replace(at, min(at+len(lasting.Text)/200, len(lasting.Text)), fmt.Sprintf(" w%c%x\n", 'a'+rng.IntN(26), edit)))
			if edit%50 == 0 {
				await()
				reading = append(reading, c.Send(queries[rng.IntN(len(queries))], queryAt(lasting, at)))
			}
			if edit%500 == 0 {
				reading = append(reading, c.Send(queries[rng.IntN(len(queries))], queryAt(passing, at)))
				at = rng.IntN(len(passing.Text))
				must(t, passing.Replace(at, at, "x"))
			}
		}
		await()
		must(t, passing.Check())
		must(t, passing.Close())
		must(t, lasting.Check())
		settle(t, c)
		heaps = append(heaps, liveHeap())
	}
	stop()

	// A leak raises even the least of the late samples. One odd sample, high or low, decides nothing.
	early, late := slices.Sorted(slices.Values(heaps[:rounds/2]))[rounds/4], slices.Min(heaps[rounds-5:])
	t.Logf("%d edits: %d KiB of live heap early, %d KiB late", *soakEdits, early>>10, late>>10)
	if late > early+256<<10 {
		t.Errorf("the heap grows: %v", heaps)
	}
	for deadline := time.Now().Add(client.DefaultTimeout); runtime.NumGoroutine() > goroutines; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			stacks := make([]byte, 1<<16)
			t.Fatalf("goroutines are left:\n%s", stacks[:runtime.Stack(stacks, true)])
		}
	}
}
