// Package wire reads and writes the bytes of LSP: frames, the params that carry a document's text,
// and what can be told of a message that is broken. It knows no feature.
package wire

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"unicode/utf8"

	"go.lsp.dev/jsonrpc2"
)

const (
	maxHeader = 8 << 10
	// MaxMessage is the size of the largest body that is read.
	MaxMessage = 512 << 20
	// SharedSize is the size of the read buffer, and of a pipe's. A larger body gets an
	// array of its own, which a document can take over.
	SharedSize = 64 << 10
	// spareDivisor leaves room after such a body, so that the first keystroke does not grow the buffer.
	spareDivisor = 64
	// edgeSize is how much is kept of each end of an unusable body, to tell what it was.
	edgeSize = 4 << 10
)

var errBrokenHeader = errors.New("broken message header")

// Framer reads and writes LSP's base protocol. It replaces the library's, which buffers a
// message of any size and keeps its largest buffer for good.
type Framer struct {
	in *bufio.Reader

	out     io.Writer
	pending []byte
}

// NewFramer returns a Framer. One goroutine at a time may read from it, and one may write.
func NewFramer(in io.Reader, out io.Writer) *Framer {
	return &Framer{in: bufio.NewReaderSize(in, SharedSize), out: out}
}

// Read returns the next body, valid until the next read unless it is above SharedSize.
// If it is above MaxMessage, Read skips it, and returns only its edges.
func (f *Framer) Read() (body []byte, whole bool, err error) {
	length, err := f.readHeader()
	switch {
	case err != nil:
		return nil, false, err
	case length <= SharedSize:
		body, err = f.in.Peek(int(length))
		_, _ = f.in.Discard(len(body)) // what was peeked is there
	case length <= MaxMessage:
		body = make([]byte, length, length+length/spareDivisor)
		_, err = io.ReadFull(f.in, body)
	default:
		body, err = f.skip(length)
	}
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return body, length <= MaxMessage, err
}

// HasInput reports whether some of the next message has been read already.
func (f *Framer) HasInput() bool { return f.in.Buffered() > 0 }

func (f *Framer) skip(length int64) ([]byte, error) {
	edges := make([]byte, 2*edgeSize)
	if _, err := io.ReadFull(f.in, edges[:edgeSize]); err != nil {
		return nil, err
	}
	if _, err := io.CopyN(io.Discard, f.in, length-2*edgeSize); err != nil {
		return nil, err
	}
	_, err := io.ReadFull(f.in, edges[edgeSize:])
	return edges, err
}

func (f *Framer) readHeader() (length int64, err error) {
	length = -1
	for size, fields := 0, 0; ; {
		line, err := f.readLine(maxHeader - size)
		if err != nil {
			return 0, err
		}
		size += len(line)
		line = bytes.TrimSpace(line)
		name, value, isField := bytes.Cut(line, []byte(":"))
		switch {
		case len(line) == 0 && fields == 0:
			continue // some clients end a body with a newline that they do not count
		case len(line) == 0 && length >= 0:
			return length, nil
		case len(line) == 0:
			return 0, fmt.Errorf("%w: it has no Content-Length", errBrokenHeader)
		case !isField || bytes.ContainsAny(name, `"{`):
			return 0, fmt.Errorf(`%w: a line is not "Name: value"; was the last Content-Length too small?`,
				errBrokenHeader)
		case bytes.EqualFold(name, []byte("Content-Length")):
			if length, err = strconv.ParseInt(string(bytes.TrimSpace(value)), 10, 64); err != nil || length < 0 {
				return 0, fmt.Errorf("%w: Content-Length is not a number of bytes", errBrokenHeader)
			}
		}
		fields++
	}
}

// readLine gives up as soon as limit bytes have come without a line end.
func (f *Framer) readLine(limit int) ([]byte, error) {
	for seen := 0; seen < limit; {
		if _, err := f.in.Peek(seen + 1); err != nil {
			return nil, err
		}
		text, _ := f.in.Peek(min(f.in.Buffered(), limit))
		if i := bytes.IndexByte(text[seen:], '\n'); i >= 0 {
			_, _ = f.in.Discard(seen + i + 1)
			return text[:seen+i+1], nil
		}
		seen = len(text)
	}
	return nil, fmt.Errorf("%w: it is longer than the limit of %d KiB", errBrokenHeader, maxHeader>>10)
}

// Write sends a message in one piece, so that a reader wakes once.
func (f *Framer) Write(message jsonrpc2.Message) error {
	const headerRoom = len("Content-Length: 9223372036854775807\r\n\r\n")
	var room [headerRoom]byte
	frame := jsonrpc2.AppendMessage(append(f.pending[:0], room[:]...), message)
	if !utf8.Valid(frame) { // from an id or a method that the client sent so
		frame = bytes.ToValidUTF8(frame, []byte("\uFFFD"))
	}
	if cap(frame) <= SharedSize {
		f.pending = frame
	}
	header := strconv.AppendInt(append(room[:0], "Content-Length: "...), int64(len(frame)-headerRoom), 10)
	header = append(header, "\r\n\r\n"...)
	frame = frame[headerRoom-len(header):]
	copy(frame, header)
	_, err := f.out.Write(frame)
	return err
}
