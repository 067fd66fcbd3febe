package client

import (
	"fmt"
	"slices"
	"strings"
)

// A Document is the editor's side of an open text. Offsets are bytes of Text.
type Document struct {
	URI     string
	Version int
	Text    string
	Ruler   Ruler

	client *Client
}

// A Change replaces a range, or without one the whole text.
type Change struct {
	Range *Range `json:"range,omitzero"`
	Text  Text   `json:"text"`
}

// Open opens a document. With no languageID a server goes by the file's name.
func (c *Client) Open(uri, languageID, text string) (*Document, error) {
	// These editors end lines at CR only in a file that has no LF at all and ends in one.
	keepsCR := slices.Contains([]string{"neovim", "helix", "eglot"}, strings.ToLower(c.session.name))
	endsAtCR := strings.HasSuffix(text, "\r") && !strings.Contains(text, "\n")
	ruler := Ruler{Encoding: c.Encoding(), StrayCR: keepsCR && !endsAtCR}
	d := &Document{URI: uri, Version: 1, Text: text, Ruler: ruler, client: c}
	item := Object{"uri": uri, "languageId": languageID, "version": d.Version, "text": Text(text)}
	return d, c.Notify("textDocument/didOpen", Object{"textDocument": item})
}

// Position returns the position of offset in the agreed encoding.
func (d *Document) Position(offset int) Position { return d.Ruler.Position(d.Text, offset) }

// Offset returns the offset of a position in the agreed encoding.
func (d *Document) Offset(p Position) int { return d.Ruler.Offset(d.Text, p) }

// Params returns the params of a request about the whole document.
func (d *Document) Params() Object { return Object{"textDocument": Object{"uri": d.URI}} }

// At returns the params of a request about the place at offset.
func (d *Document) At(offset int) Object {
	return Merge(d.Params(), Object{"position": d.Position(offset)})
}

// Replace replaces the text from start up to end.
func (d *Document) Replace(start, end int, text string) error {
	return d.Change(Change{&Range{d.Position(start), d.Position(end)}, Text(text)})
}

// Change applies changes, each to the result of the last, and sends them as
// they are in one notification.
func (d *Document) Change(changes ...Change) error {
	for _, change := range changes {
		start, end := d.Ruler.Replaced(d.Text, change)
		d.Text = d.Text[:start] + string(change.Text) + d.Text[end:]
	}
	d.Version++
	return d.client.Notify("textDocument/didChange", ChangeParams(d.URI, d.Version, changes...))
}

// ChangeParams returns the params of a didChange, for a caller that builds its
// frames ahead of time and keeps no copy of the text.
func ChangeParams(uri string, version int, changes ...Change) Object {
	return Object{"textDocument": Object{"uri": uri, "version": version}, "contentChanges": changes}
}

// Save says that the document was saved. It writes no file.
func (d *Document) Save() error { return d.client.Notify("textDocument/didSave", d.Params()) }

// Close closes the document.
func (d *Document) Close() error { return d.client.Notify("textDocument/didClose", d.Params()) }

// Check returns an error unless the server's text and version equal ours.
func (d *Document) Check() error {
	var theirs struct {
		Version int    `json:"version"`
		Text    string `json:"text"`
	}
	if err := d.client.Call("gaplsp/documentText", Object{"uri": d.URI}, &theirs); err != nil {
		return err
	}
	if ours := Valid(d.Text); theirs.Text != ours {
		same := 0
		for same < min(len(ours), len(theirs.Text)) && ours[same] == theirs.Text[same] {
			same++
		}
		const context = 20 // bytes: enough to find the place
		from := max(0, same-context)
		return fmt.Errorf("the server is out of step near byte %d: it has %.60q where the editor has %.60q",
			same, theirs.Text[from:], ours[from:])
	}
	if theirs.Version != d.Version {
		return fmt.Errorf("the server has version %d, the editor %d", theirs.Version, d.Version)
	}
	return nil
}
