// Package completion makes one list of the sources below it: predicted words, word lists, snippets,
// paths and characters by name.
package completion

import (
	"bytes"

	"gaplsp/internal/feature/completion/paths"
	"gaplsp/internal/feature/completion/predict"
	"gaplsp/internal/feature/completion/snippet"
	"gaplsp/internal/feature/completion/userfile"
	"gaplsp/internal/project"
	"gaplsp/internal/settings"
)

// lookAround is how much of the line, on either side of the cursor, a path or a prefix may take.
const lookAround = 1024

// Completer holds the sources between keystrokes. It belongs to the owner of the project.
type Completer struct {
	project        *project.Project
	engine         predict.Engine
	folders        paths.Cache
	snippets       *userfile.Reloader[*snippet.Set] // nil while they are off
	snippetFolders []string
	wordLists      wordLists
	favourite      favourite // of the latest list
}

// New returns a completer that has no snippets or word lists until it is configured.
func New(p *project.Project) *Completer {
	c := &Completer{project: p, folders: paths.Cache{Log: p.Log}}
	c.engine.Log = p.Log
	p.Index.OnChange(c.engine.FilesChanged)
	return c
}

// A Reporter tells the user what is wrong with their files. It is called from any goroutine.
type Reporter func(summary string, problems []userfile.Problem)

func (report Reporter) of(summary string) func([]userfile.Problem) {
	return func(problems []userfile.Problem) { report(summary, problems) }
}

// Configure starts to load, or drops, the snippets and word lists that the settings name.
func (c *Completer) Configure(wanted *settings.Settings, report Reporter) {
	c.configureSnippets(wanted, report)
	c.configureWordLists(wanted, report)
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
	Closers       int    // how many bytes after the cursor it always replaces
	End           int    // up to where it replaces, for a user who chooses to
	// Template returns a snippet in LSP's syntax.
	Template func(snippet.Dialect) string
}

// List returns the items for a request, the likeliest first.
func (c *Completer) List(r Request) (items []Item) {
	before := r.lineBefore()
	files, excludesWords := c.paths(r, before)
	switch {
	case r.inMutedLiteral():
	case !excludesWords:
		items = c.withSnippets(c.allWords(r, before), r, before, 0)
	default:
		// Only a prefix that reaches back over the slash, as "#!/bin/sh" does, can be meant.
		name := len(before) - 1 - bytes.LastIndexAny(before, `/\`)
		items = c.withSnippets(nil, r, before, name+len("/"))
	}
	return withCharacters(append(items, files...), r, before)
}

// Loading reports whether a source is reading from disk.
func (c *Completer) Loading() bool {
	for _, list := range c.wordLists {
		if list.Loading() {
			return true
		}
	}
	return c.engine.Busy() || c.folders.Reading() || c.snippets.Loading()
}

func (r Request) lineBefore() []byte {
	start := r.Document.LineStart(r.Offset)
	text, _ := r.Document.Window(max(start, r.Offset-lookAround), r.Offset, nil)
	return bytes.Clone(text)
}

func (r Request) textAfter() []byte {
	text, _ := r.Document.Window(r.Offset, r.Offset+lookAround, nil)
	return text
}
