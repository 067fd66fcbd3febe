package resolve

import (
	"bytes"
	"iter"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// spans yields the places of a word in the file's text, comments and strings included.
// Of a word that holds its own qualifier, such as ::app::greet, it takes the last part.
func (f *file) spans(word []byte, loosely bool) iter.Seq[syntax.Span] {
	return func(yield func(syntax.Span) bool) {
		if loosely {
			for start, end := range f.source.Language.Words.All(f.Text) {
				if start += QualifierLen(f.source.Language, f.Text[start:end]); f.same(f.Text[start:end], word) &&
					!yield(syntax.Span{Start: start, End: end}) {
					return
				}
			}
			return
		}
		for at := range f.source.Language.Words.Find(f.Text, word) {
			if !yield(syntax.Span{Start: at, End: at + len(word)}) {
				return
			}
		}
	}
}

// QualifierLen returns the length of what qualifies a name within one word: 7 for ::app::greet.
func QualifierLen(lang *language.Language, word []byte) (size int) {
	for access := range strings.FieldsSeq(lang.Grammar.Access) {
		if i := bytes.LastIndex(word, []byte(access)); i >= 0 && i+len(access) < len(word) {
			size = max(size, i+len(access))
		}
	}
	return size
}

// SpellsLoosely reports whether one name can be several words in a language: in any case, or qualified.
func SpellsLoosely(lang *language.Language) bool {
	for access := range strings.FieldsSeq(lang.Grammar.Access) {
		if lang.Words.IsWord([]byte("a"+access+"b")) || lang.Words.IsWord([]byte(access+"b")) {
			return true
		}
	}
	return lang.Grammar.IgnoreCase
}
