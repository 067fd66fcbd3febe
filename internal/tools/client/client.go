// Package client is a small fake editor that speaks LSP to any server. It
// drives the tests, the benchmarks, replay scripts and queries from the shell.
//
// It keeps its own plain copy of each text and shares no position code with
// the server, so that an error on one side cannot cancel one on the other.
// Every wait has a time limit.
package client

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/go-json-experiment/json/jsontext"
)

// DefaultTimeout allows for a busy machine and the race detector.
const DefaultTimeout = 30 * time.Second

var (
	// ErrTimeout is wrapped by the error of any wait that reaches its limit.
	ErrTimeout = errors.New("timed out")
	// ErrClosed is wrapped by the error of a wait that the server's end cuts short.
	ErrClosed = errors.New("the server closed the connection")
)

// A Client is one conversation with a server. Once it is initialized its
// methods may be called concurrently; those of one [Document] may not.
type Client struct {
	// Timeout limits each wait and each write.
	Timeout time.Duration

	process *process // nil unless spawned
	session session

	writing sync.Mutex
	to      io.WriteCloser

	mu       sync.Mutex
	lastID   int
	pending  map[int]*Request
	received []Message
	replying int           // answers to the server's requests that are not yet written
	changed  chan struct{} // closed and replaced when received or replying changes
	settings any

	ended chan struct{} // closed when nothing more can be read
	why   error         // set before ended is closed
}

// Connect starts a conversation with a server that reads to and writes from.
// Closing to must interrupt a blocked write, as it does for pipes.
func Connect(from io.Reader, to io.WriteCloser) *Client {
	c := &Client{
		Timeout: DefaultTimeout,
		to:      to,
		pending: map[int]*Request{},
		changed: make(chan struct{}),
		ended:   make(chan struct{}),
	}
	go c.listen(from)
	return c
}

// Write sends bytes as they are: frames built ahead of time, or broken ones.
func (c *Client) Write(raw []byte) error {
	c.writing.Lock()
	defer c.writing.Unlock()
	watchdog := time.AfterFunc(c.Timeout, func() { c.CloseInput() })
	_, err := c.to.Write(raw)
	switch {
	case !watchdog.Stop():
		return fmt.Errorf("writing to the server: %w after %v", ErrTimeout, c.Timeout)
	case err != nil:
		return fmt.Errorf("%w: %w", ErrClosed, err)
	}
	return nil
}

// Notify sends a notification.
func (c *Client) Notify(method string, params any) error {
	frame, err := NotificationFrame(method, params)
	if err != nil {
		return err
	}
	return c.Write(frame)
}

// CloseInput closes the server's input, as an editor does when it vanishes.
func (c *Client) CloseInput() { _ = c.to.Close() }

// Received returns, oldest first, the server's notifications and requests so
// far, and its responses that answer no request of ours.
func (c *Client) Received() []Message {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clip(c.received)
}

// AwaitMessage returns the first of [Client.Received], from index from on, that
// match accepts, and its index. It waits for one if there is none yet.
func (c *Client) AwaitMessage(from int, match func(Message) bool) (Message, int, error) {
	var all []Message
	err := c.until("a message", func() bool {
		for all = c.Received(); from < len(all); from++ {
			if match(all[from]) {
				return true
			}
		}
		return false
	})
	if err != nil {
		return Message{}, 0, err
	}
	return all[from], from, nil
}

// until waits for a condition on the state that c.changed announces.
func (c *Client) until(what string, holds func() bool) error {
	limit := time.NewTimer(c.Timeout)
	defer limit.Stop()
	for {
		c.mu.Lock()
		changed := c.changed
		c.mu.Unlock()
		if holds() {
			return nil
		}
		select {
		case <-changed:
		case <-limit.C:
			return c.timedOut(what)
		case <-c.ended:
			if holds() {
				return nil
			}
			return c.why
		}
	}
}

func (c *Client) timedOut(what string) error {
	return fmt.Errorf("waiting for %s: %w after %v", what, ErrTimeout, c.Timeout)
}

// update changes the state under the lock and wakes those who wait on it.
func (c *Client) update(change func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	change()
	close(c.changed)
	c.changed = make(chan struct{})
}

func (c *Client) listen(from io.Reader) {
	in := bufio.NewReaderSize(from, 64<<10) // what a pipe holds
	for c.why == nil {
		c.why = c.receive(in)
	}
	close(c.ended)
	_, _ = io.Copy(io.Discard, in) // a server must never block on a client that has given up
}

func (c *Client) receive(in *bufio.Reader) error {
	body, err := readFrame(in)
	if err != nil {
		return err
	}
	message, err := decodeMessage(body, time.Now())
	if err != nil {
		return err
	}
	if message.Method == "" && c.deliver(message) {
		return nil
	}
	isRequest := message.Method != "" && message.ID != nil
	c.update(func() {
		c.received = append(c.received, message)
		if isRequest {
			c.replying++
		}
	})
	if isRequest {
		// Writing here would deadlock with a server that is itself writing.
		go c.reply(message)
	}
	return nil
}

func (c *Client) reply(request Message) {
	defer c.update(func() { c.replying-- })
	response := outgoing{ID: request.ID}
	response.Result, response.Error = c.answer(request)
	if response.Result == nil && response.Error == nil {
		response.Result = jsontext.Value("null")
	}
	if frame, err := response.frame(); err == nil {
		_ = c.Write(frame) // a broken connection fails the next call too
	}
}
