package server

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
func (t wireText) borrow(params []byte) []byte { return unescape(params[t.start:t.end:t.end], 0) }

// take decodes the text into an array for the caller to keep. If last is set, nothing
// else in params is needed, and a large body, which is not shared, becomes that array.
func (t wireText) take(params []byte, last bool) []byte {
	if last && len(params) > sharedSize {
		return unescape(params[:t.end], t.start)
	}
	return unescape(bytes.Clone(params[t.start:t.end]), 0)
}

// unescape decodes text[from:], the contents of a valid JSON string, to the start of text.
// Invalid bytes stay as they are, and a lone surrogate becomes U+FFFD: either way the width
// in every encoding is the one that the editor counts.
func unescape(text []byte, from int) []byte {
	to := 0
	for from < len(text) {
		if to+8 <= from && from+8 <= len(text) { // so that writing too much harms nothing
			x := binary.LittleEndian.Uint64(text[from:])
			binary.LittleEndian.PutUint64(text[to:], x)
			plain := bits.TrailingZeros64(firstEqual(x, '\\')) / 8
			if to, from = to+plain, from+plain; plain == 8 {
				continue
			}
		}
		switch {
		case text[from] != '\\':
			text[to] = text[from]
			to, from = to+1, from+1
		case text[from+1] != 'u':
			text[to] = shortEscapes[text[from+1]]
			to, from = to+1, from+2
		default:
			r, size := escapedRune(text[from:])
			to, from = to+utf8.EncodeRune(text[to:], r), from+size
		}
	}
	return text[:to]
}

var shortEscapes = [256]byte{'"': '"', '\\': '\\', '/': '/', 'b': '\b', 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t'}

const unitEscapeLen = len(`\u0000`)

// escapeLen returns the length of the escape that text starts with, or 0 if it is invalid.
func escapeLen(text []byte) int {
	if len(text) >= 2 && shortEscapes[text[1]] != 0 {
		return 2
	}
	if _, ok := codeUnit(text); ok {
		return unitEscapeLen
	}
	return 0
}

func escapedRune(text []byte) (r rune, size int) {
	r, _ = codeUnit(text)
	if utf16.IsSurrogate(r) {
		low, _ := codeUnit(text[unitEscapeLen:])
		if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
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

const eachByte = 0x0101010101010101

// firstBelow sets the top bit of the first of eight bytes that is below limit, and perhaps of later ones.
func firstBelow(x uint64, limit byte) uint64 {
	return (x - uint64(limit)*eachByte) &^ x & (0x80 * eachByte)
}

// firstEqual is like firstBelow for a byte equal to b.
func firstEqual(x uint64, b byte) uint64 { return firstBelow(x^uint64(b)*eachByte, 1) }
