package navigation

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language"
	"gaplsp/internal/project"
)

// FuzzRename checks that, from any word, the edits are in order, spell that word, and include it.
func FuzzRename(f *testing.F) {
	paths, _ := filepath.Glob("testdata/rename/*.txt")
	for _, path := range paths {
		content, _ := os.ReadFile(path)
		id := language.Detect("", strings.TrimSuffix(path, ".txt")).ID
		row := slices.IndexFunc(language.All(), func(l *language.Language) bool { return l.ID == id })
		for one := range strings.SplitSeq(marks.ReplaceAllString(string(content), ""), "=== ") {
			f.Add([]byte(one), uint8(row))
		}
	}
	f.Fuzz(func(t *testing.T, text []byte, row uint8) {
		text, lang := text[:min(len(text), 300)], language.All()[int(row)%len(language.All())]
		view := viewOf(t, lang.ID, string(text))
		for start := range view.Origin.Language.Words.All(text) {
			if word, ok := view.Origin.WordAt(start); ok && word.Start == start {
				checkEdits(t, view, text, word)
			}
		}
	})
}

func checkEdits(t *testing.T, view *project.View, text []byte, word project.Word) {
	if _, err := new(Highlighter).Highlights(t.Context(), view.Origin, word, false); err != nil {
		t.Fatal(err)
	}
	renaming, err := Rename{Query: Query{View: view, Word: word}, NewName: "a", Editor: new(Editor)}.Run(t.Context())
	if err != nil {
		return
	}
	if len(renaming.Edits) != 1 {
		t.Fatalf("%q at %d is not renamed", word.Text, word.Start)
	}
	end, places := 0, renaming.Edits[0].Places
	for _, p := range places {
		if p.Start < end || p.End-p.Start > len(word.Text) ||
			!bytes.EqualFold(text[p.Start:p.End], word.Text[len(word.Text)-(p.End-p.Start):]) {
			t.Fatalf("renaming %q edits %q at %d", word.Text, text[p.Start:p.End], p.Start)
		}
		end = p.End
	}
	if !slices.ContainsFunc(places, func(p resolve.Occurrence) bool { return p.End == word.End() }) {
		t.Fatalf("%q at %d is not among %v", word.Text, word.Start, places)
	}
}
