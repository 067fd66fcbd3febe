package language

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Set is the built-in languages with a user's own laid over them. It never changes.
// A nil Set has the built-in ones alone.
type Set struct {
	own   map[string]*Language
	index *index
}

const (
	maxFileSize = 64 << 10
	maxFiles    = 100 // in one folder
)

// Folders returns where language files are kept: the user's folder, then that of each project.
func Folders(projects ...string) (folders []string) {
	if config, err := os.UserConfigDir(); err == nil {
		folders = append(folders, filepath.Join(config, "gaplsp", "languages"))
	}
	for _, project := range projects {
		folders = append(folders, filepath.Join(project, ".gaplsp", "languages"))
	}
	return folders
}

// Files returns the paths of the language files in a folder.
func Files(folder string) (paths []string) {
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return nil
	}
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if name := entry.Name(); strings.HasSuffix(name, ".toml") && name[0] != '.' && len(paths) < maxFiles {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	return paths
}

// Load reads language files, of which a later one overrides an earlier one of the same name.
// What is wrong is left out and the rest applies.
func Load(paths []string) (*Set, []Problem) {
	l := loader{paths: paths, loaded: map[int]*Language{}}
	s := &Set{own: map[string]*Language{}, index: newIndex()}
	for i := range paths {
		if lang := l.load(i); lang != nil {
			s.own[lang.ID] = lang
			s.index.add(lang.ID, lang.names)
		}
	}
	slices.SortStableFunc(l.problems, func(a, b Problem) int { return cmp.Compare(a.Path, b.Path) })
	if len(s.own) == 0 {
		s = nil
	}
	return s, l.problems
}

// FromFile returns the language that Load made of the file at path, or nil.
func (s *Set) FromFile(path string) *Language {
	if s == nil || s.own[idOf(path)] == nil || s.own[idOf(path)].Path != path {
		return nil
	}
	return s.own[idOf(path)]
}

func idOf(path string) string {
	return strings.ToLower(strings.TrimSuffix(filepath.Base(path), ".toml"))
}

type loader struct {
	paths    []string
	loaded   map[int]*Language // nil for one that is wrong, or is being read
	problems []Problem
}

func (l *loader) load(i int) *Language {
	if lang, ok := l.loaded[i]; ok {
		return lang
	}
	l.loaded[i] = nil
	text, err := readFile(l.paths[i])
	if err != nil {
		l.problems = append(l.problems, Problem{l.paths[i], 1, err.Error()})
		return nil
	}
	s := &source{path: l.paths[i], text: text}
	l.loaded[i] = s.parse(idOf(s.path), func(id string) *Language { return l.base(id, i) })
	l.problems = append(l.problems, s.problems...)
	return l.loaded[i]
}

// base returns the language that file i extends. If that has its own id, it is the one that it overrides.
func (l *loader) base(id string, i int) *Language {
	candidates := l.paths
	if id == idOf(l.paths[i]) {
		candidates = l.paths[:i]
	}
	for j, path := range slices.Backward(candidates) {
		if idOf(path) == id && l.load(j) != nil {
			return l.load(j)
		}
	}
	return builtin().language(id)
}

func readFile(path string) ([]byte, error) {
	// Opening a pipe would wait for ever.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("not a regular file")
	}
	file, err := os.Open(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, pathErr.Err
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	if len(text) > maxFileSize {
		return nil, fmt.Errorf("larger than %d KiB", maxFileSize>>10)
	}
	return []byte(strings.TrimPrefix(string(text), "\ufeff")), err
}
