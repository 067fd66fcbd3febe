package main

import (
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"

	"gaplsp/internal/tools/client"
)

// phrase is typed at each place. It is ASCII, so a key is one column in every encoding.
const phrase = " if value, err := reader.ReadString(name); err != nil { return buffer.Length, errors.New(message) }"

// places are fractions of the text. They start in the middle, then go from one end to the other.
var places = []float64{0.5, 0.01, 0.99, 0.05, 0.95, 0.2, 0.8, 0.35, 0.65, 0.45}

// A slow server is left after typingBudget, once it has given enough for a median.
const (
	typingBudget  = 5 * time.Second
	minKeystrokes = 30
)

// A typist types the phrase, and times each letter with its completion.
type typist struct {
	*session
	beforeKey func(client.Position) error // may be nil

	keys    samples
	jumps   samples // the first key at each place
	offered int
}

func (s *session) placesIn(text string) (starts []client.Position) {
	for _, fraction := range places {
		offset := int(fraction * float64(len(text)))
		starts = append(starts, s.position(text, offset+max(strings.IndexByte(text[offset:], ' '), 0)))
	}
	return starts
}

// typeAt leaves the text as it found it.
func (t *typist) typeAt(starts []client.Position) error {
	deadline := time.Now().Add(typingBudget)
	inTime := func() bool { return len(t.keys) < minKeystrokes || time.Now().Before(deadline) }
	for _, start := range starts {
		cursor := start
		for i := 0; i < len(phrase) && inTime(); i++ {
			if err := t.press(&cursor, phrase[i], i == 0); err != nil {
				return err
			}
		}
		// Waiting for an answer keeps the erasing out of the next jump.
		_, err := t.complete(t.change(client.Change{Range: &client.Range{Start: start, End: cursor}}), start)
		if err != nil || !inTime() {
			return err
		}
	}
	return nil
}

func (t *typist) press(cursor *client.Position, key byte, jump bool) error {
	if t.beforeKey != nil {
		if err := t.beforeKey(*cursor); err != nil {
			return err
		}
	}
	frame := t.change(insertion(*cursor, string(key)))
	cursor.Character++
	if !jump && !unicode.IsLetter(rune(key)) {
		return t.Write(frame)
	}
	e, err := t.complete(frame, *cursor)
	if jump {
		t.jumps = append(t.jumps, e.took)
	} else if t.keys = append(t.keys, e.took); e.offered {
		t.offered++
	}
	return err
}

// checkOffers keeps a server from being quick by offering nothing.
func (t *typist) checkOffers() error {
	if t.offered*10 < len(t.keys) {
		return fmt.Errorf("only %d of %d completions offered anything; does the server need settings?",
			t.offered, len(t.keys))
	}
	return nil
}

// automatic lists what editors send by themselves as the cursor moves.
var automatic = []struct {
	method, capability string
	atCursor           bool
}{
	{"hover", "hoverProvider", true},
	{"documentHighlight", "documentHighlightProvider", true},
	{"inlineCompletion", "inlineCompletionProvider", true},
	{"documentSymbol", "documentSymbolProvider", false},
	{"foldingRange", "foldingRangeProvider", false},
}

// A crowd keeps in flight whichever of the automatic requests the server offers.
type crowd struct {
	*session
	sent      []*client.Request
	cancelled int // of sent
}

// ask cancels the last round, as an editor would, and sends the next.
func (c *crowd) ask(cursor client.Position) error {
	const headStart = time.Millisecond // lets the server begin on them, and is far less than passes between keys
	for ; c.cancelled < len(c.sent); c.cancelled++ {
		if err := c.sent[c.cancelled].Cancel(); err != nil {
			return err
		}
	}
	for _, u := range automatic {
		if offer := c.ServerCapabilities()[u.capability]; offer == nil || offer == false {
			continue
		}
		params := c.document()
		if u.atCursor {
			params = c.at(cursor)
		}
		if u.method == "inlineCompletion" {
			const automatic = 2
			params["context"] = client.Object{"triggerKind": automatic}
		}
		c.sent = append(c.sent, c.Send("textDocument/"+u.method, params))
	}
	time.Sleep(headStart)
	return nil
}

// disperse waits for every answer. Being cancelled or overtaken by an edit is an answer; any other refusal is not.
func (c *crowd) disperse() error {
	const requestCancelled, serverCancelled = -32800, -32802 // with ContentModified between them
	for _, request := range c.sent {
		err := request.Await(nil)
		refusal, ok := errors.AsType[*client.Error](err)
		if err != nil && (!ok || refusal.Code < serverCancelled || refusal.Code > requestCancelled) {
			return err
		}
	}
	return nil
}
