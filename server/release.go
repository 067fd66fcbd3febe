package server

import (
	"context"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"

	"gaplsp/internal/project"
)

const (
	// maxReleased is the limit on requests in flight.
	maxReleased = 256
	// roomWait is how long the next one waits for room before it is refused.
	roomWait = 20 * time.Millisecond
	// smallDocument is a size that a search gets through in well under a millisecond.
	smallDocument = 128 << 10
	// lastAnswersWait is how long the end of the connection waits for them.
	lastAnswersWait = 500 * time.Millisecond
)

// released tracks the slow, read-only requests that run beside the read loop.
type released struct {
	inFlight chan struct{}
	// What editors send unasked runs one at a time, which leaves the read loop a core: with two at
	// a time, a keystroke on two cores waited up to 45 ms. A slow search holds none of that up.
	askedLane, unaskedLane chan struct{}
	stalled                bool // the read loop's own: the last wait for room was in vain

	mu      sync.Mutex
	cancels map[*request]context.CancelFunc
}

func newReleased() *released {
	return &released{
		inFlight: make(chan struct{}, maxReleased), askedLane: make(chan struct{}, 2), unaskedLane: make(chan struct{}, 1),
		cancels: map[*request]context.CancelFunc{},
	}
}

// admit slows a burst of quick requests down, and refuses a pile of slow ones. Only the
// read loop fills inFlight, so room that it sees stays. Whether there is any decides, never
// the clock: on a busy machine the wait can run out before it has begun.
func (all *released) admit(patience time.Duration) bool {
	full := func() bool { return len(all.inFlight) == maxReleased }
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

// release lets the read loop go on while the handler does. From then on the handler
// must not touch what belongs to the loop: it takes its pins and settings first.
func (s *server) release(r *request) error {
	all, original := s.released, r.Context
	if !all.admit(roomWait) {
		return jsonrpc2.Errorf(codeRequestFailed, "more than the limit of %d requests are in flight", maxReleased)
	}
	all.mu.Lock()
	ctx, cancel := context.WithCancel(s.lifetime)
	r.Context, r.params, all.cancels[r] = ctx, nil, cancel
	all.mu.Unlock()
	jsonrpc2.Async(original)

	lane, running := all.askedLane, false
	if r.unasked {
		lane = all.unaskedLane
	}
	r.finish = func() {
		if cancel(); running {
			<-lane
		}
		all.mu.Lock()
		defer all.mu.Unlock()
		delete(all.cancels, r)
		<-all.inFlight
	}
	select {
	case lane <- struct{}{}:
		running = true
	case <-ctx.Done():
	}
	return ctx.Err()
}

// pin pins a document for a query, which it releases unless the document is small.
func (s *server) pin(r *request, doc *project.Document) (project.Pin, error) {
	pin := doc.Pin()
	if pin.Len() <= smallDocument {
		return pin, nil
	}
	return pin, s.release(r)
}

// cancel ends a released request. Any other was answered before its cancellation was read.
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
		return invalidParams("the id is missing")
	}
	s.released.mu.Lock()
	defer s.released.mu.Unlock()
	for other, cancel := range s.released.cancels {
		if other.id == id {
			cancel()
		}
	}
	return nil
}

// wait gives requests in flight a moment to be answered, for a script that pipes them in and closes.
func (all *released) wait() {
	const pause = 5 * time.Millisecond // also lets the connection write the last answer
	for deadline, busy := time.Now().Add(lastAnswersWait), len(all.inFlight) > 0; busy && time.Now().Before(deadline); {
		busy = len(all.inFlight) > 0
		time.Sleep(pause)
	}
}
