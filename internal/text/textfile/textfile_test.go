package textfile

import (
	"bytes"
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

func wide(text string, order binary.AppendByteOrder) string {
	var raw []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		raw = order.AppendUint16(raw, unit)
	}
	return string(raw)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const text = "é größe 😀\r\nnext\rlast\n"
	for _, test := range []struct{ name, raw, want string }{
		{"empty", "", ""},
		{"UTF-8", text, text},
		{"UTF-8 with a mark", "\uFEFF" + text, text},
		{"UTF-16LE", wide("\uFEFF"+text, binary.LittleEndian), text},
		{"UTF-16BE", wide("\uFEFF"+text, binary.BigEndian), text},
		{"UTF-16LE without a mark", wide(text, binary.LittleEndian), text},
		{"UTF-16BE without a mark", wide(text, binary.BigEndian), text},
		{"a lone surrogate", "\xff\xfea\x00\x3d\xd8b\x00", "a\uFFFDb"},
		{"UTF-16 cut short", "\xff\xfea\x00b", "a"},
		{"Windows-1252", "\x80 c\x9cur gr\xf6\xdfe\r\n", "€ cœur größe\r\n"},
		{"Windows-1252 that is partly valid UTF-8", "\x84gro\xdf\x93", "„groß“"},
		{"UTF-8 with a stray byte", "größe \xff", "größe \xff"},
		{"a coloured log", "\x1b[1mcaf\xe9\x1b[0m\b", "\x1b[1mcafé\x1b[0m\b"},
	} {
		if got, ok := Decode([]byte(test.raw)); !ok || string(got) != test.want {
			t.Errorf("%s: got %q, %v; want %q", test.name, got, ok, test.want)
		}
	}
}

func TestBinariesAreRefused(t *testing.T) {
	for name, raw := range map[string]string{
		"an executable":          "\x7fELF\x00\x00 needle",
		"a late NUL":             strings.Repeat("text ", 5000) + "\x00x",
		"zeros":                  strings.Repeat("\x00", 64),
		"small 16-bit numbers":   "\x01\x00\x02\x00\x03\x00\x41\x00",
		"compressed data":        "\x1f\x8b\x08\xe3\x02\x9c needle",
		"a mark before a binary": "\xff\xfe\x00\x00a\x00",
	} {
		if text, ok := Decode([]byte(raw)); ok {
			t.Errorf("%s decodes as %q", name, text)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"plain", "größe 😀\r\n", "\xff\xfea\x00\x3d\xd8", "\xfe\xff\x00", "a\x00b\x00", "caf\xe9", "\uFEFF\xff"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		before := bytes.Clone(raw)
		text, ok := Decode(raw)
		if !bytes.Equal(raw, before) {
			t.Fatal("the input was changed")
		}
		if !ok && text != nil || bytes.IndexByte(text, 0) >= 0 || len(text) > 3*len(raw) {
			t.Fatalf("got %q, %v", text, ok)
		}
		if !utf8.Valid(text) && !bytes.HasSuffix(raw, text) {
			t.Fatalf("conversion made invalid UTF-8: %q", text)
		}
		if !utf8.Valid(raw) || bytes.IndexByte(raw, 0) >= 0 {
			return
		}
		marked := "\uFEFF" + string(raw)
		for _, saved := range []string{marked, wide(marked, binary.LittleEndian), wide(marked, binary.BigEndian)} {
			if got, ok := Decode([]byte(saved)); !ok || !bytes.Equal(got, raw) {
				t.Fatalf("%q decodes as %q, %v", saved, got, ok)
			}
		}
	})
}
