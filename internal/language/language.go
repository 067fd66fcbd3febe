// Package language holds what differs from one language to another, as a table.
package language

import (
	"bytes"
	"cmp"
	"path"
	"slices"
	"strings"
	"sync"

	"gaplsp/internal/text/words"
)

// Language is one row of the table. Rows are shared and never change.
type Language struct {
	ID      string   // as VS Code spells it
	Aliases []string // as other editors do, and the names of interpreters
	Files   []string // extensions with their dot, and whole names
	Prose   bool     // sentences start with a capital
	Grammar *Grammar

	wordExtras  string
	wordJoiners string // extras that start no word
	Words       *words.Syntax
}

var rows = sync.OnceValue(func() []*Language {
	all := table()
	for _, l := range all {
		l.Words = words.NewSyntax(l.wordExtras).WithJoiners(l.wordJoiners)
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
	byID := named(languageID)
	if byID != nil && byID.ID != "plaintext" {
		return byID
	}
	stem, _, _ := strings.Cut(name, ".") // Makefile.in, Dockerfile.test
	for _, name := range []string{name, path.Ext(name), stem} {
		if byName := find(func(l *Language) bool { return slices.Contains(l.Files, name) }); byName != nil {
			return byName
		}
	}
	return cmp.Or(byID, rows()[0])
}

// DetectFile is Detect for a file that no editor has named the language of. If
// the file's name says nothing, a first line such as "#!/usr/bin/env python3" may.
func DetectFile(filePath string, text []byte) *Language {
	const longestLine = 256 // that Linux reads
	byName := Detect("", filePath)
	if byName != rows()[0] || !bytes.HasPrefix(text, []byte("#!")) {
		return byName
	}
	line := string(text[len("#!"):min(len(text), longestLine)])
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	for word := range strings.FieldsSeq(line) {
		if l := named(strings.TrimRight(path.Base(word), "0123456789.")); l != nil {
			return l
		}
	}
	return byName
}

func named(id string) *Language {
	return find(func(l *Language) bool { return l.ID == id || slices.Contains(l.Aliases, id) })
}

func find(fits func(*Language) bool) *Language {
	if i := slices.IndexFunc(rows(), fits); i >= 0 {
		return rows()[i]
	}
	return nil
}
