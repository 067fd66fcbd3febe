package syntax

import "bytes"

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

func isBlank(b byte) bool { return b == ' ' || b == '\t' }

func isSpace(b byte) bool { return b <= ' ' }

// isWordByte is a rough test for the scanner, to which all that is not ASCII is a letter.
func isWordByte(b byte) bool { return b == '_' || b-'0' < 10 || (b|0x20)-'a' < 26 || b >= 0x80 }

// LineStart returns where the line that holds offset starts.
func LineStart(text []byte, offset int) int {
	for offset > 0 && !isLineEnd(text[offset-1]) {
		offset--
	}
	return offset
}

// LineEnd returns the offset of the first LF or CR from offset on, or the length of the text.
func LineEnd(text []byte, offset int) int {
	for offset < len(text) && !isLineEnd(text[offset]) {
		offset++
	}
	return offset
}

// NextLine returns where the line after the one that holds offset starts, or the length of the text.
func NextLine(text []byte, offset int) int {
	end := LineEnd(text, offset)
	if bytes.HasPrefix(text[end:], []byte("\r\n")) {
		return end + 2
	}
	return min(end+1, len(text))
}

// skipWhile returns the offset of the first byte from offset on that does not fit.
func skipWhile(text []byte, offset int, fits func(byte) bool) int {
	for offset < len(text) && fits(text[offset]) {
		offset++
	}
	return offset
}

// StartsLine reports whether only indentation precedes offset on its line.
func StartsLine(text []byte, offset int) bool {
	for offset > 0 && isBlank(text[offset-1]) {
		offset--
	}
	return offset == 0 || isLineEnd(text[offset-1])
}

func hasPrefix(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix
}

// lineAbove returns the line before the one that starts at offset, or nothing at the start of the text.
func lineAbove(text []byte, offset int) []byte {
	end := max(0, offset-1)
	if end > 0 && text[end] == '\n' && text[end-1] == '\r' {
		end--
	}
	return text[LineStart(text, end):end]
}

// lineBelow returns the line after the one that holds offset.
func lineBelow(text []byte, offset int) []byte {
	next := NextLine(text, offset)
	return text[next:LineEnd(text, next)]
}

func isBlankLine(line []byte) bool { return skipWhile(line, 0, isBlank) == len(line) }
