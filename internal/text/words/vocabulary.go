package words

import (
	"iter"
	"slices"
	"unicode/utf8"
)

// What one search may spend, in entries looked at, whatever the size of the vocabulary.
const (
	searchBudget = 6000
	matchCost    = 24 // matching a word takes about as long as looking at this many entries
)

// Opaque words are offered only to someone who has begun to type one, and only a few.
const (
	MinOpaqueTyped = 3
	MaxOpaque      = 3
)

// Vocabulary counts words and finds the commonest that match a pattern.
// The zero value is empty. Readers may share it, but not with a writer.
type Vocabulary struct {
	names  node
	opaque node // apart, so that a million ids do not stand between a prefix and its names
	size   int
}

// Entry is a word with its count.
type Entry struct {
	Word  string
	Count int
}

// Countable reports whether a vocabulary keeps word. It leaves out over-long
// words, and numbers, which in a data file would outweigh the text.
func Countable(word []byte) bool { return len(word) <= MaxLen && !IsNumber(word) }

func (v *Vocabulary) tree(word []byte) *node {
	if IsOpaque(word) {
		return &v.opaque
	}
	return &v.names
}

// Add changes the count of a countable word. A count may be negative for a while,
// so additions and removals can arrive in any order.
func (v *Vocabulary) Add(word []byte, delta int) {
	if delta == 0 || !Countable(word) {
		return
	}
	switch int(v.tree(word).addAtRoot(word, int32(delta))) {
	case 0:
		v.size--
	case delta:
		v.size++
	}
}

// Count returns the count of word.
func (v *Vocabulary) Count(word []byte) int { return int(v.tree(word).count(word)) }

// Len returns the number of different words.
func (v *Vocabulary) Len() int { return v.size }

// All yields each word with its count, in an order that depends only on the words.
func (v *Vocabulary) All() iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		_ = v.names.each(yield) && v.opaque.each(yield)
	}
}

func (n *node) each(yield func(string, int) bool) bool {
	for _, child := range n.children {
		if !child.each(yield) {
			return false
		}
	}
	for i, e := range n.entries {
		if !yield(string(n.word(i)), int(e.count)) {
			return false
		}
	}
	return true
}

// Commonest returns up to limit words that match p, in bounded time: names that
// start with it, then names with its initial that match loosely, then opaque
// words that start with it. Each group has its commonest words first.
func (v *Vocabulary) Commonest(p *Pattern, limit int) []Entry {
	found := v.names.commonest(nil, p, Prefix, limit)
	if p.matchesLoosely() {
		found = v.names.commonest(found, p, Fuzzy, limit-len(found))
	}
	if p.Len() >= MinOpaqueTyped {
		found = v.opaque.commonest(found, p, Prefix, min(MaxOpaque, limit-len(found)))
	}
	return found
}

// commonest appends the prefix matches if kind is Prefix, and otherwise the loose ones.
func (n *node) commonest(found []Entry, p *Pattern, kind Match, limit int) []Entry {
	if limit <= 0 || n.most <= 0 {
		return found
	}
	s := search{pattern: p, prefix: p.typed, loose: kind != Prefix, limit: limit, budget: searchBudget}
	if s.loose {
		_, size := utf8.DecodeRune(p.typed)
		s.prefix = p.typed[:size]
	}
	s.visit(n, false)
	found = slices.Grow(found, len(s.best))
	for _, h := range s.best {
		found = append(found, Entry{string(h.word), int(h.count)})
	}
	return found
}

// A search passes over every node that cannot better what it has found.
type search struct {
	pattern *Pattern
	prefix  []byte
	loose   bool
	limit   int
	budget  int
	best    []hit // commonest first
	floor   int32 // the count to beat
}

type hit struct {
	word  []byte
	count int32
}

// visit searches below n, where inside says that every word there has the prefix.
func (s *search) visit(n *node, inside bool) {
	from, to := 0, n.size()
	if !inside {
		from, to = n.span(s.prefix)
	}
	s.budget -= to - from
	if n.children == nil {
		s.visitLeaf(n, from, to)
		return
	}
	// The child with the greatest count goes first: that raises the floor early,
	// and spends the budget on the likeliest words.
	for visited := uint64(0); s.budget > 0; {
		next, most := -1, s.floor
		for i := from; i < to; i++ {
			if visited>>i&1 == 0 && n.children[i].most > most {
				next, most = i, n.children[i].most
			}
		}
		if next < 0 {
			return
		}
		visited |= 1 << next
		s.budget -= (to - from) / 2
		s.visit(n.children[next], inside || from < next && next < to-1)
	}
}

func (s *search) visitLeaf(n *node, from, to int) {
	letters := s.pattern.letters
	for i := from; i < to; i++ {
		e := &n.entries[i]
		if e.count <= s.floor || e.letters&letters != letters {
			continue
		}
		word := n.word(i)
		if s.pattern.IsPrefix(word) == s.loose {
			continue
		}
		if s.loose {
			if s.budget -= matchCost; s.pattern.matchLoosely(word) == NoMatch {
				continue
			}
		}
		s.keep(hit{word, e.count})
	}
}

func (s *search) keep(h hit) {
	if s.best == nil {
		s.best = make([]hit, 0, s.limit)
	}
	if len(s.best) < s.limit {
		s.best = append(s.best, h)
	}
	i := len(s.best) - 1
	for ; i > 0 && s.best[i-1].count < h.count; i-- {
		s.best[i] = s.best[i-1]
	}
	s.best[i] = h
	if len(s.best) == s.limit {
		s.floor = s.best[s.limit-1].count
	}
}
