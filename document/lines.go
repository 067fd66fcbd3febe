package document

import "bytes"

// LineEnds says which bytes an editor takes for the end of a line.
type LineEnds uint8

const (
	// AnyLineEnd is the rule of LSP: LF, CRLF and CR each end a line.
	AnyLineEnd LineEnds = iota
	// NoStrayCR is the rule of Neovim, in which a CR is a character like any other: a column
	// may stand between it and an LF. Only a text with no LF that ends in CR has CR line ends.
	NoStrayCR
)

func (l LineEnds) loneCRIn(text []byte) bool {
	return l == AnyLineEnd || bytes.HasSuffix(text, []byte{'\r'}) && bytes.IndexByte(text, '\n') < 0
}

// countLineEnds counts in a text that does not stop inside a CRLF.
func countLineEnds(text []byte, loneCR bool) int {
	n := bytes.Count(text, []byte{'\n'})
	for loneCR {
		i := bytes.IndexByte(text, '\r')
		if i < 0 {
			break
		}
		if text = text[i+1:]; len(text) == 0 || text[0] != '\n' {
			n++
		}
	}
	return n
}

// skipLines returns the offset after the nth line end of a row's text, which has some number in all.
func skipLines(text []byte, n, all int) int {
	// Counting is vectorised, so it pays to guess that the lines are equally long, and step from there.
	offset := len(text) * (n - 1) / all
	passed := bytes.Count(text[:offset], []byte{'\n'})
	if passed+bytes.Count(text[offset:], []byte{'\n'}) < all { // the others are lone CRs
		for offset = 0; n > 0; offset++ {
			if text[offset] == '\n' || text[offset] == '\r' && !insideCRLF(text, offset+1) {
				n--
			}
		}
		return offset
	}
	for passed >= n {
		back := max(offset-64, 0)
		offset, passed = back, passed-bytes.Count(text[back:offset], []byte{'\n'})
	}
	for ; passed < n; passed++ {
		offset += bytes.IndexByte(text[offset:], '\n') + 1
	}
	return offset
}

func insideCRLF(text []byte, i int) bool {
	return 0 < i && i < len(text) && text[i-1] == '\r' && text[i] == '\n'
}

// A knownLine saves looking for the line being typed in, and reading it, at every key.
// The zero value is true of any text.
type knownLine struct {
	line, start int
	plainEnd    int // the line is plain at least as far as this offset
}

// findLine finds a line that exists.
func (r *reader) findLine(line int) *knownLine {
	for i := range r.knownLines {
		if r.knownLines[i].line == line {
			return &r.knownLines[i]
		}
	}
	start := 0
	if line > 0 {
		from, to := r.findRow(inLines, line-1)
		if n := line - from.lines; n == int(r.bookmark.lines) {
			start = from.bytes + int(r.bookmark.bytes)
		} else {
			start = from.bytes + skipLines(r.read(from.bytes, to.bytes), n, to.lines-from.lines)
		}
	}
	r.newest = (r.newest + 1) % len(r.knownLines)
	known := &r.knownLines[r.newest]
	known.line, known.start, known.plainEnd = line, start, start
	return known
}

// bookmarkBefore returns the last known line that starts within a row, and not after offset.
func (r *reader) bookmarkBefore(row counts, offset int) (mark bookmark) {
	for i := range r.knownLines {
		if known := &r.knownLines[i]; known.start > row.bytes+int(mark.bytes) && known.start <= offset {
			mark = bookmark{int32(known.line - row.lines), int32(known.start - row.bytes)}
		}
	}
	return mark
}

func (r *reader) knownPlain(start, end int) bool {
	for i := range r.knownLines {
		if known := &r.knownLines[i]; known.start <= start && end <= known.plainEnd {
			return true
		}
	}
	return false
}

// moveKnownLines follows an edit that has put text from start to end, and neither made nor broken a CRLF.
func (r *reader) moveKnownLines(start, end int, text []byte, growth counts) {
	for i := range r.knownLines {
		switch known := &r.knownLines[i]; {
		case known.start > end:
			known.line += growth.lines
			known.start += growth.bytes
			known.plainEnd += growth.bytes
		case known.start > start:
			*known = knownLine{}
		case known.plainEnd >= start:
			if known.plainEnd = start; isPlain(text) {
				known.plainEnd += len(text)
			}
		}
	}
}

// Line returns the offsets at which a line starts and ends, without its line end.
// A line past the last is empty, at the end of the text; a negative one is the first.
func (d *Document) Line(line int) (start, end int) { return d.line(line) }

func (r *reader) line(line int) (start, end int) {
	total := r.total()
	if line = max(line, 0); line > total.lines {
		return total.bytes, total.bytes
	}
	if start = r.findLine(line).start; line == total.lines {
		return start, total.bytes
	}
	end = r.findLine(line+1).start - 1
	if r.insideCRLF(end) {
		end--
	}
	return start, end
}

func (r *reader) insideCRLF(offset int) bool {
	return offset > 0 && insideCRLF(r.read(offset-1, offset+1), 1)
}
