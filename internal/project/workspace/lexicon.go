package workspace

import (
	"encoding/binary"
	"iter"
	"slices"
	"unicode/utf8"

	"gaplsp/internal/text/words"
)

const (
	// nameOverhead is the memory of a name in the table and the vocabulary, beside two copies of its text.
	nameOverhead = 96
	// maxNamesPerFile admits a dictionary, and keeps one file of noise from taking every place.
	maxNamesPerFile = 1 << 17
	// minNameLen leaves out what is no quicker to pick than to type.
	minNameLen = 3
	// changeBatch holds the index's lock for about a tenth of a millisecond.
	changeBatch = 4096
)

// A lexicon counts the files that hold each name. Counting is a hash look-up; the sorted
// vocabulary is far slower to change, so it is told only the net result, later.
type lexicon struct {
	names   nameTable
	dirty   [shards][]nameID // include every name whose count is not yet published
	turn    int              // the shard whose changes were taken last
	scratch nameList
	memory  int64 // of the names and the lists that are held
}

func memoryOfName(size int) int64 { return int64(nameOverhead + 2*size) }

// A nameList is the ids of a file's names, as varints. Common names come early, so theirs are short.
type nameList []byte

func (l nameList) all() iter.Seq[nameID] {
	return func(yield func(nameID) bool) {
		for len(l) > 0 {
			id, size := binary.Uvarint(l)
			if l = l[size:]; !yield(nameID(id)) {
				return
			}
		}
	}
}

// hold counts one more file for each of the words that is a name, and returns those.
// It stops when the lexicon has grown to maxMemory.
func (l *lexicon) hold(text []byte, occurrences []occurrence, maxMemory int64) nameList {
	l.scratch = l.scratch[:0]
	occurrences = occurrences[:min(len(occurrences), maxNamesPerFile)]
	l.names.warm(occurrences)
	for _, s := range occurrences {
		if l.memory+int64(len(l.scratch)) >= maxMemory {
			break
		}
		word := text[s.start:s.end]
		if len(word) < minNameLen || !words.Countable(word) {
			continue
		}
		id := l.names.find(s.key)
		if id == 0 {
			if words.IsOpaque(word) {
				continue
			}
			id = l.names.add(s.key, string(word))
			l.memory += memoryOfName(len(word))
		}
		l.count(id, 1)
		l.scratch = binary.AppendUvarint(l.scratch, uint64(id))
	}
	l.memory += int64(len(l.scratch))
	return slices.Clone(l.scratch)
}

func (l *lexicon) count(id nameID, delta int32) {
	n := l.names.at(id)
	if n.files == n.published {
		shard := n.shard()
		l.dirty[shard] = append(l.dirty[shard], id)
	}
	n.files += delta
}

func (n *name) shard() uint8 {
	var initial [utf8.UTFMax]byte
	return shardOf(words.Initial(initial[:copy(initial[:], n.text)]))
}

// release undoes hold.
func (l *lexicon) release(list nameList) {
	l.memory -= int64(len(list))
	for id := range list.all() {
		l.count(id, -1)
	}
}

// withdraw is release for a caller that applies the changes at once.
func (l *lexicon) withdraw(list nameList) (changes []change) {
	l.memory -= int64(len(list))
	for id := range list.all() {
		l.names.at(id).files--
		changes = l.settle(changes, id)
	}
	return changes
}

// dirtyShards returns how many readers takeChanges could keep busy.
func (l *lexicon) dirtyShards() (n int) {
	for _, dirty := range l.dirty {
		n += min(len(dirty), 1)
	}
	return n
}

// takeChanges appends a batch of changes, which the caller has to apply, for the next shard that has any.
func (l *lexicon) takeChanges(changes []change) []change {
	for range shards {
		l.turn = (l.turn + 1) % shards
		dirty := l.dirty[l.turn]
		n := min(len(dirty), changeBatch)
		for _, id := range dirty[:n] {
			changes = l.settle(changes, id)
		}
		if l.dirty[l.turn] = dirty[n:]; n == len(dirty) {
			l.dirty[l.turn] = nil
		}
		if len(changes) > 0 {
			break
		}
	}
	return changes
}

// settle appends the change that a name is due, and drops one that no file holds.
func (l *lexicon) settle(changes []change, id nameID) []change {
	n := l.names.at(id)
	if n.files != n.published {
		changes = append(changes, change{n.text, n.files - n.published, n.shard()})
		n.published = n.files
	}
	if n.files == 0 && n.key != 0 {
		l.memory -= memoryOfName(len(n.text))
		l.names.remove(id)
	}
	return changes
}
