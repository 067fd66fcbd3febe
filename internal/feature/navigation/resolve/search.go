package resolve

import (
	"bytes"
	"iter"
	"path"
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// Search yields the other files that hold word, the likeliest first. Their text must not change afterwards.
type Search func(word []byte) iter.Seq[Source]

// Effort bounds what Definition does in other files, for all the names that it looks up on the way.
type Effort struct {
	Files  int // taken from the search
	Parsed int // bytes of source code; a denser text counts for more
}

func (e Effort) isSpent() bool { return e.Files <= 0 || e.Parsed <= 0 }

// maxCandidates is how many declarations of one name are worth comparing.
const maxCandidates = 500

// A resolver answers one request.
type resolver struct {
	origin *file
	search Search
	left   Effort
	files  map[fileKey]*file
	seen   map[string][]*file // for each name that was searched to the end, the files that declare it

	sites map[string][]candidate // see candidateSites

	depth, steps int // of type inference
}

type fileKey struct {
	path   string
	offset int
}

func keyOf(s Source) fileKey { return fileKey{s.Path, s.Offset} }

func newResolver(origin *file, search Search, effort Effort) *resolver {
	return &resolver{
		origin: origin, search: search, left: effort,
		files: map[fileKey]*file{keyOf(origin.source): origin}, seen: map[string][]*file{},
		sites: map[string][]candidate{},
	}
}

// declarations yields those of u's word: in its own file, in the origin, then wherever the search leads.
func (r *resolver) declarations(u use) iter.Seq[declaration] {
	return func(yield func(declaration) bool) {
		var visited []*file
		count := 0
		visit := func(f *file) bool {
			if slices.Contains(visited, f) {
				return true
			}
			visited = append(visited, f)
			for _, d := range f.named(u.word()) {
				if count++; count > maxCandidates || !yield(d) {
					return false
				}
			}
			return true
		}
		if visit(u.file) && visit(r.origin) && (u.isQualified() || !u.file.isBuiltin(u.token)) {
			r.declaring(u.word())(visit)
		}
	}
}

// declaring yields the files that declare name. Only those stay in memory.
func (r *resolver) declaring(name []byte) iter.Seq[*file] {
	if files, ok := r.seen[string(name)]; ok {
		return slices.Values(files)
	}
	return func(yield func(*file) bool) {
		var files []*file
		for source := range r.sources(name) {
			for piece := range pieces(source) {
				if r.files[keyOf(piece)] == nil && (len(piece.Text) > r.left.Parsed || !mayDeclare(piece, name)) {
					continue
				}
				if f := r.parsed(piece); len(f.named(name)) > 0 {
					r.files[keyOf(piece)], files = f, append(files, f)
					if !yield(f) {
						return
					}
				}
			}
		}
		r.seen[string(name)] = files
	}
}

func (r *resolver) parsed(source Source) *file {
	if f := r.files[keyOf(source)]; f != nil {
		return f
	}
	f := parse(source)
	r.left.Parsed -= max(len(source.Text), syntax.BytesPerToken*len(f.Tokens))
	return f
}

// sources yields the files of the origin's family that hold name, while effort is left.
func (r *resolver) sources(name []byte) iter.Seq[Source] {
	return func(yield func(Source) bool) {
		for _, spelling := range r.spellings(name) {
			if r.left.isSpent() {
				return
			}
			for source := range r.search(spelling) {
				r.left.Files--
				source.Language = r.languageOf(source)
				if r.origin.source.Language.Sees(source.Language) && !yield(source) || r.left.isSpent() {
					return
				}
			}
		}
	}
}

// languageOf trusts the editor on an extension that several languages have, such as .m or .conf:
// what it calls the origin, the other files with that extension are too.
func (r *resolver) languageOf(source Source) *language.Language {
	origin, extension := r.origin.source, path.Ext(slashed(source.Path))
	if source.Language.IsGeneric() && extension != "" && extension == path.Ext(slashed(origin.Path)) {
		return origin.Language
	}
	return source.Language
}

// spellings returns the words to search for, as an index that minds case has them.
func (r *resolver) spellings(name []byte) [][]byte {
	all := [][]byte{name}
	if r.origin.grammar.IgnoreCase {
		lower := bytes.ToLower(name)
		for _, other := range [][]byte{lower, bytes.ToUpper(name), append(bytes.ToUpper(lower[:1]), lower[1:]...)} {
			if !slices.ContainsFunc(all, func(s []byte) bool { return bytes.Equal(s, other) }) {
				all = append(all, other)
			}
		}
	}
	return all
}

// folderOf and stemOf take either kind of slash, since a path may also be a URI or an import.
func folderOf(path string) string { return path[:max(strings.LastIndexAny(path, `/\`), 0)] }

// stemOf returns the last name in path, up to its first dot.
func stemOf(path string) string {
	stem, _, _ := strings.Cut(path[strings.LastIndexAny(path, `/\`)+1:], ".")
	return stem
}
