package resolve

import (
	"bytes"
	"iter"
	"maps"
	"path"
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// Search yields the wanted files that hold word, those nearest to a source first. Their text must not
// change afterwards. A nil Search finds none.
type Search func(word []byte, near Source, wanted func(path string) bool) iter.Seq[Source]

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
	// home declares the name whose uses are wanted, if any. It is read even where a search gives up.
	home   *file
	search Search
	left   Effort
	files  map[fileKey]*file
	kept   int // bytes in files

	lookups map[lookup]*progress
	modules map[string]*declaration // see wholeModule
	lacking map[pathWord]bool       // the files that were found not to declare a word
	sites   map[string][]candidate  // see candidateSites

	depth, steps int // of type inference
}

// An area is the files in which a declaration can be. The zero value is all of them.
type area struct {
	folder string // with forward slashes
	module string // see isModule
}

var anywhere area

func folderAround(f *file) area { return area{folder: slashed(folderOf(f.source.Path))} }

func (a area) holds(path string) bool {
	if a.module != "" {
		return isModule(path, a.module) || strings.EqualFold(stemOf(path), a.module)
	}
	return a.folder == "" || slashed(folderOf(path)) == a.folder
}

// A lookup is a search for the files that declare a name.
type lookup struct {
	name string
	area
}

// progress is how far a lookup has got. Most end at the first good answer, and are asked for again.
type progress struct {
	files  []*file
	isDone bool
}

type pathWord struct{ path, word string }

type fileKey struct {
	path   string
	offset int
}

func keyOf(s Source) fileKey { return fileKey{s.Path, s.Offset} }

func newResolver(origin *file, search Search, effort Effort) *resolver {
	return &resolver{
		origin: origin, search: search, left: effort, files: map[fileKey]*file{keyOf(origin.source): origin},
		lookups: map[lookup]*progress{}, modules: map[string]*declaration{}, lacking: map[pathWord]bool{},
		sites: map[string][]candidate{},
	}
}

// declarations yields those of u's word: in its own file, in the origin, then wherever the search leads.
func (r *resolver) declarations(u use, in area) iter.Seq[declaration] {
	return func(yield func(declaration) bool) {
		count, isWanted, sawHome := 0, true, false
		visit := func(f *file) bool {
			sawHome = sawHome || f == r.home
			for _, d := range f.named(u.word()) {
				if count++; count > maxCandidates {
					return false
				}
				if isWanted = yield(d); !isWanted {
					return false
				}
			}
			return true
		}
		visitOther := func(f *file) bool { return f == u.file || f == r.origin || visit(f) }
		if visit(u.file) && (r.origin == u.file || !in.holds(r.origin.source.Path) || visit(r.origin)) {
			if !u.isQualified() && u.file.isBuiltin(u.token) {
				return
			}
			r.declaring(u.word(), in)(visitOther)
		}
		if count = 0; isWanted && !sawHome && r.home != nil && in.holds(r.home.source.Path) {
			visit(r.home)
		}
	}
}

// declaring yields the files that declare name. Only those stay in memory.
func (r *resolver) declaring(name []byte, in area) iter.Seq[*file] {
	key := lookup{string(name), in}
	if r.lookups[key] == nil {
		r.lookups[key] = new(progress)
	}
	p := r.lookups[key]
	return func(yield func(*file) bool) {
		found, isDone := slices.Clip(p.files), p.isDone
		for _, f := range found {
			if !yield(f) {
				return
			}
		}
		if isDone {
			return
		}
		wanted := func(path string) bool { return in.holds(path) && !r.lacking[pathWord{path, key.name}] }
		for source := range r.sources(name, wanted) {
			for piece := range pieces(source) {
				if f := r.ifDeclaring(piece, name); f != nil && !slices.Contains(found, f) {
					if found = append(found, f); len(found) > len(p.files) {
						p.files = found
					}
					if !yield(f) {
						return
					}
				}
			}
		}
		p.isDone = !r.left.isSpent()
	}
}

// ifDeclaring returns the parse of a source if that declares name, and else nil.
func (r *resolver) ifDeclaring(source Source, name []byte) *file {
	isParsed := r.files[keyOf(source)] != nil
	if !isParsed && len(source.Text) > r.left.Parsed {
		return nil
	}
	if isParsed || mayDeclare(source, name) {
		if f := r.parsed(source); len(f.named(name)) > 0 {
			r.keep(f)
			return f
		}
	}
	r.lacking[pathWord{source.Path, string(name)}] = source.isWhole()
	return nil
}

func (r *resolver) keep(f *file) {
	if key := keyOf(f.source); r.files[key] != f {
		r.files[key] = f
		r.kept += len(f.Text)
	}
}

// maxKept is how many bytes of source stay parsed from one file to the next, at ten times that in memory.
const maxKept = 8 << 20

// moveTo makes a source the origin. What is known stays, as far as it holds from there and fits in memory.
func (r *resolver) moveTo(source Source, first *file) {
	isFull, hasMoved := r.kept > maxKept, folderOf(source.Path) != folderOf(r.origin.source.Path)
	if isFull {
		maps.DeleteFunc(r.files, func(_ fileKey, f *file) bool { return f != first && f != r.home })
		r.kept = 0
		clear(r.sites)
	}
	if isFull || hasMoved {
		clear(r.modules)
		maps.DeleteFunc(r.lookups, func(key lookup, p *progress) bool {
			isApart := func(f *file) bool { return folderAround(f) != folderAround(p.files[0]) }
			dependsOnNearness := key.area == anywhere || slices.ContainsFunc(p.files, isApart) ||
				!p.isDone && key.module != ""
			return dependsOnNearness || isFull && len(p.files) > 0
		})
	}
	if r.origin = r.files[keyOf(source)]; r.origin == nil || len(r.origin.Text) != len(source.Text) {
		r.origin = parse(source)
		r.keep(r.origin)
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

// sources yields the wanted files of the origin's family that hold name, while effort is left.
func (r *resolver) sources(name []byte, wanted func(path string) bool) iter.Seq[Source] {
	return func(yield func(Source) bool) {
		for _, spelling := range r.spellings(name) {
			if r.search == nil || r.left.isSpent() {
				return
			}
			for source := range r.search(spelling, r.origin.source, wanted) {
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

func filter(all iter.Seq[declaration], keep func(declaration) bool) (kept []declaration) {
	for d := range all {
		if keep(d) {
			kept = append(kept, d)
		}
	}
	return kept
}

func slashed(path string) string { return strings.ReplaceAll(path, `\`, "/") }
