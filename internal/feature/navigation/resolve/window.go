package resolve

import (
	"bytes"
	"errors"
	"iter"

	"gaplsp/internal/language/syntax"
)

// SeamReach is how far Seam looks: further than nearly any function is long.
const SeamReach = 32 << 10

// A Reader is a text that may be too long to copy.
type Reader interface {
	Len() int
	Read(start, end int) ([]byte, error)
}

// Window returns the text from the first seam after start to the first after end, and its offset.
// Windows that meet at one number neither overlap nor leave a gap.
func Window(r Reader, start, end int) (text []byte, offset int, err error) {
	start, startErr := seamAfter(r, start)
	end, endErr := seamAfter(r, end)
	text, err = r.Read(start, end)
	return text, start, errors.Join(startErr, endErr, err)
}

func seamAfter(r Reader, offset int) (int, error) {
	if offset <= 0 || offset >= r.Len() {
		return max(0, min(offset, r.Len())), nil
	}
	text, err := r.Read(offset, offset+SeamReach)
	return offset + Seam(text), err
}

// pieces cuts a source into parts of at most MaxText, until it is interrupted.
func pieces(source Source) iter.Seq[Source] {
	return func(yield func(Source) bool) {
		for rest := source.Text; len(rest) > 0 && source.Interrupt.err() == nil; {
			size := len(rest)
			if size > MaxText {
				size = MaxText/2 + Seam(rest[MaxText/2:MaxText])
			}
			source.Text, rest = rest[:size], rest[size:]
			if !yield(source) {
				return
			}
			source.Offset += size
		}
	}
}

// Seam returns the first good place in text at which to cut a file: a line at
// the margin after an empty one, which is seldom inside anything. Failing that
// it is the start of a line, then a space, then 0.
func Seam(text []byte) int {
	text = text[:min(len(text), SeamReach)]
	first, afterEmpty := syntax.NextLine(text, 0), false
	for line := first; line < len(text); line = syntax.NextLine(text, line) {
		if afterEmpty && text[line] > ' ' {
			return line
		}
		afterEmpty = syntax.LineEnd(text, line) == line
	}
	if first < len(text) {
		return first
	}
	return max(0, bytes.IndexAny(text, " ,;"))
}
