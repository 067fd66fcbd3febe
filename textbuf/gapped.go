package textbuf

const (
	// growthDivisor makes a new gap an eighth of the contents: between the 1/64 of
	// Emacs and the 1/6 of Scintilla. Growth then copies each element about nine times in all.
	growthDivisor = 8
	// minGap saves a short sequence from growing at every few inserts.
	minGap = 64
)

// oversized reports whether storage is so empty that it should be given back. The
// margin over a fresh gap keeps alternate inserts and deletes from reallocating.
func oversized(capacity, length int) bool { return capacity > 2*length+64*minGap }

func roomFor(length int) int { return length + length/growthDivisor + minGap }

// Gapped is a sequence in one array, with its free space at the cursor:
//
//	[ before ][    gap    ][ after ]
//	0       cursor       resume
//
// It is the container behind [Gap], for elements of any type, and clamps its arguments
// as a [Buffer] does. Removed elements are not zeroed. The zero value is empty.
type Gapped[T any] struct {
	array          []T
	cursor, resume int
}

// Len returns the number of elements.
func (g *Gapped[T]) Len() int { return len(g.array) - (g.resume - g.cursor) }

// Cursor returns the number of elements before the cursor.
func (g *Gapped[T]) Cursor() int { return g.cursor }

// Halves returns the elements before and after the cursor, in place, until the next seek or edit.
func (g *Gapped[T]) Halves() (before, after []T) {
	return g.array[:g.cursor:g.cursor], g.array[g.resume:]
}

// SeekTo moves the cursor to index with one copy, and returns where it stands.
func (g *Gapped[T]) SeekTo(index int) int {
	index = clamp(index, g.Len())
	resume := g.resume + index - g.cursor
	if index < g.cursor {
		copy(g.array[resume:], g.array[index:g.cursor])
	} else if index > g.cursor {
		copy(g.array[g.cursor:], g.array[g.resume:resume])
	}
	g.cursor, g.resume = index, resume
	return index
}

// Insert puts copies of elements before the cursor. It allocates only if the gap is too small.
func (g *Gapped[T]) Insert(elements []T) { copy(g.open(len(elements)), elements) }

// open takes n elements from the gap, for the caller to fill.
func (g *Gapped[T]) open(n int) []T {
	if n > g.resume-g.cursor {
		g.reallocate(g.Len() + n)
	}
	g.cursor += n
	return g.array[g.cursor-n : g.cursor]
}

// Delete removes up to n elements after the cursor, and returns how many.
func (g *Gapped[T]) Delete(n int) int {
	n = clamp(n, len(g.array)-g.resume)
	g.resume += n
	g.shrink()
	return n
}

// Backspace removes up to n elements before the cursor, and returns how many.
func (g *Gapped[T]) Backspace(n int) int {
	n = clamp(n, g.cursor)
	g.cursor -= n
	g.shrink()
	return n
}

// Reset takes over elements, with their spare capacity as the gap, and puts the cursor at the end.
func (g *Gapped[T]) Reset(elements []T) {
	*g = Gapped[T]{elements[:cap(elements)], len(elements), cap(elements)}
	g.shrink()
}

func (g *Gapped[T]) shrink() {
	if oversized(len(g.array), g.Len()) {
		g.reallocate(g.Len())
	}
}

func (g *Gapped[T]) reallocate(length int) {
	before, after := g.Halves()
	g.array = make([]T, roomFor(length))
	g.resume = len(g.array) - len(after)
	copy(g.array, before)
	copy(g.array[g.resume:], after)
}
