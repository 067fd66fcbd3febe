package language

import (
	"cmp"
	"errors"
	"fmt"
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

// Installed returns the paths of the user's language files, then those of each project.
func Installed(projects ...string) (paths []string) {
	for _, folder := range Folders(projects...) {
		paths = append(paths, Files(folder)...)
	}
	return paths
}

// MayBeInstalled reports whether a change at path may be one of an installed language file.
func MayBeInstalled(path string) bool {
	return strings.Contains(path, filepath.Join("gaplsp", "languages")) || strings.HasSuffix(path, "gaplsp")
}

// Load reads language files, of which a later one overrides an earlier one of the same name.
// What is wrong is left out and the rest applies.
func Load(paths []string) (*Set, []Problem) { return load(readFiles(paths)) }

func load(files []file) (*Set, []Problem) {
	l := loader{files: files, loaded: map[int]*Language{}}
	s := &Set{own: map[string]*Language{}, index: newIndex()}
	for i := range files {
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
	files    []file
	loaded   map[int]*Language // nil for one that is wrong, or is being read
	problems []Problem
}

func (l *loader) load(i int) *Language {
	if lang, ok := l.loaded[i]; ok {
		return lang
	}
	l.loaded[i] = nil
	f := l.files[i]
	if f.failure != "" {
		l.problems = append(l.problems, Problem{f.path, 1, f.failure})
		return nil
	}
	s := &source{path: f.path, text: []byte(f.text)}
	l.loaded[i] = s.parse(idOf(f.path), func(id string) *Language { return l.base(id, i) })
	l.problems = append(l.problems, s.problems...)
	return l.loaded[i]
}

// base returns the language that file i extends. If that has its own id, it is the one that it overrides.
func (l *loader) base(id string, i int) *Language {
	candidates := l.files
	if id == idOf(l.files[i].path) {
		candidates = l.files[:i]
	}
	for j, f := range slices.Backward(candidates) {
		if idOf(f.path) == id && l.load(j) != nil {
			return l.load(j)
		}
	}
	return builtin().language(id)
}

// A file is a language file as it was read, or why it could not be.
type file struct{ path, text, failure string }

func readFiles(paths []string) (files []file) {
	for _, path := range paths {
		text, err := readFile(path)
		f := file{path: path, text: strings.TrimPrefix(string(text), "\ufeff")}
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			f.failure = pathErr.Err.Error()
		} else if err != nil {
			f.failure = err.Error()
		}
		files = append(files, f)
	}
	return files
}

func readFile(path string) ([]byte, error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular(): // opening a pipe would wait for ever
		return nil, errors.New("not a regular file")
	case info.Size() > maxFileSize:
		return nil, fmt.Errorf("larger than %d KiB", maxFileSize>>10)
	case info.Size() == 0: // as the kernel's endless files claim to be
		return nil, nil
	}
	return os.ReadFile(path)
}
