// Package settings is the table of what a user can set, with defaults and limits.
package settings

// Section is the name under which editors keep the settings.
const Section = "gaplsp"

// Settings is one consistent choice of everything. It does not change once in use.
type Settings struct {
	Completion struct {
		Enabled, Words, Paths, Snippets, RestOfLine bool
		InComments, InStrings                       bool
		MaxItems, MinPrefix                         int
		WordLists                                   []string
		CharacterPrefix                             string
	}
	InlineCompletion, Hover, Highlight, Definition, References, Rename   bool
	DocumentSymbols, WorkspaceSymbols, Folding, SelectionRange, NextEdit bool

	Textual           bool
	RenameAcrossFiles *bool // nil if unset
	SnippetFolders    []string
	SnippetLanguages  []string
	PrivateFiles      []string
	Workspace         struct {
		Enabled                                  bool
		Exclude                                  []string
		MaxFiles, MaxMegabytes, MaxFileMegabytes int
	}

	overrides []override // a later one prevails
}

// Setting describes one field of Settings.
type Setting struct {
	Name        string
	Description string
	Default     any  // a bool, an int, a string, a []string, or nil for a bool that may be unset
	Min, Max    int  // of an int
	Global      bool // it cannot differ by language

	field any // points to a value of the default's type
}

// Table lists every setting but "languages", in the order of the manual.
func Table() []Setting { return new(Settings).table() }

// Default returns the settings of a user who has set nothing.
func Default() *Settings {
	s := new(Settings)
	for _, setting := range s.table() {
		switch field := setting.field.(type) {
		case *bool:
			*field = setting.Default.(bool)
		case *int:
			*field = setting.Default.(int)
		}
	}
	return s
}

func (s *Settings) table() []Setting {
	on := func(name string, field *bool, description string) Setting {
		return Setting{Name: name, Description: description, Default: true, field: field}
	}
	off := func(name string, field *bool, description string) Setting {
		return Setting{Name: name, Description: description, Default: false, field: field}
	}
	number := func(name string, field *int, value, least, most int, description string) Setting {
		return Setting{Name: name, Description: description, Default: value, Min: least, Max: most, field: field}
	}
	list := func(name string, field *[]string, description string) Setting {
		return Setting{Name: name, Description: description, Default: []string{}, field: field}
	}
	text := func(name string, field *string, description string) Setting {
		return Setting{Name: name, Description: description, Default: "", field: field}
	}
	global := func(s Setting) Setting {
		s.Global = true
		return s
	}
	c, w := &s.Completion, &s.Workspace
	return []Setting{
		on("completion.enabled", &c.Enabled, "Offer a completion list."),
		on("completion.words", &c.Words, "Complete words from open documents and the workspace."),
		on("completion.paths", &c.Paths, "Complete the names of files and folders in a path."),
		on("completion.snippets", &c.Snippets, "Offer your own snippets."),
		off("completion.restOfLine", &c.RestOfLine,
			"Offer the likely rest of the line in the list, for editors without ghost text."),
		number("completion.maxItems", &c.MaxItems, 20, 1, 200, "The most words in a list."),
		number("completion.minPrefix", &c.MinPrefix, 0, 0, 20,
			"The characters to type before words are offered."),
		on("completion.inComments", &c.InComments, "Offer words, snippets and ghost text inside comments."),
		on("completion.inStrings", &c.InStrings, "Offer words, snippets and ghost text inside strings."),
		list("completion.wordLists", &c.WordLists,
			"Word lists to complete from, as paths of plain lists or Hunspell .dic files."),
		text("completion.characterPrefix", &c.CharacterPrefix,
			"What to type before a character's name, such as a backslash before alpha for α."),
		on("inlineCompletion.enabled", &s.InlineCompletion,
			"Show the likely rest of the line as ghost text."),
		on("nextEdit.enabled", &s.NextEdit, "Offer to repeat a change at the other places where it fits."),
		on("hover.enabled", &s.Hover, "Show a word's definition, count and position on hover."),
		on("highlight.enabled", &s.Highlight, "Highlight the other occurrences of the word at the cursor."),
		on("definition.enabled", &s.Definition, "Go to where a name is defined."),
		on("references.enabled", &s.References, "Find the occurrences of a word."),
		on("rename.enabled", &s.Rename, "Rename a name wherever it is used."),
		{
			Name: "rename.acrossFiles", field: &s.RenameAcrossFiles,
			Description: "Whether a rename reaches other files. If unset, only that of a declared name does.",
		},
		off("navigation.textual", &s.Textual,
			"Make references, highlight and rename take every occurrence of the word, whatever it means."),
		on("documentSymbols.enabled", &s.DocumentSymbols, "Provide the outline of a document."),
		global(on("workspaceSymbols.enabled", &s.WorkspaceSymbols,
			"Search the workspace's definitions by name.")),
		on("folding.enabled", &s.Folding, "Provide folding ranges."),
		on("selectionRange.enabled", &s.SelectionRange,
			"Expand the selection to the enclosing word, bracket or block."),
		global(list("snippets.folders", &s.SnippetFolders,
			"More folders of snippet files, besides the default one.")),
		list("snippets.languages", &s.SnippetLanguages,
			"More languages whose snippets are offered, such as a pack's django."),
		global(list("private.files", &s.PrivateFiles,
			"More files of secrets, which lend nothing to other documents, as .gitignore patterns.")),
		global(on("workspace.enabled", &w.Enabled, "Index the files of the workspace folders.")),
		global(list("workspace.exclude", &w.Exclude,
			"Files to leave out of the index, as .gitignore patterns.")),
		global(number("workspace.maxFiles", &w.MaxFiles, 50000, 1, 1000000, "The most files to index.")),
		global(number("workspace.maxMegabytes", &w.MaxMegabytes, 512, 1, 16384,
			"The most text to index, in MiB.")),
		global(number("workspace.maxFileMegabytes", &w.MaxFileMegabytes, 8, 1, 256,
			"The largest file to index, in MiB.")),
	}
}
