package workspace

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"gaplsp/internal/language"
)

// An Effort says how long a search may take, and so what it may miss.
type Effort uint8

const (
	// Quick is for what editors ask by themselves. It does not wait for a slow disk, and reads
	// only the nearest of the files that are not indexed yet.
	Quick Effort = iota
	// Normal waits for the changes that the editor has told of.
	Normal
	// Patient also waits a moment for those that it has not.
	Patient
	// Complete looks at the stamp of every file first, and fails if any part of the workspace
	// that may hold the word is out of reach.
	Complete
	// Again waits for nothing, since it follows another search for the same request.
	Again
)

// maxQuickReads is how many files that are not indexed yet a quick search reads.
const maxQuickReads = 32

// A Query asks for the files that hold a word, those nearest to a path first.
type Query struct {
	Word []byte
	Near string
	// Hidden has the paths of the documents that were open when the user asked.
	Hidden []string
	Effort Effort
	// Loosely takes the word in any case and inside a longer one, which no filter can rule out.
	Loosely bool
	// Only, if set, says which files to search. It must be quick, and must not use the index.
	Only func(path string, lang *language.Language) bool
}

var (
	// ErrOversized is said of a file that is above Limits.FileBytes.
	ErrOversized = errors.New("holds the word and is too large to search")
	// ErrOpened says that a file has been opened since the query was made, so its text may be another.
	ErrOpened = errors.New("a file was opened meanwhile")
)

// Error makes a limit the reason why a search is not complete.
func (l Limit) Error() string { return "the index stopped at its limit on " + string(l) }

// Search calls visit with each file that holds the word, until that returns false.
// The text is UTF-8, and visit's to keep. Search does not wait for indexing to end.
func (w *Index) Search(ctx context.Context, q Query, visit func(path string, text []byte) bool) error {
	if q.Effort != Again {
		if err := w.catchUp(ctx, q.Effort); err != nil {
			return err
		}
	}
	s := w.newSearch(ctx, q)
	if err := s.checkComplete(); err != nil {
		return err
	}
	for _, c := range s.candidates() {
		text, err := s.read(c.file)
		if err != nil && q.Effort == Complete || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), err)
		}
		if text != nil && !visit(c.file.path, text) {
			return nil
		}
	}
	return s.checkComplete()
}

// checkComplete returns a reason why a complete search may miss a file. One can arise meanwhile.
func (s *search) checkComplete() error {
	if s.effort != Complete {
		return nil
	}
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
	w         *Index
	ctx       context.Context
	word      []byte
	near      string
	hidden    map[string]bool
	effort    Effort
	loosely   bool
	only      func(string, *language.Language) bool
	unindexed int // files read that were stale
	keys      map[*language.Language][]key
	loader    loader
}

func (w *Index) newSearch(ctx context.Context, q Query) *search {
	w.mu.Lock()
	defer w.mu.Unlock()
	return &search{
		w: w, ctx: ctx, word: slices.Clip(q.Word), near: cmp.Or(w.open[q.Near], q.Near), effort: q.Effort,
		hidden: w.hiddenBy(q.Hidden), keys: map[*language.Language][]key{}, only: q.Only, loosely: q.Loosely,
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
		return (s.loosely || f.filter.mayHoldAll(s.keysIn(f.language))) &&
			!s.hidden[f.path] && s.takes(f.path, f.language)
	case stale:
		return (s.effort != Quick || s.unindexed < maxQuickReads) && !s.hidden[f.path]
	case oversized, unreadable:
		return s.effort == Complete && !s.hidden[f.path]
	}
	return false
}

func (s *search) takes(path string, lang *language.Language) bool {
	return s.only == nil || s.only(path, lang)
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

// read returns the text of a file if it holds the word now.
func (s *search) read(f *file) ([]byte, error) {
	s.w.mu.Lock()
	wanted, maxBytes := s.wants(f), s.w.config.Limits.FileBytes // a reader may have got to it meanwhile
	if wanted && f.state == stale {
		s.unindexed++
	}
	s.w.mu.Unlock()
	if !wanted {
		return nil, nil
	}
	text, state, err := s.loader.load(f.path, maxBytes)
	lang := s.w.languages.Load().DetectFile(f.path, text)
	if !s.takes(f.path, lang) {
		return nil, nil
	}
	if state == oversized && s.effort == Complete {
		var mentioned bool
		if mentioned, err = s.loader.mentions(f.path, s.word, s.loosely, s.ctx.Err); mentioned {
			err = fmt.Errorf("%q %w", f.path, ErrOversized)
		}
	}
	if s.loosely && HoldsLoosely(text, s.word) {
		return bytes.Clone(text), nil
	}
	for range lang.Words.Find(text, s.word) {
		return bytes.Clone(text), nil
	}
	return nil, err
}

// HoldsLoosely reports whether text has word in any case, even inside a longer word.
func HoldsLoosely(text, word []byte) bool {
	return bytes.Contains(text, word) || bytes.Contains(bytes.ToLower(text), bytes.ToLower(word))
}
