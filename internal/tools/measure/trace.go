package measure

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"unicode/utf8"

	"gaplsp/document"
	"gaplsp/internal/feature/completion/predict"
	"gaplsp/internal/project"
	"gaplsp/internal/text/words"
	"gaplsp/internal/tools/recording"
)

// traceCases stops where the author typed a word key by key.
func traceCases(path string, options Options, visit func(Case)) error {
	trace, err := recording.Read(path)
	if err != nil {
		return err
	}
	languageID := cmp.Or(options.Language, "plaintext")
	doc := project.NewDocument("", "", languageID, document.Options{Encoding: document.UTF8})
	if err := doc.Reset([]byte(trace.Start)); err != nil {
		return err
	}
	found, chosen := typedWords(trace.Edits, doc.Language.Words, options), map[int][]byte{}
	for _, i := range sample(slices.Sorted(maps.Keys(found)), options.Samples, options.random()) {
		chosen[i] = found[i]
	}
	engine := new(predict.Engine)
	for i, edit := range trace.Edits {
		if word, ok := chosen[i]; ok {
			// The keys may have gone into the middle of another word.
			if at, _ := doc.WordAt(edit.Offset); bytes.Equal(at.Text, word[:prefixLen(word, options.Typed)]) {
				q := query(doc, edit.Offset, nil)
				engine.Prepare(q)
				engine.Wait()
				visit(Case{Engine: engine, Query: q, Word: word})
			}
		}
		if err := doc.Edit(doc.Range(edit.Offset, edit.Offset+edit.Deleted), edit.Text); err != nil {
			return err
		}
	}
	return nil
}

// typedWords maps the index of the edit that follows a word's first letters to that word.
func typedWords(edits []recording.Edit, syntax *words.Syntax, options Options) map[int][]byte {
	typed := options.Typed
	found, cursor := map[int][]byte{}, 0
	var word []byte
	for i, edit := range edits {
		key := edit.Text
		if edit.Deleted > 0 || edit.Offset != cursor {
			word = nil
		}
		cursor = edit.Offset + len(key)
		if utf8.RuneCount(key) == 1 && edit.Deleted == 0 && syntax.IsWord(key) {
			word = append(word, key...)
			continue
		}
		if len(key) > 0 && !syntax.Begins(key) && options.wants(word) {
			found[i-utf8.RuneCount(word)+typed] = word
		}
		word = nil
	}
	return found
}
