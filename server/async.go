package server

import (
	"context"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"

	"gaplsp/internal/wire"
)

const (
	// maxInFlight is the limit on async requests.
	maxInFlight = 256
	// roomWait is how long the next one waits for room before it is refused.
	roomWait = 20 * time.Millisecond
	// lastAnswersWait is how long the end of the connection waits for them.
	lastAnswersWait = 500 * time.Millisecond
)

// asyncRequests are the read-only requests that run beside the read loop.
type asyncRequests struct {
	inFlight chan struct{}
	// Automatic requests have a bounded cost and run one at a time, which leaves the read loop a
	// core: with two at a time, a keystroke on two cores waited up to 45 ms. The user's own
	// requests may be slow, and have a semaphore of their own so that they hold none of that up.
	automatic, explicit chan struct{}
	stalled             bool // the read loop's own: the last wait for room was in vain

	mu      sync.Mutex
	cancels map[*request]context.CancelFunc
}

func newAsyncRequests() *asyncRequests {
	return &asyncRequests{
		inFlight:  make(chan struct{}, maxInFlight),
		automatic: make(chan struct{}, 1), explicit: make(chan struct{}, 2),
		cancels: map[*request]context.CancelFunc{},
	}
}

// admit slows a burst of quick requests down, and refuses a pile of slow ones. Only the
// read loop fills inFlight, so room that it sees stays. Whether there is any decides, never
// the clock: on a busy machine the wait can run out before it has begun.
func (all *asyncRequests) admit(patience time.Duration) bool {
	full := func() bool { return len(all.inFlight) == maxInFlight }
	if full() && !all.stalled {
		select {
		case all.inFlight <- struct{}{}:
			return true
		case <-time.After(patience):
		}
	}
	if all.stalled = full(); !all.stalled {
		all.inFlight <- struct{}{}
	}
	return !all.stalled
}

// async lets the read loop go on while the handler does. From then on the handler must not
// touch what belongs to the loop: it takes its view or text, and its settings, first.
func (s *server) async(r *request) error {
	all, original := s.running, r.Context
	if !all.admit(roomWait) {
		return jsonrpc2.Errorf(codeRequestFailed, "more than the limit of %d requests are in flight", maxInFlight)
	}
	all.mu.Lock()
	ctx, cancel := context.WithCancel(s.lifetime)
	r.Context, r.params, all.cancels[r] = ctx, nil, cancel
	all.mu.Unlock()
	jsonrpc2.Async(original)

	semaphore, acquired := all.explicit, false
	if r.automatic {
		semaphore = all.automatic
	}
	r.finish = func() {
		if cancel(); acquired {
			<-semaphore
		}
		all.mu.Lock()
		defer all.mu.Unlock()
		delete(all.cancels, r)
		<-all.inFlight
	}
	select {
	case semaphore <- struct{}{}:
		acquired = true
	case <-ctx.Done():
	}
	return ctx.Err()
}

// cancel ends an async request. Any other was answered before its cancellation was read.
func (s *server) cancel(r *request) error {
	var params struct {
		ID any `json:"id"`
	}
	if err := r.decode(&params); err != nil {
		return err
	}
	var id jsonrpc2.ID
	switch value := params.ID.(type) {
	case float64:
		id = jsonrpc2.NewNumberID(int64(value))
	case string:
		id = jsonrpc2.NewStringID(value)
	default:
		return wire.InvalidParams("the id is missing")
	}
	s.running.mu.Lock()
	defer s.running.mu.Unlock()
	for other, cancel := range s.running.cancels {
		if other.id == id {
			cancel()
		}
	}
	return nil
}

// wait gives requests in flight a moment to be answered, for a script that pipes them in and closes.
func (all *asyncRequests) wait() {
	const pause = 5 * time.Millisecond // also lets the connection write the last answer
	deadline := time.Now().Add(lastAnswersWait)
	for busy := len(all.inFlight) > 0; busy && time.Now().Before(deadline); {
		busy = len(all.inFlight) > 0
		time.Sleep(pause)
	}
}
