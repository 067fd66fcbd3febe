package measure

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// History names the commits of a git repository that are typed again.
type History struct {
	Repository string // its folder
	Revision   string // the newest commit to look at
	Suffix     string // of the files that count; empty for all
	Commits    int
}

// A commit is one of a person's size if it adds at most maxAddedLines, and minTyped bytes to type.
const (
	maxAddedLines = 400
	minTyped      = 100
	// maxTypedLine leaves out lines that a program wrote.
	maxTypedLine = 300
)

type commit struct {
	id    string
	files []fileChange
	// removed has each line that the commit takes out, without its indentation.
	removed map[string]bool
}

type fileChange struct {
	path  string
	hunks []hunk
}

// A hunk replaces some lines at a row, which counts from 0 once the hunks before it are applied.
type hunk struct {
	row, removed int
	added        []string
}

// isTyped leaves out a line that replaces others or was moved, since its author did not type it all.
func (c *commit) isTyped(h hunk, line string) bool {
	line = strings.TrimSpace(line)
	return h.removed == 0 && line != "" && len(line) <= maxTypedLine && !c.removed[line]
}

func (c *commit) isHandWritten() bool {
	lines, typed := 0, 0
	for _, f := range c.files {
		for _, h := range f.hunks {
			for _, line := range h.added {
				if lines++; c.isTyped(h, line) {
					typed += len(line)
				}
			}
		}
	}
	return lines <= maxAddedLines && typed >= minTyped
}

// Git runs git in a repository and returns its output.
func Git(repository, input string, arguments ...string) ([]byte, error) {
	command := exec.Command("git", append([]string{"-C", repository, "-c", "core.quotePath=false"}, arguments...)...)
	var complaint bytes.Buffer
	command.Stdin, command.Stderr = strings.NewReader(input), &complaint
	output, err := command.Output()
	if err != nil {
		reason := cmp.Or(strings.TrimSpace(complaint.String()), err.Error())
		return nil, fmt.Errorf("git %s in %q: %s", arguments[0], repository, reason)
	}
	return output, nil
}

// commits returns the newest that are hand-written, the newest first.
func (h History) commits() (found []*commit, err error) {
	files := "*" + h.Suffix
	ids, err := Git(h.Repository, "",
		"rev-list", "--no-merges", "--min-parents=1", "--end-of-options", h.Revision, "--", files)
	if err != nil {
		return nil, err
	}
	for id := range strings.FieldsSeq(string(ids)) {
		patch, err := Git(h.Repository, "",
			"diff-tree", "-r", "-p", "-U0", "--no-renames", "--diff-filter=AM", id+"^", id, "--", files)
		if err != nil {
			continue // a partial clone may lack a file
		}
		if c := parsePatch(id, string(patch)); c.isHandWritten() {
			if found = append(found, c); len(found) == h.Commits {
				break
			}
		}
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("%q has no commit that adds a few lines to %s", h.Repository, files)
	}
	return found, nil
}

// parsePatch reads a unified diff that has no context lines.
func parsePatch(id, patch string) *commit {
	c := &commit{id: id, removed: map[string]bool{}}
	var file *fileChange
	var current *hunk
	for line := range strings.Lines(patch) {
		line = strings.TrimRight(line, "\r\n")
		switch {
		case strings.HasPrefix(line, "diff "):
			file, current = nil, nil
		case current == nil && strings.HasPrefix(line, "+++ b/"):
			if path := strings.TrimSuffix(line[len("+++ b/"):], "\t"); filepath.IsLocal(path) {
				c.files = append(c.files, fileChange{path: path})
				file = &c.files[len(c.files)-1]
			}
		case file != nil && strings.HasPrefix(line, "@@ "):
			row, count, _ := strings.Cut(strings.Fields(line)[2], ",")
			first, _ := strconv.Atoi(row)
			if count != "0" { // an empty range names the line before it
				first--
			}
			file.hunks = append(file.hunks, hunk{row: first})
			current = &file.hunks[len(file.hunks)-1]
		case current != nil && strings.HasPrefix(line, "-"):
			current.removed++
			c.removed[strings.TrimSpace(line[1:])] = true
		case current != nil && strings.HasPrefix(line, "+"):
			current.added = append(current.added, line[1:])
		}
	}
	return c
}

// A checkout is a folder with the ordinary files of one commit after another.
type checkout struct {
	repository, folder string
	blobs              map[string]string // the object that each file holds
}

// moveTo writes and removes the files that differ in a revision, and returns their paths.
func (c *checkout) moveTo(revision string) (changed []string, err error) {
	tree, err := Git(c.repository, "", "ls-tree", "-rz", "--full-tree", revision)
	if err != nil {
		return nil, err
	}
	blobs, wanted := map[string]string{}, []string(nil)
	var request strings.Builder
	for entry := range strings.SplitSeq(string(tree), "\x00") {
		description, name, _ := strings.Cut(entry, "\t")
		if strings.HasPrefix(description, "100") && filepath.IsLocal(name) {
			path := filepath.Join(c.folder, name)
			if blobs[path] = strings.Fields(description)[2]; blobs[path] != c.blobs[path] {
				wanted = append(wanted, path)
				request.WriteString(blobs[path] + "\n")
			}
		}
	}
	for path := range c.blobs {
		if blobs[path] == "" {
			if changed = append(changed, path); os.Remove(path) == nil {
				removeEmptyFolders(filepath.Dir(path), c.folder)
			}
		}
	}
	c.blobs = blobs
	objects, err := Git(c.repository, request.String(), "cat-file", "--batch")
	if err != nil {
		return nil, err
	}
	return append(changed, wanted...), writeObjects(bufio.NewReader(bytes.NewReader(objects)), wanted)
}

// removeEmptyFolders makes way for a file of the same name in another commit.
func removeEmptyFolders(folder, root string) {
	for folder != root && os.Remove(folder) == nil {
		folder = filepath.Dir(folder)
	}
}

// writeObjects writes the output of "git cat-file --batch", an object to each path.
func writeObjects(objects *bufio.Reader, paths []string) error {
	for _, path := range paths {
		header, err := objects.ReadString('\n')
		if err != nil {
			return err
		}
		size, err := strconv.Atoi(strings.TrimSpace(header[strings.LastIndexByte(header, ' '):]))
		if err != nil {
			continue // missing from a partial clone
		}
		text := make([]byte, size+1)
		if _, err := io.ReadFull(objects, text); err != nil {
			return err
		}
		if err := writeFile(path, text[:size]); err != nil {
			return err
		}
	}
	return nil
}

// writeFile dates a file back, since the index reads one that is very new a second time.
func writeFile(path string, text []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	if err := os.WriteFile(path, text, 0o600); err != nil {
		return err
	}
	past := time.Now().Add(-time.Hour)
	return os.Chtimes(path, past, past)
}
