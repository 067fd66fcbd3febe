package workspace

import (
	"math/rand/v2"
	"testing"
)

func TestNameTableAgreesWithAMap(t *testing.T) {
	const keys = 3000
	rng := rand.New(rand.NewPCG(1, 1))
	var table nameTable
	model := map[key]nameID{}
	for range 50000 {
		n := key(1 + rng.IntN(keys))
		k := n<<32 | key(uint32(n%300*7-20)) // they crowd into few slots, on both sides of the table's end
		id := table.find(k)
		if id != model[k] || table.len() != len(model) {
			t.Fatalf("found %d among %d, want %d among %d", id, table.len(), model[k], len(model))
		}
		if id == 0 {
			model[k] = table.add(k, "")
		} else {
			table.remove(id)
			delete(model, k)
		}
	}
	if table.last > keys {
		t.Errorf("ids are not used again: the last is %d", table.last)
	}
}
