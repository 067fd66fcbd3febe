package server_test

import (
	"bytes"
	"fmt"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gaplsp/internal/tools/client"
	"gaplsp/internal/tools/client/clienttest"
)

// startCapped starts a server that the system stops beyond some MiB of data, or a minute of processor time.
func startCapped(t *testing.T, megabytes int) *client.Client {
	if runtime.GOOS != "linux" || clienttest.Race() {
		t.Skip("the cap on memory needs Linux, and has no room for the race detector")
	}
	server := clienttest.Command(t)
	capped := exec.Command("sh", "-c", fmt.Sprintf(`ulimit -d %d && ulimit -s 1024 && ulimit -t 60 && exec "$0"`, megabytes<<10), server.Path)
	capped.Env = server.Env
	c, err := client.Spawn(capped)
	must(t, err)
	t.Cleanup(func() {
		if c.Close(); t.Failed() {
			t.Log(c.Stderr())
		}
	})
	must(t, c.Initialize(client.Options{}))
	return c
}

// sendPadded sends a message that has some MiB of text between head and tail.
func sendPadded(t *testing.T, c *client.Client, head string, megabytes int, tail string) {
	must(t, c.AwaitIndex()) // or the client's answer to a request could land among these writes
	megabyte := bytes.Repeat([]byte("padding "), 1<<17)
	must(t, c.Write(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n%s", len(head)+megabytes<<20+len(tail), head)))
	for range megabytes {
		must(t, c.Write(megabyte))
	}
	must(t, c.Write([]byte(tail)))
}

func TestAMessageAboveTheLimitIsSkippedUnbuffered(t *testing.T) {
	c := startCapped(t, 300)
	kept := clienttest.Open(t, c, "untitled:kept", "", "kept")
	clienttest.Open(t, c, testURI, "", "")
	sendPadded(t, c, `{"params":{"contentChanges":[{"text":"`, 513, `"}],"textDocument":{"uri":"`+testURI+`"}},"method":"textDocument/didChange","jsonrpc":"2.0"}`)
	if told := shown(t, c); len(told) != 1 || !strings.Contains(told[0], "512 MiB") || !strings.Contains(told[0], "test.txt") {
		t.Errorf("the user was told %q", told)
	}
	sendPadded(t, c, `{"jsonrpc":"2.0","id":"huge","method":"textDocument/hover","params":"`, 513, `"}`)
	must(t, kept.Check())
	if !slices.ContainsFunc(c.Received(), func(m client.Message) bool {
		return string(m.ID) == `"huge"` && m.Error != nil && strings.Contains(m.Error.Message, "512 MiB")
	}) {
		t.Errorf("the request was not refused: %v", c.Received())
	}
}

func TestADocumentAboveTheLimitIsRefused(t *testing.T) {
	c := startCapped(t, 500)
	sendPadded(t, c, `{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"`+testURI+`","text":"`, 257, `"}}}`)
	if told := shown(t, c); len(told) != 1 || !strings.Contains(told[0], "256 MiB") {
		t.Errorf("the user was told %q", told)
	}
	must(t, clienttest.Open(t, c, testURI, "", "smaller").Check())
}

func TestNestingAboveTheLimitIsRefused(t *testing.T) {
	c := startCapped(t, 300)
	deep := strings.Repeat("[", 1e6) + strings.Repeat("]", 1e6)
	must(t, c.Write(client.Frame([]byte(`{"jsonrpc":"2.0","id":"deep","method":"textDocument/completion","params":{"context":`+deep+`}}`))))
	m, _, err := c.AwaitMessage(0, func(m client.Message) bool { return m.Error != nil })
	if err != nil || !strings.Contains(m.Error.Message, "10,000 levels") {
		t.Errorf("got %v, %v", m.Error, err)
	}
}

func TestRequestsInFlightAreLimited(t *testing.T) {
	c := startCapped(t, 500)
	doc := clienttest.Open(t, c, testURI, "", strings.Repeat("1 ", 16<<20)) // a number is counted by a search
	var requests []*client.Request
	var frames []byte
	params := doc.At(0)
	for range 400 {
		requests = append(requests, c.Prepare("textDocument/hover", params))
		frames = append(frames, requests[len(requests)-1].Frame...)
	}
	for _, r := range requests {
		cancel, err := cancelFrame(r)
		must(t, err)
		frames = append(frames, cancel...)
	}
	must(t, c.Write(frames))
	refused := 0
	for _, r := range requests {
		if err := r.Await(nil); err != nil && strings.Contains(err.Error(), "limit of 256 requests") {
			refused++
		} else if err != nil && code(err) != requestCancelled {
			t.Fatal(err)
		}
	}
	if refused == 0 {
		t.Error("no request was refused")
	}
	must(t, c.Call("textDocument/documentHighlight", doc.At(0), nil))
}
