package userfile

import (
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// A version is stale once latest has moved on.
type version struct {
	number int32
	latest *atomic.Int32
}

func (v version) Stale() bool { return v.number != v.latest.Load() }

func TestAReloaderFollowsChangesAndWaitsOnlyBriefly(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var latest, reports atomic.Int32
		latest.Store(1)
		r := NewReloader(func() (version, []Problem) {
			time.Sleep(time.Second)
			return version{latest.Load(), &latest}, []Problem{{Message: "always the same"}}
		}, nil, func([]Problem) { reports.Add(1) })
		expect := func(number int32, wait time.Duration, loading bool) {
			t.Helper()
			start := time.Now()
			got := r.Current(time.Millisecond).number
			if took := time.Since(start); got != number || took != wait || r.Loading() != loading {
				t.Errorf("got version %d after %v, loading: %v", got, took, r.Loading())
			}
		}
		expect(0, time.Millisecond, true)
		expect(0, 0, true)
		time.Sleep(time.Minute)
		expect(1, 0, false)
		latest.Store(2)
		expect(1, 0, false) // it looked a moment ago
		time.Sleep(time.Minute)
		expect(1, time.Millisecond, true)
		time.Sleep(time.Minute)
		expect(2, 0, false)
		if reports.Load() != 1 {
			t.Errorf("one unchanged problem was reported %d times", reports.Load())
		}
	})
}
