package completion

import (
	"cmp"
	"slices"
	"time"

	"gaplsp/internal/feature/completion/snippet"
	"gaplsp/internal/settings"
	"gaplsp/internal/text/words"
)

const (
	maxSnippets = 20
	// wordsAboveSnippets keeps the likeliest words on top, and a half-typed snippet in sight.
	wordsAboveSnippets = 3
)

// Configure loads or drops the snippets. It calls report, from any goroutine, with their mistakes.
func (c *Completer) Configure(wanted *settings.Settings, report func([]snippet.Problem)) {
	if !wanted.Anywhere(func(s *settings.Settings) bool { return s.Completion.Enabled && s.Completion.Snippets }) {
		c.snippets = nil
	} else if c.snippets == nil || !slices.Equal(c.snippetFolders, wanted.SnippetFolders) {
		c.snippetFolders = wanted.SnippetFolders
		c.snippets = snippet.NewLibrary(c.snippetFolders, c.project.Root(), c.project.Log, report)
	}
}

// withSnippets adds matching snippets to items. One whose prefix is typed in full goes first.
func (c *Completer) withSnippets(items []Item, r Request, before []byte) []Item {
	if c.snippets == nil || !r.Settings.Completion.Snippets {
		return items
	}
	var full, partial []Item
	syntax := r.Document.Language.Words
	for _, match := range c.snippets.Current().Match(r.Document.LanguageID, before, maxSnippets) {
		switch start := len(before) - match.Covered; {
		case syntax.Continues(before, start) && syntax.Begins(before[start:]): // as in YAML's due-date
		case match.Covered == len(match.Prefix):
			full = append(full, c.snippet(match, r, before))
		case match.Covered >= r.Settings.Completion.MinPrefix:
			partial = append(partial, c.snippet(match, r, before))
		}
	}
	return slices.Insert(slices.Insert(items, min(wordsAboveSnippets, len(items)), partial...), 0, full...)
}

func (c *Completer) snippet(match snippet.Match, r Request, before []byte) Item {
	place := snippet.Place{
		Path: r.Document.Path, Workspace: c.project.Root(), Line: r.Document.Position(r.Offset).Line,
		Before: string(before), Now: time.Now(),
	}
	return Item{
		Kind: Snippet, Label: words.Printable(match.Prefix), Detail: words.Printable(cmp.Or(match.Description, match.Name)),
		Text: match.Plain(place), Typed: string(before[len(before)-match.Covered:]), End: r.Offset,
		Template: func(flat bool) string {
			if flat {
				return match.FlatTemplate(place)
			}
			return match.Template(place)
		},
	}
}
