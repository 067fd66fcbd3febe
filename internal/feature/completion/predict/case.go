package predict

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"
)

// startsSentence reports whether a word after this text would be in a heading,
// or the first of a sentence or a list item.
func startsSentence(before []byte) bool {
	const reach = 160
	before = before[max(0, len(before)-reach):]
	line := before[bytes.LastIndexAny(before, "\r\n")+1:]
	if bytes.HasPrefix(line, []byte("#")) || bytes.HasSuffix(before, []byte("[x] ")) {
		return true
	}
	rest := bytes.TrimRightFunc(before, func(r rune) bool {
		return strings.ContainsRune(" \t\"'*_#>+-|", r) ||
			r >= utf8.RuneSelf && unicode.In(r, unicode.Ps, unicode.Pe, unicode.Pi, unicode.Pf) ||
			strings.ContainsRune("()[]{}", r)
	})
	last, _ := utf8.DecodeLastRune(rest)
	return len(rest) == 0 || strings.ContainsRune("\n\r:¿¡…", last) ||
		len(rest) < len(before) && unicode.Is(unicode.Sentence_Terminal, last)
}

func isCapitalised(word []byte) bool {
	r, _ := utf8.DecodeRune(word)
	return unicode.IsUpper(r)
}

func onlyInitialIsUpper(word []byte) bool {
	_, size := utf8.DecodeRune(word)
	return isCapitalised(word) && !bytes.ContainsFunc(word[size:], unicode.IsUpper)
}

// inTypedCase returns a word of prose with its initial in the case of the typed one.
// It leaves names such as iPhone and max_size alone.
func inTypedCase(word, typed []byte) []byte {
	ours, _ := utf8.DecodeRune(typed)
	theirs, size := utf8.DecodeRune(word)
	isName := bytes.ContainsFunc(word[size:], func(r rune) bool { return r == '_' || unicode.IsUpper(r) })
	switch {
	case isName || unicode.IsUpper(ours) == unicode.IsUpper(theirs):
		return word
	case isSameLetter(ours, theirs):
		theirs = ours
	case unicode.IsUpper(ours):
		theirs = unicode.ToTitle(theirs)
	default:
		theirs = unicode.ToLower(theirs)
	}
	return append(utf8.AppendRune(make([]byte, 0, len(word)), theirs), word[size:]...)
}

// isSameLetter ignores case. It pairs i with I and with the Turkish İ, and ı with I only.
func isSameLetter(a, b rune) bool {
	return unicode.ToUpper(a) == b || unicode.ToUpper(b) == a || a == b ||
		unicode.TurkishCase.ToLower(a) == b || unicode.TurkishCase.ToLower(b) == a
}

// lacksTypedAccent reports whether word, a prefix match, differs
// from typed in a letter that was typed with an accent.
func lacksTypedAccent(word, typed []byte) bool {
	for _, r := range string(typed) {
		theirs, size := utf8.DecodeRune(word)
		if word = word[size:]; r >= utf8.RuneSelf && !isSameLetter(r, theirs) {
			return true
		}
	}
	return false
}
