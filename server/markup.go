package server

import (
	"strings"

	"go.lsp.dev/protocol"

	"gaplsp/internal/text/words"
)

// markup builds text for a popup, as Markdown or plain. A document's text goes through
// code or block, where it cannot become a link, an image or a terminal code.
type markup struct {
	markdown   bool
	paragraphs []string
}

// newMarkup takes the capability that lists the client's formats.
func (c *client) newMarkup(formats string) *markup {
	for _, format := range c.list(formats) { // in the order of its preference
		switch kind := protocol.MarkupKind(format); kind {
		case protocol.MarkupKindMarkdown, protocol.MarkupKindPlainText:
			return &markup{markdown: kind == protocol.MarkupKindMarkdown}
		}
	}
	return new(markup)
}

// add appends a paragraph of the server's own words.
func (m *markup) add(paragraph string) { m.paragraphs = append(m.paragraphs, paragraph) }

// code returns one line of a user's text, for use in a paragraph.
func (m *markup) code(text string) string {
	text = words.Printable(text)
	if !m.markdown {
		return text
	}
	if fence := fenceFor(text, "`"); fence != "`" {
		return fence + " " + text + " " + fence
	}
	return "`" + text + "`"
}

// block appends lines of a user's text, in a language of our table.
func (m *markup) block(languageID, text string) {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
	for i, line := range lines {
		lines[i] = words.Printable(line)
	}
	if text = strings.Join(lines, "\n"); m.markdown {
		fence := fenceFor(text, "```")
		text = fence + languageID + "\n" + text + "\n" + fence
	}
	m.add(text)
}

func (m *markup) content() *protocol.MarkupContent {
	if m.markdown {
		return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: strings.Join(m.paragraphs, "\n\n")}
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: strings.Join(m.paragraphs, "\n")}
}

// fenceFor lengthens a fence until text cannot close it.
func fenceFor(text, fence string) string {
	longest := 0
	for run := range strings.FieldsFuncSeq(text, func(r rune) bool { return r != '`' }) {
		longest = max(longest, len(run))
	}
	return strings.Repeat("`", max(len(fence), longest+1))
}
