package recording

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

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
	return errors.Join(json.Unmarshal(fields[0], &p.offset),
		json.Unmarshal(fields[1], &p.deleted), json.Unmarshal(fields[2], &p.text))
}

// Read reads a trace from a .json or .json.gz file.
func Read(path string) (*Trace, error) {
	file, err := readTraceFile(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	name, _, _ := strings.Cut(filepath.Base(path), ".")
	r := Record(name, file.Start)
	offset, point := 0, 0 // of the last edit, in bytes and in code points
	for _, transaction := range file.Transactions {
		for _, p := range transaction.Patches {
			start, startOK := advance(r.text, offset, p.offset-point)
			end, endOK := advance(r.text, start, p.deleted)
			if !startOK || !endOK || end < start {
				return nil, fmt.Errorf("%s: edit %d is outside the text", path, len(r.trace.Edits)+1)
			}
			r.Edit(start, end-start, p.text)
			offset, point = start, p.offset
		}
	}
	if r.Finish().End != file.End || len(r.trace.Edits) == 0 {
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
