package predict

import "slices"

// A contextKey holds, from the top: bits of the hashes of the four tokens before a token,
// the nearest first, its initial, and its index. Tokens in like contexts are then neighbours.
type contextKey uint64

const indexBits, initialBits = 20, 8

// contextBits is how many bits a key has for each token before.
var contextBits = [...]int{17, 9, 6, 4}

func (k contextKey) index() int    { return int(k & (1<<indexBits - 1)) }
func (k contextKey) initial() byte { return byte(k >> indexBits) }

// keyOf returns the first key of a context, given the token that many places back.
func keyOf(before func(back int) uint32) (key contextKey) {
	for back, bits := range contextBits {
		key = key<<bits | contextKey(topBits(before(back), bits))
	}
	return key << (initialBits + indexBits)
}

// after returns the keys of the tokens that follow some others, which are given the nearest first.
func (c *corpus) after(hashes ...uint32) []contextKey {
	first, free := contextKey(0), 64
	for back, hash := range hashes {
		free -= contextBits[back]
		first |= contextKey(topBits(hash, contextBits[back])) << free
	}
	from, _ := slices.BinarySearch(c.keys, first)
	n, _ := slices.BinarySearch(c.keys[from:], first|(1<<free-1))
	return c.keys[from : from+n]
}

// count returns how often some tokens stand in a row. They are given from the last to the first.
func (c *corpus) count(hashes ...uint32) int { return len(c.after(hashes...)) }

// appendInContext appends the tokens that follow the same token as the cursor, those with the
// longest context in common first. They must pass the sieve, if there is one.
func (c *corpus) appendInContext(found []int, before *[topicReach]token, s *sieve, most int) []int {
	keys, ours := c.after(before[0].hash), keyOf(func(back int) uint32 { return before[back].hash })
	right, _ := slices.BinarySearch(keys, ours)
	left, limit := right-1, len(found)+most
	for range min(len(keys), maxContextSteps) {
		var key contextKey
		if left < 0 || right < len(keys) && keys[right]^ours < keys[left]^ours {
			key, right = keys[right], right+1
		} else {
			key, left = keys[left], left-1
		}
		if s == nil || key.initial() == s.initial && s.passes(&c.passage, key.index()) {
			if found = append(found, key.index()); len(found) == limit {
				break
			}
		}
	}
	return found
}

func (c *corpus) index() {
	c.keys = make([]contextKey, 0, len(c.tokens))
	for i := 2; i < len(c.tokens); i++ {
		if c.tokens[i].hash != textStart && c.tokens[i-1].hash != textStart {
			key := keyOf(func(back int) uint32 { return c.tokens[max(0, i-1-back)].hash })
			c.keys = append(c.keys, key|contextKey(c.initials[i])<<indexBits|contextKey(i))
		}
	}
	sortByContext(c.keys)
}

// sortByContext is a radix sort, which takes a fifth of the time of slices.Sort here.
// Keys of one context stay in order, so the more similar files come first.
func sortByContext(keys []contextKey) {
	const digitBits = 9 // an even number of passes leaves the result in keys
	spare := make([]contextKey, len(keys))
	for shift := indexBits + initialBits; shift < 64; shift += digitBits {
		var starts [1<<digitBits + 1]int
		for _, key := range keys {
			starts[key>>shift%(1<<digitBits)+1]++
		}
		for digit := range 1 << digitBits {
			starts[digit+1] += starts[digit]
		}
		for _, key := range keys {
			digit := key >> shift % (1 << digitBits)
			spare[starts[digit]] = key
			starts[digit]++
		}
		keys, spare = spare, keys
	}
}
