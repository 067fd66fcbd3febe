package server

import (
	"bytes"
	"errors"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"
)

// wireText is where a JSON string's contents stand in the params. A document's text is decoded
// in place: the usual way makes several copies, and widens each invalid byte to three.
type wireText struct {
	start, end int
	given      bool
}

var errNotText = errors.New("not a string")

func (t *wireText) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	raw, err := decoder.ReadValue()
	if err != nil || raw.Kind() == 'n' {
		return err
	}
	if raw.Kind() != '"' {
		return errNotText
	}
	end := int(decoder.InputOffset())
	*t = wireText{end - len(raw) + 1, end - 1, true}
	return nil
}

// borrow decodes the text over its own place in params.
func (t wireText) borrow(params []byte) []byte {
	escaped := params[t.start:t.end:t.end]
	return unescape(escaped, escaped)
}

// take decodes the text into an array for the caller to keep. If last is set, nothing
// else in params is needed, and a large body, which is not shared, becomes that array.
func (t wireText) take(params []byte, last bool) []byte {
	escaped := params[t.start:t.end]
	if last && len(params) > sharedSize {
		return unescape(params, escaped)
	}
	return unescape(make([]byte, len(escaped)), escaped)
}

// unescape decodes the contents of a valid JSON string to the start of dst, which may overlap
// them but not start after them. Invalid bytes stay as they are, and a lone surrogate becomes
// U+FFFD: either way the width in every encoding is the one that the editor counts.
func unescape(dst, src []byte) []byte {
	n := 0
	for {
		plain := bytes.IndexByte(src, '\\')
		if plain < 0 {
			return dst[:n+copy(dst[n:], src)]
		}
		n += copy(dst[n:], src[:plain])
		for src = src[plain:]; len(src) > 0 && src[0] == '\\'; {
			r, size := escapedRune(src)
			n += utf8.EncodeRune(dst[n:], r)
			src = src[size:]
		}
	}
}

func escapedRune(src []byte) (r rune, size int) {
	const unitLen = len(`\u0000`)
	switch src[1] {
	case 'n':
		return '\n', 2
	case 't':
		return '\t', 2
	case 'r':
		return '\r', 2
	case 'b':
		return '\b', 2
	case 'f':
		return '\f', 2
	case 'u':
		r = codeUnit(src)
		if next := src[unitLen:]; utf16.IsSurrogate(r) && bytes.HasPrefix(next, []byte(`\u`)) {
			if pair := utf16.DecodeRune(r, codeUnit(next)); pair != utf8.RuneError {
				return pair, 2 * unitLen
			}
		}
		return r, unitLen
	}
	return rune(src[1]), 2
}

func codeUnit(escape []byte) rune {
	unit, _ := strconv.ParseUint(string(escape[2:6]), 16, 16) // the decoder has checked the digits
	return rune(unit)
}
