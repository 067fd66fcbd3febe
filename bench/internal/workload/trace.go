package workload

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"gaplsp/document"
)

// A Trace is a series of edits that lead from one text to another.
type Trace struct {
	Name       string
	Start, End string
	Edits      []Edit
}

// An Edit replaces Deleted bytes at Offset with Text.
type Edit struct {
	Offset, Deleted int
	Text            []byte
}

// Ranges returns the range that each edit replaces, in lines and columns.
func (t *Trace) Ranges(options document.Options) []document.Range {
	d := document.New([]byte(t.Start), options)
	ranges := make([]document.Range, len(t.Edits))
	for i, e := range t.Edits {
		ranges[i] = document.Range{Start: d.Position(e.Offset), End: d.Position(e.Offset + e.Deleted)}
		d.Replace(e.Offset, e.Offset+e.Deleted, e.Text)
	}
	return ranges
}

// A recorder builds a trace, keeping the text in the plainest way.
type recorder struct {
	trace Trace
	text  []byte
}

func record(name, start string) *recorder {
	return &recorder{Trace{Name: name, Start: start}, []byte(start)}
}

func (r *recorder) edit(offset, deleted int, text string) {
	e := Edit{offset, deleted, []byte(text)}
	r.trace.Edits = append(r.trace.Edits, e)
	r.text = slices.Replace(r.text, offset, offset+deleted, e.Text...)
}

func (r *recorder) finish() *Trace {
	r.trace.End = string(r.text)
	return &r.trace
}

// Typing returns about count edits by an imagined writer, who mostly types on,
// often mends a slip, and now and then goes back a little or jumps anywhere.
func Typing(count int) *Trace {
	r, random, cursor := record("generated", ""), newRandom(), 0
	for len(r.trace.Edits) < count {
		switch n := random.IntN(100); {
		case n < 2:
			cursor = random.IntN(len(r.text) + 1)
		case n < 12:
			cursor = min(max(cursor+random.IntN(200)-100, 0), len(r.text))
		case n < 35:
			for range min(cursor, 1+random.IntN(6)) {
				cursor--
				r.edit(cursor, 1, "")
			}
		}
		for _, key := range word(random) + string("      \n"[random.IntN(7)]) {
			r.edit(cursor, 0, string(key))
			cursor++
		}
	}
	return r.finish()
}

// Scattered returns count small replacements, each anywhere in a text of size bytes.
func Scattered(size, count int) *Trace {
	const deleted = 4
	r, random := record(SizeName(size), Words(size)), newRandom()
	for range count {
		r.edit(random.IntN(len(r.text)-deleted), deleted, word(random))
	}
	return r.finish()
}

// Cursors returns the typing of keys at evenly spread cursors in a text of size
// bytes. Each key goes from the last cursor to the first, as editors send it.
func Cursors(size, cursors int, keys string) *Trace {
	t := &Trace{Name: SizeName(size), Start: Words(size)}
	spacing := size / cursors
	for typed := range len(keys) {
		for c := cursors - 1; c >= 0; c-- {
			t.Edits = append(t.Edits, Edit{Offset: c*(spacing+typed) + typed, Text: []byte{keys[typed]}})
		}
	}
	var end strings.Builder
	for c := range cursors {
		end.WriteString(keys + t.Start[c*spacing:(c+1)*spacing])
	}
	t.End = end.String() + t.Start[cursors*spacing:]
	return t
}

// traceFile is the format of the sequential traces in Joseph Gentle's github.com/josephg/editing-traces.
type traceFile struct {
	Start        string `json:"startContent"`
	End          string `json:"endContent"`
	Transactions []struct {
		Patches []patch `json:"patches"`
	} `json:"txns"`
}

// A patch counts in code points.
type patch struct {
	offset, deleted int
	text            string
}

func (p *patch) UnmarshalJSON(raw []byte) error {
	var fields []jsontext.Value
	if err := json.Unmarshal(raw, &fields); err != nil || len(fields) < 3 {
		return errors.New("a patch must be [offset, deleted, text]")
	}
	return errors.Join(json.Unmarshal(fields[0], &p.offset), json.Unmarshal(fields[1], &p.deleted), json.Unmarshal(fields[2], &p.text))
}

// ReadTrace reads a trace from a .json or .json.gz file.
func ReadTrace(path string) (*Trace, error) {
	file, err := readTraceFile(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	name, _, _ := strings.Cut(filepath.Base(path), ".")
	r := record(name, file.Start)
	offset, point := 0, 0 // of the last edit, in bytes and in code points
	for _, transaction := range file.Transactions {
		for _, p := range transaction.Patches {
			start, startOK := advance(r.text, offset, p.offset-point)
			end, endOK := advance(r.text, start, p.deleted)
			if !startOK || !endOK || end < start {
				return nil, fmt.Errorf("%s: edit %d is outside the text", path, len(r.trace.Edits)+1)
			}
			r.edit(start, end-start, p.text)
			offset, point = start, p.offset
		}
	}
	if r.finish().End != file.End || len(r.trace.Edits) == 0 {
		return nil, fmt.Errorf("%s: no edits that lead to endContent", path)
	}
	return &r.trace, nil
}

// advance moves offset by count code points, and reports whether text has that many.
func advance(text []byte, offset, count int) (int, bool) {
	for ; count > 0 && offset < len(text); count-- {
		_, size := utf8.DecodeRune(text[offset:])
		offset += size
	}
	for ; count < 0 && offset > 0; count++ {
		_, size := utf8.DecodeLastRune(text[:offset])
		offset -= size
	}
	return offset, count == 0
}

func readTraceFile(path string) (file traceFile, err error) {
	f, err := os.Open(path)
	if err != nil {
		return file, err
	}
	defer f.Close()
	var in io.Reader = f
	if filepath.Ext(path) == ".gz" {
		if in, err = gzip.NewReader(f); err != nil {
			return file, err
		}
	}
	err = json.UnmarshalRead(in, &file)
	return file, err
}
