package predict

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// startsSentence reports whether a word after this text would be in a heading, or the first of a sentence or a list item.
func startsSentence(before []byte) bool {
	before = before[max(0, len(before)-maxLine):]
	if bytes.HasPrefix(before[lineStart(before, len(before)):], []byte("#")) || bytes.HasSuffix(before, []byte("[x] ")) {
		return true
	}
	rest := bytes.TrimRightFunc(before, func(r rune) bool {
		return r == ' ' || r == '\t' || unicode.In(r, unicode.Ps, unicode.Pe, unicode.Pi, unicode.Pf) || bytes.ContainsRune([]byte(`"'*_#>+-|`), r)
	})
	last, _ := utf8.DecodeLastRune(rest)
	return len(rest) == 0 || last == '\n' || last == '\r' || last == ':' || last == '¿' || last == '¡' || last == '…' ||
		unicode.Is(unicode.Sentence_Terminal, last) && len(rest) < len(before)
}

func isCapitalised(word []byte) bool {
	r, _ := utf8.DecodeRune(word)
	return unicode.IsUpper(r)
}

// capitalised returns a word of prose with a capital. It leaves names such as iPhone and max_size alone.
func capitalised(word []byte) []byte {
	r, size := utf8.DecodeRune(word)
	if !unicode.IsLower(r) || bytes.ContainsFunc(word, func(r rune) bool { return r == '_' || unicode.IsUpper(r) }) {
		return word
	}
	return append(utf8.AppendRune(make([]byte, 0, len(word)), unicode.ToTitle(r)), word[size:]...)
}

// uncapitalised is the inverse of capitalised.
func uncapitalised(word []byte) []byte {
	if !onlyInitialIsUpper(word) {
		return word
	}
	return bytes.ToLower(word)
}

func onlyInitialIsUpper(word []byte) bool {
	_, size := utf8.DecodeRune(word)
	return isCapitalised(word) && !bytes.ContainsFunc(word[size:], unicode.IsUpper)
}

// lacksTypedAccent reports whether word, a prefix match, differs from typed in a letter that was typed with an accent.
func lacksTypedAccent(word, typed []byte) bool {
	for _, r := range string(typed) {
		theirs, size := utf8.DecodeRune(word)
		if word = word[size:]; r >= utf8.RuneSelf && unicode.ToLower(r) != unicode.ToLower(theirs) {
			return true
		}
	}
	return false
}
