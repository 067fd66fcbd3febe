package client

import "testing"

func TestRuler(t *testing.T) {
	const mixed = "a😀b\r\né\xff\xed\xa0\xbdz\rlast"
	for _, test := range []struct {
		name   string
		ruler  Ruler
		at     Position
		offset int
		exact  bool // the position is also the offset's
	}{
		{"after an emoji in UTF-8", Ruler{Encoding: UTF8}, Position{0, 5}, 5, true},
		{"after an emoji in UTF-16", Ruler{Encoding: UTF16}, Position{0, 3}, 5, true},
		{"after an emoji in UTF-32", Ruler{Encoding: UTF32}, Position{0, 2}, 5, true},
		{"inside an emoji", Ruler{Encoding: UTF16}, Position{0, 2}, 1, false},
		{"past a CRLF line", Ruler{Encoding: UTF16}, Position{0, 99}, 6, false},
		{"after odd bytes in UTF-8", Ruler{Encoding: UTF8}, Position{1, 6}, 14, true},
		{"after odd bytes in UTF-16", Ruler{Encoding: UTF16}, Position{1, 3}, 14, true},
		{"after a CR", Ruler{Encoding: UTF16}, Position{2, 0}, 16, true},
		{"after a stray CR", Ruler{UTF16, true}, Position{1, 5}, 16, true},
		{"past a CRLF line, with stray CRs", Ruler{UTF16, true}, Position{0, 99}, 6, false},
		{"past the last line", Ruler{Encoding: UTF16}, Position{9, 0}, len(mixed), false},
	} {
		if got := test.ruler.Offset(mixed, test.at); got != test.offset {
			t.Errorf("%s: offset %d, want %d", test.name, got, test.offset)
		}
		if got := test.ruler.Position(mixed, test.offset); test.exact && got != test.at {
			t.Errorf("%s: position %v, want %v", test.name, got, test.at)
		}
	}
	if got := (Ruler{Encoding: UTF16}).Position(mixed, 7); got != (Position{0, 4}) {
		t.Errorf("inside a CRLF: position %v, want the line's end", got)
	}
}
