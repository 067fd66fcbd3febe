package server

import (
	"fmt"
	"strings"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"gaplsp/internal/job"
	"gaplsp/internal/text/words"
)

// clientCalls holds the requests that the client has yet to answer.
type clientCalls struct {
	mu      sync.Mutex
	lastID  int64
	waiting map[jsonrpc2.ID]func(result []byte, err error)
}

// maxCalls forgets old requests, for a client that never answers.
const maxCalls = 64

// call sends a request to the client, from any goroutine, and does not wait. then, unless it
// is nil, runs on the read loop, so the answer takes effect before any message sent after it.
func (s *server) call(method string, params any, then func(result []byte, err error)) {
	calls := &s.calls
	calls.mu.Lock()
	calls.lastID++
	id := jsonrpc2.NewNumberID(calls.lastID)
	if calls.waiting == nil {
		calls.waiting = map[jsonrpc2.ID]func([]byte, error){}
	}
	calls.waiting[id] = then
	delete(calls.waiting, jsonrpc2.NewNumberID(calls.lastID-maxCalls))
	calls.mu.Unlock()
	s.send(jsonrpc2.NewCall(id, method, mustEncode(params)))
}

func (s *server) receive(response *jsonrpc2.Response) {
	defer job.Recover(s.log, "a response", nil)
	calls := &s.calls
	calls.mu.Lock()
	then, ok := calls.waiting[response.ID()]
	delete(calls.waiting, response.ID())
	calls.mu.Unlock()
	if !ok {
		s.log.Warn("ignored a response to nothing that was asked")
	} else if then != nil {
		then(response.Result(), response.Err())
	}
}

// notify sends a notification, from any goroutine.
func (s *server) notify(method string, params any) {
	s.send(jsonrpc2.NewNotification(method, mustEncode(params)))
}

// mustEncode encodes a value of the server's own making, so failure is a bug.
func mustEncode(v any) []byte {
	data, err := protocol.Marshal(v)
	if err != nil {
		panic(err)
	}
	return data
}

// listProblems names the first few mistakes in the user's files.
func listProblems[P fmt.Stringer](problems []P) string {
	var lines []string
	for _, p := range problems[:min(len(problems), maxProblems)] {
		lines = append(lines, p.String())
	}
	return strings.Join(lines, "; ")
}

// warn shows the user a message, from any goroutine. It is logged too, so it must hold no document text.
func (s *server) warn(format string, args ...any) {
	// VS Code would make a link of a name that holds [text](target).
	message := words.Printable(strings.ReplaceAll(fmt.Sprintf(format, args...), "](", "] ("))
	s.log.Warn("told the user", zap.String("message", message))
	s.notify(protocol.MethodWindowShowMessage,
		&protocol.ShowMessageParams{Type: protocol.MessageTypeWarning, Message: "gaplsp: " + message})
}
