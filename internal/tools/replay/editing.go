package replay

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"

	"gaplsp/internal/tools/client"
)

// A buffer is an open document and its cursor.
type buffer struct {
	*client.Document
	cursor int
}

func (b *buffer) page() page { return page{b.Text, b.Ruler} }

// replace sends one change, and leaves the cursor after it or at its mark.
func (b *buffer) replace(start, end int, with marked) error {
	err := b.Replace(start, end, with.text)
	b.cursor = min(start+with.cursorOr(len(with.text)), len(b.Text))
	return err
}

// apply sends changes, and keeps the cursor with the text around it.
func (b *buffer) apply(changes []client.Change) error {
	text := b.Text
	for _, change := range changes {
		start, end := b.Ruler.Replaced(text, change)
		text = text[:start] + string(change.Text) + text[end:]
		if b.cursor >= end {
			b.cursor += len(change.Text) - (end - start)
		} else {
			b.cursor = min(b.cursor, start)
		}
	}
	return b.Change(changes...)
}

func (p *player) current() (*buffer, error) {
	if len(p.buffers) == 0 {
		return nil, errors.New(`no document is open; use "open" first`)
	}
	return p.buffers[len(p.buffers)-1], nil
}

// find returns the index of the buffer at uri, however that is spelled, or -1.
func (p *player) find(uri string) int {
	name := p.folder.name(uri)
	return slices.IndexFunc(p.buffers, func(b *buffer) bool { return p.folder.name(b.URI) == name })
}

// take removes a buffer from the list.
func (p *player) take(name string) (*buffer, error) {
	i := p.find(p.folder.uri(name))
	if i < 0 {
		return nil, fmt.Errorf("%s is not open", name)
	}
	b := p.buffers[i]
	p.buffers = slices.Delete(p.buffers, i, i+1)
	return b, nil
}

func withBuffer(do func(*player, *buffer) error) action {
	return func(p *player) error {
		b, err := p.current()
		if err != nil {
			return err
		}
		return do(p, b)
	}
}

// editing shows what an edit did, and checks that the server did the same.
func editing(do func(*player, *buffer) error) action {
	return withBuffer(func(p *player, b *buffer) error {
		before := b.Text
		if err := do(p, b); err != nil {
			return err
		}
		from, to := difference(before, b.Text)
		if before == b.Text {
			from, to = b.cursor, b.cursor
		}
		p.showText(b, from, to)
		return b.Check()
	})
}

// difference returns the part of after that lies between what it shares with before at each end.
func difference(before, after string) (from, to int) {
	for from < min(len(before), len(after)) && before[from] == after[from] {
		from++
	}
	to = len(after)
	for end := len(before); min(end, to) > from && before[end-1] == after[to-1]; end-- {
		to--
	}
	return from, to
}

func openDocument(a *arguments) action {
	name, language, content := a.document(), "", marked{cursor: -1}
	if a.keyword("as") {
		language = a.text()
	}
	fromDisk := !a.more()
	if !fromDisk {
		content = a.marked()
	}
	return func(p *player) (err error) {
		uri, text := p.folder.uri(name), content.text
		if fromDisk {
			if text, err = p.folder.read(uri); err != nil {
				return fmt.Errorf(`%s has neither a text nor a readable file; an empty text is ""`, name)
			}
		}
		if old, notOpen := p.take(name); notOpen == nil {
			if err := old.Close(); err != nil {
				return err
			}
		}
		d, err := p.server.Open(uri, language, text)
		if err != nil {
			return err
		}
		b := &buffer{d, content.cursorOr(len(text))}
		p.buffers = append(p.buffers, b)
		p.showText(b, 0, len(text))
		return b.Check()
	}
}

func switchDocument(a *arguments) action {
	name := a.document()
	return func(p *player) error {
		b, err := p.take(name)
		if err == nil {
			p.buffers = append(p.buffers, b)
		}
		return err
	}
}

func saveDocument(*arguments) action {
	return withBuffer(func(p *player, b *buffer) error {
		if err := p.write(b.URI, b.Text); err != nil {
			return err
		}
		return b.Save()
	})
}

func closeDocument(a *arguments) action {
	name := ""
	if a.more() {
		name = a.document()
	}
	return withBuffer(func(p *player, b *buffer) (err error) {
		if name == "" {
			p.buffers = p.buffers[:len(p.buffers)-1]
		} else if b, err = p.take(name); err != nil {
			return err
		}
		return b.Close()
	})
}

func move(a *arguments) action {
	to := a.place()
	return withBuffer(func(p *player, b *buffer) (err error) {
		if b.cursor, err = to(b.page()); err == nil {
			p.showText(b, b.cursor, b.cursor)
		}
		return err
	})
}

func typeText(a *arguments) action {
	text := a.text()
	return editing(func(_ *player, b *buffer) error {
		for rest := text; rest != ""; {
			key := rest[:client.KeySize(rest)]
			if err := b.replace(b.cursor, b.cursor, marked{key, -1}); err != nil {
				return err
			}
			rest = rest[len(key):]
		}
		return nil
	})
}

func paste(a *arguments) action {
	text := a.marked()
	return editing(func(_ *player, b *buffer) error { return b.replace(b.cursor, b.cursor, text) })
}

func backspace(a *arguments) action {
	return erase(a, func(b *buffer) (start, end int) {
		// Counting from the line's start tells a character from a run of invalid bytes.
		next := strings.LastIndexByte(b.Text[:max(b.cursor-1, 0)], '\n') + 1
		for next < b.cursor {
			start, next = next, next+client.KeySize(b.Text[next:])
		}
		return start, b.cursor
	})
}

func deleteForward(a *arguments) action {
	return erase(a, func(b *buffer) (start, end int) { return b.cursor, b.cursor + client.KeySize(b.Text[b.cursor:]) })
}

// erase presses a key that deletes, once or COUNT times.
func erase(a *arguments, span func(*buffer) (start, end int)) action {
	count := 1
	if a.more() {
		count = a.number(1)
	}
	return editing(func(_ *player, b *buffer) error {
		for i := range count {
			start, end := span(b)
			if start == end {
				return fmt.Errorf("nothing is left to delete after %d characters", i)
			}
			if err := b.replace(start, end, marked{"", -1}); err != nil {
				return err
			}
		}
		return nil
	})
}

func edit(a *arguments) action {
	old, with := a.text(), a.marked()
	return editing(func(_ *player, b *buffer) error {
		start, err := b.page().find(old)
		if err != nil {
			return err
		}
		return b.replace(start, start+len(old), with)
	})
}

func change(a *arguments) action {
	var changes []client.Change
	for changes == nil || a.more() {
		changes = append(changes, client.Change{Range: a.wireRange(), Text: client.Text(a.text())})
	}
	return editing(func(_ *player, b *buffer) error { return b.apply(changes) })
}

// wireRange takes "all", for which it returns nil, or four numbers in brackets.
func (a *arguments) wireRange() *client.Range {
	if a.keyword("all") {
		return nil
	}
	var n [4]int
	end := strings.IndexByte(a.rest, ']') + 1
	if json.Unmarshal([]byte(a.rest[:end]), &n) != nil {
		a.fail(`a range is "all" or [LINE,CHARACTER,LINE,CHARACTER]`)
		return nil
	}
	a.skip(end)
	return &client.Range{
		Start: client.Position{Line: n[0], Character: n[1]},
		End:   client.Position{Line: n[2], Character: n[3]},
	}
}
