package snippet

import (
	"path/filepath"
	"strings"

	"gaplsp/internal/feature/completion/userfile"
)

// A pack of snippets is a VS Code extension: its manifest names each file and its languages.

func isManifest(name string) bool {
	return strings.EqualFold(name, "package.json") || strings.EqualFold(name, "package.jsonc")
}

// packFolder lets a setting name a pack by its manifest.
func packFolder(path string) string {
	if isManifest(filepath.Base(path)) {
		return filepath.Dir(path)
	}
	return filepath.Clean(path)
}

func readManifest(path string) []source {
	text, err := readText(userfile.Stat(path, maxFileSize))
	if err != nil {
		return []source{fault(path, 0, "%v", err)}
	}
	return parseManifest(path, text)
}

// parseManifest returns each file once, though a manifest may list it for one language after another.
func parseManifest(path string, text []byte) (sources []source) {
	root, line, err := parseJSONC(text)
	if err != nil {
		sources = append(sources, fault(path, line, "%v", err))
	}
	entries := root.member("contributes").member("snippets")
	if entries.kind != '[' && entries.kind != 'n' {
		return append(sources, fault(path, entries.line, `"snippets" must be an array`))
	}
	indexes := map[string]int{}
	for _, entry := range entries.items {
		name := filepath.FromSlash(strings.ReplaceAll(entry.member("path").text, `\`, "/"))
		name = strings.TrimLeft(name, string(filepath.Separator)) // VS Code joins it to the folder all the same
		file := filepath.Join(filepath.Dir(path), name)
		ids, err := field(entry, "language")
		languages := strings.Join(trimmed(ids), ",")
		switch i, listed := indexes[file]; {
		case err != nil:
			sources = append(sources, fault(path, entry.line, "%v", err))
		case !filepath.IsLocal(name):
			sources = append(sources, fault(path, entry.line, `"path" must name a file inside the pack`))
		case !listed:
			indexes[file] = len(sources)
			sources = append(sources, source{Stamp: userfile.Stamp{Path: file}, languages: languages})
		case len(sources[i].languages) < maxLanguagesSize:
			sources[i].languages = strings.Trim(sources[i].languages+","+languages, ",")
		}
	}
	return sources
}

// maxLanguagesSize keeps a manifest that lists one file without end from taking quadratic time.
const maxLanguagesSize = 4 << 10
