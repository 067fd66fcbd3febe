package completion

import (
	"slices"
	"strings"
	"unicode/utf8"

	"gaplsp/internal/feature/completion/userfile"
	"gaplsp/internal/feature/completion/wordlist"
	"gaplsp/internal/settings"
)

// minAutomaticPrefix is how many letters it takes for a word list, or a snippet in prose, to open
// the list by itself. Fewer start too many words to mean any.
const minAutomaticPrefix = 3

type wordLists map[string]*userfile.Reloader[*wordlist.List] // by path

// configureWordLists keeps the lists that are still wanted, and starts to load the new ones.
func (c *Completer) configureWordLists(wanted *settings.Settings, report Reporter) {
	lists := wordLists{}
	for _, s := range wanted.Variants() {
		if !s.Completion.Enabled || !s.Completion.Words {
			continue
		}
		for _, name := range s.Completion.WordLists {
			path := userfile.Resolve(name, c.project.Root())
			if lists[path] == nil {
				lists[path] = c.wordLists[path]
			}
			if lists[path] == nil {
				load := func() (*wordlist.List, []userfile.Problem) { return wordlist.Load(path) }
				lists[path] = userfile.NewReloader(load, c.project.Log, report.of("a word list was not loaded in full"))
			}
		}
	}
	c.wordLists = lists
}

// allWords returns the project's words, and below them those of the word lists.
func (c *Completer) allWords(r Request, before []byte) []Item {
	wanted := &r.Settings.Completion
	if len(wanted.WordLists) == 0 || !wanted.Words {
		return c.words(r)
	}
	typed := string(before[r.Document.Language.Words.StartTyped(before, len(before)):])
	listed, isWord := c.listedWords(r, typed)
	letters := utf8.RuneCountInString(typed)
	if letters < wanted.MinPrefix {
		listed = nil
	}
	if len(listed) > 0 && !isWord && letters >= minAutomaticPrefix {
		r.Automatic = false // the list opens, so the project's words must be in it, however unsure
	}
	items := c.words(r)
	if len(items) == 0 && r.Automatic {
		return nil
	}
	listed = slices.DeleteFunc(listed, func(word string) bool {
		return slices.ContainsFunc(items, func(item Item) bool { return item.Text == word })
	})
	// In a full list, the project's loose matches make room for a few words that start as typed.
	room := min(len(listed), wanted.MaxItems/4)
	for len(items) > wanted.MaxItems-room && !hasPrefixFold(items[len(items)-1].Text, typed) {
		items = items[:len(items)-1]
	}
	end := r.Offset
	if word, ok := r.Document.WordAt(r.Offset); ok {
		end = word.End()
	}
	for _, word := range listed[:max(0, min(len(listed), wanted.MaxItems-len(items)))] {
		items = append(items, Item{Label: word, Text: word, Typed: typed, End: end})
	}
	return items
}

// listedWords takes a word from each list in turn, so that a large list hides no other.
func (c *Completer) listedWords(r Request, typed string) (merged []string, isWord bool) {
	limit := r.Settings.Completion.MaxItems
	var found [][]string
	for _, name := range r.Settings.Completion.WordLists {
		if list := c.wordLists[userfile.Resolve(name, c.project.Root())]; list != nil {
			words, has := list.Current(0).Complete(typed, limit)
			found, isWord = append(found, words), isWord || has
		}
	}
	for i := range limit {
		for _, words := range found {
			if i < len(words) && !slices.Contains(merged, words[i]) {
				merged = append(merged, words[i])
			}
		}
	}
	return merged, isWord
}

func hasPrefixFold(word, prefix string) bool {
	return strings.HasPrefix(strings.ToLower(word), strings.ToLower(prefix))
}
