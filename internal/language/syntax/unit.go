package syntax

import "bytes"

// A unit is a block whose lines may stand in the column of its heading, as those of a Fortran
// subroutine or a Verilog module often do.
type unit struct {
	statement int32
	word      int // the token that says what it is
}

var noUnit = unit{None, None}

// maxQualifiers is how much may precede the word of a unit: "pure real(8) function f".
const maxQualifiers = 8

// unitWord returns the token that makes a unit of the line that starts with token i, or None.
func (n *nester) unitWord(i int) int {
	if n.grammar.Units == "" || n.bracket != None || !n.Has(i, Word) || n.IsOneOf(i, n.grammar.Closers) {
		return None
	}
	for range maxQualifiers {
		switch {
		case n.IsOneOf(i, n.grammar.Units) && n.Has(i+1, Word):
			return i
		case n.Has(i, Opener):
			i = n.Tokens[i].Partner()
		case !n.Has(i, Word) && !n.Has(i, Number) && !n.Is(i, "*"):
			return None
		}
		if i++; i == len(n.Tokens) || n.Tokens[i].StartsLine {
			break
		}
	}
	return None
}

// endsUnit reports whether the closer that is token i names the open unit: "end function" or "endmodule".
func (n *nester) endsUnit(i int) bool {
	if n.unit == noUnit || n.bracket != None {
		return false
	}
	closer, word := n.Bytes(i), n.Bytes(n.unit.word)
	return len(closer) > len(word) && bytes.EqualFold(closer[len(closer)-len(word):], word) ||
		bytes.EqualFold(n.Bytes(i+1), word) && !n.Tokens[i+1].StartsLine
}

// endUnit makes the line that starts with token i the last of the open unit.
func (n *nester) endUnit(i int) {
	for n.current != n.unit.statement {
		n.close(i)
	}
	n.unit, n.ended = noUnit, n.current
}

// indentInUnit moves a line under the open unit if it is in its column, or is further out only
// because it starts with a label or a directive.
func (n *nester) indentInUnit(i int, indent int32) int32 {
	if n.unit == noUnit {
		return indent
	}
	own := n.Statements[n.unit.statement].indent
	if indent == own || indent < own && (n.Has(i, Number) || n.IsOneOf(i, n.grammar.Directives)) {
		return own + 1
	}
	return indent
}
