package workspace

import (
	"math/bits"

	"gaplsp/internal/text/words"
)

// A digest is the distinct words of one text. Its memory serves text after text.
//
// Most of indexing is spent here, and most of that on branches that a processor cannot
// predict. So the text is first cut at ASCII separators, 64 bytes to a branch, and only
// a run that has not been seen before is shown to the language's syntax.
type digest struct {
	words []occurrence

	slots []key // an open-addressed set of words and runs, at most half full
	used  int
	edges []uint32 // where runs start and end, in turn

	syntax *words.Syntax
	joins  [256]uint8 // 1 for each byte that may be part of a word
}

// An occurrence is the first place of a word.
type occurrence struct {
	key        key
	start, end uint32
}

// Both keep the work on most files within the fastest cache.
const (
	minSlots = 2048
	stride   = 4096 // bytes of text
)

func (d *digest) fill(text []byte, syntax *words.Syntax) {
	d.use(syntax)
	d.words, d.edges = d.words[:0], d.edges[:0]
	d.resize(minSlots)
	for from := 0; from <= len(text); from += stride {
		d.findEdges(text, from)
		edges := d.edges
		for ; len(edges) >= 2; edges = edges[2:] {
			if k := keyOf(text[edges[0]:edges[1]]); d.insert(k) {
				d.split(text, occurrence{k, edges[0], edges[1]})
			}
		}
		d.edges = append(d.edges[:0], edges...)
	}
}

func (d *digest) use(syntax *words.Syntax) {
	if d.syntax == syntax {
		return
	}
	d.syntax, d.joins = syntax, [256]uint8{}
	for b := range d.joins {
		if !syntax.Separates(byte(b)) {
			d.joins[b] = 1
		}
	}
}

// findEdges appends the edges in one stride. Zeros follow the text, and end its last run.
func (d *digest) findEdges(text []byte, from int) {
	edges := d.edges
	inRun := uint64(len(edges) % 2)
	for at := from; at < from+stride && at <= len(text); at += 64 {
		var padded [64]byte
		block := &padded
		if len(text)-at >= len(block) {
			block = (*[64]byte)(text[at:])
		} else {
			copy(padded[:], text[at:])
		}
		joined := d.mask(block)
		for changes := joined ^ (joined<<1 | inRun); changes != 0; changes &= changes - 1 {
			edges = append(edges, uint32(at+bits.TrailingZeros64(changes)))
		}
		inRun = joined >> 63
	}
	d.edges = edges
}

// mask has bit i set if block[i] may be part of a word.
func (d *digest) mask(block *[64]byte) (mask uint64) {
	j := &d.joins
	for i := 56; i >= 0; i -= 8 {
		b := (*[8]byte)(block[i:])
		mask = mask<<8 | uint64(j[b[0]]|j[b[1]]<<1|j[b[2]]<<2|j[b[3]]<<3|j[b[4]]<<4|j[b[5]]<<5|j[b[6]]<<6|j[b[7]]<<7)
	}
	return mask
}

// split records the words of a new run, which is nearly always one word.
func (d *digest) split(text []byte, run occurrence) {
	part := text[run.start:run.end]
	for start, end := range d.syntax.All(part) {
		if end-start == len(part) {
			d.words = append(d.words, run)
		} else if k := keyOf(part[start:end]); d.insert(k) {
			d.words = append(d.words, occurrence{k, run.start + uint32(start), run.start + uint32(end)})
			d.makeRoom()
		}
	}
	d.makeRoom()
}

// insert reports whether k is new.
func (d *digest) insert(k key) bool {
	mask := key(len(d.slots) - 1)
	for i := k & mask; d.slots[i] != k; i = (i + 1) & mask {
		if d.slots[i] == 0 {
			d.slots[i] = k
			d.used++
			return true
		}
	}
	return false
}

func (d *digest) makeRoom() {
	if 2*d.used > len(d.slots) {
		d.resize(4 * len(d.slots))
	}
}

// resize keeps the words. A run that is forgotten is merely split again.
func (d *digest) resize(slots int) {
	if cap(d.slots) < slots {
		d.slots = make([]key, slots)
	}
	d.slots, d.used = d.slots[:slots], 0
	clear(d.slots)
	for _, word := range d.words {
		d.insert(word.key)
	}
}
