// Package git reads from a repository's own files what it tracks and ignores. It never starts git,
// and takes a file that it cannot read for an empty one, as git does.
package git

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Folder is the name of the git folder, or of the file that leads to it.
const Folder = ".git"

const (
	// maxSmallFile is far more than people write in a config or an ignore file.
	maxSmallFile = 1 << 20
	// maxIndex holds about a million files.
	maxIndex = 128 << 20
)

// Repository is one work tree, as it was when it was opened.
type Repository struct {
	// Excludes are the patterns of the user's ignore file, then those of info/exclude.
	Excludes [][]byte
	// IgnoreCase is core.ignoreCase.
	IgnoreCase bool

	tracked []string // sorted, and folded if IgnoreCase
	index   fs.FileInfo
}

// IsTop reports whether dir is the top of a work tree.
func IsTop(dir string) bool {
	_, ok := findFolder(dir)
	return ok
}

// findFolder returns the git folder of the work tree at dir. That of a submodule or of a linked
// work tree is named in a file.
func findFolder(dir string) (folder string, ok bool) {
	folder = filepath.Join(dir, Folder)
	if info, err := os.Stat(folder); err != nil || info.IsDir() {
		return folder, err == nil
	}
	named, ok := bytes.CutPrefix(readFile(folder, maxSmallFile), []byte("gitdir:"))
	return follow(dir, named), ok
}

// follow returns the path that a line of one of git's files names.
func follow(dir string, line []byte) string {
	path := string(bytes.TrimSpace(line))
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// Open returns the repository whose top is dir, or nil. earlier, if not nil, is what Open last
// returned for dir, and spares reading an index that has not changed.
func Open(dir string, earlier *Repository) *Repository {
	folder, ok := findFolder(dir)
	if !ok {
		return nil
	}
	common := follow(folder, readFile(filepath.Join(folder, "commondir"), maxSmallFile))
	config := readConfig(folder, common)
	global := userFile("ignore")
	if named, ok := config["core.excludesfile"]; ok {
		global = expand(named, dir)
	}
	r := &Repository{
		Excludes: [][]byte{
			readFile(global, maxSmallFile), readFile(filepath.Join(common, "info", "exclude"), maxSmallFile),
		},
		IgnoreCase: isTrue(config["core.ignorecase"]),
	}
	r.index, _ = os.Stat(filepath.Join(folder, "index"))
	if earlier != nil && earlier.IgnoreCase == r.IgnoreCase && isSame(earlier.index, r.index) {
		r.tracked = earlier.tracked
	} else {
		r.readIndex(folder, config["extensions.objectformat"] == "sha256")
	}
	return r
}

func isSame(a, b fs.FileInfo) bool {
	return a != nil && b != nil && os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}

// readIndex takes all of a shared index, though the index proper may have deleted some of that.
func (r *Repository) readIndex(folder string, isSHA256 bool) {
	hashSize := 20
	if isSHA256 {
		hashSize = 32
	}
	paths, shared := parseIndex(readFile(filepath.Join(folder, "index"), maxIndex), hashSize)
	if shared != "" {
		more, _ := parseIndex(readFile(filepath.Join(folder, shared), maxIndex), hashSize)
		paths = append(paths, more...)
	}
	for i := 0; r.IgnoreCase && i < len(paths); i++ {
		paths[i] = Fold(paths[i])
	}
	slices.Sort(paths)
	r.tracked = paths
}

// Tracks reports whether the index has a path from the top, or for a folder anything in it.
func (r *Repository) Tracks(path string, isDir bool) bool {
	if r.IgnoreCase {
		path = Fold(path)
	}
	if _, found := slices.BinarySearch(r.tracked, path); found || !isDir {
		return found // a folder is there itself if it is a submodule
	}
	i, _ := slices.BinarySearch(r.tracked, path+"/")
	return i < len(r.tracked) && strings.HasPrefix(r.tracked[i], path+"/")
}

// Fold puts ASCII letters in lower case, which is all that git does to ignore case.
func Fold(text string) string {
	folded := []byte(text)
	for i, b := range folded {
		if 'A' <= b && b <= 'Z' {
			folded[i] += 'a' - 'A'
		}
	}
	return string(folded)
}

// readFile follows links, as git does for all but a .gitignore. It opens no pipe, which would block.
func readFile(path string, maxBytes int64) []byte {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > maxBytes {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	data := make([]byte, info.Size())
	n, _ := io.ReadFull(file, data)
	return data[:n]
}
