package completion

import (
	"slices"

	"gaplsp/internal/feature/completion/characters"
)

// withCharacters adds to items the characters whose name is being typed after the user's prefix.
func withCharacters(items []Item, r Request, before []byte) []Item {
	prefix := r.Settings.Completion.CharacterPrefix
	name, attached := characters.Typed(before, prefix)
	if name == "" {
		return items
	}
	var found []Item
	for _, c := range characters.Named(name, r.Settings.Completion.MaxItems) {
		label := prefix + c.Name + " " + c.Text
		found = append(found, Item{Label: label, Text: c.Text, Typed: prefix + name, End: r.Offset})
	}
	if attached { // as in "self:to" or "std::pi", where it is more likely an operator
		return append(items, found...)
	}
	return slices.Concat(found, items)
}
