package measure

import (
	"cmp"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// FinishedCases cuts words from the files of the history's newest commit,
// in the few folders that have the most text with its suffix.
func (h History) FinishedCases(options Options, visit func(Case)) (err error) {
	const mostFolders = 3
	root, err := os.MkdirTemp("", "gaplsp-measure-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(root)) }()
	paths, err := (&checkout{repository: h.Repository, folder: root}).moveTo(h.Revision)
	if err != nil {
		return err
	}
	sizes := map[string]int64{}
	for _, path := range paths {
		info, err := os.Stat(path)
		if err == nil && strings.HasSuffix(path, h.Suffix) && isSampled(info) {
			sizes[filepath.Dir(path)] += info.Size()
		} else {
			_ = os.Remove(path) // a partial clone may lack it
		}
	}
	folders := slices.SortedFunc(maps.Keys(sizes), func(a, b string) int {
		return cmp.Or(cmp.Compare(sizes[b], sizes[a]), cmp.Compare(a, b))
	})
	folders = folders[:min(len(folders), mostFolders)]
	options.Samples /= max(1, len(folders))
	for _, folder := range folders {
		if err := Cases(folder, options, visit); err != nil {
			return err
		}
	}
	return nil
}
