package paths

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"sort"
	"strings"
	"syscall"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// maxNames is how much of a folder is read. It comes to some 10 MB while it is cached.
const maxNames = 100_000

// An Entry is a file or a folder that a path can go on with.
type Entry struct {
	Name     string
	Text     string // the name as the path spells it, such as "my%20notes.md" in a Markdown link
	Folder   bool
	FromRoot bool // it was found by starting at the project's root
}

// Origin is where a path can start. Either folder may be empty.
type Origin struct {
	Document string // the folder that holds it
	Project  string // the workspace folder that holds it
}

// Entries returns at most limit entries whose names start with the last segment of typed, in any
// case; hidden ones need their dot. Those of each folder come in alphabetical order. A folder has
// none if it is missing or unreadable, or is slow and has not answered yet.
func (c *Cache) Entries(typed Typed, origin Origin, limit int) (entries []Entry) {
	path := typed.spelling.decode(typed.folder)
	folder, ok := resolve(path, origin.Document)
	var names []name
	if ok {
		names = c.names(folder)
		entries = matching(names, typed, limit)
	}
	// "./" is exact in an import, so it means the root only where nothing else fits.
	if len(names) > 0 && strings.HasPrefix(path, "./") || origin.Project == "" || !typed.mayStartAtRoot(path) {
		return entries
	}
	if other := filepath.Join(origin.Project, path); !ok || other != folder {
		for _, e := range matching(c.names(other), typed, limit-len(entries)) {
			if e.FromRoot = true; !slices.ContainsFunc(entries, func(near Entry) bool { return near.Name == e.Name }) {
				entries = append(entries, e)
			}
		}
	}
	return entries
}

// mayStartAtRoot holds for a quoted path, since programs run at the root, and for "/docs/" in a link.
func (t Typed) mayStartAtRoot(path string) bool {
	inside, absolute := strings.CutPrefix(path, "/")
	return (t.quoted || absolute && t.spelling == percents) && !strings.HasPrefix(path, "~") &&
		(inside == "" || filepath.IsLocal(inside))
}

// Separator returns what follows a folder's name, written as the path's last separator was.
func (t Typed) Separator() string {
	for _, separator := range []string{`\\`, `\`} {
		if bytes.HasSuffix(t.folder, []byte(separator)) {
			return separator
		}
	}
	return "/"
}

func matching(names []name, typed Typed, limit int) (entries []Entry) {
	prefix := fold(typed.spelling.decode(typed.Name))
	first := sort.Search(len(names), func(i int) bool { return names[i].key >= prefix })
	for _, n := range names[first:] {
		if len(entries) >= limit || !strings.HasPrefix(n.key, prefix) {
			break
		}
		if prefix != "" || n.text[0] != '.' {
			entries = append(entries, Entry{Name: n.text, Text: typed.spelling.encode(n.text), Folder: n.folder})
		}
	}
	return entries
}

func resolve(typed, documentFolder string) (folder string, ok bool) {
	switch {
	case len(typed) > 1 && os.IsPathSeparator(typed[0]) && os.IsPathSeparator(typed[1]):
		return "", false // on Windows this names another machine
	case len(typed) > 1 && typed[0] == '~' && os.IsPathSeparator(typed[1]):
		home, err := os.UserHomeDir()
		return filepath.Join(home, typed[1:]), err == nil
	case strings.HasPrefix(typed, "/"):
		return filepath.Clean(filepath.VolumeName(documentFolder) + typed), true
	case filepath.IsAbs(typed):
		return filepath.Clean(typed), true
	}
	return filepath.Join(documentFolder, typed), documentFolder != ""
}

type name struct {
	key    string // folded
	text   string
	folder bool
}

// fold also composes accents, which macOS stores apart from their letters.
func fold(name string) string { return strings.ToLower(norm.NFC.String(name)) }

// readFolder returns what it could read, sorted by key.
func readFolder(folder string) []name {
	// The final dot fails for anything but a folder, before a pipe or a device is opened.
	f, err := os.OpenFile(folder+string(filepath.Separator)+".", os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil
	}
	defer f.Close()
	entries, _ := f.ReadDir(maxNames)
	names := make([]name, 0, len(entries))
	for _, entry := range entries {
		if text := entry.Name(); utf8.ValidString(text) && !strings.ContainsFunc(text, unicode.IsControl) {
			names = append(names, name{fold(text), text, isFolder(folder, entry)})
		}
	}
	slices.SortFunc(names, func(a, b name) int {
		return cmp.Or(strings.Compare(a.key, b.key), strings.Compare(a.text, b.text))
	})
	return names
}

// isFolder follows links, and the junctions of Windows, which are irregular files to Go.
func isFolder(parent string, entry os.DirEntry) bool {
	if entry.Type()&(os.ModeSymlink|os.ModeIrregular) == 0 {
		return entry.IsDir()
	}
	info, err := os.Stat(filepath.Join(parent, entry.Name()))
	return err == nil && info.IsDir()
}
