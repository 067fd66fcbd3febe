package workspace

// A nameTable gives each name a small number. It is a map of our own because indexing
// looks up millions of names in it, and a Go map took twice as long.
type nameTable struct {
	slots []nameID // open addressing, at most half full; 0 is empty
	pages []*[pageSize]name
	last  nameID // the greatest id given out
	free  []nameID

	warmed key // keeps the compiler from dropping the loads of warm
}

// Names are kept in pages so that growing copies none.
const pageSize = 1024

type nameID uint32

type name struct {
	key              key   // 0 while the id is free
	files, published int32 // how many hold it, and how many the vocabulary has been told of
	text             string
}

func (t *nameTable) len() int { return int(t.last) - len(t.free) }

func (t *nameTable) at(id nameID) *name { return &t.pages[id/pageSize][id%pageSize] }

// slot returns the index of the slot that holds k, or would.
func (t *nameTable) slot(k key) int {
	mask := len(t.slots) - 1
	i := int(k) & mask
	for t.slots[i] != 0 && t.at(t.slots[i]).key != k {
		i = (i + 1) & mask
	}
	return i
}

// find returns the id of the name with key k, or 0.
func (t *nameTable) find(k key) nameID {
	if t.slots == nil {
		return 0
	}
	return t.slots[t.slot(k)]
}

// warm loads what find will need. With no branch in the loop the cache misses
// overlap, where find would wait for each in turn.
func (t *nameTable) warm(words []occurrence) {
	if t.slots == nil {
		return
	}
	var sum key
	for _, word := range words {
		sum += t.at(t.slots[int(word.key)&(len(t.slots)-1)]).key
	}
	t.warmed = sum
}

// add enters a name that is not in the table.
func (t *nameTable) add(k key, text string) (id nameID) {
	if 2*t.len() >= len(t.slots) {
		t.grow()
	}
	if n := len(t.free); n > 0 {
		id, t.free = t.free[n-1], t.free[:n-1]
	} else {
		t.last++
		id = t.last
	}
	if int(id/pageSize) == len(t.pages) {
		t.pages = append(t.pages, new([pageSize]name))
	}
	*t.at(id) = name{key: k, text: text}
	t.slots[t.slot(k)] = id
	return id
}

func (t *nameTable) grow() {
	t.slots = make([]nameID, max(pageSize, 4*len(t.slots)))
	for id := nameID(1); id <= t.last; id++ {
		if k := t.at(id).key; k != 0 {
			t.slots[t.slot(k)] = id
		}
	}
}

func (t *nameTable) remove(id nameID) {
	mask, i := len(t.slots)-1, t.slot(t.at(id).key)
	t.slots[i], *t.at(id), t.free = 0, name{}, append(t.free, id)
	// The names that were pushed past that slot have to find their places again.
	for i = (i + 1) & mask; t.slots[i] != 0; i = (i + 1) & mask {
		moved := t.slots[i]
		t.slots[i] = 0
		t.slots[t.slot(t.at(moved).key)] = moved
	}
}
