package workspace

import (
	"cmp"
	"iter"
	"math"
	"path/filepath"
	"slices"

	"gaplsp/internal/language"
)

// Rarity weighs a word by how few of the files hold it.
func Rarity(holding, files int) float32 {
	return float32(math.Log(1 + float64(files)/float64(max(holding, 1))))
}

// Similarity says how much the file at path is like the one at ours, given the weight
// of the words that they share and how many different words it has. It is above 0.
func Similarity(shared float32, words int, ours, path string) float32 {
	const (
		base        = 10  // of shared weight, so that an empty file is like its siblings
		sizePenalty = 0.4 // the power of a file's vocabulary that its likeness is divided by
		fewWords    = 20  // added to that, or the smallest files would be the most similar
		otherKind   = 0.55
		sameFolder  = 1.3
		sameName    = 1.5
	)
	similarity := (base + shared) / float32(math.Pow(float64(fewWords+words), sizePenalty))
	if filepath.Ext(path) != filepath.Ext(ours) {
		similarity *= otherKind
	}
	if filepath.Dir(path) == filepath.Dir(ours) {
		similarity *= sameFolder
	}
	if filepath.Base(path) == filepath.Base(ours) {
		similarity *= sameName
	}
	return similarity
}

// SimilarFile is a file as it is on disk. Its text is valid until the next one is yielded.
type SimilarFile struct {
	Path     string
	Text     []byte
	Language *language.Language
}

// Similar yields up to limit files that are not open, those most like the text at path first.
// wanted weighs the words of that text. It does not wait for indexing to end.
func (w *Index) Similar(path string, wanted map[string]float32, limit int) iter.Seq[SimilarFile] {
	return func(yield func(SimilarFile) bool) {
		files, weights, maxBytes := w.comparable(wanted)
		for i := range files {
			f, shared, words := &files[i], float32(0), 0
			for id := range f.names.all() {
				if words++; int(id) < len(weights) {
					shared += weights[id]
				}
			}
			f.similarity = Similarity(shared, words, path, f.path)
		}
		slices.SortFunc(files, func(a, b comparedFile) int {
			return cmp.Or(cmp.Compare(b.similarity, a.similarity), cmp.Compare(a.path, b.path))
		})
		var l loader
		for _, f := range files[:min(len(files), limit)] {
			text, _, _ := l.load(f.path, maxBytes) // readers log what cannot be read
			if w.ctx.Err() != nil || text != nil && !yield(SimilarFile{f.path, text, f.language}) {
				return
			}
		}
	}
}

// OnChange has changed called whenever indexing ends with other files for [Index.Similar] to
// compare, before the index counts as idle. It must be quick, and must not call the index.
func (w *Index) OnChange(changed func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.onChange = changed
}

type comparedFile struct {
	path       string
	language   *language.Language
	names      nameList
	similarity float32
}

// comparable copies what a comparison needs, so that it can run without the lock.
// weights has the wanted words by their ids.
func (w *Index) comparable(wanted map[string]float32) (files []comparedFile, weights []float32, maxBytes int64) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, f := range w.files {
		if len(f.names) > 0 {
			files = append(files, comparedFile{path: f.path, language: f.language, names: f.names})
		}
	}
	names := &w.lexicon.names
	weights = make([]float32, names.last+1)
	for word, weight := range wanted {
		if id := names.find(keyOf([]byte(word))); id != 0 {
			weights[id] = weight * Rarity(int(names.at(id).files), len(files))
		}
	}
	return files, weights, w.config.Limits.FileBytes
}
