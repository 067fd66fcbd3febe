package workspace

import (
	"encoding/binary"
	"iter"
	"slices"
	"unicode/utf8"

	"gaplsp/internal/text/words"
)

const (
	// nameOverhead is the memory of a name in the table and the offers, beside two copies of its text.
	nameOverhead = 96
	// maxNamesPerFile admits a dictionary, and keeps one file of noise from taking every place.
	maxNamesPerFile = 1 << 17
	// minNameLen leaves out what is no quicker to pick than to type.
	minNameLen = 3
	// newsBatch holds the index's lock for about a tenth of a millisecond.
	newsBatch = 4096
)

// A lexicon counts the files that hold each name. Counting is a hash look-up; the sorted
// offers are far slower to change, so they are told only the net result, later.
type lexicon struct {
	names   nameTable
	news    [shelves][]nameID // include every name whose counts differ
	turn    int               // the shelf whose news were taken last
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
func (l *lexicon) hold(text []byte, sightings []sighting, maxMemory int64) nameList {
	l.scratch = l.scratch[:0]
	sightings = sightings[:min(len(sightings), maxNamesPerFile)]
	l.names.warm(sightings)
	for _, s := range sightings {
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
	if n.files == n.offered {
		shelf := n.shelf()
		l.news[shelf] = append(l.news[shelf], id)
	}
	n.files += delta
}

func (n *name) shelf() uint8 {
	var initial [utf8.UTFMax]byte
	return shelfOf(words.Initial(initial[:copy(initial[:], n.text)]))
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

// shelvesWithNews returns how many readers takeNews could keep busy.
func (l *lexicon) shelvesWithNews() (n int) {
	for _, news := range l.news {
		n += min(len(news), 1)
	}
	return n
}

// takeNews appends a batch of changes, which the caller has to apply, for the next shelf that has any.
func (l *lexicon) takeNews(changes []change) []change {
	for range shelves {
		l.turn = (l.turn + 1) % shelves
		news := l.news[l.turn]
		n := min(len(news), newsBatch)
		for _, id := range news[:n] {
			changes = l.settle(changes, id)
		}
		if l.news[l.turn] = news[n:]; n == len(news) {
			l.news[l.turn] = nil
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
	if n.files != n.offered {
		changes = append(changes, change{n.text, n.files - n.offered, n.shelf()})
		n.offered = n.files
	}
	if n.files == 0 && n.key != 0 {
		l.memory -= memoryOfName(len(n.text))
		l.names.remove(id)
	}
	return changes
}
