package navigation

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"unicode/utf8"

	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
	"gaplsp/internal/text/textfile"
)

// Editor is what is known of how an editor applies edits to the files that it has not opened with
// us. An edit is sent only where it will count the text as we do. Any goroutine may use it.
type Editor struct {
	// Confirms is set if it can ask the user about some of the edits.
	Confirms bool
	// Checks is set if it compares the old text of each edit with its own before it applies any.
	Checks bool
	// KeepsBytes is set if it reads a file of unknown encoding in a way that saves to the same bytes.
	KeepsBytes bool
	// SplitsRepositories is set if it gives each repository a server of its own.
	SplitsRepositories bool

	mu      sync.Mutex
	unsaved map[string]unsavedFile
}

// An unsavedFile is one to which edits were sent, and which the editor has since neither opened
// nor written. Neovim keeps such edits in a buffer that no server hears of.
type unsavedFile struct {
	info    fs.FileInfo
	newName string
	origin  *project.Text // of the rename, which has not been applied while this is unchanged
}

// accept returns why some edits cannot be trusted to the editor, or else notes that they are sent.
func (e *Editor) accept(r Rename, edits []Occurrences, crosses bool) error {
	if !crosses {
		return nil
	}
	for _, o := range edits {
		if !o.Text.IsOpen() {
			if why := e.misreading(r, o); why != "" {
				return fmt.Errorf("nothing was renamed: %s %s", nameOf(o.Text), why)
			}
		}
	}
	if e.Checks {
		return nil
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	if path := e.findUnsaved(r, edits); path != "" {
		return fmt.Errorf("nothing was renamed: an earlier rename changed %q in the editor and not on disk; "+
			"save or open it, and rename again", path)
	}
	if r.View.IsStale() { // the edits will not be sent
		return project.ErrStale
	}
	e.noteUnsaved(r, edits)
	return nil
}

// misreading says why the editor may see a closed file otherwise than we do, and what to do.
func (e *Editor) misreading(r Rename, o Occurrences) string {
	const advice = "; open it, and rename again"
	if project.IsNotebook(o.Text.Path) {
		return "is a notebook" + advice
	}
	if e.SplitsRepositories && !e.Checks && repositoryOf(o.Text.Path) != repositoryOf(r.View.Origin.Path) {
		return "is in another repository, whose unsaved changes this server is not told of; " +
			"add it to workspace.exclude, and rename there separately"
	}
	raw := workspace.ReadFile(o.Text.Path, 2*int64(o.Text.Len())+4) // as UTF-16 takes at most
	text, _ := textfile.Decode(raw)
	last := o.Places[len(o.Places)-1].End
	switch {
	case !bytes.Equal(text, o.Text.Bytes(0, o.Text.Len(), nil)):
		return "has just changed; rename again"
	case textfile.HasLoneCR(text[:last]):
		return "has a CR that is not part of a CRLF, where editors disagree whether a line ends" + advice
	case textfile.IsUnambiguous(raw):
	case !e.KeepsBytes || bytes.IndexByte(raw, 0) >= 0 || !isASCII([]byte(r.NewName)) || !startsInASCII(text, o):
		return "is not UTF-8, so the editor may count its columns otherwise" + advice
	}
	return ""
}

// startsInASCII reports whether each line with an edit is ASCII up to the end of that.
func startsInASCII(text []byte, o Occurrences) bool {
	from := 0
	for _, p := range o.Places {
		before := text[from:p.End]
		if from = p.End; !isASCII(before[bytes.LastIndexByte(before, '\n')+1:]) {
			return false
		}
	}
	return true
}

func isASCII(text []byte) bool {
	return !slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf })
}

// repositoryOf returns the top of the repository that a file is in, or "".
func repositoryOf(path string) string {
	for dir := filepath.Dir(path); dir != path; path, dir = dir, filepath.Dir(dir) {
		if _, err := os.Lstat(filepath.Join(dir, ".git")); err == nil {
			return dir
		}
	}
	return ""
}

// findUnsaved returns a file whose text in the editor is not known, and matters to a rename.
func (e *Editor) findUnsaved(r Rename, edits []Occurrences) (first string) {
	for path, file := range e.unsaved {
		isPath := func(t *project.Text) bool { return t.Path == path }
		now, err := os.Stat(path)
		if err != nil || !now.ModTime().Equal(file.info.ModTime()) || now.Size() != file.info.Size() ||
			slices.ContainsFunc(r.View.Documents, isPath) {
			delete(e.unsaved, path)
			continue
		}
		isEdited := slices.ContainsFunc(edits, func(o Occurrences) bool { return isPath(o.Text) })
		if (isEdited || file.newName == string(r.Word.Text)) && file.origin.IsStale() && (first == "" || path < first) {
			first = path
		}
	}
	return first
}

func (e *Editor) noteUnsaved(r Rename, edits []Occurrences) {
	for _, o := range edits {
		if info, err := os.Stat(o.Text.Path); err == nil && !o.Text.IsOpen() {
			if e.unsaved == nil {
				e.unsaved = map[string]unsavedFile{}
			}
			e.unsaved[o.Text.Path] = unsavedFile{info, r.NewName, r.View.Origin}
		}
	}
}
