package resolve

import (
	"strings"

	"gaplsp/internal/language"
)

// reword keeps the other job of a word that has two.
func (n *Name) reword(u use, o *Occurrence) {
	f, t, old := u.file, n.target, string(u.word())
	d, ok := f.bindingAt(u.token)
	inBraces := f.Is(f.Tokens[u.token].Bracket(), "{") && f.IsOneOf(u.token-1, "{ ,") && f.IsOneOf(u.token+1, ", } =")
	isShorthand := ok && inBraces && f.grammar.Shorthand != "" && (d.AlsoUse || d.anchor != d.first)
	switch {
	case !ok:
	case d.Kind == language.Use:
		if d.AlsoUse { // no wording keeps both jobs
			o.Certainty = min(o.Certainty, Doubtful)
		}
	case d.Kind == language.Import:
		// What is imported from out of sight keeps its name there.
		if o.Certainty != Sure || t.Kind != language.Import || d.exportedAs() != d.first || f.grammar.Aliases == "" {
			return
		}
		if isShorthand && f.IsOneOf(f.Tokens[d.anchor].Partner()+2, f.grammar.Loaders) {
			o.Before = old + f.grammar.Shorthand + " "
		} else if !d.namesModule() || f.grammar.Sources != "" {
			alias, _, _ := strings.Cut(f.grammar.Aliases, " ")
			o.Before = old + " " + alias + " "
		}
	case !isShorthand || d.AlsoUse && d.isExportedMember():
	case d.Kind == language.LiteralKey && !f.followsType(d.anchor): // a block, as in "if let P = found { value }"
	case !t.isMember() || o.Certainty == Sure && !n.kin[n.identify(d)]: // as a variable
		o.Before = old + f.grammar.Shorthand + " "
	case d.AlsoUse || !d.isMember():
		if o.After = f.grammar.Shorthand + " " + old; o.Certainty == unrelated {
			o.Certainty = n.judgeDestructured(u, d)
		}
	}
}
