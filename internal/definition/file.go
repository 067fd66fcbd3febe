package definition

import (
	"bytes"
	"cmp"
	"context"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/navigation"
	"gaplsp/internal/syntax"
)

const (
	// nameReach is how far a file's name may extend on each side of the cursor.
	nameReach = 256
	nameEnds  = " \t\r\n\"'`()[]{}<>,;:=|&#*"
	maxFiles  = 8
)

// Follow is Find for a cursor that may also be on the name of a workspace file, as in an include or a link.
func (s Search) Follow(ctx context.Context) (syntax.Span, []Place, error) {
	word, places, err := s.Find(ctx)
	if err != nil {
		return word, places, err
	}
	doc, base := s.Documents[0], max(0, s.Offset-nameReach)
	text, err := doc.Pin.Read(base, min(doc.Pin.Len(), s.Offset+nameReach))
	span, name := fileNameAt(text, s.Offset-base, doc.Language, filepath.Ext(doc.Path))
	// What is declared under the whole name, such as a rule that makes the file, says more than the file does.
	if name == "" || len(places) > 0 && places[0].Name.End-places[0].Name.Start >= span.End-span.Start {
		return word, places, err
	}
	files, err := s.filesNamed(ctx, name)
	if len(files) == 0 {
		return word, places, err
	}
	return syntax.Span{Start: base + span.Start, End: base + span.End}, files, err
}

// fileNameAt returns what may be a file's name at cursor, with the extension that a require leaves out.
func fileNameAt(text []byte, cursor int, lang *language.Language, extension string) (syntax.Span, string) {
	cursor = min(cursor, len(text))
	start, end := bytes.LastIndexAny(text[:cursor], nameEnds)+1, len(text)
	if n := bytes.IndexAny(text[cursor:], nameEnds); n >= 0 {
		end = cursor + n
	}
	if variable := bytes.LastIndexByte(text[start:end], '$'); variable >= 0 {
		start = lang.Words.End(text[:end], start+variable+1) // of "$DIR/lib.sh", the rest is known
	}
	span := syntax.Span{Start: start, End: start + len(bytes.TrimRight(text[start:end], "."))}
	name, g := string(text[span.Start:span.End]), lang.Grammar
	isQuoted := start > 0 && strings.IndexByte("\"'`<", text[start-1]) >= 0
	switch {
	case cursor < start || name == "" || bytes.HasPrefix(text[end:], []byte("#")): // a link to a heading is a name
		return span, ""
	case isQuoted && slices.Contains(strings.Fields(g.Requires), wordBefore(text[:start-1], lang)) && path.Ext(name) != extension:
		if !strings.Contains(name, "/") {
			name = strings.ReplaceAll(name, ".", "/")
		}
		return span, name + extension
	case strings.Contains(name, "/"):
		return span, name
	case strings.Contains(name, ".") && (isQuoted || g.Data || lang.Prose || !strings.Contains(g.Access, ".")): // not response.json()
		return span, name
	}
	return span, ""
}

func wordBefore(text []byte, lang *language.Language) string {
	text = bytes.TrimRight(text, " (")
	return string(text[lang.Words.Start(text, len(text)):])
}

// filesNamed returns the file at name from the document or, failing that, the nearest whose paths end so.
func (s Search) filesNamed(ctx context.Context, name string) (found []Place, err error) {
	all, err := s.Index.Revisions(ctx, nil)
	from := s.Documents[0].Path
	exact, tail := filepath.Join(filepath.Dir(from), name), filepath.Clean("/"+name)
	var paths []string
	for _, file := range all {
		if file.Path() == exact {
			paths = []string{exact}
			break
		}
		if strings.HasSuffix(file.Path(), tail) {
			paths = append(paths, file.Path())
		}
	}
	slices.SortStableFunc(paths, func(a, b string) int { return cmp.Or(sharedFolder(b, from)-sharedFolder(a, from), len(a)-len(b)) })
	for _, file := range paths[:min(len(paths), maxFiles)] {
		if _, err := os.Stat(file); err == nil { // the index may not have heard that it is gone
			found = append(found, Place{Place: navigation.Place{Source: navigation.Source{Path: file}}, options: s.Options})
		}
	}
	return found, err
}

// sharedFolder returns the length of the path of the innermost folder that holds both files.
func sharedFolder(a, b string) (length int) {
	for i := 0; i < min(len(a), len(b)) && a[i] == b[i]; i++ {
		if os.IsPathSeparator(a[i]) {
			length = i
		}
	}
	return length
}
