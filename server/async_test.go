package server

import (
	"bytes"
	"io"
	"testing"

	"gaplsp/internal/wire"
)

// No patience stands for a read loop that the system held up for longer than it meant to wait.
func TestOnlyAFullQueueRefusesARequest(t *testing.T) {
	all := newAsyncRequests()
	for n := range maxInFlight {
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

// Each request waits for its turn until the next message has been handled.
func TestARequestInFlightHeedsCancellationAndOnlyEditsGoStale(t *testing.T) {
	const doc = `"textDocument":{"uri":"untitled:1"`
	cancel := message("", "$/cancelRequest", `"id":1`)
	edit := message("", "textDocument/didChange", doc+`},"contentChanges":[{"text":"other"}]`)
	for _, test := range []struct{ method, next, want string }{
		{"references", cancel, "-32800"},
		{"rename", cancel, "-32800"},
		{"references", edit, `"character":13`},
		{"rename", edit, "-32801"},
		{"rename", message("", "textDocument/didChange", doc+`},"contentChanges":7`), "-32801"},
	} {
		serverIn, input := io.Pipe()
		output, serverOut := io.Pipe()
		s := newServer(t.Context(), serverIn, serverOut, Options{})
		for range cap(s.running.explicit) {
			s.running.explicit <- struct{}{}
		}
		go func() { _ = s.serve() }()
		go io.WriteString(input, framed( //nolint:errcheck // the answers tell
			message(`"id":0,`, "initialize", ""),
			message("", "textDocument/didOpen", doc+`,"text":"needle needle"}`),
			message(`"id":1,`, "textDocument/"+test.method, doc+`},"position":{"line":0,"character":0},"newName":"n"`),
			test.next,
			message(`"id":2,`, "gaplsp/status", ""),
		))
		for answers := wire.NewFramer(output, nil); ; {
			body, _, err := answers.Read()
			if err != nil {
				t.Fatal(err)
			}
			if bytes.Contains(body, []byte(`"id":2`)) {
				<-s.running.explicit
			} else if bytes.Contains(body, []byte(`"id":1`)) {
				if !bytes.Contains(body, []byte(test.want)) {
					t.Errorf("%s, then %s: got %s", test.method, test.next, body)
				}
				break
			}
		}
		input.Close()
		output.Close()
	}
}
