package resolve

import (
	"bytes"
	"cmp"
	"context"
	"iter"

	"gaplsp/internal/language/syntax"
	"gaplsp/internal/project"
)

// SeamReach is how far a seam is looked for: further than nearly any function is long.
const SeamReach = 32 << 10

// Window returns the text from the first seam after start to the first after end, to be analysed
// until ctx ends. Windows that meet at one number neither overlap nor leave a gap.
func Window(ctx context.Context, text *project.Text, start, end int) Source {
	start, end = seamAfter(text, start), seamAfter(text, end)
	return Source{
		Origin: text, Path: cmp.Or(text.Path, text.URI), Language: text.Language,
		Text: text.Bytes(start, end, nil), Offset: start, Interrupt: ctx.Err,
	}
}

func seamAfter(text *project.Text, offset int) int {
	if offset <= 0 || offset >= text.Len() {
		return max(0, min(offset, text.Len()))
	}
	return offset + seam(text.Bytes(offset, offset+SeamReach, nil))
}

// pieces cuts a source into parts of at most MaxText, until it is interrupted.
func pieces(source Source) iter.Seq[Source] {
	return func(yield func(Source) bool) {
		for rest := source.Text; len(rest) > 0 && source.Interrupt.err() == nil; {
			size := len(rest)
			if size > MaxText {
				size = MaxText/2 + seam(rest[MaxText/2:MaxText])
			}
			source.Text, rest = rest[:size], rest[size:]
			if !yield(source) {
				return
			}
			source.Offset += size
		}
	}
}

// seam returns the first good place in text at which to cut a file: a line at
// the margin after an empty one, which is seldom inside anything. Failing that
// it is the start of a line, then a space, then 0.
func seam(text []byte) int {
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
