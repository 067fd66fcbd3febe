// Package userfile reads the files that settings name, such as snippets and word lists, and
// follows their changes in the background.
package userfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// A Problem is the reason why a file, a folder or a part of one was not loaded.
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

// Resolve returns the path that a setting means: a relative one is inside root, and one that
// starts with "~" is inside the home folder.
func Resolve(path, root string) string {
	if rest, ok := strings.CutPrefix(path, "~"); ok && (rest == "" || os.IsPathSeparator(rest[0])) {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(root, path)
}

// A Stamp is what can be known of a file without reading it. It differs once the file has changed.
type Stamp struct {
	Path  string
	Size  int64
	Fault string // why the path is of no use, if it is not

	modified int64
	mode     fs.FileMode
}

// Stat returns the stamp of a file that may have at most limit bytes, a whole number of MiB.
func Stat(path string, limit int64) Stamp {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return Stamp{Path: path, Fault: Reason(err)}
	case !info.Mode().IsRegular():
		return Stamp{Path: path, Fault: "not a regular file"}
	case info.Size() > limit:
		return Stamp{Path: path, Fault: fmt.Sprintf("past the limit of %d MiB for such a file", limit>>20)}
	}
	return Stamp{Path: path, Size: info.Size(), modified: info.ModTime().UnixNano(), mode: info.Mode()}
}

// Read returns the file's bytes, no more than it had when it was stamped. Its error names no path.
func (s Stamp) Read() ([]byte, error) {
	if s.Fault != "" {
		return nil, errors.New(s.Fault)
	}
	f, err := Open(s.Path)
	if err != nil {
		return nil, errors.New(Reason(err))
	}
	defer f.Close()
	raw := make([]byte, s.Size)
	n, err := io.ReadFull(f, raw)
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, errors.New(Reason(err))
	}
	return raw[:n], nil
}

// Open does not wait for a writer if path is a named pipe.
func Open(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
}

// Exists is false only if nothing is at path. What cannot be examined exists, and so is reported.
func Exists(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR)
}

// Reason describes err without its path, which a Problem has already.
func Reason(err error) string {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err.Error()
	}
	return err.Error()
}
