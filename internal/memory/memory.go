// Package memory fits Go's garbage collector to a process that is mostly a few large arrays of text.
package memory

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"time"
)

const (
	// garbageShare lets garbage reach a quarter of live memory. The default, as much again,
	// would double a large document's cost; text holds no pointers, so collecting is cheap.
	garbageShare = 25
	// smallHeap is the size up to which the default is kept.
	smallHeap = 24 << 20
	// settleTime lets several closes share one collection.
	settleTime = 100 * time.Millisecond
)

// Tune adjusts the collector after each cycle, for the life of the process, unless the user has set GOGC.
func Tune() {
	if os.Getenv("GOGC") == "" {
		afterNextCycle()
	}
}

func afterNextCycle() {
	runtime.AddCleanup(new(*byte), func(struct{}) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		debug.SetGCPercent(max(garbageShare, int(100*smallHeap/max(smallHeap, live[0].Value.Uint64()))))
		afterNextCycle()
	}, struct{}{})
}

var returning atomic.Bool

// ReturnSoon hands free memory back to the system, in the background. An idle process would keep it for minutes.
func ReturnSoon() {
	if returning.CompareAndSwap(false, true) {
		time.AfterFunc(settleTime, func() {
			returning.Store(false)
			debug.FreeOSMemory()
		})
	}
}
