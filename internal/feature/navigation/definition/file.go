package definition

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language/syntax"
	"gaplsp/internal/project/workspace"
)

// Follow is Find for a cursor that may also be on the name of a workspace file, as in an include or a link.
func (s Search) Follow(ctx context.Context) (syntax.Span, []Place, error) {
	word, places, err := s.Find(ctx)
	if err != nil {
		return word, places, err
	}
	doc, base := s.Documents[0], max(0, s.Offset-nameReach)
	text, err := doc.Pin.Read(base, s.Offset+nameReach)
	if err != nil {
		return word, places, err
	}
	m := mentionAt(text, s.Offset-base, doc.Language, filepath.Ext(doc.Path))
	// A heading, or what is declared under the whole name, such as a rule that makes the file, says more than the file.
	if len(m.names) == 0 || len(places) > 0 && (m.hasAnchor || places[0].Name.End-places[0].Name.Start >= m.End-m.Start) {
		return word, places, nil
	}
	all, err := s.Index.Revisions(ctx, nil)
	if err != nil {
		return word, places, err
	}
	var files []Place
	for _, name := range m.names {
		for _, file := range m.filesNamed(name, all, doc.Path) {
			if _, err := os.Stat(file); err == nil { // the index may not have heard that it is gone
				files = append(files, Place{Place: resolve.Place{Source: resolve.Source{Path: file}}, options: s.Options})
			}
		}
		if len(files) > 0 {
			return syntax.Span{Start: base + m.Start, End: base + m.End}, files, nil
		}
	}
	return word, places, nil
}

// filesNamed returns the file at name from a document or, failing that, the nearest whose paths end so.
func (m mention) filesNamed(name string, all []workspace.Revision, from string) (paths []string) {
	exact, tail := filepath.Join(filepath.Dir(from), name), filepath.Clean("/"+name)
	for _, file := range all {
		if file.Path() == exact {
			return []string{exact}
		}
		folder, ok := strings.CutSuffix(file.Path(), tail)
		if ok && (m.origin == anyFolder || m.origin == folderAbove && holds(folder, from)) {
			paths = append(paths, file.Path())
		}
	}
	slices.SortStableFunc(paths, func(a, b string) int {
		upToA, _ := workspace.Distance(from, a)
		upToB, _ := workspace.Distance(from, b)
		return cmp.Or(upToA-upToB, len(a)-len(b))
	})
	return paths[:min(len(paths), resolve.MaxPlaces)]
}

// holds takes an empty folder for the root, which is above any document, even one with no file.
func holds(folder, file string) bool {
	return folder == "" || strings.HasPrefix(file, folder+string(filepath.Separator))
}
