// Package language holds what differs from one language to another, as a table.
package language

import (
	"path"
	"slices"
	"strings"
	"sync"

	"gaplsp/internal/words"
)

// Language is one row of the table. Rows are shared and never change.
type Language struct {
	ID      string   // as VS Code spells it
	Aliases []string // as other editors do
	Files   []string // extensions with their dot, and whole names
	Prose   bool     // sentences start with a capital
	Grammar *Grammar

	wordExtras string
	Words      *words.Syntax
}

var rows = sync.OnceValue(func() []*Language {
	all := table()
	for _, l := range all {
		l.Words = words.NewSyntax(l.wordExtras)
	}
	return all
})

// All returns the rows of the table.
func All() []*Language { return rows() }

// Detect returns the language that an editor calls languageID or, if that says
// nothing, the one that the file's name implies. Either may be empty.
func Detect(languageID, filePath string) *Language {
	languageID = strings.ToLower(languageID)
	name := strings.ToLower(filePath[strings.LastIndexAny(filePath, `/\`)+1:])
	byID := find(func(l *Language) bool { return l.ID == languageID || slices.Contains(l.Aliases, languageID) })
	if byID != nil && byID.ID != "plaintext" {
		return byID
	}
	for _, name := range []string{name, path.Ext(name)} {
		if byName := find(func(l *Language) bool { return slices.Contains(l.Files, name) }); byName != nil {
			return byName
		}
	}
	if byID != nil {
		return byID
	}
	return rows()[0]
}

func find(fits func(*Language) bool) *Language {
	if i := slices.IndexFunc(rows(), fits); i >= 0 {
		return rows()[i]
	}
	return nil
}
