package completion

import (
	"os"
	"path/filepath"
	"slices"

	"gaplsp/internal/feature/completion/paths"
	"gaplsp/internal/text/words"
)

// PathTriggers returns the characters after which an editor should ask for paths.
func PathTriggers() []string { return slices.Compact([]string{"/", string(filepath.Separator)}) }

const maxPaths = 200

// paths returns the names that could go on a path at the cursor, and whether words have no place there.
func (c *Completer) paths(r Request, before []byte) (items []Item, excludesWords bool) {
	detect := paths.Detect
	if r.Document.Language.Prose {
		detect = paths.DetectInProse
	}
	// A slash that starts no sure path is a comment, a division or split("/"), and wants no list.
	afterSlash := slices.Contains(PathTriggers(), r.Trigger)
	typed, isPath := detect(before)
	if !isPath || !r.Settings.Completion.Paths || afterSlash && typed.Doubtful {
		return nil, afterSlash
	}
	origin := paths.Origin{Project: c.workspaceFolder(r)}
	if r.Document.Path != "" {
		origin.Document = filepath.Dir(r.Document.Path)
	}
	after := r.textAfter()
	name, rest := string(typed.Name), paths.RestOfName(after)
	end := r.Offset + rest
	for _, entry := range c.folders.Entries(typed, origin, maxPaths) {
		item := Item{Kind: File, Label: words.Printable(entry.Name), Text: entry.Text, Typed: name, End: end}
		if entry.Folder {
			item.Kind = Folder
			if rest == len(after) || !os.IsPathSeparator(after[rest]) {
				item.Text += typed.Separator()
			}
		}
		if entry.FromRoot {
			item.Detail = "from the project's root"
		}
		items = append(items, item)
	}
	return items, afterSlash || len(items) > 0 && (!typed.Doubtful || name == "")
}

// workspaceFolder returns the innermost one that holds the document, or "". A document that is no
// file belongs to the first.
func (c *Completer) workspaceFolder(r Request) (holder string) {
	if r.Document.Path == "" {
		return c.project.Root()
	}
	for _, folder := range c.project.Folders {
		inside, err := filepath.Rel(folder, r.Document.Path)
		if err == nil && filepath.IsLocal(inside) && len(folder) > len(holder) {
			holder = folder
		}
	}
	return holder
}
