package wire

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"math/bits"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"
)

// Text is where a JSON string's contents stand in the params. A document's text is decoded
// in place: the usual way makes several copies, and widens each invalid byte to three.
type Text struct {
	start, end int
	Given      bool // false if the member is absent or null
}

var errNotText = errors.New("not a string")

// UnmarshalJSONFrom implements [json.UnmarshalerFrom].
func (t *Text) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	raw, err := decoder.ReadValue()
	if err != nil || raw.Kind() == 'n' {
		return err
	}
	if raw.Kind() != '"' {
		return errNotText
	}
	end := int(decoder.InputOffset())
	*t = Text{end - len(raw) + 1, end - 1, true}
	return nil
}

// Borrow decodes the text over its own place in params.
func (t Text) Borrow(params []byte) ([]byte, error) {
	return unescape(params[t.start:t.end:t.end], 0)
}

// Take decodes the text into an array for the caller to keep. If last is set, nothing
// else in params is needed, and a large body, which is not shared, becomes that array.
func (t Text) Take(params []byte, last bool) ([]byte, error) {
	if last && len(params) > SharedSize {
		return unescape(params[:t.end], t.start)
	}
	return unescape(bytes.Clone(params[t.start:t.end]), 0)
}

// unescape decodes text[from:], the contents of a JSON string, to the start of text.
// Invalid bytes stay as they are, and a lone surrogate becomes U+FFFD: either way the width
// in every encoding is the one that the editor counts.
func unescape(text []byte, from int) ([]byte, error) {
	to := 0
	for from < len(text) {
		if to+9 <= from {
			to, from = unescapeQuickly(text, to, from)
		}
		if from == len(text) {
			break
		}
		if text[from] != '\\' {
			text[to] = text[from]
			to, from = to+1, from+1
			continue
		}
		r, size := escaped(text[from:])
		if size == 0 {
			return nil, InvalidParams("the text has an invalid escape")
		}
		to, from = to+utf8.EncodeRune(text[to:], r), from+size
	}
	return text[:to], nil
}

// unescapeQuickly goes eight bytes at a time, up to an unusual escape or near the end. Source code
// has an escape every dozen bytes, so it does not branch on them: it always writes nine bytes, and
// to must lag that far behind from.
func unescapeQuickly(text []byte, to, from int) (int, int) {
	const eachByte = 0x0101010101010101
	for from+10 <= len(text) {
		x := binary.LittleEndian.Uint64(text[from:])
		binary.LittleEndian.PutUint64(text[to:], x)
		x ^= '\\' * eachByte
		plain := bits.TrailingZeros64((x-eachByte)&^x&(0x80*eachByte)) / 8 // bytes before a backslash, or 8
		escapes, b := 1-plain/8, shortEscapes[text[from+plain+1]]
		if int(b) < escapes {
			return to + plain, from + plain
		}
		text[to+plain] = b
		to, from = to+plain+escapes, from+plain+2*escapes
	}
	return to, from
}

var shortEscapes = [256]byte{'"': '"', '\\': '\\', '/': '/', 'b': '\b', 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t'}

const unitEscapeLen = len(`\u0000`)

// escaped decodes the escape that text starts with. Its size is 0 if it is invalid.
func escaped(text []byte) (r rune, size int) {
	if len(text) >= 2 && shortEscapes[text[1]] != 0 {
		return rune(shortEscapes[text[1]]), 2
	}
	r, ok := codeUnit(text)
	if !ok {
		return 0, 0
	}
	if utf16.IsSurrogate(r) {
		low, ok := codeUnit(text[unitEscapeLen:])
		if pair := utf16.DecodeRune(r, low); ok && pair != utf8.RuneError {
			return pair, 2 * unitEscapeLen
		}
	}
	return r, unitEscapeLen
}

func codeUnit(text []byte) (rune, bool) {
	if len(text) < unitEscapeLen || text[0] != '\\' || text[1] != 'u' {
		return 0, false
	}
	var unit [2]byte
	_, err := hex.Decode(unit[:], text[2:unitEscapeLen])
	return rune(binary.BigEndian.Uint16(unit[:])), err == nil
}
