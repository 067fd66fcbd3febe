// Package completion makes one list of the three sources below it: words, paths and snippets.
package completion

import (
	"bytes"
	"path/filepath"

	"gaplsp/internal/feature/completion/paths"
	"gaplsp/internal/feature/completion/predict"
	"gaplsp/internal/feature/completion/snippet"
	"gaplsp/internal/project"
	"gaplsp/internal/settings"
	"gaplsp/internal/text/words"
)

// PathTrigger is the character after which an editor should ask for paths.
const PathTrigger = "/"

const (
	maxPaths = 200
	// lookBack is how much of the line a path or a snippet's prefix may take.
	lookBack = 1024
)

// Completer holds the sources between keystrokes. It belongs to the owner of the project.
type Completer struct {
	project        *project.Project
	engine         predict.Engine
	folders        paths.Cache
	snippets       *snippet.Library // nil while they are off
	snippetFolders []string
}

// New returns a completer that has no snippets until it is configured.
func New(p *project.Project) *Completer {
	return &Completer{project: p, folders: paths.Cache{Log: p.Log}}
}

// Request is a place to complete.
type Request struct {
	Document *project.Document
	Offset   int
	Settings *settings.Settings
	// Automatic says that the list would open by itself: the user has not asked for it.
	Automatic bool
	// Trigger is the trigger character that made the editor ask, if any.
	Trigger string
}

// Kind says where an item comes from.
type Kind uint8

// The kinds of item.
const (
	Word Kind = iota
	File
	Folder
	Snippet
)

// Item is an entry of the list.
type Item struct {
	Kind          Kind
	Label, Detail string
	Text          string // to insert; of a snippet, with its defaults filled in
	Typed         string // what Text replaces before the cursor
	End           int    // up to where it replaces, for a user who chooses to
	// Template returns a snippet in LSP's syntax, with no placeholder inside another if flat is set.
	Template func(flat bool) string
}

// List returns the items for a request, the likeliest first.
func (c *Completer) List(r Request) (items []Item) {
	before := r.lineBefore()
	detect := paths.Detect
	if r.Document.Language.Prose {
		detect = paths.DetectInProse
	}
	// A slash that starts no sure path is a comment, a division or split("/"), and wants no list.
	afterSlash := r.Trigger == PathTrigger
	path, isPath := detect(before)
	if isPath && r.Settings.Completion.Paths && (!afterSlash || !path.Doubtful) {
		items = c.paths(r, path)
	}
	if !afterSlash && (len(items) == 0 || path.Doubtful && len(path.Name) > 0) && !r.inMutedLiteral() {
		items = append(c.withSnippets(c.words(r), r, before), items...)
	}
	return items
}

// Loading reports whether a source is reading from disk.
func (c *Completer) Loading() bool { return c.folders.Reading() || c.snippets.Loading() }

func (r Request) lineBefore() []byte {
	start := r.Document.LineStart(r.Offset)
	text, _ := r.Document.Window(max(start, r.Offset-lookBack), r.Offset, nil)
	return bytes.Clone(text)
}

func (c *Completer) paths(r Request, typed paths.Typed) (items []Item) {
	folder := ""
	if r.Document.Path != "" {
		folder = filepath.Dir(r.Document.Path)
	}
	after, _ := r.Document.Window(r.Offset, r.Offset+lookBack, nil)
	name, end := string(typed.Name), r.Offset+paths.RestOfName(after)
	for _, entry := range c.folders.Entries(typed, folder, maxPaths) {
		item := Item{Kind: File, Label: words.Printable(entry.Name), Text: entry.Text, Typed: name, End: end}
		if entry.Folder {
			item.Kind = Folder
		}
		items = append(items, item)
	}
	return items
}
