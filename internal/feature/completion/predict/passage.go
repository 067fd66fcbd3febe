package predict

import (
	"bytes"
	"math"
	"unicode/utf8"

	"gaplsp/internal/language"
	"gaplsp/internal/text/words"
)

const (
	// maxLines is how many lines a token can refer to.
	maxLines = math.MaxUint16
	// wrappedLength is the length from which a line of prose is taken to be wrapped, not ended.
	wrappedLength = 50
)

// A passage is a copy of some text, cut into tokens and lines.
type passage struct {
	text     []byte
	tokens   []token
	initials []byte            // of each token, apart so that it can be searched quickly; 0 if it is no word
	letters  []words.LetterSet // of each word, for the same purpose
	lines    []line            // those that are not blank
	lang     *language.Language
}

type line struct {
	first     uint32 // its first token, which is usually the break before it
	end       uint32 // the offset of its line break
	head      uint16 // a hash of its first word; 0 if it has none
	parent    uint16 // the nearest line above that is indented less
	file      uint16 // in a corpus
	indent    uint8
	isComment bool
}

func (p *passage) word(i int) []byte { return p.text[p.tokens[i].start:p.tokens[i].end()] }

// update makes p the passage of text, and reports whether that changed it.
// Typing changes only the end, so the lines before the first difference are kept.
func (p *passage) update(text []byte, lang *language.Language) bool {
	if p.lang == lang && bytes.Equal(p.text, text) {
		return false
	}
	same := 0
	if p.lang == lang {
		same = commonPrefix(p.text, text)
	}
	kept := len(p.lines) - 1
	for kept > 0 && int(p.lines[kept-1].end) >= same {
		kept--
	}
	p.text, p.lang = append(p.text[:same], text[same:]...), lang
	if kept <= 1 {
		p.truncate(0, 0)
		p.scanText(0, 0)
		return true
	}
	first := p.lines[kept].first
	p.truncate(int(first), kept)
	p.tokens[first-1].flags &^= spacedFlag
	p.scan(int(p.lines[kept-1].end))
	return true
}

func (p *passage) truncate(tokens, lines int) {
	p.tokens, p.initials, p.letters = p.tokens[:tokens], p.initials[:tokens], p.letters[:tokens]
	p.lines = p.lines[:lines]
}

func commonPrefix(a, b []byte) (n int) {
	const block = 256
	size := min(len(a), len(b))
	for n+block <= size && bytes.Equal(a[n:n+block], b[n:n+block]) {
		n += block
	}
	for n < size && a[n] == b[n] {
		n++
	}
	return n
}

// scanText adds the text from an offset on, as a new file. Its first line holds
// only the token textStart, and is the parent of the lines that are not indented.
func (p *passage) scanText(at, file int) {
	p.lines = append(p.lines, line{
		first: uint32(len(p.tokens)), end: uint32(at), parent: uint16(len(p.lines)), file: uint16(file),
	})
	p.add(token{hash: textStart, start: uint32(at)}, 0)
	p.scan(at)
}

func (p *passage) add(t token, initial byte) {
	t.line = uint16(len(p.lines) - 1)
	p.tokens, p.initials = append(p.tokens, t), append(p.initials, initial)
	p.letters = append(p.letters, 0)
}

// scan adds the lines from an offset on. The last counts even if it is blank: the cursor may be there.
func (p *passage) scan(at int) {
	marks := commentMarks(p.lang)
	for breaks := 0; len(p.lines) < maxLines; breaks++ {
		end := len(p.text)
		if i := indexLineEnd(p.text[at:]); i >= 0 {
			end = at + i
		}
		start := at
		for start < end && isBlank(p.text[start]) {
			start++
		}
		if start < end || end == len(p.text) {
			last := end
			for end < len(p.text) && isBlank(p.text[last-1]) {
				last--
			}
			p.scanLine(p.startLine(start, end, start-at, breaks, marks), last)
			breaks = 0
		}
		if end == len(p.text) {
			return
		}
		if at = end + 1; bytes.HasPrefix(p.text[end:], []byte("\r\n")) {
			at++
		}
	}
}

func indexLineEnd(text []byte) int {
	for i, b := range text {
		if b == '\n' || b == '\r' {
			return i
		}
	}
	return -1
}

// startLine adds a line and the break before it, and returns where its other tokens start.
// Prose and comments are wrapped anywhere, so a break inside them is only a blank.
func (p *passage) startLine(start, end, indent, breaks int, marks [][]byte) int {
	above := p.lines[len(p.lines)-1]
	mark := commentMarkLength(p.text[start:end], marks)
	l := line{
		first: uint32(len(p.tokens)), end: uint32(end), parent: uint16(len(p.lines) - 1),
		file: above.file, indent: uint8(min(indent, math.MaxUint8)), isComment: mark > 0,
	}
	for p.lines[l.parent].indent >= l.indent && p.lines[l.parent].parent != l.parent {
		l.parent = p.lines[l.parent].parent
	}
	p.lines = append(p.lines, l)

	rest := bytes.TrimLeft(p.text[start+mark:end], " \t")
	isText := p.lang.Prose || l.isComment && above.isComment
	isLong := above.end-p.tokens[above.first].start >= wrappedLength
	goesOn := len(rest) == 0 && end == len(p.text) || len(rest) > 0 && isLetter(rest[0])
	switch {
	case breaks == 1 && isText && isLong && goesOn:
		p.tokens[len(p.tokens)-1].flags |= spacedFlag
		return start + mark
	case breaks == 1:
		p.add(token{hash: lineBreak, start: above.end}, 0)
	default:
		p.add(token{hash: blankLines, start: above.end}, 0)
	}
	return start
}

func isLetter(b byte) bool { return (b|0x20)-'a' < 26 || b >= utf8.RuneSelf }

func (p *passage) scanLine(at, end int) {
	base, l := at, &p.lines[len(p.lines)-1]
	for start, stop := range p.lang.Words.All(p.text[at:end]) {
		p.scanMarks(at, base+start)
		for at = base + start; at < base+stop; {
			word := p.text[at : base+stop]
			word = word[:firstToken(word)]
			p.addWord(word, at)
			if at += len(word); l.head == 0 {
				l.head = uint16(p.tokens[len(p.tokens)-1].hash) | 1
			}
		}
	}
	p.scanMarks(at, end)
}

func (p *passage) addWord(word []byte, at int) {
	t := token{hash: hashOf(word), start: uint32(at)}
	if len(word) > words.MaxLen {
		p.add(t, 0)
		return
	}
	if t.length, t.flags = uint8(len(word)), wordFlag; isCompound(word) {
		t.flags |= compoundFlag
	}
	p.add(t, initialOf(word))
	p.letters[len(p.letters)-1] = words.LettersOf(word)
}

// scanMarks adds what stands between two words.
func (p *passage) scanMarks(at, end int) {
	for size := 0; at < end; at += size {
		if size = 1; isBlank(p.text[at]) {
			if last := &p.tokens[len(p.tokens)-1]; !last.isBreak() {
				last.flags |= spacedFlag
			}
			continue
		}
		if p.text[at] >= utf8.RuneSelf {
			_, size = utf8.DecodeRune(p.text[at:end])
		}
		p.add(token{hash: hashOf(p.text[at : at+size]), start: uint32(at), length: uint8(size)}, 0)
	}
}

// commentMarks returns what a line of comment can start with.
func commentMarks(lang *language.Language) (marks [][]byte) {
	if lang.Prose {
		return nil
	}
	for _, comment := range lang.Grammar.Comments {
		if marks = append(marks, []byte(comment.Open)); comment.Close == "*/" {
			marks = append(marks, []byte("* "))
		}
	}
	return marks
}

// commentMarkLength includes repeats of the mark's last character, as in "///".
func commentMarkLength(line []byte, marks [][]byte) int {
	for _, mark := range marks {
		if len(mark) > 0 && bytes.HasPrefix(line, mark) {
			n := len(mark)
			for n < len(line) && line[n] == line[n-1] {
				n++
			}
			return n
		}
	}
	return 0
}
