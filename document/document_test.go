package document

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"gaplsp/textbuf"
)

func TestSyncRules(t *testing.T) {
	for _, test := range []struct {
		name    string
		options Options
		text    string
		at      [4]int
		want    string
	}{
		{"after an emoji", Options{}, "a😀b", [4]int{0, 3, 0, 3}, "a😀Xb"},
		{"inside a surrogate pair", Options{}, "a😀b", [4]int{0, 2, 0, 2}, "aX😀b"},
		{"inside a UTF-8 character", Options{Encoding: UTF8}, "a😀b", [4]int{0, 4, 0, 4}, "aX😀b"},
		{"code points", Options{Encoding: UTF32}, "a😀b", [4]int{0, 2, 0, 3}, "a😀X"},
		{"an invalid byte is one unit", Options{}, "\xe9\xe9b", [4]int{0, 1, 0, 2}, "\xe9Xb"},
		{"past a CRLF line", Options{}, "ab\r\ncd", [4]int{0, 3, 0, math.MaxInt}, "abX\r\ncd"},
		{"past the last line", Options{}, "a\nb", [4]int{1, 0, math.MaxInt, 0}, "a\nX"},
		{"reversed", Options{}, "abc", [4]int{0, 2, 0, 1}, "aXc"},
		{"negative", Options{}, "abc", [4]int{-1, -1, 0, 1}, "Xbc"},
		{"a lone CR ends a line", Options{}, "a\rb\nc", [4]int{1, 0, 1, 1}, "a\rX\nc"},
		{"U+2028 does not", Options{}, "a\u2028b\nc", [4]int{1, 0, 1, 1}, "a\u2028b\nX"},
		{"a stray CR", Options{LineEnds: NoStrayCR}, "a\rb\nc", [4]int{1, 0, 1, 1}, "a\rb\nX"},
		{"after a stray CR", Options{LineEnds: NoStrayCR}, "a\r\nb\n", [4]int{0, 2, 0, 2}, "a\rX\nb\n"},
		{"far past a stray CR", Options{LineEnds: NoStrayCR}, "a\r\n", [4]int{0, 9, 0, 9}, "aX\r\n"},
		{"only CR line ends", Options{LineEnds: NoStrayCR}, "a\rb\r", [4]int{1, 0, 1, 1}, "a\rX\r"},
	} {
		d := New([]byte(test.text), test.options)
		d.Edit(Range{Position{test.at[0], test.at[1]}, Position{test.at[2], test.at[3]}}, []byte("X"))
		if d.String() != test.want {
			t.Errorf("%s: got %q, want %q", test.name, d.String(), test.want)
		}
	}
}

// positions is the model: the position of every offset, found one character at a time.
func positions(text string, e Encoding, loneCR bool) (all []Position) {
	var p Position
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if loneCR && strings.HasPrefix(text[i:], "\r\n") {
			size = 2
		}
		all = append(all, slices.Repeat([]Position{p}, size)...)
		switch i += size; {
		case r == '\n' || r == '\r' && loneCR:
			p = Position{p.Line + 1, 0}
		case e == UTF8:
			p.Column += size
		case e == UTF16 && r > 0xFFFF:
			p.Column += 2
		default:
			p.Column++
		}
	}
	return append(all, p)
}

func checkConversions(t *testing.T, d *Document, text string) {
	t.Helper()
	checkText(t, d, text, d.encoding, d.loneCR)
}

// converter is a document or a snapshot.
type converter interface {
	String() string
	Lines() int
	Line(int) (start, end int)
	Position(int) Position
	Offset(Position) int
}

func checkText(t *testing.T, d converter, text string, e Encoding, loneCR bool) {
	t.Helper()
	model := positions(text, e, loneCR)
	for line := range d.Lines() {
		if _, end := d.Line(line); d.Offset(Position{line, 5}) > end+1 || d.Offset(Position{line, len(text) + 1}) != end {
			t.Fatalf("in %q, a column past line %d is not clamped", text, line)
		}
	}
	if d.String() != text || d.Lines() != model[len(text)].Line+1 {
		t.Fatalf("the text is %q in %d lines, want %q", d.String(), d.Lines(), text)
	}
	for offset, p := range model {
		if got := d.Position(offset); got != p {
			t.Fatalf("in %q, offset %d is at %v, want %v", text, offset, got, p)
		}
		if got, want := d.Offset(p), slices.Index(model, p); got != want {
			t.Fatalf("in %q, %v is at offset %d, want %d", text, p, got, want)
		}
	}
}

// withTinyRows makes short texts reach every boundary.
func withTinyRows(options Options) *Document {
	d := New(nil, options)
	d.rowSize = 8
	return d
}

func TestAgreesWithAString(t *testing.T) {
	pieces := []string{"a", "b", "c", "word", "\n", "\r", "\r\n", "é", "日", "😀", "\xf0\x9f", "\x98", "\x80", "\x00"}
	for seed := range 18 {
		options := Options{Encoding: Encoding(seed % 3), LineEnds: LineEnds(seed / 3 % 2)}
		options.Buffer = []textbuf.Buffer{nil, new(textbuf.Gap), new(textbuf.Split)}[seed/6]
		rng, d, text := rand.New(rand.NewPCG(uint64(seed), 0)), withTinyRows(options), ""
		for range 400 {
			start := rng.IntN(len(text) + 1)
			end := min(len(text), start+rng.IntN(1<<rng.IntN(6)))
			var inserted []byte
			for range rng.IntN(6) {
				inserted = append(inserted, pieces[rng.IntN(len(pieces))]...)
			}
			var held *Snapshot
			if rng.IntN(4) == 0 {
				held = d.Snapshot()
			}
			d.Replace(start, end, inserted)
			if held != nil {
				checkText(t, held, text, d.encoding, d.loneCR)
			}
			text = text[:start] + string(inserted) + text[end:]
			for _, k := range d.knownLines {
				if p := positions(text, d.encoding, d.loneCR); slices.Index(p, Position{k.line, 0}) != k.start || !isPlain([]byte(text[k.start:k.plainEnd])) {
					t.Fatalf("in %q, %+v is remembered", text, k)
				}
			}
			checkConversions(t, d, text)
			d.Line(rng.IntN(d.Lines()))
		}
	}
}

func FuzzPositions(f *testing.F) {
	f.Add("one\r\ntwo😀\rthree\xf0\x9f", "\x98\x80\r", 1, 4, 2, 9, uint8(0))
	f.Add("\r\r\n\n", "\n", 0, 1, -1, math.MaxInt, uint8(4))
	f.Fuzz(func(t *testing.T, text, inserted string, line, column, endLine, endColumn int, mode uint8) {
		d := withTinyRows(Options{Encoding: Encoding(mode % 3), LineEnds: LineEnds(mode / 3 % 2)})
		d.Reset([]byte(text))
		r := Range{Position{line, column}, Position{endLine, endColumn}}
		start, end := d.Offsets(r)
		d.Edit(r, []byte(inserted))
		checkConversions(t, d, text[:start]+inserted+text[end:])
	})
}

// metered counts the bytes that are read from a buffer.
type metered struct {
	textbuf.Gap
	read int
}

func (m *metered) Range(start, end int, scratch *[]byte) []byte {
	m.read += end - start
	return m.Gap.Range(start, end, scratch)
}

func TestALongLineIsNotScanned(t *testing.T) {
	buffer := new(metered)
	d := New([]byte(strings.Repeat("é😀 word ", 100000)+"\n"), Options{Buffer: buffer})
	buffer.read = 0
	at := Position{0, 9 * 70000}
	d.Edit(Range{at, at}, []byte("x"))
	if got := d.Position(d.Offset(at)); got != at || buffer.read > 20*rowSize {
		t.Errorf("got %v after reading %d bytes", got, buffer.read)
	}
}

// Only a page or a row that has filled up costs an allocation.
func TestTypingSeldomAllocates(t *testing.T) {
	d := New(slices.Grow([]byte(strings.Repeat("a line of téxt\n", 10000)), 4000), Options{})
	at, key := Position{5000, 3}, []byte("x")
	if n := testing.AllocsPerRun(1, func() {
		for range 2000 {
			d.Edit(Range{at, at}, key)
			at.Column++
		}
	}); n > 20 {
		t.Errorf("%v allocations", n)
	}
}

func TestStoreKnowsEverySpelling(t *testing.T) {
	var store Store[int]
	groups := [][]string{
		{"file:///c%3A/a%20b/%C3%A9.txt", "file:///C:/a b/é.txt", "FILE:/c:/a%20b/%c3%a9.txt", "file://localhost/C%3a/a b/é.txt"},
		{"file:///c:/A b/é.txt"},
		{"file://host/c:/a b/é.txt"},
		{"untitled:100%", "Untitled:100%25"},
	}
	for i, group := range groups {
		store.Put(group[0], i)
	}
	for i, group := range groups {
		for _, uri := range group {
			if got, ok := store.Get(uri); !ok || got != i {
				t.Errorf("%s finds %d, %v", uri, got, ok)
			}
		}
	}
	store.Use(groups[1][0])
	store.Delete(groups[0][1])
	if got := slices.Collect(store.All()); !slices.Equal(got, []int{1, 3, 2}) || store.Len() != 3 {
		t.Errorf("the order of use is %v", got)
	}
}
