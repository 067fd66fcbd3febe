package completion

import (
	"bytes"
	"slices"

	"gaplsp/internal/language/syntax"
)

// How far from the cursor a comment or a string may start, and a here-document end.
const (
	literalLookBack  = 64 << 10
	literalLookAhead = 8 << 10
)

// inMutedLiteral reports whether the cursor is in a comment or a string where the user wants no
// suggestions. It reads no text while both are wanted, as they are by default.
func (r Request) inMutedLiteral() bool {
	wanted, lang := &r.Settings.Completion, r.Document.Language
	if wanted.InComments && wanted.InStrings {
		return false
	}
	window, base := r.Document.Window(r.Offset-literalLookBack, r.Offset+literalLookAhead, nil)
	before, after := window[:r.Offset-base], window[r.Offset-base:]
	if base > 0 {
		before = before[likelyCodeStart(before):]
	}
	// A letter in the cursor's place tells `"a|"` from `"a"|`.
	text := slices.Concat(before, []byte("x"), after)
	inComment, inString := syntax.LiteralAt(text, len(before), lang)
	// The strings of prose are its code samples.
	return inComment && !wanted.InComments || inString && !wanted.InStrings && !lang.Prose
}

// likelyCodeStart returns a place in text that is probably in no comment or string: a line at the
// margin after an empty one, or else the second line.
func likelyCodeStart(text []byte) int {
	for at, afterEmpty := 0, false; at < len(text); at = syntax.NextLine(text, at) {
		if afterEmpty && text[at] > ' ' {
			return at
		}
		afterEmpty = at > 0 && syntax.LineEnd(text, at) == at
	}
	return bytes.IndexByte(text, '\n') + 1
}
