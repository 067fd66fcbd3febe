// Package paths completes the names of files and folders in a path that is being typed.
package paths

import (
	"bytes"
	"runtime"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxTyped is how far before the cursor a path may start. It bounds the cost on a long line.
const maxTyped = 256

// Typed is a path that ends at the cursor. It shares the memory of the line.
type Typed struct {
	// Name is the last segment, which an entry replaces.
	Name []byte
	// Doubtful is set while the path has no folder but the root. "total /li" is
	// as likely a division, and "/us in quotes a route or a pattern.
	Doubtful bool

	folder   []byte // with its last separator
	quoted   bool
	spelling spelling
}

// Detect reports whether before, the line up to the cursor, ends in what looks like a path.
// Only the disk can tell "./my notes" from "./run now", so a path without entries is best
// taken for ordinary text. Detect does not touch the disk and does not allocate.
func Detect(before []byte) (Typed, bool) {
	return detect(before, runtime.GOOS == "windows")
}

func detect(before []byte, windows bool) (Typed, bool) {
	from := max(0, len(before)-maxTyped)
	last := lastSeparator(before[from:], windows)
	if last < 0 {
		return Typed{}, false
	}
	l := line{text: before, from: from, last: from + last, windows: windows}
	start := l.pathStart()
	if start < 0 || l.inURL(start) {
		return Typed{}, false
	}
	return Typed{
		Name: before[l.last+1:], Doubtful: start == l.last, folder: before[start : l.last+1],
		quoted: strings.IndexByte("\"'`", l.at(start-1)) >= 0, spelling: l.spelling(start),
	}, true
}

// DetectInProse also finds a link's target that has no folder, as in "[a](REA". In code that is a call.
func DetectInProse(before []byte) (Typed, bool) {
	l, start := line{text: before}, bytes.LastIndexByte(before, '(')+1
	if !l.inLink(start) || RestOfName(before[start:]) < len(before)-start {
		return Detect(before)
	}
	return Typed{Name: before[start:], spelling: percents}, true
}

// RestOfName returns how much of the text after the cursor belongs to the name that is being typed.
func RestOfName(after []byte) int {
	if i := bytes.IndexAny(after, "/\\ \t\r\n\"'`)]>,;:#"); i >= 0 {
		return i
	}
	return len(after)
}

func lastSeparator(text []byte, windows bool) int {
	// IndexByte is vectorised, and most lines end here.
	if bytes.IndexByte(text, '/') < 0 && (!windows || bytes.IndexByte(text, '\\') < 0) {
		return -1
	}
	for i := len(text) - 1; ; i-- {
		if c := text[i]; c == '/' || windows && c == '\\' {
			return i
		} else if endsPath[c] {
			return -1
		}
	}
}

// endsPath has the characters that we take to be no part of a name.
var endsPath = [256]bool{
	0: true, '\t': true, '\n': true, '\r': true, '"': true, '`': true,
	'<': true, '>': true, '|': true, '*': true, '?': true,
}

type line struct {
	text    []byte
	from    int // where the search ends
	last    int // the last separator
	windows bool
}

// at returns a space outside the line.
func (l *line) at(i int) byte {
	if i < 0 || i >= len(l.text) {
		return ' '
	}
	return l.text[i]
}

// pathStart returns the nearest place where a path can start, or -1.
func (l *line) pathStart() int {
	for i := l.last; i >= l.from; i-- {
		switch c := l.text[i]; {
		case isASCIILetter(c), c == ' ':
		case c == '/' && l.at(i-1) == '/': // a comment or a URL
			return -1
		case c == '/' || c == '\\' && l.windows:
			if start := l.rootEndingAt(i); start >= 0 {
				return start
			}
		case l.inLink(i+1) && l.at(i+1) != '/' && l.at(i+1) != '\\', l.opensQuotedPath(i):
			return i + 1 // a Markdown link and a string need no "./"
		case endsPath[c]:
			return -1
		}
	}
	return -1
}

// opensQuotedPath wants a slash or, on Windows, an escaped backslash: a single one starts an escape.
func (l *line) opensQuotedPath(i int) bool {
	c := l.text[i]
	return (c == '"' || c == '\'' && l.opens(i)) && (l.text[l.last] == '/' || l.at(l.last-1) == '\\') &&
		l.startsName(i+1) && l.opensQuote(i)
}

func (l *line) startsName(i int) bool {
	return isASCIILetter(l.at(i)) || l.at(i) == '_' || l.at(i) == '.' && isASCIILetter(l.at(i+1))
}

func (l *line) opensQuote(i int) bool { return bytes.Count(l.text[l.from:i], l.text[i:i+1])%2 == 0 }

// rootEndingAt returns where "./", "../", "~/", "C:/" or "/" starts, given its separator, or -1.
func (l *line) rootEndingAt(separator int) int {
	start := separator - 1
	switch c := l.at(start); {
	case 'a' <= c && c <= 'z': // the common case, as in "and/or"
		return -1
	case c == '.' && l.at(start-1) == '.', c == ':' && l.windows && isASCIILetter(l.at(start-1)):
		start--
	case c != '.' && c != '~':
		if l.startsAbsolute(separator) {
			return separator
		}
		return -1
	}
	if l.opens(start) {
		return start
	}
	return -1
}

func isASCIILetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// opens reports whether what stands before start ends a token, or is a flag such as -I.
func (l *line) opens(start int) bool {
	c := l.at(start - 1)
	switch {
	case c >= utf8.RuneSelf:
		r, _ := utf8.DecodeLastRune(l.text[:start])
		return unicode.In(r, unicode.Space, unicode.Punct, unicode.Han, unicode.Hiragana, unicode.Katakana)
	case isASCIILetter(c):
		return l.at(start-2) == '-' && c <= 'Z' && (l.at(start-3) == ' ' || l.at(start-3) == '=')
	}
	return strings.IndexByte(" \t\"'`=([{<>,:;|&@!", c) >= 0
}

// startsAbsolute tells a root from a division, a closing tag and a regular expression.
// The less of a path there is, the more it takes from what stands before it.
func (l *line) startsAbsolute(slash int) bool {
	before, after := l.at(slash-1), l.at(slash+1)
	switch {
	case l.text[slash] != '/' || after == '/' || after == '\\' || after == ' ' && slash+1 < len(l.text):
		return false
	case before == '"' || before == '\'' || before == '`':
		return l.opensQuote(slash - 1)
	case before == '!' && slash == len("#!") && l.text[0] == '#',
		before == '<' && l.at(slash-2) == ' ' && slash < l.last:
		return true
	case before == '(' || before == '<':
		return l.inLink(slash) || l.inLink(slash-1)
	case before >= utf8.RuneSelf || !l.opens(slash) || before == '!' || before == ' ' && l.at(slash-2) == '~':
		return false
	case slash < l.last:
		return true
	}
	// A first name takes two characters, since "a /b" and "a /= b" are divisions.
	return l.at(slash+2) != ' ' &&
		(before == '=' || before == ' ' && strings.IndexByte("=(,)]&|", l.at(slash-2)) < 0)
}

func (l *line) inLink(start int) bool { return l.at(start-1) == '(' && l.at(start-2) == ']' }

// inURL reports whether start is in the query of a URL, as in "http://host/?next=/home/".
func (l *line) inURL(start int) bool {
	for i := start - 1; i > l.from; i-- {
		switch c := l.text[i]; {
		case c == '/' && l.text[i-1] == '/':
			return l.at(i-2) == ':'
		case c == ' ' || c == '\'' || c == '(' || c != '?' && endsPath[c]:
			return false
		}
	}
	return false
}

func (l *line) spelling(start int) spelling {
	switch {
	case l.inLink(start):
		return percents
	case !l.windows && bytes.Contains(l.text[start:], []byte(`\ `)):
		return backslashes
	}
	return verbatim
}
