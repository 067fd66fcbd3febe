package resolve

import (
	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// Declarations returns, in order, the offsets in text at which name is declared rather than used.
func Declarations(text []byte, lang *language.Language, name []byte) []int {
	var offsets []int
	for piece := range pieces(Source{Text: text, Language: lang}) {
		if !mayDeclare(piece, name) {
			continue
		}
		f := parse(piece)
		owners := map[string]bool{} // that have the name already, so that a later assignment is a use
		for _, d := range f.named(name) {
			if d.Kind == language.Import || d.AlsoUse || d.original() != d {
				continue
			}
			if d.isMember() {
				owner := string(d.owner())
				if d.Weak && owners[owner] {
					continue
				}
				owners[owner] = true
			}
			offsets = append(offsets, piece.Offset+d.wordStart)
		}
	}
	return offsets
}

// mayDeclare is a cheap test that spares parsing most of the files that only use a name.
// It looks at each line that holds the name as if that stood alone.
func mayDeclare(source Source, name []byte) bool {
	g, text := grammarOf(source.Language), source.Text
	if g.IgnoreCase || g.phrases != 0 {
		return true
	}
	const longLine, bytesPerLook = 400, 200 // looking at one line costs as much as parsing 200 bytes
	looks := maxRun + len(text)/bytesPerLook
	for at := range source.Language.Words.Find(text, name) {
		near := text[max(0, at-longLine):min(len(text), at+longLine)]
		at = min(at, longLine)
		start, end := syntax.LineStart(near, at), syntax.LineEnd(near, at)
		if looks--; looks < 0 || end-start >= longLine {
			return true
		}
		line := parse(Source{Text: near[start:end], Language: source.Language})
		i := line.After(at - start)
		if i == len(line.Tokens) || line.Tokens[i].Span().Start > at-start {
			continue // in a comment
		}
		if line.Has(i, syntax.Word) && (i == 0 || i == len(line.Tokens)-1) || line.possibleRules(i) != 0 {
			return true
		}
	}
	return false
}
