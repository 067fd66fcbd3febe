package navigation

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gaplsp/document"
	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language/syntax"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
	"gaplsp/internal/text/filename"
)

// mentionedFiles returns the files that the text at offset names, unless the definitions say more.
func mentionedFiles(ctx context.Context, view *project.View, offset int, definitions []Place) (syntax.Span, []Place) {
	origin, base := view.Origin, max(0, offset-nameReach)
	m := mentionAt(origin.Bytes(base, offset+nameReach, nil), offset-base, origin.Language, filepath.Ext(origin.Path))
	// A heading says more than its file, and so does what is declared under the whole name, such as
	// a rule that makes the file.
	if len(m.names) == 0 ||
		len(definitions) > 0 && (m.hasAnchor || definitions[0].Name.End-definitions[0].Name.Start >= m.End-m.Start) {
		return syntax.Span{}, nil
	}
	all, _ := view.Files(ctx) // it fails only if ctx has ended, which the caller sees
	var files []Place
	for _, name := range m.names {
		for _, file := range m.filesNamed(name, all, origin.Path) {
			if _, err := os.Stat(file); err == nil { // the index may not have heard that it is gone
				start := resolve.Source{Origin: project.NewText(file, nil, document.Options{})}
				files = append(files, Place{resolve.Place{Source: start}})
			}
		}
		if len(files) > 0 {
			break
		}
	}
	return syntax.Span{Start: base + m.Start, End: base + m.End}, files
}

// filesNamed returns the file at name from a document or, failing that, the nearest whose paths end so.
func (m mention) filesNamed(name string, all []string, from string) (paths []string) {
	from, name = filename.Key(from), filename.Key(name)
	exact, tail := filepath.Join(filepath.Dir(from), name), filepath.Clean("/"+name)
	for _, file := range all {
		key := filename.Key(file)
		if key == exact {
			return []string{file}
		}
		folder, ok := strings.CutSuffix(key, tail)
		if ok && (m.root == anyFolder || m.root == folderAbove && holds(folder, from)) {
			paths = append(paths, file)
		}
	}
	slices.SortStableFunc(paths, func(a, b string) int {
		upToA, _ := workspace.Distance(from, filename.Key(a))
		upToB, _ := workspace.Distance(from, filename.Key(b))
		return cmp.Or(upToA-upToB, len(a)-len(b))
	})
	return paths[:min(len(paths), resolve.MaxPlaces)]
}

// holds takes an empty folder for the root, which is above any document, even one with no file.
func holds(folder, file string) bool {
	return folder == "" || strings.HasPrefix(file, folder+string(filepath.Separator))
}
