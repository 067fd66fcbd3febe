package workspace

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"gaplsp/internal/language"
)

// File is a file of the workspace, as it was a moment ago.
type File struct {
	Path     string
	Text     []byte // UTF-8, and the caller's to keep
	Language *language.Language
}

// ErrOversized says that a file which mentions the word is above Limits.FileBytes.
var ErrOversized = errors.New("it is too large")

// Error makes a limit the reason why a search is not complete.
func (l Limit) Error() string { return "the index stopped at its limit on " + string(l) }

// Containing yields the files that hold word and are not open, those nearest to the path
// near first. It does not wait for indexing to end, and stops early when ctx does.
func (w *Index) Containing(ctx context.Context, word []byte, near string) iter.Seq[File] {
	return func(yield func(File) bool) {
		if w.refresh(ctx, quickWalk) != nil {
			return
		}
		s := w.newSearch(ctx, word, false)
		for _, c := range s.candidates(near) {
			if f, _ := s.read(c.file); ctx.Err() != nil || f.Text != nil && !yield(f) {
				return
			}
		}
	}
}

// Every is Containing for a caller that must miss nothing. It looks at the stamp of every file
// first, and ends with an error if any part of the workspace that may hold word is out of reach.
func (w *Index) Every(ctx context.Context, word []byte, near string) iter.Seq2[File, error] {
	return func(yield func(File, error) bool) {
		err := cmp.Or(w.walkNow(ctx), w.gap())
		s := w.newSearch(ctx, word, true)
		for _, c := range s.candidates(near) {
			if err = cmp.Or(err, ctx.Err()); err != nil {
				break
			}
			var f File
			if f, err = s.read(c.file); f.Text != nil && !yield(f, nil) {
				return
			}
		}
		// Readers may have met the limit on bytes meanwhile.
		if err = cmp.Or(err, w.gap()); err != nil {
			yield(File{}, err)
		}
	}
}

// gap returns the reason why some files are not even known, if there is one.
func (w *Index) gap() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	if limit := w.limit(); limit != "" {
		return limit
	}
	if len(w.tree.failures) > 0 {
		return w.tree.failures[slices.Min(slices.Collect(maps.Keys(w.tree.failures)))]
	}
	return nil
}

type search struct {
	w        *Index
	ctx      context.Context
	word     []byte
	thorough bool // also try the files that could not be indexed
	keys     map[*language.Language][]key
	source   source
}

func (w *Index) newSearch(ctx context.Context, word []byte, thorough bool) *search {
	return &search{w: w, ctx: ctx, word: slices.Clip(word), thorough: thorough, keys: map[*language.Language][]key{}}
}

// wants reports whether f may hold the word. It needs the lock.
func (s *search) wants(f *file) bool {
	switch f.state {
	case indexed:
		return f.filter.mayHoldAll(s.keysIn(f.language)) && s.w.hidden[f.path] == 0
	case stale:
		return s.w.hidden[f.path] == 0
	case oversized, unreadable:
		return s.thorough && s.w.hidden[f.path] == 0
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
func (s *search) candidates(near string) (found []candidate) {
	s.w.mu.Lock()
	near = cmp.Or(s.w.open[near], near)
	for _, f := range s.w.files {
		if s.wants(f) {
			found = append(found, candidate{file: f})
		}
	}
	s.w.mu.Unlock()
	for i := range found {
		found[i].measure(near)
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
	const separator = string(filepath.Separator)
	path, shared := c.file.path, 0
	for shared < min(len(path), len(near)) && path[shared] == near[shared] {
		shared++
	}
	c.up, c.down = strings.Count(near[shared:], separator), strings.Count(path[shared:], separator)
	if filepath.Ext(path) != filepath.Ext(near) {
		c.foreign = 1
	}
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
			err = fmt.Errorf("%s: %w", f.path, ErrOversized)
		}
	}
	lang := language.Detect("", f.path)
	for range lang.Words.Find(text, s.word) {
		return File{f.path, bytes.Clone(text), lang}, nil
	}
	return File{}, err
}
