// Package query asks a server one question about a place in a file, as an
// editor would, and prints the answer for a shell.
package query

import (
	"fmt"
	"io"
	"path/filepath"
	"time"

	"gaplsp/internal/language"
	"gaplsp/internal/tools/client"
)

// patience allows for indexing the largest workspace from a slow disk.
const patience = 10 * time.Minute

// A Server serves LSP until its input ends or it is told to exit.
type Server func(in io.Reader, out io.Writer) error

// A Query is a question about a spot.
type Query struct {
	Question Question
	Spot     Spot
	// Root is the workspace folder.
	Root string
	// Settings are the server's, as decoded from JSON, or nil.
	Settings client.Object
}

// Ask runs serve for as long as it takes to answer q. It also returns the
// messages that an editor would have shown, such as that a limit was reached.
func (q Query) Ask(serve Server) (answer Answer, messages []string, err error) {
	text, position, err := q.Spot.read()
	if err != nil {
		return answer, nil, err
	}
	root, err := realFolder(q.Root)
	if err != nil {
		return answer, nil, fmt.Errorf("the workspace %s: %w", q.Root, err)
	}
	folder, name := filepath.Split(q.Spot.File)
	if folder, err = realFolder(folder); err != nil {
		return answer, nil, fmt.Errorf("%s: %w", q.Spot.File, err)
	}

	c := connect(serve)
	defer c.Close()
	document, err := q.open(c, root, filepath.Join(folder, name), text)
	if err == nil {
		answer, err = q.Question(c, client.Merge(document.Params(), client.Object{"position": position}))
	}
	if err == nil {
		err = c.Shutdown() // which lets the last messages arrive
	}
	for _, message := range c.Received() {
		if text, ok := message.Shown(); ok {
			messages = append(messages, text)
		}
	}
	return answer, messages, err
}

func connect(serve Server) *client.Client {
	in, toServer := io.Pipe()
	fromServer, out := io.Pipe()
	go func() {
		err := serve(in, out)
		in.CloseWithError(err)
		out.CloseWithError(err)
	}()
	c := client.Connect(fromServer, toServer)
	c.Timeout = patience
	return c
}

func (q Query) open(c *client.Client, root, path, text string) (*client.Document, error) {
	options := client.Options{
		Name: "gaplsp command line", Encoding: client.UTF8, Root: root,
		// A shell shows neither Markdown nor tab stops nor progress.
		Capabilities: client.Object{"textDocument": nil, "workspace": nil, "window": nil},
	}
	if q.Settings != nil {
		options.Settings = q.Settings
	}
	if err := c.Initialize(options); err != nil {
		return nil, err
	}
	document, err := c.Open(client.URI(path), language.DetectFile(path, []byte(text)).ID, text)
	if err != nil {
		return nil, err
	}
	return document, c.AwaitIndex()
}
