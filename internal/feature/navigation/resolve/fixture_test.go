package resolve

import (
	"cmp"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gaplsp/internal/language"
)

var lineEnds = map[string]string{"LF": "\n", "CRLF": "\r\n", "CR": "\r"}

var anyEffort = Effort{Files: 100, Parsed: 1 << 30}

// TestDefinition runs the cases in testdata/definition. "=== title" starts a case and "--- path"
// a file of it; the first file may go without, and is then named as the file of cases is.
// $0 is the cursor, «name» the first answer, and ‹name› any other.
func TestDefinition(t *testing.T) {
	paths, _ := filepath.Glob("testdata/definition/*.txt")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		name := strings.TrimSuffix(filepath.Base(path), ".txt")
		for _, one := range strings.Split("\n"+strings.ReplaceAll(string(content), "\r\n", "\n"), "\n=== ")[1:] {
			title, body, _ := strings.Cut(one, "\n")
			t.Run(name+"/"+title, func(t *testing.T) {
				for _, lineEnd := range lineEnds {
					checkDefinition(t, "\n--- "+name+"\n"+body, lineEnd)
				}
			})
		}
	}
}

func checkDefinition(t *testing.T, fixture, lineEnd string) {
	t.Helper()
	var (
		sources      []Source
		origin       Source
		cursor       int
		first, other []string
	)
	for _, part := range strings.Split(fixture, "\n--- ")[1:] {
		path, marked, _ := strings.Cut(part, "\n")
		path = "/project/" + path
		text, marks := unmark(strings.ReplaceAll(marked, "\n", lineEnd), "$0", "«", "»", "‹", "›")
		source := Source{Path: path, Text: []byte(text), Language: language.Detect("", path)}
		sources = append(sources, source)
		if at := marks["$0"]; at != nil {
			origin, cursor = source, at[0]
		}
		for i, start := range marks["«"] {
			first = append(first, fmt.Sprint(path, ":", start, ":", text[start:marks["»"][i]]))
		}
		for i, start := range marks["‹"] {
			other = append(other, fmt.Sprint(path, ":", start, ":", text[start:marks["›"][i]]))
		}
	}
	var got []string
	_, places := Definition(origin, cursor, searchIn(sources), anyEffort)
	for _, p := range places {
		got = append(got, fmt.Sprint(p.Source.Path, ":", p.Name.Start, ":", string(p.Source.Text[p.Name.Start:p.Name.End])))
	}
	slices.Sort(other)
	slices.Sort(got[min(1, len(got)):])
	if want := slices.Concat(first, other); !slices.Equal(got, want) {
		t.Fatalf("with line ends %q: got %q, want %q", lineEnd, got, want)
	}
}

func symbolsOf(text []byte, lang *language.Language) []Symbol {
	symbols, _ := Symbols(Source{Text: text, Language: lang})
	return symbols
}

func foldsOf(text []byte, lang *language.Language) []Fold {
	folds, _ := Folds(Source{Text: text, Language: lang})
	return folds
}

func searchIn(sources []Source) Search {
	return func(word []byte, _ Source, wanted func(string) bool) iter.Seq[Source] {
		return func(yield func(Source) bool) {
			for _, s := range sources {
				for range s.Language.Words.Find(s.Text, word) {
					if wanted(s.Path) && !yield(s) {
						return
					}
					break
				}
			}
		}
	}
}

// unmark returns the text without its marks, and the offsets at which each stood.
func unmark(marked string, marks ...string) (string, map[string][]int) {
	var text strings.Builder
	offsets := map[string][]int{}
	for marked != "" {
		size := 0
		for _, mark := range marks {
			if strings.HasPrefix(marked, mark) {
				offsets[mark], size = append(offsets[mark], text.Len()), len(mark)
			}
		}
		if size == 0 {
			text.WriteByte(marked[0])
		}
		marked = marked[cmp.Or(size, 1):]
	}
	return text.String(), offsets
}
