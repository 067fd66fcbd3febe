package workspace

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
)

// A key stands for a word, and is never zero. Two of a million words share one in about one run of twenty million.
type key uint64

// Seeds differ from run to run, so that no text is always slow or unlucky.
var (
	longSeed  = maphash.MakeSeed()
	shortSeed = [...]uint64{rand.Uint64(), rand.Uint64(), rand.Uint64() | 1}
)

// keyOf hashes a short word with no branch on its length, which a processor cannot
// predict: it loads 16 bytes from the word's capacity and masks out the excess.
func keyOf(word []byte) key {
	const short, nonzero = 16, 1 << 63
	if len(word) > short {
		return key(maphash.Bytes(longSeed, word)) | nonzero
	}
	var padded [short]byte
	from := padded[:]
	if cap(word) >= short {
		from = word[:short]
	} else {
		copy(from, word)
	}
	width := 8 * uint(len(word))
	low := binary.LittleEndian.Uint64(from) & (1<<width - 1)
	high := binary.LittleEndian.Uint64(from[8:]) & (^uint64(0) >> (8*short - width))
	return key(mix(mix(low^shortSeed[0], high^shortSeed[1]), shortSeed[2])) | nonzero
}

func mix(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return high ^ low
}

// A filter is a Bloom filter of a file's words. Each sets a few bits of one block, so a
// look-up touches memory once. It never misses a word, and claims one in 200 wrongly.
type filter []uint64

const wordsPerBlock = 4

func newFilter(words []occurrence) filter {
	f := make(filter, (len(words)+wordsPerBlock-1)/wordsPerBlock)
	for _, word := range words {
		block, mask := f.place(word.key)
		f[block] |= mask
	}
	return f
}

func (f filter) memory() int64 { return 8 * int64(len(f)) }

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
