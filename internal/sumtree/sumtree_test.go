package sumtree

import (
	"math/rand/v2"
	"slices"
	"testing"
)

type item = Entry[int]

func length(items []item) (n int) {
	for _, e := range items {
		n += e.Size[0]
	}
	return n
}

func check(t *testing.T, tree *Tree[int], want []item) {
	t.Helper()
	var before Size
	for _, e := range want {
		for d := range 2 {
			var got Size
			found := tree.Find(d, before[d]+e.Size[d]-1, &got)
			if e.Size[d] > 0 && (*found != e || got != before) {
				t.Fatalf("found %v after %v, want %v after %v", *found, got, e, before)
			}
		}
		if found, start := tree.At(before[0]); *found != e || start != before[0] {
			t.Fatalf("found %v at %d, want %v at %d", *found, start, e, before[0])
		}
		before = Size{before[0] + e.Size[0], before[1] + e.Size[1]}
	}
	if last, _ := tree.At(before[0]); *tree.Total() != before || (last == nil) != (len(want) == 0) {
		t.Fatalf("the total is %v, want %v; the last is %v", tree.Total(), before, last)
	}
	if tree.height > 0 && len(want) < 1<<tree.height {
		t.Fatalf("%d items stand under %d levels", len(want), tree.height)
	}
}

func TestAgreesWithASlice(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var tree, clone Tree[int]
	var want, cloned []item
	tallest := 0
	for step := range 1500 {
		i := rng.IntN(len(want) + 1)
		j := min(len(want), i+rng.IntN(1<<rng.IntN(12)))
		switch op := rng.IntN(20); {
		case op == 0:
			clone, cloned = tree.Clone(), slices.Clone(want)
		case op == 1:
			tree, want, clone, cloned = clone, cloned, tree, want
		case op < 8 && i < len(want):
			tree.Resize(length(want[:i]), &Size{2, 1})
			want[i].Size = Size{want[i].Size[0] + 2, want[i].Size[1] + 1}
		default:
			if op == 19 && step%4 == 0 {
				i, j = min(i, step%3), len(want)
			}
			items := make([]item, rng.IntN(1<<rng.IntN(11)))
			for k := range items {
				items[k] = item{Item: rng.Int(), Size: Size{1 + rng.IntN(3), rng.IntN(2)}}
			}
			tree.Replace(length(want[:i]), length(want[:j]), items)
			want = slices.Replace(want, i, j, items...)
		}
		check(t, &tree, want)
		check(t, &clone, cloned)
		tallest = max(tallest, tree.height)
	}
	if tallest < 2 {
		t.Errorf("the tree had only %d levels of branches", tallest)
	}
}
