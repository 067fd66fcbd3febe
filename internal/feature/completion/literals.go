package completion

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"gaplsp/internal/feature/completion/predict"
	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// How far from the cursor a comment or a string may start, and a here-document end.
const (
	literalLookBack  = 64 << 10
	literalLookAhead = 8 << 10
)

// minSentenceGain is how many characters a word must save to be worth a look in mid-sentence.
const minSentenceGain = 4

// inMutedLiteral reports whether the cursor is in a comment or a string where the user wants no
// suggestions. It reads no text while both are wanted, as they are by default.
func (r Request) inMutedLiteral() bool {
	wanted := &r.Settings.Completion
	if wanted.InComments && wanted.InStrings {
		return false
	}
	inComment, inString := r.literal()
	// The strings of prose are its code samples.
	return inComment && !wanted.InComments || inString && !wanted.InStrings && !r.Document.Language.Prose
}

// interruptsSentence reports whether a list that opens by itself would be in the way of a sentence in a
// docstring, a message or a comment beside code. The engine knows only prose and whole lines of comment.
func (r Request) interruptsSentence(found predict.Offer) bool {
	lang := r.Document.Language
	if !r.Automatic || lang.Prose || lang.Table || len(found.Words) == 0 {
		return false
	}
	first, letters := found.Words[0], utf8.RuneCountInString(found.Typed)
	if letters >= minAutomaticPrefix && strings.HasPrefix(first, found.Typed) &&
		utf8.RuneCountInString(first) >= letters+minSentenceGain {
		return false
	}
	before := strings.TrimSuffix(string(r.lineBefore()), found.Typed)
	isCommentLine := slices.ContainsFunc(lang.Grammar.Comments, func(d language.Delimiter) bool {
		return strings.HasPrefix(strings.TrimLeft(before, " \t"), d.Open)
	})
	return !isCommentLine && r.inSentence(before)
}

// inSentence reports whether a word that starts after before is one among others in a comment or a string.
func (r Request) inSentence(before string) bool {
	if !strings.HasSuffix(before, " ") && !strings.HasSuffix(before, "\t") {
		return false
	}
	inComment, inString := r.literal()
	return inComment || inString
}

func (r Request) literal() (inComment, inString bool) {
	window, base := r.Document.Window(r.Offset-literalLookBack, r.Offset+literalLookAhead, nil)
	before, after := window[:r.Offset-base], window[r.Offset-base:]
	if base > 0 {
		before = before[likelyCodeStart(before):]
	}
	// A letter in the cursor's place tells `"a|"` from `"a"|`.
	text := slices.Concat(before, []byte("x"), after)
	return syntax.LiteralAt(text, len(before), r.Document.Language)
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
