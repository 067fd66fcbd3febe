package server

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"golang.org/x/text/unicode/runenames"

	"gaplsp/document"
	"gaplsp/internal/feature/navigation"
	"gaplsp/internal/project"
	"gaplsp/internal/settings"
)

var hoverFeature = feature{
	method: protocol.MethodTextDocumentHover, capability: "textDocument.hover",
	enabled: func(s *settings.Settings) bool { return s.Hover },
	advertise: func(_ *server, c *protocol.ServerCapabilities) any {
		c.HoverProvider = protocol.Boolean(true)
		return nil
	},
}

func (s *server) hover(r *request) (any, error) {
	doc, offset, err := s.cursor(r)
	if err != nil {
		return nil, err
	}
	text := s.client.newMarkup("textDocument.hover.contentFormat")
	next, _ := doc.Window(offset, offset+utf8.UTFMax, nil)
	character, size := describeCharacter(text, next)
	word, isWord := doc.WordAt(offset)
	if !isWord || word.End() == offset && size > 0 {
		if size == 0 {
			return nil, nil
		}
		text.add(character)
		text.add(describePlace(doc, offset))
		return &protocol.Hover{Contents: text.content(), Range: new(toRange(doc.Range(offset, offset+size)))}, nil
	}

	span, place := toRange(doc.Range(word.Start, word.End())), describePlace(doc, word.Start)
	count, known := doc.Count(word.Text)
	view := s.project.View(doc)
	r.automatic = known // a count by search takes as long as the document is, and must not hold up outlines
	err = s.async(r)
	if err == nil && !known {
		count, err = view.Origin.Count(r, word.Text)
	}
	if err != nil {
		return nil, err
	}
	describeDefinition(text, view.Origin, navigation.QuickDefinition(r, view, offset))
	name := text.code(string(word.Text))
	text.add(fmt.Sprintf("%s: %s in this document. %s", name, plural(count, "occurrence"), place))
	if size > 0 {
		text.add(character)
	}
	return &protocol.Hover{Contents: text.content(), Range: &span}, nil
}

// describeDefinition adds the lines that define the word, and the comment above it.
func describeDefinition(m *markup, origin *project.Text, places []navigation.Place) {
	if len(places) == 0 {
		return
	}
	place := places[0]
	_, name := place.Ranges()
	m.block(place.Source.Language.ID, strings.TrimPrefix(place.Comment()+"\n"+place.Header(), "\n"))
	where := fmt.Sprint("Defined on line ", name.Start.Line+1)
	if place.Text() != origin {
		where += " of " + m.code(filepath.Base(place.Source.Path))
	}
	if len(places) > 1 {
		where += ", or in " + plural(len(places)-1, "other place")
	}
	m.add(where)
}

// describePlace counts lines and characters from 1, as status bars do.
func describePlace(doc *project.Document, offset int) string {
	p := doc.PositionIn(offset, document.UTF32)
	return fmt.Sprintf("Line %d, column %d, byte offset %d", p.Line+1, p.Column+1, offset)
}

// describeCharacter names the first character of text and returns its size, unless it is ASCII.
func describeCharacter(m *markup, text []byte) (description string, size int) {
	r, size := utf8.DecodeRune(text)
	switch {
	case size == 0 || r < utf8.RuneSelf:
		return "", 0
	case size == 1:
		return fmt.Sprintf("Byte 0x%02X, which is not UTF-8", text[0]), 1
	}
	description = strings.TrimSpace(fmt.Sprintf("%U %s", r, characterName(r)))
	if unicode.IsPrint(r) && !unicode.IsMark(r) {
		description = m.code(string(r)) + " " + description
	}
	return description, size
}

// characterName mends the library's names for whole ranges, such as "<CJK Ideograph>",
// which Markdown would take for a tag.
func characterName(r rune) string {
	name := runenames.Name(r)
	if strings.HasPrefix(name, "<CJK Ideograph") {
		return fmt.Sprintf("CJK UNIFIED IDEOGRAPH-%04X", r)
	}
	return strings.ToUpper(strings.Trim(name, "<>"))
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
