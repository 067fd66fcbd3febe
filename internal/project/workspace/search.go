package workspace

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"gaplsp/internal/language"
)

// File is a file of the workspace, as it was a moment ago.
type File struct {
	Path     string
	Text     []byte // UTF-8, and the caller's to keep
	Language *language.Language
}

// A Query asks for the files that hold a word, those nearest to a path first.
type Query struct {
	Word []byte
	Near string
	// Hidden has the paths of the documents that were open when the user asked.
	Hidden []string
}

var (
	// ErrOversized is said of a file that is above Limits.FileBytes.
	ErrOversized = errors.New("holds the word and is too large to search")
	// ErrOpened says that a file has been opened since the query was made, so its text may be another.
	ErrOpened = errors.New("a file was opened meanwhile")
)

// Error makes a limit the reason why a search is not complete.
func (l Limit) Error() string { return "the index stopped at its limit on " + string(l) }

// Containing yields the files that hold word and are not open, those nearest to the path
// near first. It does not wait for indexing to end, and stops early when ctx does.
func (w *Index) Containing(ctx context.Context, word []byte, near string) iter.Seq[File] {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.search(ctx, Query{word, near, slices.Collect(maps.Keys(w.open))}, quickWalk)
}

// Search is Containing for a query that can wait a little longer for changes that no event told of.
func (w *Index) Search(ctx context.Context, q Query) iter.Seq[File] {
	return w.search(ctx, q, patientWalk)
}

func (w *Index) search(ctx context.Context, q Query, patience time.Duration) iter.Seq[File] {
	return func(yield func(File) bool) {
		if w.refresh(ctx, patience) != nil {
			return
		}
		s := w.newSearch(ctx, q, false)
		for _, c := range s.candidates() {
			if f, _ := s.read(c.file); ctx.Err() != nil || f.Text != nil && !yield(f) {
				return
			}
		}
	}
}

// Every is Search for a caller that must miss nothing. It looks at the stamp of every file first,
// and ends with an error if any part of the workspace that may hold the word is out of reach.
func (w *Index) Every(ctx context.Context, q Query) iter.Seq2[File, error] {
	return func(yield func(File, error) bool) {
		err := w.walkNow(ctx)
		s := w.newSearch(ctx, q, true)
		err = cmp.Or(err, s.gap())
		for _, c := range s.candidates() {
			if err = cmp.Or(err, ctx.Err()); err != nil {
				break
			}
			var f File
			if f, err = s.read(c.file); f.Text != nil && !yield(f, nil) {
				return
			}
		}
		if err = cmp.Or(err, s.gap()); err != nil {
			yield(File{}, err)
		}
	}
}

// gap returns a reason why the candidates may not be the whole truth. One can arise during a search.
func (s *search) gap() error {
	w := s.w
	w.mu.Lock()
	defer w.mu.Unlock()
	if limit := w.limit(); limit != "" {
		return limit
	}
	for _, path := range slices.Sorted(maps.Keys(w.tree.failures)) {
		if err := w.tree.failures[path]; !errors.Is(err, fs.ErrNotExist) { // a missing folder has no files to miss
			return err
		}
	}
	for path := range w.hidden {
		if !s.hidden[path] && w.files[path] != nil {
			return ErrOpened
		}
	}
	return nil
}

type search struct {
	w        *Index
	ctx      context.Context
	word     []byte
	near     string
	hidden   map[string]bool
	thorough bool // also try the files that could not be indexed
	keys     map[*language.Language][]key
	source   source
}

func (w *Index) newSearch(ctx context.Context, q Query, thorough bool) *search {
	w.mu.Lock()
	defer w.mu.Unlock()
	return &search{
		w: w, ctx: ctx, word: slices.Clip(q.Word), near: cmp.Or(w.open[q.Near], q.Near), thorough: thorough,
		hidden: w.hiddenBy(q.Hidden), keys: map[*language.Language][]key{},
	}
}

// hiddenBy returns the paths of the files that some documents hide. It needs the lock.
func (w *Index) hiddenBy(documents []string) map[string]bool {
	hidden := map[string]bool{}
	for _, path := range documents {
		hidden[cmp.Or(w.open[path], path)] = true
	}
	return hidden
}

// wants reports whether f may hold the word. It needs the lock.
func (s *search) wants(f *file) bool {
	switch f.state {
	case indexed:
		return f.filter.mayHoldAll(s.keysIn(f.language)) && !s.hidden[f.path]
	case stale:
		return !s.hidden[f.path]
	case oversized, unreadable:
		return s.thorough && !s.hidden[f.path]
	}
	return false
}

// keysIn returns the words that a language makes of ours: "font-size" is two in most.
func (s *search) keysIn(lang *language.Language) []key {
	keys, ok := s.keys[lang]
	if !ok {
		for start, end := range lang.Words.All(s.word) {
			keys = append(keys, keyOf(s.word[start:end]))
		}
		s.keys[lang] = keys
	}
	return keys
}

type candidate struct {
	file     *file
	up, down int // folders to leave and to enter on the way there
	foreign  int // 1 if it has another extension
}

// candidates returns the files worth reading, nearest first.
func (s *search) candidates() (found []candidate) {
	s.w.mu.Lock()
	for _, f := range s.w.files {
		if s.wants(f) {
			found = append(found, candidate{file: f})
		}
	}
	s.w.mu.Unlock()
	for i := range found {
		found[i].measure(s.near)
	}
	slices.SortFunc(found, func(a, b candidate) int {
		if order := cmp.Or(a.up-b.up, a.down-b.down, a.foreign-b.foreign); order != 0 {
			return order
		}
		return cmp.Compare(a.file.path, b.file.path)
	})
	return found
}

func (c *candidate) measure(near string) {
	c.up, c.down = Distance(near, c.file.path)
	if filepath.Ext(c.file.path) != filepath.Ext(near) {
		c.foreign = 1
	}
}

// Distance returns how many folders are left, and how many entered, on the way from one file to another.
func Distance(from, to string) (up, down int) {
	const separator = string(filepath.Separator)
	shared := 0
	for shared < min(len(from), len(to)) && from[shared] == to[shared] {
		shared++
	}
	return strings.Count(from[shared:], separator), strings.Count(to[shared:], separator)
}

// read returns a file if it holds the word now, and otherwise one with no text.
func (s *search) read(f *file) (File, error) {
	s.w.mu.Lock()
	wanted, maxBytes := s.wants(f), s.w.config.Limits.FileBytes // a reader may have got to it meanwhile
	s.w.mu.Unlock()
	if !wanted {
		return File{}, nil
	}
	text, state, err := s.source.load(f.path, maxBytes)
	if state == oversized && s.thorough {
		var mentioned bool
		if mentioned, err = s.source.mentions(f.path, s.word, s.ctx.Err); mentioned {
			err = fmt.Errorf("%q %w", f.path, ErrOversized)
		}
	}
	lang := language.DetectFile(f.path, text)
	for range lang.Words.Find(text, s.word) {
		return File{f.path, bytes.Clone(text), lang}, nil
	}
	return File{}, err
}
