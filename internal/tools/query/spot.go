package query

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"gaplsp/internal/text/textfile"
	"gaplsp/internal/tools/client"
)

// maxFileSize is the server's limit on a document, checked before the file is read.
const maxFileSize = 256 << 20

// A Spot is a place in a file. Line and Column count from 1, and Column counts
// bytes of the text as UTF-8, whatever the file's encoding.
type Spot struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

func (s Spot) String() string { return fmt.Sprintf("%s:%d:%d", s.File, s.Line, s.Column) }

// ParseSpot reads FILE:LINE:COL from the right, so FILE may hold colons, as a
// drive letter does. A final colon, as compilers print, is allowed.
func ParseSpot(argument string) (Spot, error) {
	rest, column, hasColumn := cutNumber(strings.TrimSuffix(argument, ":"))
	file, line, hasLine := cutNumber(rest)
	switch {
	case !hasColumn || !hasLine || file == "":
		return Spot{}, fmt.Errorf("%q is not a position; the form is FILE:LINE:COL, such as notes.txt:12:5", argument)
	case line < 1 || column < 1:
		return Spot{}, fmt.Errorf("%s: lines and columns count from 1", argument)
	}
	return Spot{file, line, column}, nil
}

func cutNumber(s string) (before string, n int, ok bool) {
	colon := strings.LastIndexByte(s, ':')
	n, err := strconv.Atoi(s[colon+1:])
	return s[:max(colon, 0)], n, colon >= 0 && err == nil
}

// read returns the file's text, and the spot as a position in UTF-8.
func (s Spot) read() (text string, at client.Position, err error) {
	if text, err = readText(s.File); err != nil {
		return "", at, fmt.Errorf("%s: %w", s.File, withoutPath(err))
	}
	ruler := client.Ruler{Encoding: client.UTF8}
	start, end := ruler.Line(text, s.Line-1)
	if last := ruler.Position(text, start).Line + 1; last < s.Line {
		return "", at, fmt.Errorf("%v: the file ends at line %d", s, last)
	}
	if last := end - start + 1; last < s.Column {
		return "", at, fmt.Errorf("%v: the line ends at column %d", s, last)
	}
	return text, client.Position{Line: s.Line - 1, Character: s.Column - 1}, nil
}

func readText(path string) (string, error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return "", err
	case !info.Mode().IsRegular(): // opening a pipe could wait for ever
		return "", errors.New("not a regular file")
	case info.Size() > maxFileSize:
		return "", fmt.Errorf("larger than the limit of %d MiB", maxFileSize>>20)
	}
	raw, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	text, ok := textfile.Decode(raw)
	if !ok {
		return "", errors.New("not a text file")
	}
	return string(text), nil
}

func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// realFolder resolves links, so that the file, the workspace and the current
// folder have one spelling between them.
func realFolder(path string) (string, error) {
	if !filepath.IsAbs(path) && filepath.VolumeName(path) == "" &&
		!strings.HasPrefix(path, string(filepath.Separator)) {
		here, err := os.Getwd()
		if err != nil {
			return "", err
		}
		path = here + string(filepath.Separator) + path // not Join, which would cancel ".." against a link
	}
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return "", withoutPath(err)
	}
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return "", errors.New("not a folder")
	}
	return filepath.Abs(path)
}

// spotAt names a file inside the folder here by its relative path.
func spotAt(location client.Location, here string) Spot {
	file, ok := client.Path(location.URI)
	if !ok {
		file = location.URI
	} else if relative, err := filepath.Rel(here, file); err == nil && filepath.IsLocal(relative) {
		file = relative
	}
	return Spot{file, location.Range.Start.Line + 1, location.Range.Start.Character + 1}
}
