package replay

import (
	"fmt"
	"strconv"
	"strings"

	"gaplsp/internal/tools/client"
)

// A page is a text and the editor's way of counting in it. In scripts and
// transcripts, lines and columns count from 1 and columns are characters, so
// that a script means the same in every encoding.
type page struct {
	text  string
	ruler client.Ruler
}

func (p page) characters() client.Ruler {
	return client.Ruler{Encoding: client.UTF32, StrayCR: p.ruler.StrayCR}
}

// place spells a position from the server as LINE:COLUMN. One that does not
// exist in the text is not rounded, so that it meets no expectation.
func (p page) place(wire client.Position) string {
	offset := p.ruler.Offset(p.text, wire)
	if p.ruler.Position(p.text, offset) != wire {
		return fmt.Sprintf("(no such position: line %d, character %d)", wire.Line, wire.Character)
	}
	at := p.characters().Position(p.text, offset)
	return fmt.Sprintf("%d:%d", at.Line+1, at.Character+1)
}

// span spells a range from the server, with the text in it as its note.
func (p page) span(wire client.Range) line {
	start, end := p.ruler.Span(p.text, wire)
	return line{p.place(wire.Start) + "-" + p.place(wire.End), p.text[start:end]}
}

// A place finds an offset in a page.
type place func(page) (offset int, err error)

// place takes LINE:COLUMN, or a text to look for in which $0 may mark the spot.
func (a *arguments) place() place {
	lineText, columnText, _ := strings.Cut(a.peek(), ":")
	line, lineErr := strconv.Atoi(lineText)
	column, columnErr := strconv.Atoi(columnText)
	if lineErr != nil || columnErr != nil {
		wanted := a.marked()
		return func(p page) (int, error) {
			start, err := p.find(wanted.text)
			return start + wanted.cursorOr(0), err
		}
	}
	if a.bare(); line < 1 || column < 1 {
		a.fail("lines and columns count from 1")
	}
	return func(p page) (int, error) {
		at := client.Position{Line: line - 1, Character: column - 1}
		offset := p.characters().Offset(p.text, at)
		if p.characters().Position(p.text, offset) != at {
			return 0, fmt.Errorf("the document has no place %d:%d", line, column)
		}
		return offset, nil
	}
}

func (p page) find(text string) (offset int, err error) {
	if offset = strings.Index(p.text, text); offset < 0 {
		return 0, fmt.Errorf("the document does not hold %q", text)
	}
	return offset, nil
}
