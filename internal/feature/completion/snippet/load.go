// Package snippet loads the user's snippets from files in VS Code's format,
// matches them against what is being typed, and expands them.
package snippet

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gaplsp/internal/feature/completion/userfile"
	"gaplsp/internal/text/textfile"
)

// The limits are far above what people keep; they stop a wrong folder from filling memory.
const (
	maxFolderNames = 10_000
	maxFiles       = 1_000
	maxFileSize    = 4 << 20
	maxTotalSize   = 32 << 20
	maxPrefixes    = 100_000 // a prefix counts once for each of its languages
	maxPrefixSize  = 128
	maxBodySize    = 64 << 10
	maxNesting     = 32 // of JSON values, and of placeholders
	maxProblems    = 20 // more than anyone reads at once
)

const (
	languageExtension = ".json"
	scopedExtension   = ".code-snippets"
)

// A source is a snippet file, or the reason why a path is of no use.
type source struct {
	userfile.Stamp
	line      int    // of a manifest, that the fault concerns
	languages string // separated by commas; if empty, each snippet's scope decides
	folder    string // through which it was found; empty for the fault of passing a limit
}

func fault(path string, line int, format string, args ...any) source {
	return source{Stamp: userfile.Stamp{Path: path, Fault: fmt.Sprintf(format, args...)}, line: line}
}

// Load reads the snippet files in the default folder, which need not exist, and in folders.
// Whatever a problem does not concern is loaded.
func Load(folders []string) (*Set, []userfile.Problem) {
	l := newLoader()
	l.set.folders, l.set.sources = slices.Clone(folders), findSources(folders)
	accountedFor := map[string]bool{} // folders that gave a snippet or a problem
	for _, s := range l.set.sources {
		before := l.prefixes + l.problemCount
		l.source = s
		if text, err := readText(s.Stamp); err != nil {
			l.report(s.line, "%v", err)
		} else {
			l.addFile(text)
		}
		accountedFor[s.folder] = accountedFor[s.folder] || l.prefixes+l.problemCount > before
	}
	for _, folder := range folders {
		// Past a limit, a folder was not looked at.
		if folder = packFolder(folder); !accountedFor[folder] && !accountedFor[""] && l.prefixes <= maxPrefixes {
			l.source.Path, accountedFor[folder] = folder, true
			l.report(0, "no snippets were found in files such as go.json, or through a package.json")
		}
	}
	l.set.sort()
	return l.set, l.problems
}

// Stale reports whether a file has come, gone or changed since s was loaded.
func (s *Set) Stale() bool { return !slices.Equal(s.sources, findSources(s.folders)) }

// withDefault puts the default folder, if there is one, before folders, and drops repeats.
func withDefault(folders []string) (all []string) {
	if config, err := os.UserConfigDir(); err == nil {
		if folder := filepath.Join(config, "gaplsp", "snippets"); userfile.Exists(folder) {
			all = append(all, folder)
		}
	}
	for _, folder := range folders {
		if folder = packFolder(folder); !slices.Contains(all, folder) {
			all = append(all, folder)
		}
	}
	return all
}

// findSources lists the snippet files of folders in the order of loading, as far as the limits allow.
func findSources(folders []string) (sources []source) {
	var total int64
	for _, folder := range withDefault(folders) {
		for _, s := range sourcesIn(folder) {
			if s.Fault == "" {
				s.Stamp = userfile.Stat(s.Path, maxFileSize)
			}
			if s.folder, total = folder, total+s.Size; len(sources) == maxFiles || total > maxTotalSize {
				const limit = "past the limit of %d snippet files or %d MiB in all; this and later files are skipped"
				return append(sources, fault(s.Path, 0, limit, maxFiles, maxTotalSize>>20))
			}
			sources = append(sources, s)
		}
	}
	return sources
}

// sourcesIn returns the files that a folder's manifest names, and then its other snippet files.
func sourcesIn(folder string) (sources []source) {
	names, err := fileNames(folder)
	if err != nil {
		sources = append(sources, fault(folder, 0, "%s", userfile.Reason(err)))
	}
	if i := slices.IndexFunc(names, isManifest); i >= 0 {
		sources = append(sources, readManifest(filepath.Join(folder, names[i]))...)
	}
	named := sources
	for _, name := range names {
		path := filepath.Join(folder, name)
		if isSnippetFile(name) && !slices.ContainsFunc(named, func(s source) bool { return s.Path == path }) {
			language, _ := strings.CutSuffix(strings.ToLower(name), languageExtension)
			if strings.HasSuffix(language, scopedExtension) || canonical(language) == everyLanguage {
				language = ""
			}
			sources = append(sources, source{Stamp: userfile.Stamp{Path: path}, languages: language})
		}
	}
	return sources
}

func fileNames(folder string) ([]string, error) {
	f, err := userfile.Open(folder)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	names, err := f.Readdirnames(maxFolderNames + 1)
	if errors.Is(err, io.EOF) {
		err = nil
	} else if len(names) > maxFolderNames {
		err = fmt.Errorf("past the limit of %d names in a snippet folder; the rest are skipped", maxFolderNames)
	}
	slices.Sort(names)
	return names, err
}

// isSnippetFile passes over other programs' litter, such as Emacs's ".#go.json" and macOS's "._go.json".
func isSnippetFile(name string) bool {
	extension := strings.ToLower(filepath.Ext(name))
	return (extension == languageExtension || extension == scopedExtension) &&
		(name[0] != '.' || name == scopedExtension) && !isManifest(name) && name != "package-lock.json"
}

func readText(file userfile.Stamp) ([]byte, error) {
	raw, err := file.Read()
	if err != nil {
		return nil, err
	}
	text, ok := textfile.Decode(raw)
	if !ok {
		return nil, errors.New("not a text file")
	}
	return text, nil
}
