package snippet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// A value is a JSON value that remembers where it stood.
type value struct {
	kind  jsontext.Kind
	name  string // in its object
	line  int
	text  string
	items []value // of an array or an object
}

// member returns the last member called name, or null.
func (v value) member(name string) value {
	found := value{kind: 'n'}
	for _, item := range v.items {
		if item.name == name {
			found = item
		}
	}
	return found
}

// strings returns a string, or those of an array; ok is false for anything else but null.
func (v value) strings() (all []string, ok bool) {
	if v.kind == '"' {
		return []string{v.text}, true
	}
	for _, item := range v.items {
		if item.kind != '"' {
			return nil, false
		}
		all = append(all, item.text)
	}
	return all, v.kind == '[' || v.kind == 'n'
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// parseJSONC reads JSON as VS Code lets people write it. After an error, root
// holds the members that were complete, and line is where the error stands.
func parseJSONC(text []byte) (root value, line int, err error) {
	r := jsonReader{text: standardize(lineEnds.Replace(string(text))), line: 1}
	if len(bytes.TrimSpace(r.text)) == 0 {
		return value{kind: '{'}, 0, nil
	}
	r.decoder = jsontext.NewDecoder(bytes.NewBuffer(r.text),
		jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	if root, err = r.value(); err == nil {
		if _, err = r.decoder.ReadToken(); errors.Is(err, io.EOF) {
			return root, 0, nil
		} else if err == nil {
			err = errors.New("text after the closing brace")
		}
	}
	offset := r.decoder.InputOffset()
	if syntaxErr, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		offset, err = syntaxErr.ByteOffset, syntaxErr.Err
	}
	return root, r.lineAt(offset), err
}

type jsonReader struct {
	decoder *jsontext.Decoder
	text    []byte
	counted int64 // the offset that line belongs to
	line    int
}

// lineAt is for offsets in rising order.
func (r *jsonReader) lineAt(offset int64) int {
	offset = max(r.counted, min(offset, int64(len(r.text)-1)))
	r.line += bytes.Count(r.text[r.counted:offset], []byte{'\n'})
	r.counted = offset
	return r.line
}

func (r *jsonReader) value() (value, error) {
	token, err := r.decoder.ReadToken()
	if err != nil {
		return value{}, err
	}
	v := value{kind: token.Kind(), line: r.lineAt(r.decoder.InputOffset() - 1)}
	if v.kind != '{' && v.kind != '[' {
		v.text = token.String()
		return v, nil
	}
	if r.decoder.StackDepth() > maxNesting {
		return v, fmt.Errorf("past the limit of %d levels of nesting", maxNesting)
	}
	for next := r.decoder.PeekKind(); next != '}' && next != ']'; next = r.decoder.PeekKind() {
		item, err := r.item(v.kind == '{')
		if err != nil {
			return v, err
		}
		v.items = append(v.items, item)
	}
	_, err = r.decoder.ReadToken()
	return v, err
}

func (r *jsonReader) item(named bool) (value, error) {
	first, err := r.value()
	if err != nil || !named {
		return first, err
	}
	item, err := r.value()
	item.name, item.line = first.text, first.line
	return item, err
}

// standardize removes comments and trailing commas and mends strings, keeping everything on its line.
func standardize(text string) []byte {
	out := make([]byte, 0, len(text))
	comma := -1 // where in out, if nothing but space has followed it
	for text != "" {
		size := 1
		switch c := text[0]; {
		case strings.HasPrefix(text, "//"), strings.HasPrefix(text, "/*") && strings.Contains(text[2:], "*/"):
			size = commentSize(text)
			out = append(append(out, ' '), strings.Repeat("\n", strings.Count(text[:size], "\n"))...)
		case strings.HasPrefix(text, "/*"):
			return append(out, '/') // never closed: the decoder reports it here
		case strings.HasPrefix(text, "\u00a0"): // comes with snippets pasted from web pages
			size = len("\u00a0")
			out = append(out, ' ')
		case c == ' ', c == '\t', c == '\n':
			out = append(out, c)
		case c == '"':
			out, size = appendString(out, text)
			comma = -1
		case c == ',':
			comma = len(out)
			out = append(out, c)
		default:
			if comma >= 0 && (c == '}' || c == ']') {
				out[comma] = ' '
			}
			out, comma = append(out, c), -1
		}
		text = text[size:]
	}
	return out
}

func commentSize(text string) int {
	if text[1] == '*' {
		return strings.Index(text[2:], "*/") + len("/**/")
	}
	line, _, _ := strings.Cut(text, "\n")
	return len(line)
}

// appendString copies the string that starts text and returns its size there. It escapes
// raw tabs, and a backslash that JSON has no use for, as in "\$": that one is meant for the snippet.
func appendString(out []byte, text string) ([]byte, int) {
	out = append(out, '"')
	for i := 1; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"', c == '\n':
			return append(out, c), i + 1
		case c < ' ':
			out = fmt.Appendf(out, `\u%04x`, c)
		case c != '\\':
			out = append(out, c)
		case startsEscape(text[i+1:]):
			i++
			out = append(out, c, text[i])
		default:
			out = append(out, c, c)
		}
	}
	return out, len(text)
}

func startsEscape(text string) bool {
	if len(text) >= len("u0000") && text[0] == 'u' {
		return strings.Trim(text[1:5], "0123456789abcdefABCDEF") == ""
	}
	return text != "" && strings.IndexByte(`"\/bfnrt`, text[0]) >= 0
}
