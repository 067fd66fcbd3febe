// Package measure scores completion against text that people really wrote.
package measure

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"gaplsp/document"
	"gaplsp/internal/feature/completion/predict"
	"gaplsp/internal/language"
	"gaplsp/internal/project"
	"gaplsp/internal/text/textfile"
	"gaplsp/internal/text/words"
)

const (
	// shortest is the length of the shortest word that is scored; a shorter one is quicker typed than chosen.
	shortest = 4
	// openFiles is how many files of a folder are open together, and these are the sizes that they may have.
	openFiles        = 10
	minSize, maxSize = 2 << 10, 256 << 10
)

// WholeWord, as the letters typed, puts the cursor after a word of any length.
const WholeWord = -1

// Options say how cases are drawn.
type Options struct {
	Typed   int // letters typed before asking
	Samples int // cases for each source
	Seed    uint64
	// Language is that of a trace, if it is not plain text.
	Language string
	// ShortToo gives short words as well, which a fit must know of.
	ShortToo bool
}

// A Case is a place where an author went on to write a word. It is valid only during the call that receives it.
type Case struct {
	Engine *predict.Engine
	Query  predict.Query
	Word   []byte
	// Rest is what the author wrote from the cursor to the end of the line. A trace does not tell.
	Rest []byte
}

// Typed returns the part of the word that is before the cursor.
func (c Case) Typed() []byte {
	word, _ := c.Query.Document.WordAt(c.Query.Offset)
	return word.Text[:c.Query.Offset-word.Start]
}

// Cases draws cases from a folder of files, or from a trace of recorded typing.
func Cases(source string, options Options, visit func(Case)) error {
	if isTrace(source) {
		return traceCases(source, options, visit)
	}
	files, err := readFolder(source, options.random())
	if err != nil {
		return err
	}
	open := make([]*project.Document, len(files))
	for i, f := range files {
		open[i] = f.open(f.text)
	}
	rng, engine := options.random(), new(predict.Engine)
	for i, f := range files {
		targets := sample(f.targets(options), max(1, options.Samples/len(files)), rng)
		slices.SortFunc(targets, func(a, b target) int { return a.cursor - b.cursor })
		for _, t := range targets {
			end := len(f.text)
			if n := bytes.IndexAny(f.text[t.cursor:], "\r\n"); n >= 0 {
				end = t.cursor + n
			}
			_ = open[i].Reset(slices.Concat(f.text[:t.cursor], f.text[end:])) // far below the limit
			q := query(open[i], t.cursor, open)
			engine.Prepare(q)
			engine.Wait()
			visit(Case{engine, q, t.word, f.text[t.cursor:end]})
		}
		open[i] = f.open(f.text)
	}
	return nil
}

func isTrace(source string) bool {
	return strings.HasSuffix(source, ".json") || strings.HasSuffix(source, ".json.gz")
}

func (o Options) random() *rand.Rand { return rand.New(rand.NewPCG(o.Seed, 0)) }

func query(doc *project.Document, offset int, open []*project.Document) predict.Query {
	return predict.Query{Document: doc, Offset: offset, Open: slices.Values(open), Limit: 20}
}

func sample[T any](all []T, n int, rng *rand.Rand) []T {
	rng.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all[:min(n, len(all))]
}

type file struct {
	path string
	text []byte
}

func isSampled(info os.FileInfo) bool {
	return info.Mode().IsRegular() && minSize <= info.Size() && info.Size() <= maxSize && info.Name()[0] != '.'
}

// readFolder samples the text files directly in a folder.
func readFolder(folder string, rng *rand.Rand) (files []file, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	for _, entry := range sample(entries, len(entries), rng) {
		info, err := entry.Info()
		if err != nil || !isSampled(info) {
			continue
		}
		path := filepath.Join(folder, entry.Name())
		raw, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if text, ok := textfile.Decode(raw); ok {
			if files = append(files, file{path, text}); len(files) == openFiles {
				break
			}
		}
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("%q has no text file of %d to %d KiB", folder, minSize>>10, maxSize>>10)
	}
	return files, nil
}

func (f file) open(text []byte) *project.Document {
	doc := project.NewDocument(f.path, f.path, "", document.Options{Encoding: document.UTF8})
	_ = doc.Reset(slices.Clone(text)) // far below the limit
	return doc
}

type target struct {
	word   []byte
	cursor int
}

func (f file) targets(options Options) (all []target) {
	typed := options.Typed
	for start, end := range language.Detect("", f.path).Words.All(f.text) {
		if word := f.text[start:end]; typed == WholeWord {
			all = append(all, target{word, end})
		} else if options.wants(word) {
			all = append(all, target{word, start + prefixLen(word, typed)})
		}
	}
	return all
}

func (o Options) wants(word []byte) bool {
	length := utf8.RuneCount(word)
	return Scored(word) && length > o.Typed || o.ShortToo && length >= max(o.Typed, 1)
}

// Scored reports whether a word counts in a measurement, as what was written or as what was offered.
func Scored(word []byte) bool { return utf8.RuneCount(word) >= shortest && words.Countable(word) }

// prefixLen returns the size of the first n characters of word.
func prefixLen(word []byte, n int) (size int) {
	for range n {
		_, next := utf8.DecodeRune(word[size:])
		size += next
	}
	return size
}
