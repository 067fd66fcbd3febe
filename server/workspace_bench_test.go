package server_test

import (
	"fmt"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gaplsp/internal/tools/client"
	"gaplsp/internal/tools/client/clienttest"
)

const (
	rareName = "errNegativeRead" // in a few files of the Go distribution
	// keyGap lets the server fall asleep between keys, as it does with a person, and still gives a few hundred samples.
	keyGap = 3 * time.Millisecond
	// searchGap is long enough for the next search to look at every file's stamp again, as a person's does.
	searchGap = 5 * time.Second
)

// BenchmarkWorkspace runs the real binary on the Go distribution's sources, beside ripgrep. It reports
// the median over its rounds of each figure; "/rg" is a ratio to one pass of rg -c.
func BenchmarkWorkspace(b *testing.B) {
	if _, err := exec.LookPath("rg"); err != nil {
		b.Skip("ripgrep is not installed")
	}
	clienttest.Binary(b)
	w := workspaceBench{B: b, root: filepath.Join(build.Default.GOROOT, "src"), figures: map[string][]float64{}}
	for b.Loop() {
		rg := w.ripgrep()
		w.record("rg-ms", rg*1000)
		w.measureIndex(rg)
		w.measureTyping(rg)
	}
	b.ReportMetric(0, "ns/op")
	for unit, values := range w.figures {
		b.ReportMetric(middle(values), unit)
	}
}

type workspaceBench struct {
	*testing.B
	root    string
	figures map[string][]float64
}

type indexStatus struct {
	Indexing  bool `json:"indexing"`
	Workspace struct {
		Bytes float64 `json:"bytes"`
	} `json:"workspace"`
}

func middle(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

func (w workspaceBench) record(unit string, value float64) {
	w.figures[unit] = append(w.figures[unit], value)
}

func (w workspaceBench) must(err error) {
	if w.Helper(); err != nil {
		w.Fatal(err)
	}
}

// ripgrep returns the seconds of one pass. The first of several warms the disk cache for both sides.
func (w workspaceBench) ripgrep() float64 {
	var seconds []float64
	for range 5 {
		start := time.Now()
		w.must(exec.Command("rg", "--no-config", "-c", rareName, w.root).Run())
		seconds = append(seconds, time.Since(start).Seconds())
	}
	return middle(seconds)
}

func (w workspaceBench) status(c *client.Client) (status indexStatus) {
	w.must(c.Call("gaplsp/status", client.Object{}, &status))
	return status
}

func (w workspaceBench) measureIndex(rg float64) {
	start := time.Now()
	c := clienttest.Start(w.B, client.Options{Root: w.root})
	defer c.Close()
	for w.status(c).Indexing {
		time.Sleep(10 * time.Millisecond)
	}
	w.record("index/rg", time.Since(start).Seconds()/rg)

	doc := clienttest.Open(w.B, c, "untitled:1", "go", rareName)
	time.Sleep(searchGap)
	for _, unit := range []string{"references/rg", "references-again/rg"} {
		var found []client.Location
		start = time.Now()
		w.must(c.Call("textDocument/references", referencesAtStart(doc), &found))
		if w.record(unit, time.Since(start).Seconds()/rg); len(found) < 2 {
			w.Fatalf("%s was not found on disk", rareName)
		}
	}

	text := w.status(c).Workspace.Bytes
	w.record("text-MB", text/1e6)
	memory, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", c.Process().Pid)) // only Linux has it
	for field, unit := range map[string]string{"VmRSS:": "memory/text", "VmHWM:": "peak-memory/text"} {
		var kilobytes float64
		_, rest, _ := strings.Cut(string(memory), field)
		if _, err := fmt.Sscan(rest, &kilobytes); err == nil {
			w.record(unit, kilobytes*1024/text)
		}
	}
}

// measureTyping types for as long as indexing lasts, and then as many keys again.
func (w workspaceBench) measureTyping(rg float64) {
	path := filepath.Join(w.root, "bufio", "bufio.go")
	text, err := os.ReadFile(path)
	w.must(err)
	start := time.Now()
	c := clienttest.Start(w.B, client.Options{Root: w.root})
	defer c.Close()
	doc := clienttest.Open(w.B, c, client.URI(path), "go", string(text))

	var busy, idle []float64
	for w.status(c).Indexing {
		busy = append(busy, w.typeWord(c, doc)...)
	}
	w.record("index-while-typing/rg", time.Since(start).Seconds()/rg)
	for len(idle) < len(busy) {
		idle = append(idle, w.typeWord(c, doc)...)
	}
	w.record("idle-key-µs", middle(idle)*1e6)
	w.record("key/idle", middle(busy)/middle(idle))
	slices.Sort(busy)
	w.record("key-p99-µs", busy[len(busy)*99/100]*1e6)
}

// typeWord returns the seconds from each key's change to its completion list, and erases the word.
func (w workspaceBench) typeWord(c *client.Client, doc *client.Document) (seconds []float64) {
	const word = "readSl"
	at := strings.Index(doc.Text, "\n\n") + 1
	start := doc.Position(at)
	for i := range len(word) {
		place := client.Position{Line: start.Line, Character: i}
		key := client.Change{Range: &client.Range{Start: place, End: place}, Text: client.Text(word[i : i+1])}
		place.Character++
		seconds = append(seconds, w.press(c, doc, key, place))
	}
	end := client.Position{Line: start.Line, Character: len(word)}
	w.press(c, doc, client.Change{Range: &client.Range{Start: start, End: end}}, start)
	return seconds
}

func (w workspaceBench) press(c *client.Client, doc *client.Document, key client.Change, cursor client.Position) float64 {
	doc.Version++
	change, err := client.NotificationFrame("textDocument/didChange", client.ChangeParams(doc.URI, doc.Version, key))
	w.must(err)
	request := c.Prepare("textDocument/completion", client.Merge(doc.Params(), client.Object{"position": cursor}))
	frames := append(change, request.Frame...)
	time.Sleep(keyGap)
	sent := time.Now()
	w.must(c.Write(frames))
	response, err := request.Response()
	if w.must(err); response.Error != nil {
		w.Fatal(response.Error)
	}
	return response.Arrived.Sub(sent).Seconds()
}
