package workspace

import (
	varint "encoding/binary"
	"iter"
	"slices"
	"sync"

	"gaplsp/internal/words"
)

const (
	// maxNames bounds the memory for completion, at about 100 MB. Further names are
	// not offered, but every query still finds them.
	maxNames = 1 << 20
	// minNameLen leaves out what is no quicker to pick than to type.
	minNameLen = 3
	// publishBatch holds the index's lock for about a tenth of a millisecond.
	publishBatch = 128
)

// A lexicon counts the files that hold each name. Counting is a hash look-up; the sorted
// vocabulary that completion searches is slower to change, so it is told only the net
// result, later. Index.mu guards all of it but the reading of that vocabulary.
type lexicon struct {
	names   nameTable
	news    []nameID // includes every name whose counts differ
	scratch []byte

	published  sync.RWMutex // held for one word at a time, so a keystroke never waits longer
	vocabulary words.Vocabulary
}

// A nameList is the ids of a file's names, as varints. Common names come early, so theirs are short.
type nameList []byte

func (l nameList) all() iter.Seq[nameID] {
	return func(yield func(nameID) bool) {
		for len(l) > 0 {
			id, size := varint.Uvarint(l)
			if l = l[size:]; !yield(nameID(id)) {
				return
			}
		}
	}
}

// hold counts one more file for each of the words that is a name, and returns those.
func (l *lexicon) hold(text []byte, sightings []sighting) nameList {
	l.scratch = l.scratch[:0]
	for _, s := range sightings {
		word := text[s.start:s.end]
		if len(word) < minNameLen || !words.Countable(word) {
			continue
		}
		id := l.names.find(s.key)
		if id == 0 {
			if l.names.len() >= maxNames || words.IsOpaque(word) {
				continue
			}
			id = l.names.add(s.key, string(word))
		}
		l.count(id, 1)
		l.scratch = varint.AppendUvarint(l.scratch, uint64(id))
	}
	return slices.Clone(l.scratch)
}

func (l *lexicon) count(id nameID, delta int32) {
	n := l.names.at(id)
	if n.files == n.published {
		l.news = append(l.news, id)
	}
	n.files += delta
}

// release undoes hold.
func (l *lexicon) release(list nameList) {
	for id := range list.all() {
		l.count(id, -1)
	}
}

// withdraw is release with effect on completion at once.
func (l *lexicon) withdraw(list nameList) {
	for id := range list.all() {
		l.names.at(id).files--
		l.publish(id)
	}
}

func (l *lexicon) hasNews() bool { return len(l.news) > 0 }

// takeNews returns the names that the caller has to publish.
func (l *lexicon) takeNews() (news []nameID) {
	news, l.news = l.news, nil
	return news
}

// publishSome publishes a batch of news and returns the rest.
func (l *lexicon) publishSome(news []nameID) []nameID {
	n := min(len(news), publishBatch)
	for _, id := range news[:n] {
		l.publish(id)
	}
	return news[n:]
}

func (l *lexicon) publish(id nameID) {
	n := l.names.at(id)
	if n.files != n.published {
		l.scratch = append(l.scratch[:0], n.text...)
		l.published.Lock()
		l.vocabulary.Add(l.scratch, int(n.files-n.published))
		l.published.Unlock()
		n.published = n.files
	}
	if n.files == 0 && n.key != 0 {
		l.names.remove(id)
	}
}

func (l *lexicon) commonest(p *words.Pattern, limit int) []words.Entry {
	l.published.RLock()
	defer l.published.RUnlock()
	return l.vocabulary.Commonest(p, limit)
}
