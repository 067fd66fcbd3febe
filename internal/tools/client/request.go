package client

import (
	"fmt"
	"strconv"
	"time"
)

// A Request is a question whose answer can be awaited later.
type Request struct {
	// Frame is the request as it goes on the wire.
	Frame []byte

	client   *Client
	id       int
	method   string
	unsent   error
	answered chan struct{}
	response Message
}

// Call sends a request and decodes its result into result, unless that is nil.
// A refusal by the server is an [*Error].
func (c *Client) Call(method string, params, result any) error {
	return c.Send(method, params).Await(result)
}

// Send sends a request without waiting. Awaiting it reports a failure to send.
func (c *Client) Send(method string, params any) *Request {
	r := c.Prepare(method, params)
	if r.unsent == nil {
		r.unsent = c.Write(r.Frame)
	}
	return r
}

// Prepare builds a request, and leaves it to the caller to write its Frame.
func (c *Client) Prepare(method string, params any) *Request {
	r := &Request{client: c, method: method, answered: make(chan struct{})}
	c.mu.Lock()
	c.lastID++
	r.id = c.lastID
	c.pending[r.id] = r
	c.mu.Unlock()
	r.Frame, r.unsent = outgoing{ID: []byte(strconv.Itoa(r.id)), Method: method, Params: params}.frame()
	return r
}

// Cancel asks the server to give the request up. It still has to answer.
func (r *Request) Cancel() error {
	return r.client.Notify("$/cancelRequest", Object{"id": r.id})
}

// Await waits for the answer and treats it as [Client.Call] does.
func (r *Request) Await(result any) error {
	response, err := r.Response()
	switch {
	case err != nil:
		return err
	case response.Error != nil:
		return response.Error
	case response.Result == nil:
		return fmt.Errorf("the answer to %s has neither a result nor an error", r.method)
	case result == nil:
		return nil
	}
	if err := Unmarshal(response.Result, result); err != nil {
		return fmt.Errorf("the answer to %s: %w", r.method, err)
	}
	return nil
}

// Response waits for the answer and returns it undecoded, even a refusal.
func (r *Request) Response() (Message, error) {
	if r.unsent != nil {
		return Message{}, r.unsent
	}
	limit := time.NewTimer(r.client.Timeout)
	defer limit.Stop()
	select {
	case <-r.answered:
	case <-r.client.ended:
	case <-limit.C:
		return Message{}, r.client.timedOut("the answer to " + r.method)
	}
	select {
	case <-r.answered: // perhaps as the server's last words
		return r.response, nil
	default:
		return Message{}, fmt.Errorf("no answer to %s: %w", r.method, r.client.why)
	}
}

// deliver hands a response to its request, and reports whether there is one.
func (c *Client) deliver(response Message) bool {
	id, _ := strconv.Atoi(string(response.ID)) // no request has the id 0
	c.mu.Lock()
	defer c.mu.Unlock()
	r, ok := c.pending[id]
	if ok {
		delete(c.pending, id)
		r.response = response
		close(r.answered)
	}
	return ok
}
