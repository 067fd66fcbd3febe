package textbuf

import (
	"io"

	"gaplsp/internal/sumtree"
)

// Paged is a [Buffer] in pages of a few kilobytes, each a gap buffer:
//
//	[ first pa___ge ][ a stretch that was never edited ][ la___st page ]
//
// An edit moves a part of one page at most, however far it is from the last, and every
// place of editing keeps a gap of its own. A short text is one page. The zero value is empty.
type Paged struct {
	pages      sumtree.Tree[*page]
	cursor     int
	recent     placed // the page of the last edit, which spares the next a search
	generation uint64 // a clone may share a page that is older than this
	lent       int    // the capacity of the array that Reset took over
	pageSize   int    // zero but in tests
}

// Len implements [Buffer].
func (p *Paged) Len() int { return p.pages.Total()[allBytes] }

// Cursor implements [Buffer].
func (p *Paged) Cursor() int { return p.cursor }

// SeekTo implements [Buffer]. It copies nothing: a page's gap moves when the page is edited.
func (p *Paged) SeekTo(offset int) int {
	p.cursor = clamp(offset, p.Len())
	return p.cursor
}

// Step implements [Buffer].
func (p *Paged) Step(n int) int { return p.SeekTo(stepped(p.cursor, n, p.Len())) }

// Insert implements [Buffer].
func (p *Paged) Insert(text []byte) {
	if len(text) > 0 {
		p.replace(0, text)
		p.cursor += len(text)
	}
}

// Delete implements [Buffer].
func (p *Paged) Delete(n int) int {
	if n = clamp(n, p.Len()-p.cursor); n > 0 {
		p.replace(n, nil)
	}
	return n
}

// Backspace implements [Buffer].
func (p *Paged) Backspace(n int) int {
	n = clamp(n, p.cursor)
	p.cursor -= n
	return p.Delete(n)
}

// replace puts text in place of the n bytes after the cursor.
func (p *Paged) replace(n int, text []byte) {
	page, growth := p.pageAt(p.cursor), len(text)-n
	if p.cursor+n > page.end || !p.editable(page, growth) {
		p.rewrite(p.cursor, p.cursor+n, text)
		p.release(n)
		return
	}
	page.SeekTo(p.cursor - page.start)
	page.Delete(n)
	page.Insert(text)
	p.pages.Resize(page.start, &sumtree.Size{allBytes: growth})
	p.recent = placed{page.page, page.start, page.end + growth}
}

// Reset implements [Buffer]. A long text stays where it is, and pages are cut from it as it is edited.
func (p *Paged) Reset(text []byte) {
	*p = Paged{cursor: len(text), lent: cap(text), pageSize: p.pageSize}
	switch {
	case len(text) > p.maxPage():
		p.pages.Replace(0, 0, []entry{borrow(text)})
		p.release(len(text))
	case len(text) > 0:
		p.pages.Replace(0, 0, []entry{p.adopt(text)})
	}
}

// Clone returns a buffer with the same text and cursor, in constant time. The two share
// their pages, and each copies a page before it edits it, so they need no common lock.
// Clone counts as a write to p.
func (p *Paged) Clone() *Paged {
	p.generation++
	clone := *p
	clone.pages = p.pages.Clone()
	return &clone
}

// Range implements [Buffer]. It copies only a range that has a gap or a page's end inside it.
func (p *Paged) Range(start, end int, scratch *[]byte) []byte {
	if start, end = clampRange(start, end, p.Len()); start == end {
		return nil
	}
	page := p.pageAt(start)
	if end <= page.end {
		return page.Range(start-page.start, end-page.start, scratch)
	}
	joined := sized(scratch, end-start)
	page.fill(joined[:page.end-start], start-page.start)
	p.fill(joined[page.end-start:], page.end)
	return joined
}

func (p *Paged) fill(dst []byte, start int) {
	for len(dst) > 0 {
		page := p.pageAt(start)
		n := min(len(dst), page.end-start)
		page.fill(dst[:n], start-page.start)
		dst, start = dst[n:], start+n
	}
}

// String implements [Buffer].
func (p *Paged) String() string { return wholeText(p) }

// Write implements [Buffer].
func (p *Paged) Write(text []byte) (int, error) {
	p.Insert(text)
	return len(text), nil
}

// WriteString implements [Buffer].
func (p *Paged) WriteString(text string) (int, error) { return p.Write([]byte(text)) }

// ReadAt implements [Buffer].
func (p *Paged) ReadAt(dst []byte, offset int64) (int, error) {
	return readAt(dst, offset, p.Len(), p.fill)
}

// WriteTo implements [Buffer].
func (p *Paged) WriteTo(w io.Writer) (written int64, err error) {
	for start := 0; start < p.Len() && err == nil; {
		page := p.pageAt(start)
		var n int64
		n, err = page.WriteTo(w)
		written, start = written+n, page.end
	}
	return written, err
}
