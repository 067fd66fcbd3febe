package server

import "testing"

// No patience stands for a read loop that the system held up for longer than it meant to wait.
func TestOnlyAFullQueueRefusesARequest(t *testing.T) {
	all := newReleased()
	for n := range maxReleased {
		if !all.admit(0) {
			t.Fatalf("refused with %d in flight", n)
		}
	}
	for _, when := range []string{"after waiting", "once stalled"} {
		if all.admit(0) {
			t.Fatalf("admitted past the limit %s", when)
		}
	}
	<-all.inFlight
	if !all.admit(0) {
		t.Error("refused after one was answered")
	}
}
