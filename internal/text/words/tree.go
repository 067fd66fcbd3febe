package words

import (
	"slices"
	"sort"
)

// fanout is the most words in a leaf or children in a branch. It keeps a leaf's
// text, which an insert moves, to about a kilobyte, and its offsets to 16 bits.
const fanout = 64

// A node is part of a B-tree of counted words. A leaf packs its words into one
// array, so that millions of them cost the garbage collector little.
type node struct {
	least []byte // no word below this node sorts before it; unused in a first child
	most  int32  // the greatest count below this node

	children []*node // nil in a leaf
	text     []byte
	entries  []entry
}

type entry struct {
	count   int32
	letters LetterSet
	end     uint16 // of the word in text
}

func (n *node) start(i int) int {
	if i == 0 {
		return 0
	}
	return int(n.entries[i-1].end)
}

func (n *node) word(i int) []byte { return n.text[n.start(i):n.entries[i].end] }

func (n *node) size() int { return len(n.children) + len(n.entries) }

// child returns the index of the child that holds word, or would.
func (n *node) child(word []byte) int {
	return sort.Search(len(n.children)-1, func(i int) bool { return compare(n.children[i+1].least, word) > 0 })
}

func (n *node) find(word []byte) (int, bool) {
	return sort.Find(len(n.entries), func(i int) int { return compare(word, n.word(i)) })
}

func (n *node) count(word []byte) int32 {
	for n.children != nil {
		n = n.children[n.child(word)]
	}
	if i, found := n.find(word); found {
		return n.entries[i].count
	}
	return 0
}

// addAtRoot is add for a node that has no parent to split it.
func (n *node) addAtRoot(word []byte, delta int32) (count int32) {
	count = n.add(word, delta)
	switch {
	case n.size() == 0:
		*n = node{}
	case n.size() > fanout:
		left := *n
		*n = node{most: n.most, children: []*node{&left, left.split()}}
	}
	return count
}

// add changes the count of word, and returns the new one. Nodes are split when
// full and dropped when empty, but never merged.
func (n *node) add(word []byte, delta int32) (count int32) {
	if n.children == nil {
		count = n.addToLeaf(word, delta)
	} else {
		i := n.child(word)
		child := n.children[i]
		count = child.add(word, delta)
		if child.size() == 0 {
			n.children = slices.Delete(n.children, i, i+1)
		} else if child.size() > fanout {
			n.children = slices.Insert(n.children, i+1, child.split())
		}
	}
	if delta < 0 && count-delta == n.most {
		n.refreshMost()
	}
	n.most = max(n.most, count)
	return count
}

func (n *node) addToLeaf(word []byte, delta int32) int32 {
	i, found := n.find(word)
	start := n.start(i)
	if !found {
		n.text = slices.Insert(n.text, start, word...)
		n.entries = slices.Insert(n.entries, i, entry{letters: LettersOf(word), end: uint16(start)})
		n.shift(i, len(word))
	}
	n.entries[i].count += delta
	count := n.entries[i].count
	if count == 0 {
		n.text = slices.Delete(n.text, start, start+len(word))
		n.entries = slices.Delete(n.entries, i, i+1)
		n.shift(i, -len(word))
	}
	return count
}

func (n *node) shift(from, by int) {
	for i := from; i < len(n.entries); i++ {
		n.entries[i].end += uint16(by)
	}
}

func (n *node) refreshMost() {
	n.most = 0
	for _, child := range n.children {
		n.most = max(n.most, child.most)
	}
	for _, e := range n.entries {
		n.most = max(n.most, e.count)
	}
}

// split moves the upper half of n to a new node.
func (n *node) split() *node {
	half, right := n.size()/2, new(node)
	if n.children != nil {
		n.children, right.children = halve(n.children, half)
		right.least = right.children[0].least
	} else {
		cut := n.start(half)
		n.text, right.text = halve(n.text, cut)
		n.entries, right.entries = halve(n.entries, half)
		right.shift(0, -cut)
		right.least = slices.Clone(right.word(0))
	}
	n.refreshMost()
	right.refreshMost()
	return right
}

// halve copies both parts, so that neither holds on to the other's room.
func halve[T any](s []T, at int) (left, right []T) {
	return slices.Clone(s[:at]), slices.Clone(s[at:])
}

// span returns the children or entries of n that may have words starting with prefix, when folded.
func (n *node) span(prefix []byte) (from, to int) {
	key, size := n.word, len(n.entries)
	if n.children != nil {
		key, size = func(i int) []byte { return n.children[i+1].least }, len(n.children)-1
	}
	from = sort.Search(size, func(i int) bool {
		order, _ := compareFolded(key(i), prefix)
		return order >= 0
	})
	to = from + sort.Search(size-from, func(i int) bool {
		_, prefixed := compareFolded(key(from+i), prefix)
		return !prefixed
	})
	if n.children != nil {
		to++
	}
	return from, to
}
