package predict

import (
	"bytes"
	"cmp"
	"iter"
	"math"
	"slices"

	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
)

// The budget of a corpus. With its index it takes some 8 MB.
const (
	maxCorpusTokens = 256 << 10
	maxCorpusBytes  = 3 << 19
	maxCorpusFiles  = 200
)

// A corpus is the open documents and files that are most like the one being written,
// the most similar first, with an index of their tokens by what precedes them.
// It is built in the background; from then on only the engine's goroutine touches it.
type corpus struct {
	passage
	document *project.Document // that it was chosen for
	files    []corpusFile
	keys     []contextKey // sorted
	// frequency counts each word, by hash, with each file weighed by its similarity.
	frequency map[uint32]float32
	// commonest has, for each initial, the first token of each word, the most frequent first.
	commonest [256][]int32

	scratch []int
}

type corpusFile struct {
	document      *project.Document // nil if it is not open
	revision      int
	logSimilarity float32 // 0 for the most similar
	isStale       bool
}

// newCorpus takes excerpts until its budget is spent, and weighs them by their likeness to ours.
func newCorpus(ours excerpt, wanted map[string]float32, excerpts iter.Seq[excerpt]) *corpus {
	c := &corpus{document: ours.document}
	var paths []string
	for x := range excerpts {
		at := len(c.text)
		c.reserve(len(x.text))
		c.text, c.lang = append(c.text, x.text...), x.lang
		c.scanText(at, len(c.files))
		c.files = append(c.files, corpusFile{document: x.document, revision: x.revision})
		paths = append(paths, x.path)
		if len(c.tokens) >= maxCorpusTokens || len(c.text) >= maxCorpusBytes ||
			len(c.lines) >= maxLines || len(c.files) == maxCorpusFiles {
			break
		}
	}
	c.weigh(ours.path, paths, wanted)
	c.index()
	return c
}

// A wordUse is a word of a corpus, with the files that hold it.
type wordUse struct {
	token     int // its first
	files     []fileUse
	frequency float32
}

type fileUse struct{ file, count uint16 }

// wordUses lists each spelling of each word.
func (c *corpus) wordUses() (uses []wordUse) {
	ids := map[string]int{}
	for i, t := range c.tokens {
		if !t.isWord() {
			continue
		}
		id, known := ids[string(c.word(i))]
		if !known {
			id, uses = len(uses), append(uses, wordUse{token: i})
			ids[string(c.word(i))] = id
		}
		use, file := &uses[id], c.lines[t.line].file
		if n := len(use.files); n == 0 || use.files[n-1].file != file {
			use.files = append(use.files, fileUse{file, 0})
		}
		use.files[len(use.files)-1].count++
	}
	return uses
}

// weigh finds each file's similarity, and counts the words with it.
func (c *corpus) weigh(ours string, paths []string, wanted map[string]float32) {
	uses := c.wordUses()
	shared, sizes := make([]float32, len(c.files)), make([]int, len(c.files))
	for _, use := range uses {
		weight := wanted[string(c.word(use.token))] * workspace.Rarity(len(use.files), len(c.files))
		for _, f := range use.files {
			shared[f.file] += weight
			sizes[f.file]++
		}
	}
	similarity, best := make([]float32, len(c.files)), float32(0)
	for i := range similarity {
		similarity[i] = workspace.Similarity(shared[i], sizes[i], ours, paths[i])
		best = max(best, similarity[i])
	}
	for i := range similarity {
		similarity[i] /= best
		c.files[i].logSimilarity = float32(math.Log(float64(similarity[i])))
	}

	c.frequency = make(map[uint32]float32, len(uses))
	for i := range uses {
		use := &uses[i]
		var frequency float32
		for _, f := range use.files {
			frequency += similarity[f.file] * similarity[f.file] * float32(math.Sqrt(float64(f.count)))
		}
		c.frequency[c.tokens[use.token].hash] += frequency
		use.frequency = frequency
	}
	slices.SortStableFunc(uses, func(a, b wordUse) int { return cmp.Compare(b.frequency, a.frequency) })
	for _, use := range uses {
		c.commonest[c.initials[use.token]] = append(c.commonest[c.initials[use.token]], int32(use.token))
	}
}

// holds reports whether a word stands in a file that is up to date.
func (c *corpus) holds(word []byte) bool {
	return slices.ContainsFunc(c.after(hashOf(word)), func(key contextKey) bool {
		return !c.fileOf(key.index()).isStale && bytes.Equal(c.word(key.index()-1), word)
	})
}

func (c *corpus) fileOf(token int) *corpusFile { return &c.files[c.lines[c.tokens[token].line].file] }

// markStale passes over the files of documents that have changed. The document being written
// changes all the time, but seldom in the far parts that a corpus made for it holds.
func (c *corpus) markStale(writing *project.Document) {
	for i := range c.files {
		switch f := &c.files[i]; f.document {
		case nil:
		case writing:
			f.isStale = c.document != writing
		default:
			f.isStale = f.document.Revision() != f.revision || f.document.OutOfStep || f.document.IsPrivate()
		}
	}
}

// reserve makes room for more text. It doubles, where append would copy a large slice far more often.
func (c *corpus) reserve(size int) {
	const bytesPerToken = 3
	if cap(c.text)-len(c.text) < size {
		c.text = slices.Grow(c.text, size+len(c.text))
	}
	if n := size / bytesPerToken; cap(c.tokens)-len(c.tokens) < n {
		n += min(len(c.tokens), max(0, maxCorpusTokens-len(c.tokens)))
		c.tokens, c.initials = slices.Grow(c.tokens, n), slices.Grow(c.initials, n)
		c.letters = slices.Grow(c.letters, n)
	}
}
