package repeat

import (
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// edge is the token at either end of a line.
const edge = "\n"

// tokens are the words, runs of blanks and single signs of a line, between two edges.
// Indentation is no token, so that changes at different depths are alike.
type tokens []string

func isWordRune(r rune) bool {
	if r < utf8.RuneSelf {
		return r == '_' || 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9'
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func startsPart(last, next rune) bool {
	return last == '_' || next == '_' || unicode.IsLower(last) && unicode.IsUpper(next)
}

func isWord(token string) bool {
	r, _ := utf8.DecodeRuneInString(token)
	return isWordRune(r)
}

func isBlank(token string) bool { return token != "" && (token[0] == ' ' || token[0] == '\t') }

func indentation(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }

// tokenize cuts a line. With inParts, it also cuts names at underscores and capitals.
func tokenize(line string, inParts bool) tokens {
	all := append(make(tokens, 0, len(line)/2+2), edge)
	for line = line[indentation(line):]; line != ""; {
		r, n := utf8.DecodeRuneInString(line)
		if isBlank(line) {
			n = indentation(line)
		}
		for isWordRune(r) && n < len(line) {
			next, size := utf8.DecodeRuneInString(line[n:])
			if !isWordRune(next) || inParts && startsPart(r, next) {
				break
			}
			r, n = next, n+size
		}
		all, line = append(all, line[:n]), line[n:]
	}
	return append(all, edge)
}

func (t tokens) String() string { return strings.Join(t, "") }

func (t tokens) size() (bytes int) {
	for _, token := range t {
		bytes += len(token)
	}
	return bytes
}

// A reading is a line in the forms in which lines are compared.
type reading struct {
	tokens
	set         tokenSet
	indentation int
}

func read(line string, inParts bool) reading {
	all := tokenize(line, inParts)
	return reading{all, setOf(all), indentation(line)}
}

// A tokenSet has a bit for the hash of each word and sign. A rare collision costs a point or so.
type tokenSet [4]uint64

func setOf(t tokens) (set tokenSet) {
	for _, token := range t {
		if token != edge && !isBlank(token) {
			hash := uint32(0)
			for i := range len(token) {
				hash = (hash + uint32(token[i])) * 0x9E3779B1
			}
			set[hash>>30] |= 1 << (hash >> 24 % 64)
		}
	}
	return set
}

func (s tokenSet) and(o tokenSet) tokenSet {
	return tokenSet{s[0] & o[0], s[1] & o[1], s[2] & o[2], s[3] & o[3]}
}

func (s tokenSet) has(o tokenSet) bool { return s.and(o) == o }

func (s tokenSet) len() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// likeness is Dice's coefficient, from 0 to 1.
func (s tokenSet) likeness(o tokenSet) float64 {
	return float64(2*s.and(o).len()) / float64(max(1, s.len()+o.len()))
}

// nesting is 1 for an opening bracket and -1 for a closing one.
func nesting(token string) int {
	switch token {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// openness is what some tokens leave open.
type openness struct {
	brackets      int
	double, ticks bool
}

func (o *openness) pass(token string) {
	o.brackets += nesting(token)
	o.double = o.double != (token == `"`)
	o.ticks = o.ticks != (token == "`")
}

func (t tokens) openness() (o openness) {
	for _, token := range t {
		o.pass(token)
	}
	return o
}

// callee returns the bracket around token i together with the token before it, or "".
func (t tokens) callee(i int) string {
	for depth := 0; i > 1; {
		i--
		if depth += nesting(t[i]); depth > 0 {
			return t[i-1] + t[i]
		}
	}
	return ""
}

// A span is the tokens from start up to end.
type span struct{ start, end int }

func (t tokens) in(s span) tokens { return t[s.start:s.end] }

// A hunk is a stretch in which two sequences differ.
type hunk struct{ old, new span }

// maxCells bounds the table of a diff. A longer difference counts as one hunk.
const maxCells = 1 << 14

// diff returns the hunks around a longest common subsequence.
func diff(a, b tokens) (hunks []hunk) {
	i, j, m, n := 0, 0, len(a), len(b)
	for i < m && j < n && a[i] == b[j] {
		i, j = i+1, j+1
	}
	for i < m && j < n && a[m-1] == b[n-1] {
		m, n = m-1, n-1
	}
	if (m-i)*(n-j) > maxCells {
		return []hunk{{span{i, m}, span{j, n}}}
	}
	common := commonLengths(a[i:m], b[j:n])
	for first := i; i < m || j < n; {
		step := hunk{span{i, i}, span{j, j}}
		switch {
		case i < m && j < n && a[i] == b[j]:
			i, j = i+1, j+1
			continue
		case j == n || i < m && common(i+1-first, j-first) >= common(i-first, j+1-first):
			i++
		default:
			j++
		}
		if k := len(hunks) - 1; k >= 0 && hunks[k].old.end == step.old.start {
			step, hunks = hunks[k], hunks[:k]
		}
		hunks = append(hunks, hunk{span{step.old.start, i}, span{step.new.start, j}})
	}
	return hunks
}

// commonLengths returns the length of the longest common subsequence of a[i:] and b[j:], as a function.
func commonLengths(a, b tokens) func(i, j int) uint16 {
	width := len(b) + 1
	table := make([]uint16, (len(a)+1)*width)
	for i, x := range slices.Backward(a) {
		for j, y := range slices.Backward(b) {
			at := i*width + j
			if table[at] = max(table[at+1], table[at+width]); x == y {
				table[at] = table[at+width+1] + 1
			}
		}
	}
	return func(i, j int) uint16 { return table[i*width+j] }
}
