package textbuf

import (
	"encoding/binary"
	"io"
)

// Split is a split buffer: a [Buffer] in two stacks whose tops meet at the cursor.
//
//	"hello |world"    before: "hello "    after: "dlrow"
//
// There is no gap to manage, but any move may grow a stack. The zero value is empty.
type Split struct {
	before, after stack
}

type stack []byte

// push adds n bytes, for the caller to fill.
func (s *stack) push(n int) []byte {
	length := len(*s)
	if length+n > cap(*s) {
		*s = append(make(stack, 0, roomFor(length+n)), *s...)
	}
	*s = (*s)[:length+n]
	return (*s)[length:]
}

// pop removes n bytes, which stay readable until the next push.
func (s *stack) pop(n int) []byte {
	top := (*s)[len(*s)-n:]
	*s = (*s)[:len(*s)-n]
	return top
}

// copyReversed fills dst from src, which is as long, back to front.
func copyReversed(dst, src []byte) {
	for ; len(dst) >= 8 && len(src) >= 8; dst, src = dst[8:], src[:len(src)-8] {
		binary.LittleEndian.PutUint64(dst, binary.BigEndian.Uint64(src[len(src)-8:]))
	}
	for i := range dst {
		dst[i] = src[len(src)-1-i]
	}
}

// Len implements [Buffer].
func (s *Split) Len() int { return len(s.before) + len(s.after) }

// Cursor implements [Buffer].
func (s *Split) Cursor() int { return len(s.before) }

// SeekTo implements [Buffer].
func (s *Split) SeekTo(offset int) int {
	offset = clamp(offset, s.Len())
	if n := offset - s.Cursor(); n > 0 {
		copyReversed(s.before.push(n), s.after.pop(n))
	} else if n < 0 {
		copyReversed(s.after.push(-n), s.before.pop(-n))
	}
	return offset
}

// Step implements [Buffer].
func (s *Split) Step(n int) int { return s.SeekTo(stepped(s.Cursor(), n, s.Len())) }

// Insert implements [Buffer].
func (s *Split) Insert(text []byte) { copy(s.before.push(len(text)), text) }

// Delete implements [Buffer].
func (s *Split) Delete(n int) int { return s.remove(&s.after, n) }

// Backspace implements [Buffer].
func (s *Split) Backspace(n int) int { return s.remove(&s.before, n) }

func (s *Split) remove(from *stack, n int) int {
	n = clamp(n, len(*from))
	from.pop(n)
	s.shrink()
	return n
}

// shrink lets each stack keep room for the whole text, or a sweep would reallocate both every time.
func (s *Split) shrink() {
	for _, side := range [...]*stack{&s.before, &s.after} {
		if oversized(cap(*side), s.Len()) {
			*side = append(make(stack, 0, roomFor(len(*side))), *side...)
		}
	}
}

// Reset implements [Buffer].
func (s *Split) Reset(text []byte) {
	*s = Split{before: text}
	s.shrink()
}

// Range implements [Buffer]. It copies any range that reaches past the cursor.
func (s *Split) Range(start, end int, scratch *[]byte) []byte {
	start, end = clampRange(start, end, s.Len())
	if end <= len(s.before) {
		return s.before[start:end:end]
	}
	joined := sized(scratch, end-start)
	s.fill(joined, start)
	return joined
}

func (s *Split) fill(dst []byte, start int) {
	n := copy(dst, s.before[min(start, len(s.before)):])
	if dst = dst[n:]; len(dst) > 0 {
		top := s.Len() - (start + n)
		copyReversed(dst, s.after[top-len(dst):top])
	}
}

// String implements [Buffer].
func (s *Split) String() string { return wholeText(s) }

// Write implements [Buffer].
func (s *Split) Write(p []byte) (int, error) { return copy(s.before.push(len(p)), p), nil }

// WriteString implements [Buffer].
func (s *Split) WriteString(text string) (int, error) {
	return copy(s.before.push(len(text)), text), nil
}

// ReadAt implements [Buffer].
func (s *Split) ReadAt(p []byte, offset int64) (int, error) {
	return readAt(p, offset, s.Len(), s.fill)
}

// WriteTo implements [Buffer].
func (s *Split) WriteTo(w io.Writer) (int64, error) {
	return io.Copy(w, io.NewSectionReader(s, 0, int64(s.Len())))
}
