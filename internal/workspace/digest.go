package workspace

import (
	"hash/maphash"
	"math/bits"

	"gaplsp/internal/words"
)

// A key stands for a word. Two of a million words share one in about one run of forty million.
type key uint64

var seed = maphash.MakeSeed()

// keyOf is never zero, which marks an empty slot.
func keyOf(word []byte) key { return key(maphash.Bytes(seed, word)) | 1<<63 }

// A digest is the distinct words of one text. Its memory serves text after text.
type digest struct {
	words []sighting
	slots []key // an open-addressed set, at most a quarter full
}

// A sighting is the first place of a word.
type sighting struct {
	key        key
	start, end uint32
}

// minSlots holds the words of most files, and fits in the fastest cache.
const minSlots = 2048

func (d *digest) fill(text []byte, syntax *words.Syntax) {
	d.words = d.words[:0]
	d.resize(minSlots)
	for start, end := range syntax.All(text) {
		if k := keyOf(text[start:end]); d.insert(k) {
			d.words = append(d.words, sighting{k, uint32(start), uint32(end)})
			if len(d.words)*4 > len(d.slots) {
				d.resize(4 * len(d.slots))
			}
		}
	}
}

// insert reports whether k is new.
func (d *digest) insert(k key) bool {
	mask := key(len(d.slots) - 1)
	for i := k & mask; d.slots[i] != k; i = (i + 1) & mask {
		if d.slots[i] == 0 {
			d.slots[i] = k
			return true
		}
	}
	return false
}

func (d *digest) resize(slots int) {
	d.slots = append(d.slots[:0], make([]key, slots)...)
	for _, word := range d.words {
		d.insert(word.key)
	}
}

// A filter is a Bloom filter of a file's words. Each sets a few bits of one block, so a
// look-up touches memory once. It never misses a word, and claims one in 200 wrongly.
type filter []uint64

const wordsPerBlock = 4

func newFilter(words []sighting) filter {
	f := make(filter, (len(words)+wordsPerBlock-1)/wordsPerBlock)
	for _, word := range words {
		block, mask := f.place(word.key)
		f[block] |= mask
	}
	return f
}

// place takes the block from the high bits of k, and five bit numbers from the low ones.
func (f filter) place(k key) (block, mask uint64) {
	block, _ = bits.Mul64(uint64(k<<1), uint64(len(f)))
	return block, 1<<(k&63) | 1<<(k>>6&63) | 1<<(k>>12&63) | 1<<(k>>18&63) | 1<<(k>>24&63)
}

func (f filter) mayHoldAll(keys []key) bool {
	for _, k := range keys {
		if block, mask := f.place(k); len(f) == 0 || f[block]&mask != mask {
			return false
		}
	}
	return true
}
