package paths

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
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
	Name   string
	Text   string // the name as the path spells it, such as "my%20notes.md" in a Markdown link
	Folder bool
}

// Entries returns, in alphabetical order, at most limit entries whose names start with the
// last segment of typed, in any case; hidden ones need their dot. A relative path starts
// at documentFolder, and has no entries if that is empty. Nor has a folder that is
// missing or unreadable, or that is slow and has not answered yet.
func (c *Cache) Entries(typed Typed, documentFolder string, limit int) []Entry {
	folder, ok := resolve(typed.spelling.decode(typed.folder), documentFolder)
	if !ok {
		return nil
	}
	names := c.names(folder)
	prefix := fold(typed.spelling.decode(typed.Name))
	first, _ := slices.BinarySearchFunc(names, prefix, func(n name, prefix string) int { return strings.Compare(n.key, prefix) })
	var entries []Entry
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
	case strings.HasPrefix(typed, "/") || filepath.IsAbs(typed):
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
	slices.SortFunc(names, func(a, b name) int { return cmp.Or(strings.Compare(a.key, b.key), strings.Compare(a.text, b.text)) })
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
