// Package language holds what differs from one language to another. A language is a TOML file, as
// docs/languages.md describes: those in builtin/ are embedded, and a [Set] adds a user's own.
package language

import "gaplsp/internal/text/words"

// Language is what one file says. It is shared and never changes.
type Language struct {
	ID     string // the file's name, which is VS Code's id for the language if it has one
	Family string // a name can be defined in any file of the same family
	Prose  bool   // it is written in sentences
	Table  bool   // each line is a row of cells

	Words    *words.Syntax
	Keywords []string // worth offering before the text has them
	Grammar  *Grammar

	Path  string // of its file, for messages
	Tests []Test

	extends string
	names   names
	affixes words.Affixes
	letters string
	parts   map[string]string
}

// Sees reports whether a name in a text of language l may be defined in one of the other.
// An unknown language with no extension to tell it by, as in a new buffer, sees every unknown one.
func (l *Language) Sees(other *Language) bool {
	return l.Family == other.Family || l.Family == genericID && other.ID == genericID
}

// Test is a sample text with what navigation should find in it.
type Test struct {
	Line        int // in the language's file
	Text        string
	Outline     *string // as "a{b, c}, d"
	Definitions []Jump
}

// Jump says that the last Name on line From of a test is defined on line To, or nowhere if To is 0.
type Jump struct {
	Name     string
	From, To int
}
