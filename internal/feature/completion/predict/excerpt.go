package predict

import (
	"iter"
	"slices"

	"gaplsp/internal/language"
	"gaplsp/internal/project"
	"gaplsp/internal/text/words"
)

const (
	// maxExcerpts is how many other documents lend their contexts, and excerptSize how much of each.
	// Indexing one takes some 3 ms, when the user moves on from it.
	maxExcerpts = 12
	excerptSize = 128 << 10
	// maxExcerptSites bounds the sites taken from one excerpt.
	maxExcerptSites = 48
)

// An excerpt is a copy of the start of another open document, with its words sorted by what precedes them.
type excerpt struct {
	revision int
	lang     *language.Language
	text     []byte
	// Each key holds, from the top: the token before a word, its initial, the token before that, and its offset.
	// The words whose contexts are most like a given one are then neighbours.
	keys []uint64
}

const (
	offsetBits  = 20
	secondBits  = 16
	initialBits = 8
)

func keyOf(first, second token, initial rune) uint64 {
	const top = 32 - (64 - initialBits - secondBits - offsetBits)
	key := uint64(spread(first.hash+uint32(truth(first.spaced)))>>top)<<initialBits | uint64(uint8(initial))
	return (key<<secondBits | uint64(spread(second.hash)>>(32-secondBits))) << offsetBits
}

func newExcerpt(doc *project.Document) *excerpt {
	text, _ := doc.Window(0, excerptSize, nil)
	x := &excerpt{revision: doc.Revision(), lang: doc.Language, text: slices.Clone(text)}
	for start, end := range x.lang.Words.All(x.text) {
		if word := x.text[start:end]; offerable(word) && !words.IsNumber(word) && (end <= excerptSize-words.Reach || len(text) == doc.Len()) {
			first := tokenBefore(x.text, start, x.lang)
			second := tokenBefore(x.text, int(first.start), x.lang)
			x.keys = append(x.keys, keyOf(first, second, words.Initial(word))|uint64(start))
		}
	}
	slices.Sort(x.keys)
	return x
}

// sites yields the words that follow the same token as the cursor does, and have the initial of typed.
func (x *excerpt) sites(c *context, typed []byte) iter.Seq[int] {
	return func(yield func(int) bool) {
		initial, free := rune(0), offsetBits+secondBits+initialBits
		if len(typed) > 0 {
			initial, free = words.Initial(typed), offsetBits+secondBits
		}
		key := keyOf(c.tokens[0], c.tokens[1], initial)
		from, _ := slices.BinarySearch(x.keys, key>>free<<free)
		to, _ := slices.BinarySearch(x.keys, key|(1<<free-1))
		step := 1
		if len(typed) == 0 {
			step += (to - from) / (2 * maxExcerptSites) // a fair sample of all initials
		} else if to-from > maxExcerptSites {
			best, _ := slices.BinarySearch(x.keys, key)
			from = max(from, min(best-maxExcerptSites/4, to-maxExcerptSites))
			to = from + maxExcerptSites
		}
		for i := from; i < to && yield(int(x.keys[i]&(1<<offsetBits-1))); {
			i += step
		}
	}
}

// A lender is another open document that lends its contexts.
type lender struct {
	*excerpt
	doc   *project.Document
	worth float64
}

// lenders returns those of the same language first, then the latest used.
func (e *Engine) lenders(q Query) []lender {
	var same, other []*project.Document
	looked := 0
	for doc := range q.others() {
		if doc.Language == q.Document.Language {
			same = append(same, doc)
		} else {
			other = append(other, doc)
		}
		if looked++; len(same) == maxExcerpts || looked == 8*maxExcerpts {
			break
		}
	}
	chosen := append(same, other...)
	chosen = chosen[:min(len(chosen), maxExcerpts)]
	for doc := range e.excerpts {
		if !slices.Contains(chosen, doc) && doc != q.Document {
			delete(e.excerpts, doc)
		}
	}
	lenders := make([]lender, len(chosen))
	for i, doc := range chosen {
		lenders[i] = lender{e.excerptOf(doc), doc, kinship(doc, q.Document)}
	}
	return lenders
}

func (e *Engine) excerptOf(doc *project.Document) *excerpt {
	x := e.excerpts[doc]
	if x == nil || x.revision != doc.Revision() {
		if x = newExcerpt(doc); e.excerpts == nil {
			e.excerpts = map[*project.Document]*excerpt{}
		}
		e.excerpts[doc] = x
	}
	return x
}

// Forget drops what the engine keeps of a document that is closing.
func (e *Engine) Forget(doc *project.Document) { delete(e.excerpts, doc) }
