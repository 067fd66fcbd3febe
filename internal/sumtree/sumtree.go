// Package sumtree is a sequence of items that are found by the sum of the sizes before them.
// It is a B-tree whose nodes are copied on write, so that a clone costs nothing.
package sumtree

import "slices"

// A node has at most fanout entries, and is joined with a neighbour below a quarter of that.
const fanout = 16

// Size measures an item in up to four dimensions. The first is its length, which is never zero.
//
// Sizes go by pointer and are written a field at a time: Go copies an array with wide
// loads, which stall on the narrow stores before them.
type Size [4]int

func (s *Size) add(o *Size) { s[0], s[1], s[2], s[3] = s[0]+o[0], s[1]+o[1], s[2]+o[2], s[3]+o[3] }

// Entry is an item with its size. In a branch it stands for all the items under its child.
type Entry[T any] struct {
	Item  T
	Size  Size
	child *node[T]
}

type node[T any] struct {
	generation uint64 // a clone may share a node that is older than its tree
	entries    []Entry[T]
}

// Tree is a sequence of items. The zero value is empty. Any number of goroutines may call
// Total, Find and At while none calls anything else.
type Tree[T any] struct {
	root       Entry[T]
	height     int // levels of branches
	generation uint64
}

// Total returns the size of all items, which is read-only.
func (t *Tree[T]) Total() *Size { return &t.root.Size }

// Clone returns a tree with the same items. Changing either leaves the other as it is.
func (t *Tree[T]) Clone() Tree[T] {
	t.generation++
	return *t
}

// Find returns the first item that ends past n in a dimension, or else the last, and sets
// before to the size of all before it. The entry is read-only, and nil if the tree is empty.
func (t *Tree[T]) Find(dimension, n int, before *Size) (found *Entry[T]) {
	var a, b, c, d int
	for at := t.root.child; at != nil; at = found.child {
		entries := at.entries
		for ; len(entries) > 1 && entries[0].Size[dimension] <= n; entries = entries[1:] {
			size := &entries[0].Size
			n, a, b, c, d = n-size[dimension], a+size[0], b+size[1], c+size[2], d+size[3]
		}
		found = &entries[0]
	}
	before[0], before[1], before[2], before[3] = a, b, c, d
	return found
}

// At is Find by length alone, and quicker. It returns the offset at which the item starts.
func (t *Tree[T]) At(offset int) (found *Entry[T], start int) {
	rest := offset
	for at := t.root.child; at != nil; at = found.child {
		var i int
		i, rest = at.search(rest)
		found = &at.entries[i]
	}
	return found, offset - rest
}

// search returns the first entry that ends past offset, or else the last, and the offset within it.
func (at *node[T]) search(offset int) (i, rest int) {
	entries := at.entries
	for ; i < len(entries)-1 && entries[i].Size[0] <= offset; i++ {
		offset -= entries[i].Size[0]
	}
	return i, offset
}

// Resize adds growth to the size of the item at offset, and returns the item for the caller to update.
func (t *Tree[T]) Resize(offset int, growth *Size) *T {
	e := &t.root
	for e.Size.add(growth); e.child != nil; e.Size.add(growth) {
		at := t.own(e)
		var i int
		i, offset = at.search(offset)
		e = &at.entries[i]
	}
	return &e.Item
}

// own returns the child of e, first replacing it with a copy if a clone may share it.
func (t *Tree[T]) own(e *Entry[T]) *node[T] {
	if e.child.generation != t.generation {
		e.child = t.newNode(e.child.entries)
	}
	return e.child
}

func (t *Tree[T]) newNode(entries []Entry[T]) *node[T] {
	return &node[T]{t.generation, append(make([]Entry[T], 0, len(entries)+2), entries...)}
}

// Replace puts items in place of those from one offset to another, which are both between items.
func (t *Tree[T]) Replace(from, to int, items []Entry[T]) {
	if t.root.child == nil {
		t.root.child = &node[T]{generation: t.generation}
	}
	t.replace(&t.root, t.height, from, to, items)
	for ; len(t.root.child.entries) > fanout; t.height++ {
		t.root.child.entries = t.group(t.root.child.entries)
	}
	for ; t.height > 0 && len(t.root.child.entries) == 1; t.height-- {
		t.root = t.root.child.entries[0]
	}
	if len(t.root.child.entries) == 0 {
		t.root.child, t.height = nil, 0
	}
}

// replace may leave the child of e with any number of entries, for the caller to balance.
func (t *Tree[T]) replace(e *Entry[T], height, from, to int, items []Entry[T]) {
	at := t.own(e)
	if height == 0 {
		at.entries = slices.Replace(at.entries, at.countWithin(from), at.countWithin(to), items...)
	} else {
		first, inFirst := at.search(from)
		last, inLast := at.search(max(from, to-1))
		t.replace(&at.entries[first], height-1, inFirst, inFirst+to-from, items)
		if last > first {
			t.replace(&at.entries[last], height-1, 0, inLast+1, nil)
			at.entries = slices.Delete(at.entries, first+1, last)
			last = first + 1
		}
		t.balance(at, first, last+1)
	}
	e.measure()
}

// countWithin returns how many entries end at or before an offset.
func (at *node[T]) countWithin(offset int) (i int) {
	for ; i < len(at.entries) && at.entries[i].Size[0] <= offset; i++ {
		offset -= at.entries[i].Size[0]
	}
	return i
}

func (e *Entry[T]) measure() {
	e.Size = Size{}
	for i := range e.child.entries {
		e.Size.add(&e.child.entries[i].Size)
	}
}

// balance deals out the entries of the children from i up to j afresh, unless they are as they should be.
func (t *Tree[T]) balance(at *node[T], i, j int) {
	if n := len(at.entries[i].child.entries); j == i+1 && fanout/4 <= n && n <= fanout {
		return
	} else if n < fanout/4 {
		i, j = max(i-1, 0), min(j+1, len(at.entries))
	}
	entries := slices.Clip(at.entries[i].child.entries)
	for _, next := range at.entries[i+1 : j] {
		entries = append(entries, next.child.entries...)
	}
	at.entries = slices.Replace(at.entries, i, j, t.group(entries)...)
}

// group copies entries evenly into as few nodes as will hold them.
func (t *Tree[T]) group(entries []Entry[T]) []Entry[T] {
	parents := make([]Entry[T], (len(entries)+fanout-1)/fanout)
	for i := range parents {
		n := len(entries) / (len(parents) - i)
		parents[i].child = t.newNode(entries[:n])
		parents[i].measure()
		entries = entries[n:]
	}
	return parents
}
