package language

import (
	"slices"
	"strings"
)

// IDs returns the canonical ids under which settings and snippets apply to a document of language l
// that its editor calls editorID, the most particular last. A dialect does not take those of l.
func (l *Language) IDs(editorID string) []string {
	ids := []string{Canonical(editorID)}
	if base, _, dotted := strings.Cut(editorID, "."); dotted {
		ids = slices.Insert(ids, 0, Canonical(base))
	}
	// The file's name, or a user's language file, may know better than the editor.
	if l.ID != genericID && l.ID != builtin().byID[ids[len(ids)-1]] && !slices.Contains(ids, l.ID) {
		ids = append(ids, l.ID)
	}
	return ids
}

// IsGeneric reports whether l stands in for a language that is not known.
func (l *Language) IsGeneric() bool { return l.ID == genericID }
