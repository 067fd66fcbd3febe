package completion

import (
	"cmp"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"gaplsp/internal/feature/completion/snippet"
	"gaplsp/internal/feature/completion/userfile"
	"gaplsp/internal/language"
	"gaplsp/internal/settings"
	"gaplsp/internal/text/words"
)

const (
	maxSnippets = 20
	// wordsAboveSnippets keeps the likeliest words on top, and a half-typed snippet in sight.
	wordsAboveSnippets = 3
	// snippetWait lets a file that was just saved apply at the next key. It is half the delay that
	// people notice; a look at a local folder takes microseconds.
	snippetWait = 50 * time.Millisecond
)

func (c *Completer) configureSnippets(wanted *settings.Settings, report Reporter) {
	var folders []string
	for _, folder := range wanted.SnippetFolders {
		folders = append(folders, userfile.Resolve(folder, c.project.Root()))
	}
	if !wanted.Anywhere(func(s *settings.Settings) bool { return s.Completion.Enabled && s.Completion.Snippets }) {
		c.snippets = nil
	} else if c.snippets == nil || !slices.Equal(c.snippetFolders, folders) {
		load := func() (*snippet.Set, []userfile.Problem) { return snippet.Load(folders) }
		c.snippets = userfile.NewReloader(load, c.project.Log, report.of("some snippets were not loaded"))
		c.snippetFolders = folders
	}
}

// withSnippets adds to items the snippets of which more than least bytes are typed. One whose prefix
// is typed in full goes first.
func (c *Completer) withSnippets(items []Item, r Request, before []byte, least int) []Item {
	if c.snippets == nil || !r.Settings.Completion.Snippets {
		return items
	}
	lang := r.Document.Language
	languages := slices.Concat(r.Settings.SnippetLanguages, lang.IDs(r.Document.LanguageID))
	// With a pack, every first letter starts some prefix, and the list would never rest in a sentence.
	matches := c.snippets.Current(snippetWait).Match(languages, before, maxSnippets)
	quiet := r.Automatic && len(items) == 0 && len(matches) > 0 &&
		(lang.Prose || r.inSentence(string(before[:lang.Words.StartTyped(before, len(before))])))
	var full, partial []Item
	for _, match := range matches {
		start := len(before) - match.Covered
		switch {
		case match.Covered <= least, quiet && !isDeliberate(before[start:], match.Prefix):
		case lang.Words.Continues(before, start) && lang.Words.Begins(before[start:]): // as in YAML's due-date
		case match.Covered == len(match.Prefix):
			full = append(full, c.snippet(match, r, before))
		case match.Covered >= r.Settings.Completion.MinPrefix:
			partial = append(partial, c.snippet(match, r, before))
		}
	}
	return slices.Insert(slices.Insert(items, min(wordsAboveSnippets, len(items)), partial...), 0, full...)
}

// isDeliberate reports whether typed is likelier the start of prefix than of an ordinary word.
func isDeliberate(typed []byte, prefix string) bool {
	first, _ := utf8.DecodeRune(typed)
	letters := utf8.RuneCount(typed)
	return !unicode.IsLetter(first) || letters > 1 && len(typed) == len(prefix) ||
		letters >= minAutomaticPrefix && 2*len(typed) > len(prefix)
}

func (c *Completer) snippet(match snippet.Match, r Request, before []byte) Item {
	place := snippet.Place{
		Path: r.Document.Path, Workspace: cmp.Or(c.workspaceFolder(r), c.project.Root()),
		Line: r.Document.Position(r.Offset).Line, Before: string(before), Now: time.Now(),
	}
	setCommentMarks(&place, r.Document.Language)
	closers := match.Closers(r.textAfter())
	return Item{
		Kind: Snippet, Label: words.Printable(match.Prefix),
		Detail: words.Printable(strings.Join(strings.Fields(cmp.Or(match.Description, match.Name)), " ")),
		Text:   match.Plain(place), Typed: string(before[len(before)-match.Covered:]),
		Closers: closers, End: r.Offset + closers,
		Template: func(dialect snippet.Dialect) string { return match.Template(place, dialect) },
	}
}

// setCommentMarks takes the first of each kind that a language lists.
func setCommentMarks(place *snippet.Place, lang *language.Language) {
	if lang.IsGeneric() {
		return // its marks are guesses, and the editor may know
	}
	for _, d := range slices.Backward(lang.Grammar.Comments) {
		if d.Close == "" {
			place.LineComment = d.Open
		} else {
			place.BlockCommentStart, place.BlockCommentEnd = d.Open, d.Close
		}
	}
}
