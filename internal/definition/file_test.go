package definition

import (
	"strings"
	"testing"

	"gaplsp/internal/language"
)

func FuzzFileName(f *testing.F) {
	for _, seed := range []string{`. "$DIR/lib.sh"`, "require'a.b'", "[a](b.md#c)", "a/$", "$é/...", `"`} {
		for cursor := range len(seed) + 1 {
			f.Add(seed, uint8(cursor))
		}
	}
	f.Fuzz(func(t *testing.T, text string, at uint8) {
		cursor := min(int(at), len(text))
		for _, lang := range language.All() {
			span, name := fileNameAt([]byte(text), cursor, lang, "")
			if name != "" && (span.Start > cursor || len(name) != span.End-span.Start || strings.ContainsAny(name, nameEnds+"$")) {
				t.Errorf("%s: got %q at %v", lang.ID, name, span)
			}
		}
	})
}
