// Package snippet loads the user's snippets from files in VS Code's format,
// matches them against what is being typed, and expands them.
package snippet

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"gaplsp/internal/text/textfile"
)

// The limits are far above what people keep; they stop a wrong folder from filling memory.
const (
	maxFolderNames = 10_000
	maxFiles       = 1_000
	maxFileSize    = 4 << 20
	maxTotalSize   = 32 << 20
	maxPrefixes    = 100_000 // a prefix counts once for each of its languages
	maxPrefixSize  = 128
	maxBodySize    = 64 << 10
	maxNesting     = 32 // of JSON values, and of placeholders
	maxProblems    = 20 // more than anyone reads at once
)

const (
	languageExtension = ".json"
	scopedExtension   = ".code-snippets"
)

// A Problem is the reason why a snippet, a file or a folder was not loaded.
type Problem struct {
	Path    string
	Line    int // from 1; 0 if it concerns the whole file or folder
	Message string
}

func (p Problem) String() string {
	if p.Line == 0 {
		return p.Path + ": " + p.Message
	}
	return fmt.Sprintf("%s:%d: %s", p.Path, p.Line, p.Message)
}

// A source is what can be known of a file without reading it, or why a path is of no use.
type source struct {
	path     string
	size     int64
	modified int64
	mode     fs.FileMode
	fault    string
}

// Load reads the snippet files in the default folder, which need not exist, and in folders.
// Whatever a problem does not concern is loaded.
func Load(folders []string) (*Set, []Problem) {
	l := loader{set: &Set{folders: slices.Clone(folders), sources: survey(folders), byLanguage: map[string][]trigger{}}}
	for _, s := range l.set.sources {
		l.path = s.path
		if s.fault != "" {
			l.report(0, "%s", s.fault)
		} else if text, err := readText(s.path); err != nil {
			l.report(0, "%s", reason(err))
		} else {
			l.addFile(text)
		}
	}
	l.set.sort()
	return l.set, l.problems
}

// Stale reports whether a file has come, gone or changed since s was loaded. It reads no file.
func (s *Set) Stale() bool { return !slices.Equal(s.sources, survey(s.folders)) }

// withDefault puts the default folder, if there is one, before folders, and drops repeats.
func withDefault(folders []string) (all []string) {
	if config, err := os.UserConfigDir(); err == nil {
		folder := filepath.Join(config, "gaplsp", "snippets")
		if _, err := os.Stat(folder); !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR) {
			all = append(all, folder)
		}
	}
	for _, folder := range folders {
		if folder = filepath.Clean(folder); !slices.Contains(all, folder) {
			all = append(all, folder)
		}
	}
	return all
}

// survey lists the snippet files of folders in the order of loading, as far as the limits allow.
func survey(folders []string) (sources []source) {
	var files, total int64
	for _, folder := range withDefault(folders) {
		names, err := snippetFiles(folder)
		if err != nil {
			sources = append(sources, source{path: folder, fault: reason(err)})
		}
		for _, name := range names {
			s := examine(filepath.Join(folder, name))
			if files, total = files+1, total+s.size; files > maxFiles || total > maxTotalSize {
				s.fault = fmt.Sprintf("past the limit of %d snippet files or %d MiB in all; this and later files are skipped",
					maxFiles, maxTotalSize>>20)
				return append(sources, s)
			}
			sources = append(sources, s)
		}
	}
	return sources
}

func snippetFiles(folder string) ([]string, error) {
	f, err := open(folder)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	names, err := f.Readdirnames(maxFolderNames + 1)
	if errors.Is(err, io.EOF) {
		err = nil
	} else if len(names) > maxFolderNames {
		err = fmt.Errorf("past the limit of %d names in a snippet folder; the rest are skipped", maxFolderNames)
	}
	names = slices.DeleteFunc(names, func(name string) bool {
		// Hidden ones are other programs' litter, such as Emacs's ".#go.json" and macOS's "._go.json".
		extension := strings.ToLower(filepath.Ext(name))
		return extension != languageExtension && extension != scopedExtension || name[0] == '.' && name != scopedExtension
	})
	slices.Sort(names)
	return names, err
}

func examine(path string) source {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return source{path: path, fault: reason(err)}
	case !info.Mode().IsRegular():
		return source{path: path, fault: "not a regular file"}
	case info.Size() > maxFileSize:
		return source{path: path, fault: fmt.Sprintf("past the limit of %d MiB for a snippet file", maxFileSize>>20)}
	}
	return source{path: path, size: info.Size(), modified: info.ModTime().UnixNano(), mode: info.Mode()}
}

// open does not wait for a writer if path is a named pipe.
func open(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
}

func readText(path string) ([]byte, error) {
	f, err := open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	raw, err := io.ReadAll(io.LimitReader(f, maxFileSize))
	if err != nil {
		return nil, err
	}
	text, ok := textfile.Decode(raw)
	if !ok {
		return nil, errors.New("not a text file")
	}
	return text, nil
}

// reason leaves out the path, which a Problem has already.
func reason(err error) string {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err.Error()
	}
	return err.Error()
}
