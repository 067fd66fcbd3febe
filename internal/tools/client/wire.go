package client

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// maxBody keeps a corrupt length from exhausting memory. It is above any
// message that gaplsp accepts or sends.
const maxBody = 1<<31 - 1

// A Message is a notification, request or response from the server.
type Message struct {
	ID     jsontext.Value `json:"id"`
	Method string         `json:"method"`
	Params jsontext.Value `json:"params"`
	Result jsontext.Value `json:"result"`
	Error  *Error         `json:"error"`
	// Arrived is when its last byte was read: parsing is the client's cost.
	Arrived time.Time `json:"-"`
}

// Shown returns the text of a message that an editor would show to its user.
func (m Message) Shown() (text string, ok bool) {
	var params struct {
		Message string `json:"message"`
	}
	ok = strings.HasPrefix(m.Method, "window/showMessage") && Unmarshal(m.Params, &params) == nil
	return params.Message, ok
}

// An Error is a response that refuses a request.
type Error struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (e *Error) Error() string { return fmt.Sprintf("%s (error %d)", e.Message, e.Code) }

// Object is a JSON object, for writing params.
type Object = map[string]any

// Text is a string that goes on the wire as an editor would send it: invalid
// bytes as they are, and a lone surrogate (three bytes, as in WTF-8) escaped.
// In a plain string both would become U+FFFD.
type Text string

// MarshalJSON implements [json.Marshaler].
func (t Text) MarshalJSON() ([]byte, error) {
	s := string(t)
	if utf8.ValidString(s) {
		return jsontext.AppendQuote(nil, s)
	}
	quoted := []byte{'"'}
	for len(s) > 0 {
		r, size := firstCharacter(s)
		if r < ' ' || r == '"' || r == '\\' || !utf8.ValidRune(r) {
			quoted = fmt.Appendf(quoted, `\u%04x`, r)
		} else {
			quoted = append(quoted, s[:size]...)
		}
		s = s[size:]
	}
	return append(quoted, '"'), nil
}

type outgoing struct {
	Version string         `json:"jsonrpc"`
	ID      jsontext.Value `json:"id,omitzero"`
	Method  string         `json:"method,omitzero"`
	Params  any            `json:"params,omitzero"`
	Result  any            `json:"result,omitzero"`
	Error   *Error         `json:"error,omitzero"`
}

func (m outgoing) frame() ([]byte, error) {
	m.Version = "2.0"
	body, err := json.Marshal(m, json.Deterministic(true),
		jsontext.AllowInvalidUTF8(true), jsontext.PreserveRawStrings(true))
	if err != nil {
		return nil, fmt.Errorf("encoding %s: %w", m.Method, err)
	}
	return Frame(body), nil
}

// Frame puts a header before any body, for [Client.Write].
func Frame(body []byte) []byte {
	return append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...)
}

// NotificationFrame builds a notification ahead of time, for [Client.Write].
func NotificationFrame(method string, params any) ([]byte, error) {
	return outgoing{Method: method, Params: params}.frame()
}

// Unmarshal decodes a part of a message. A lone surrogate becomes U+FFFD.
func Unmarshal(raw []byte, into any) error {
	return json.Unmarshal(raw, into, jsontext.AllowInvalidUTF8(true))
}

func decodeMessage(body []byte, arrived time.Time) (Message, error) {
	message := Message{Arrived: arrived}
	if !utf8.Valid(body) {
		return message, fmt.Errorf("the server sent invalid UTF-8: %.200q", body)
	}
	if err := Unmarshal(body, &message); err != nil {
		return message, fmt.Errorf("the server sent %.200q: %w", body, err)
	}
	return message, nil
}

func readFrame(in *bufio.Reader) ([]byte, error) {
	length, err := readHeader(in)
	if err != nil {
		return nil, err
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(in, body); err != nil {
		return nil, fmt.Errorf("%w in the middle of a message", ErrClosed)
	}
	return body, nil
}

// readHeader is strict, so that stray output from a server fails a test.
func readHeader(in *bufio.Reader) (length int, err error) {
	length = -1
	for {
		line, err := in.ReadSlice('\n')
		switch {
		case errors.Is(err, io.EOF) && len(line) == 0:
			return 0, ErrClosed
		case err != nil && len(line) == 0:
			return 0, fmt.Errorf("%w: %w", ErrClosed, err)
		case string(line) == "\r\n" && length >= 0:
			return length, nil
		}
		name, value, _ := bytes.Cut(line, []byte(":"))
		n, err := strconv.Atoi(string(bytes.TrimSpace(value)))
		if bytes.EqualFold(name, []byte("Content-Length")) && err == nil && 0 <= n && n <= maxBody {
			length = n
		} else if !bytes.EqualFold(name, []byte("Content-Type")) {
			return 0, fmt.Errorf("the server sent %.200q where a header belongs", line)
		}
	}
}
