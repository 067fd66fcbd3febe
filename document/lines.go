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

// skipLines returns the offset after the nth line end of text, which has that many.
func skipLines(text []byte, n int, loneCR bool) int {
	offset := 0
	if !loneCR || bytes.IndexByte(text, '\r') < 0 {
		for range n {
			offset += bytes.IndexByte(text[offset:], '\n') + 1
		}
		return offset
	}
	for ; n > 0; offset++ {
		if text[offset] == '\n' || text[offset] == '\r' && !insideCRLF(text, offset+1) {
			n--
		}
	}
	return offset
}

func insideCRLF(text []byte, i int) bool {
	return 0 < i && i < len(text) && text[i-1] == '\r' && text[i] == '\n'
}

// lineStart returns the offset of a line that exists.
func (d *Document) lineStart(line int) int {
	if line == 0 {
		return 0
	}
	for _, known := range d.knownLines {
		if known.line == line {
			return known.start
		}
	}
	from, to := d.rows.find(func(c counts) bool { return c.lines >= line })
	start := from.bytes + skipLines(d.read(from.bytes, to.bytes), line-from.lines, d.loneCR)
	d.knownLines[line%len(d.knownLines)] = knownLine{line, start}
	return start
}

// A knownLine saves looking for the line being typed in, and the next, at every key. The zero value is true of any text.
type knownLine struct{ line, start int }

// moveKnownLines follows an edit from start to end that has added some bytes and lines.
// An edit that touches a line's start can make or break a CRLF there.
func (d *Document) moveKnownLines(start, end int, growth counts) {
	for i, known := range d.knownLines {
		if known.start > end {
			d.knownLines[i] = knownLine{known.line + growth.lines, known.start + growth.bytes}
		} else if known.start >= start {
			d.knownLines[i] = knownLine{}
		}
	}
}

// Line returns the offsets at which a line starts and ends, without its line end.
// A line past the last is empty, at the end of the text; a negative one is the first.
func (d *Document) Line(line int) (start, end int) {
	if line = max(line, 0); line >= d.Lines() {
		return d.Len(), d.Len()
	}
	if start = d.lineStart(line); line == d.Lines()-1 {
		return start, d.Len()
	}
	end = d.lineStart(line+1) - 1
	if d.insideCRLF(end) {
		end--
	}
	return start, end
}

func (d *Document) insideCRLF(offset int) bool {
	return offset > 0 && insideCRLF(d.read(offset-1, offset+1), 1)
}
