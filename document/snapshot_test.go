package document

import (
	"bytes"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"gaplsp/textbuf"
)

func TestASnapshotFollowsTextAndVersion(t *testing.T) {
	d := New([]byte("one"), Options{})
	first := d.Snapshot()
	if d.Snapshot() != first {
		t.Error("a second snapshot of the same text is new")
	}
	d.Version = 7
	second := d.Snapshot()
	d.Reset([]byte("two\n"))
	if first.Version() != 0 || second.Version() != 7 || second.String() != "one" || d.Snapshot().String() != "two\n" {
		t.Errorf("got %q at %d, %q at %d, then %q", first, first.Version(), second, second.Version(), d.Snapshot())
	}
}

// With the race detector, this also shows that an edit writes nothing that a snapshot reads.
func TestSnapshotsAreReadBesideEdits(t *testing.T) {
	for _, buffer := range []textbuf.Buffer{new(textbuf.Paged), new(textbuf.Gap), new(textbuf.Split)} {
		text := bytes.Repeat([]byte("a line of téxt\n"), 10_000)
		d, rng := New(slices.Clone(text), Options{Buffer: buffer, Encoding: UTF8}), rand.New(rand.NewPCG(1, 2))
		var readers sync.WaitGroup
		for step := range 1000 {
			start := rng.IntN(len(text) + 1)
			end := min(len(text), start+rng.IntN(1<<rng.IntN(13)))
			inserted := bytes.Repeat([]byte("new\n"), rng.IntN(1<<rng.IntN(11)))
			d.Replace(start, end, inserted)
			if text = slices.Replace(text, start, end, inserted...); step%10 > 0 {
				continue
			}
			snapshot, want := d.Snapshot(), string(text)
			for range 2 {
				readers.Go(func() {
					at := strings.LastIndexByte(want[:start], '\n') + 1
					p := Position{Line: strings.Count(want[:at], "\n")}
					if string(snapshot.Bytes(0, len(want), nil)) != want || snapshot.Position(at) != p || snapshot.Offset(p) != at {
						t.Errorf("%T: the snapshot of step %d has changed", buffer, step)
					}
				})
			}
		}
		readers.Wait()
	}
}

func liveHeap() int {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestSnapshotsShareMemoryAndGiveItBack(t *testing.T) {
	const size, keys = 16 << 20, 100
	empty := liveHeap()
	d := New(bytes.Repeat([]byte("a line of text.\n"), size/16), Options{})
	opened := liveHeap()
	var held []*Snapshot
	for i := range keys {
		held = append(held, d.Snapshot())
		d.Replace(size/2+i, size/2+i, []byte("x"))
	}
	if each := (liveHeap() - opened) / keys; each > 16<<10 {
		t.Errorf("a snapshot and an edit keep %d bytes", each)
	}
	d.Replace(100, d.Len()-100, nil)
	if held[0].Len() != size {
		t.Errorf("the first snapshot has %d bytes", held[0].Len())
	}
	if kept := liveHeap() - empty; kept > size/100 {
		t.Errorf("%d bytes are kept for a text of %d", kept, d.Len())
	}
	runtime.KeepAlive(d)
}
