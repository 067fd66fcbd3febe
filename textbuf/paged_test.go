package textbuf

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

func letters(rng *rand.Rand, n int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = byte('a' + rng.IntN(26))
	}
	return text
}

// storage checks the pages' sizes, and returns their number and the bytes that they keep alive.
func storage(t *testing.T, p *Paged) (pages, held int) {
	t.Helper()
	for start := 0; start < p.Len(); pages++ {
		page := p.pageAt(start)
		tooSmall, tooLarge := page.Len() < p.minPage(), page.Len() > p.maxPage()
		if page.Len() != page.end-start || tooSmall && page.Len() < p.Len() || tooLarge && !page.borrowed {
			t.Fatalf("the page from %d to %d holds %d bytes", start, page.end, page.Len())
		}
		if start = page.end; !page.borrowed {
			held += len(page.bytes.array)
		}
	}
	if p.pages.Total()[borrowedBytes] > 0 {
		held += p.lent
	}
	return pages, held
}

func TestClonesAreIndependent(t *testing.T) {
	type pair struct {
		buffer *Paged
		want   []byte
	}
	for _, size := range []int{tiny, 32} {
		rng := rand.New(rand.NewPCG(3, uint64(size)))
		pairs := slices.Repeat([]pair{{}}, 4)
		for i := range pairs {
			pairs[i].buffer = &Paged{pageSize: size}
		}
		for step := range 3000 {
			p := &pairs[rng.IntN(len(pairs))]
			switch op := rng.IntN(100); {
			case op < 2:
				p.want = letters(rng, rng.IntN(1<<rng.IntN(14)))
				p.buffer.Reset(slices.Clone(p.want))
			case op < 12:
				pairs[rng.IntN(len(pairs))] = pair{p.buffer.Clone(), slices.Clone(p.want)}
			default:
				at, text := p.buffer.SeekTo(rng.IntN(len(p.want)+1)), letters(rng, rng.IntN(1<<rng.IntN(9)))
				n := p.buffer.Delete(rng.IntN(1 << rng.IntN(10)))
				p.buffer.Insert(text)
				p.want = slices.Replace(p.want, at, at+n, text...)
			}
			storage(t, p.buffer)
			for _, p := range pairs {
				if p.buffer.String() != string(p.want) {
					t.Fatalf("with pages of %d, a text differs after step %d", size, step)
				}
			}
		}
	}
}

func TestAShortTextIsOneGapBuffer(t *testing.T) {
	var p Paged
	p.Reset(make([]byte, 10, pageSize/2))
	only := p.pageAt(0).page
	for p.Len() < pageSize {
		p.SeekTo(p.Len() / 3)
		p.Insert([]byte("x"))
	}
	if pages, _ := storage(t, &p); pages != 1 || p.pageAt(0).page != only {
		t.Errorf("it has %d pages, or another page", pages)
	}
}

func TestUneditedTextIsNotCopied(t *testing.T) {
	var p Paged
	text := make([]byte, 1<<20)
	p.Reset(text)
	if &p.Clone().Range(0, len(text), nil)[0] != &text[0] {
		t.Error("the text was copied")
	}
	p.SeekTo(1000)
	p.Insert([]byte("x"))
	if &p.Range(pageSize+1, p.Len(), nil)[0] != &text[pageSize] {
		t.Error("an edit copied text that is far from it")
	}
}

func TestEachCursorKeepsItsGap(t *testing.T) {
	var p Paged
	p.Reset(make([]byte, 1<<20))
	key := []byte("x")
	if n := testing.AllocsPerRun(50, func() {
		for cursor := 10; cursor > 0; cursor-- {
			p.SeekTo(cursor * 100_000)
			p.Insert(key)
		}
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestMemoryComesBack(t *testing.T) {
	const size = 4 << 20
	rng := rand.New(rand.NewPCG(5, 6))
	for name, edit := range map[string]func(*Paged){
		"one large delete": func(p *Paged) {
			p.SeekTo(size / 10)
			p.Delete(size * 8 / 10)
		},
		"many small deletes": func(p *Paged) {
			for p.Len() > size/10 {
				p.SeekTo(rng.IntN(p.Len()))
				p.Delete(60)
			}
		},
		"a million scattered edits": func(p *Paged) {
			for range 1_000_000 {
				p.SeekTo(rng.IntN(p.Len()))
				p.Delete(rng.IntN(9))
				p.Insert([]byte("word"))
			}
		},
		"a text in too large an array": func(p *Paged) { p.Reset(make([]byte, size/10, size)) },
	} {
		var p Paged
		p.Reset(bytes.Repeat([]byte("x"), size))
		edit(&p)
		if pages, held := storage(t, &p); held > 2*p.Len() || pages > p.Len()/1024 {
			t.Errorf("after %s, %d bytes take %d in %d pages", name, p.Len(), held, pages)
		}
	}
}
