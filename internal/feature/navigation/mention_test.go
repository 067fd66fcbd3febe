package navigation

import (
	"strings"
	"testing"

	"gaplsp/internal/language"
)

func FuzzMention(f *testing.F) {
	for _, seed := range []string{`. "$DIR/lib.sh"`, "require'a.b'", "[a](b.md#c)", "a/$", "$é/...", `"`} {
		for cursor := range len(seed) + 1 {
			f.Add(seed, uint8(cursor))
		}
	}
	f.Fuzz(func(t *testing.T, text string, at uint8) {
		cursor := min(int(at), len(text))
		for _, lang := range language.All() {
			m := mentionAt([]byte(text), cursor, lang, "")
			if len(m.names) > 0 && (m.Start > cursor || m.End <= m.Start || strings.ContainsAny(text[m.Start:m.End], nameEnds+"$")) {
				t.Errorf("%s: got %+v", lang.ID, m)
			}
		}
	})
}
