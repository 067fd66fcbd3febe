package client

import (
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"
)

// An Encoding is the unit in which columns are counted.
type Encoding string

// The encodings of LSP: bytes, UTF-16 code units and code points.
const (
	UTF8  Encoding = "utf-8"
	UTF16 Encoding = "utf-16"
	UTF32 Encoding = "utf-32"
)

// Known reports whether e is one of LSP's encodings.
func (e Encoding) Known() bool { return e == UTF8 || e == UTF16 || e == UTF32 }

func (e Encoding) width(r rune, size int) int {
	switch {
	case e == UTF8:
		return size
	case e == UTF16 && r > 0xFFFF:
		return 2
	}
	return 1
}

// A Position is a line and a column as on the wire: both count from 0.
type Position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

// A Range runs from Start up to End.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// A Location is a range in a document.
type Location struct {
	URI   string `json:"uri"`
	Range Range  `json:"range"`
}

// Locations decodes from any of the forms of a definition: a location, a list
// of them, or a list of links.
type Locations []Location

// UnmarshalJSON implements json.Unmarshaler.
func (l *Locations) UnmarshalJSON(raw []byte) error {
	if jsontext.Value(raw).Kind() == '{' {
		*l = make(Locations, 1)
		return Unmarshal(raw, &(*l)[0])
	}
	var links []struct {
		Location
		TargetURI string `json:"targetUri"`
		Selection Range  `json:"targetSelectionRange"`
	}
	err := Unmarshal(raw, &links)
	*l = nil
	for _, link := range links {
		if link.TargetURI != "" {
			link.Location = Location{link.TargetURI, link.Selection}
		}
		*l = append(*l, link.Location)
	}
	return err
}

// A Ruler converts between byte offsets and positions in the slow and obvious
// way, by reading the text from its start.
type Ruler struct {
	Encoding Encoding
	// StrayCR makes a CR that no LF follows an ordinary character.
	StrayCR bool
}

// line returns the length of text's first line, and where the next one starts
// or else -1.
func (r Ruler) line(text string) (length, next int) {
	ends := "\r\n"
	if r.StrayCR {
		ends = "\n"
	}
	switch i := strings.IndexAny(text, ends); {
	case i < 0:
		return len(text), -1
	case strings.HasPrefix(text[i:], "\r\n"):
		return i, i + 2
	case i > 0 && text[i-1] == '\r':
		return i - 1, i + 1
	default:
		return i, i + 1
	}
}

// Line returns the offsets of a line without its end. One past the last is
// empty, at the end of the text.
func (r Ruler) Line(text string, line int) (start, end int) {
	for range line {
		_, next := r.line(text[start:])
		if next < 0 {
			return len(text), len(text)
		}
		start += next
	}
	length, _ := r.line(text[start:])
	return start, start + length
}

// Offset returns the offset of p. A column past its line is the line's end, a
// line past the last is the text's end, and a column inside a character is
// that character's start.
func (r Ruler) Offset(text string, p Position) int {
	offset, end := r.Line(text, p.Line)
	for left := p.Character; offset < end; {
		char, size := firstCharacter(text[offset:])
		if left -= r.Encoding.width(char, size); left < 0 {
			break
		}
		offset += size
	}
	return offset
}

// Position returns the position of offset, rounded down to one that exists.
func (r Ruler) Position(text string, offset int) (p Position) {
	length, next := r.line(text)
	for 0 <= next && next <= offset {
		text, offset = text[next:], offset-next
		length, next = r.line(text)
		p.Line++
	}
	for at := 0; at < length; {
		char, size := firstCharacter(text[at:])
		if at += size; at > offset {
			break
		}
		p.Character += r.Encoding.width(char, size)
	}
	return p
}

// Span returns the offsets of a range, in order.
func (r Ruler) Span(text string, span Range) (start, end int) {
	start, end = r.Offset(text, span.Start), r.Offset(text, span.End)
	return min(start, end), max(start, end)
}

// Replaced returns the offsets of what a change replaces.
func (r Ruler) Replaced(text string, change Change) (start, end int) {
	if change.Range == nil {
		return 0, len(text)
	}
	return r.Span(text, *change.Range)
}

// KeySize returns how many bytes at the start of s one keystroke types or
// deletes: a character or a CRLF.
func KeySize(s string) int {
	if strings.HasPrefix(s, "\r\n") {
		return 2
	}
	_, size := firstCharacter(s)
	return size
}

// firstCharacter is like [utf8.DecodeRuneInString], for which an invalid byte
// is a character, but also reads a lone surrogate in its three-byte form.
func firstCharacter(s string) (r rune, size int) {
	if len(s) >= 3 && s[0] == 0xED && s[1]&0xE0 == 0xA0 && s[2]&0xC0 == 0x80 {
		return 0xD000 | rune(s[1]&0x3F)<<6 | rune(s[2]&0x3F), 3
	}
	return utf8.DecodeRuneInString(s)
}

// Valid returns text as a reply can spell it: with U+FFFD for each invalid
// byte and each lone surrogate.
func Valid(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	var valid strings.Builder
	for len(text) > 0 {
		r, size := firstCharacter(text)
		valid.WriteRune(r)
		text = text[size:]
	}
	return valid.String()
}
