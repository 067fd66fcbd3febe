package measure

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"unicode/utf8"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"gaplsp/document"
	"gaplsp/internal/language"
	"gaplsp/internal/live"
)

// Patch is one edit of a trace. It counts in code points.
type Patch struct {
	Offset, Deleted int
	Inserted        string
}

// UnmarshalJSON reads the form [offset, deleted, inserted].
func (p *Patch) UnmarshalJSON(data []byte) error {
	var parts []jsontext.Value
	if err := json.Unmarshal(data, &parts); err != nil || len(parts) < 3 {
		return errors.New("not a patch")
	}
	return errors.Join(json.Unmarshal(parts[0], &p.Offset), json.Unmarshal(parts[1], &p.Deleted), json.Unmarshal(parts[2], &p.Inserted))
}

// Trace is recorded typing, in the format of Joseph Gentle's editing-traces.
type Trace struct {
	Start, End string
	Patches    []Patch
}

// ReadTrace reads a trace, which may be gzipped.
func ReadTrace(path string) (Trace, error) {
	raw, err := os.ReadFile(path)
	if err != nil {
		return Trace{}, err
	}
	var in io.Reader = bytes.NewReader(raw)
	if unzipped, err := gzip.NewReader(bytes.NewReader(raw)); err == nil {
		in = unzipped
	}
	var stored struct {
		Start string `json:"startContent"`
		End   string `json:"endContent"`
		Txns  []struct {
			Patches []Patch `json:"patches"`
		} `json:"txns"`
	}
	if err := json.UnmarshalRead(in, &stored); err != nil || len(stored.Txns) == 0 {
		return Trace{}, fmt.Errorf("%q is not an editing trace", path)
	}
	trace := Trace{Start: stored.Start, End: stored.End}
	for _, txn := range stored.Txns {
		trace.Patches = append(trace.Patches, txn.Patches...)
	}
	return trace, nil
}

// traceCases stops where the author typed a word key by key.
func traceCases(path string, options Options, visit func(Case)) error {
	trace, err := ReadTrace(path)
	if err != nil {
		return err
	}
	lang := language.Detect("plaintext", "")
	found := typedWords(trace.Patches, lang, options.Typed)
	chosen := map[int]bool{}
	for _, i := range sample(slices.Sorted(maps.Keys(found)), options.Samples, options.random()) {
		chosen[i] = true
	}
	doc := live.New("", "", lang.ID, document.Options{Encoding: document.UTF8})
	if err := doc.Reset([]byte(trace.Start)); err != nil {
		return err
	}
	var cursor runeCursor
	for i, patch := range trace.Patches {
		start := cursor.seek(doc, patch.Offset)
		if word, _ := doc.WordAt(start); chosen[i] && bytes.Equal(word.Text, found[i][:prefixLen(found[i], options.Typed)]) {
			visit(Case{Query: query(doc, start, nil), Word: found[i]})
		}
		ahead := cursor
		if err := doc.Edit(doc.Range(start, ahead.seek(doc, patch.Offset+patch.Deleted)), []byte(patch.Inserted)); err != nil {
			return err
		}
	}
	return nil
}

// typedWords maps the index of the patch that follows a word's first letters to that word.
func typedWords(patches []Patch, lang *language.Language, typed int) map[int][]byte {
	found := map[int][]byte{}
	var word []byte
	for i, p := range patches {
		key := []byte(p.Inserted)
		follows := i > 0 && p.Deleted == 0 && p.Offset == patches[i-1].Offset+1
		if !follows {
			word = nil
		}
		if utf8.RuneCount(key) == 1 && p.Deleted == 0 && lang.Words.IsWord(key) {
			word = append(word, key...)
			continue
		}
		if len(word) > 0 && len(key) > 0 && lang.Words.Separates(key[0]) && isTarget(word, typed) {
			found[i-utf8.RuneCount(word)+typed] = word
		}
		word = nil
	}
	return found
}

// A runeCursor turns offsets in code points into bytes, by walking from the last one.
type runeCursor struct{ runes, bytes int }

func (c *runeCursor) seek(doc *live.Document, runes int) int {
	reach := utf8.UTFMax * max(runes-c.runes, c.runes-runes)
	if runes < c.runes {
		for text, _ := doc.Window(c.bytes-reach, c.bytes, nil); c.runes > runes && len(text) > 0; c.runes-- {
			_, size := utf8.DecodeLastRune(text)
			text, c.bytes = text[:len(text)-size], c.bytes-size
		}
	}
	for text, _ := doc.Window(c.bytes, c.bytes+reach, nil); c.runes < runes && len(text) > 0; c.runes++ {
		_, size := utf8.DecodeRune(text)
		text, c.bytes = text[size:], c.bytes+size
	}
	return c.bytes
}
