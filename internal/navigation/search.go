package navigation

import (
	"bytes"
	"iter"
	"slices"
	"strings"
)

// Search yields the other files that hold word, the likeliest first. Their text must not change afterwards.
type Search func(word []byte) iter.Seq[Source]

// Effort bounds what Definition does in other files, for all the names that it looks up on the way.
type Effort struct {
	Files  int // taken from the search
	Parsed int // bytes
}

// maxCandidates is how many declarations of one name are worth comparing.
const maxCandidates = 500

// A resolver answers one request.
type resolver struct {
	origin *file
	search Search
	left   Effort
	files  map[fileKey]*file
	seen   map[string][]*file // for each name that was searched to the end, the files that declare it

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
		if visit(u.file) && visit(r.origin) && (u.isQualified() || !u.file.IsOneOf(u.token, u.file.grammar.Builtins)) {
			r.declaring(u.word())(visit)
		}
	}
}

// declaring yields the files of the origin's family that declare name.
func (r *resolver) declaring(name []byte) iter.Seq[*file] {
	if files, ok := r.seen[string(name)]; ok || r.search == nil {
		return slices.Values(files)
	}
	return func(yield func(*file) bool) {
		var files []*file
		for _, spelling := range r.spellings(name) {
			if r.left.Files <= 0 || r.left.Parsed <= 0 {
				break
			}
			for source := range r.search(spelling) {
				for f := range r.read(source, name) {
					if files = append(files, f); !yield(f) {
						return
					}
				}
				if r.left.Files--; r.left.Files <= 0 || r.left.Parsed <= 0 {
					break
				}
			}
		}
		r.seen[string(name)] = files
	}
}

// spellings returns the words to search for, as an index that minds case and knows no sigils has them.
func (r *resolver) spellings(name []byte) [][]byte {
	all := [][]byte{bytes.TrimPrefix(name, []byte{r.origin.grammar.Sigil})}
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

// read yields the pieces of source that declare name. Only those stay in memory.
func (r *resolver) read(source Source, name []byte) iter.Seq[*file] {
	return func(yield func(*file) bool) {
		if source.Language.Grammar.Family != r.origin.grammar.Family {
			return
		}
		for piece := range pieces(source) {
			f := r.files[keyOf(piece)]
			if f == nil && len(piece.Text) <= r.left.Parsed && mayDeclare(piece, name) {
				r.left.Parsed -= len(piece.Text)
				f = parse(piece)
			}
			if f != nil && len(f.named(name)) > 0 {
				if r.files[keyOf(piece)] = f; !yield(f) {
					return
				}
			}
		}
	}
}

// splitPath returns a path's folder, and its file's name up to the first dot. Either kind of slash separates.
func splitPath(path string) (folder, stem string) {
	slash := strings.LastIndexAny(path, `/\`)
	stem, _, _ = strings.Cut(path[slash+1:], ".")
	return path[:max(slash, 0)], stem
}
