package textbuf

import (
	"cmp"

	"gaplsp/internal/sumtree"
)

// pageSize bounds what an edit moves, and what the first edit after a clone copies.
const pageSize = 8 << 10

// A page is a stretch of a [Paged] text.
type page struct {
	Gap
	generation uint64
	// A borrowed page is a slice, of any length, of the array that Reset took over. It is never written.
	borrowed bool
}

// placed is a page with its offsets in the text.
type placed struct {
	*page
	start, end int
}

// The dimensions in which pages are measured.
const (
	allBytes = iota
	borrowedBytes
)

type entry = sumtree.Entry[*page]

func (p *Paged) maxPage() int { return cmp.Or(p.pageSize, pageSize) }

// minPage is the least that a page holds, unless it is the only one. It bounds fragmentation.
func (p *Paged) minPage() int { return p.maxPage()/16 + 1 }

func borrow(text []byte) entry {
	page := &page{borrowed: true}
	page.Reset(text[:len(text):len(text)])
	return entry{Item: page, Size: sumtree.Size{len(text), len(text)}}
}

func (p *Paged) adopt(text []byte) entry {
	page := &page{generation: p.generation}
	page.Reset(text)
	return entry{Item: page, Size: sumtree.Size{allBytes: len(text)}}
}

// pageAt returns the page with the byte at offset, or else the last. An empty text has none.
func (p *Paged) pageAt(offset int) placed {
	if p.recent.start <= offset && offset < p.recent.end {
		return p.recent
	}
	found, start := p.pages.At(offset)
	if found == nil {
		return placed{}
	}
	return placed{found.Item, start, start + found.Size[allBytes]}
}

// editable reports whether a page is p's alone, and would be of a fair size after an edit.
func (p *Paged) editable(page placed, growth int) bool {
	if page.page == nil || page.borrowed || page.generation != p.generation {
		return false
	}
	least := max(p.minPage(), len(page.bytes.array)/3)
	if page.Len() == p.Len() {
		least = 1
	}
	return least <= page.Len()+growth && page.Len()+growth <= p.maxPage()
}

// rewrite replaces the bytes from start to end with text, by making new pages of it and
// its surroundings. It changes no page that exists, so clones do not notice.
func (p *Paged) rewrite(start, end int, text []byte) {
	// The surroundings reach to the ends of their pages, except that a borrowed page is cut.
	margin := p.minPage()
	first, last := p.pageAt(start-margin), p.pageAt(end+margin-1)
	from, to := first.start, last.end
	entries := make([]entry, 0, 4)
	if start-from >= 2*margin && first.borrowed {
		from = start - margin
		entries = append(entries, borrow(first.Range(0, from-first.start, nil)))
	}
	if to-end >= 2*margin && last.borrowed {
		to = end + margin
	}

	growth := len(text) - (end - start)
	for at, stop := from, to+growth; at < stop; {
		size := stop - at
		if size > p.maxPage() {
			size = p.maxPage() / 2
		}
		fresh := make([]byte, size, roomFor(size))
		n := clamp(start-at, size)
		p.fill(fresh[:n], at)
		n += copy(fresh[n:], text[clamp(at-start, len(text)):])
		p.fill(fresh[n:], at+n-growth)
		entries, at = append(entries, p.adopt(fresh)), at+size
	}

	if to < last.end {
		entries = append(entries, borrow(last.Range(to-last.start, last.Len(), nil)))
	}
	p.pages.Replace(first.start, last.end, entries)
	p.recent = placed{}
}

// release copies borrowed pages once they hold too little of their array to justify keeping
// it. Each call copies about a page and n bytes more, so that no small edit pays for it all.
func (p *Paged) release(n int) {
	for n += p.maxPage(); n > 0; {
		if left := p.pages.Total()[borrowedBytes]; left == 0 || !oversized(p.lent, left) {
			return
		}
		var before sumtree.Size
		found := p.pages.Find(borrowedBytes, 0, &before)
		text := found.Item.Range(0, n, nil)
		p.rewrite(before[allBytes], before[allBytes]+len(text), text)
		n -= len(text)
	}
}
