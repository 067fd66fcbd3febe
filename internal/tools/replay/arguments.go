package replay

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/go-json-experiment/json"
)

const cursorMark = "$0"

// arguments are what follows a verb: the rest of its line, then its block.
// After the first error every method returns a zero value.
type arguments struct {
	rest  string
	block []string
	err   error
}

func (a *arguments) fail(format string, values ...any) {
	if a.err == nil {
		a.err = fmt.Errorf(format, values...)
	}
	a.rest, a.block = "", nil
}

func (a *arguments) more() bool { return a.rest != "" || a.block != nil }

func (a *arguments) skip(n int) { a.rest = strings.TrimSpace(a.rest[n:]) }

// peek returns the characters up to the next space.
func (a *arguments) peek() string {
	if end := strings.IndexFunc(a.rest, unicode.IsSpace); end >= 0 {
		return a.rest[:end]
	}
	return a.rest
}

func (a *arguments) bare() string {
	word := a.peek()
	a.skip(len(word))
	return word
}

// keyword takes the next argument if it is word, unquoted.
func (a *arguments) keyword(word string) bool { return a.peek() == word && a.bare() == word }

// pieces takes a word, a quoted string or the block, cut at its cursor marks.
func (a *arguments) pieces() []string {
	switch {
	case strings.HasPrefix(a.rest, `"`):
		return a.quoted()
	case a.rest != "":
		return strings.Split(a.bare(), cursorMark)
	case a.block == nil:
		a.fail("an argument is missing")
	}
	text := strings.Join(a.block, "\n")
	a.block = nil
	return strings.Split(text, cursorMark)
}

func (a *arguments) quoted() (pieces []string) {
	var piece []byte
	for s := a.rest[1:]; s != ""; {
		switch {
		case s[0] == '"':
			a.skip(len(a.rest) - len(s) + 1)
			return append(pieces, string(piece))
		case strings.HasPrefix(s, cursorMark):
			pieces, piece, s = append(pieces, string(piece)), nil, s[len(cursorMark):]
		case s[0] != '\\':
			piece, s = append(piece, s[0]), s[1:]
		default:
			var ok bool
			if piece, s, ok = unescape(piece, s); !ok {
				a.fail(`unknown escape at %.6s (a backslash is written \\)`, s)
				return []string{""}
			}
		}
	}
	a.fail("a closing quote is missing")
	return []string{""}
}

// unescape appends the value of the escape that starts s. To Go's escapes it
// adds \$, and surrogates as JSON writes them.
func unescape(text []byte, s string) (_ []byte, rest string, ok bool) {
	if rest, ok := strings.CutPrefix(s, `\$`); ok {
		return append(text, '$'), rest, true
	}
	if r, rest := cutSurrogate(s); r != 0 {
		low, afterPair := cutSurrogate(rest)
		if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
			return utf8.AppendRune(text, pair), afterPair, true
		}
		return append(text, 0xED, 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F), rest, true
	}
	r, multibyte, rest, err := strconv.UnquoteChar(s, '"')
	switch {
	case err != nil:
		return nil, s, false
	case multibyte:
		return utf8.AppendRune(text, r), rest, true
	}
	return append(text, byte(r)), rest, true
}

func cutSurrogate(s string) (r rune, rest string) {
	const size = len(`\ud83d`)
	if len(s) >= size && strings.HasPrefix(s, `\u`) {
		if n, err := strconv.ParseUint(s[2:size], 16, 16); err == nil && utf16.IsSurrogate(rune(n)) {
			return rune(n), s[size:]
		}
	}
	return 0, s
}

// text takes a text in which $0 means nothing special.
func (a *arguments) text() string { return strings.Join(a.pieces(), cursorMark) }

// A marked text may hold the cursor.
type marked struct {
	text   string
	cursor int // -1 without a mark
}

func (m marked) cursorOr(fallback int) int {
	if m.cursor < 0 {
		return fallback
	}
	return m.cursor
}

func (a *arguments) marked() marked {
	pieces := a.pieces()
	if len(pieces) == 1 {
		return marked{pieces[0], -1}
	}
	if len(pieces) > 2 {
		a.fail(`more than one $0 (in quotes, \$0 is plain text)`)
	}
	return marked{strings.Join(pieces, ""), len(pieces[0])}
}

// lines takes all that is left, and at least one: each word, quoted string and line of the block.
func (a *arguments) lines() (lines []string) {
	for a.rest != "" || lines == nil && a.block == nil {
		lines = append(lines, a.text())
	}
	lines, a.block = append(lines, a.block...), nil
	return lines
}

// number takes a whole number that is at least least.
func (a *arguments) number(least int) int {
	word := a.text()
	n, err := strconv.Atoi(word)
	if err != nil || n < least {
		a.fail("%.40q is not a whole number of %d or more", word, least)
	}
	return n
}

// json takes all that is left as JSON that can be decoded into a value like sample.
func (a *arguments) json(sample any) template {
	if !a.more() {
		a.fail("an argument is missing")
	}
	source := strings.Join(append([]string{a.rest}, a.block...), "\n")
	a.rest, a.block = "", nil
	if err := json.Unmarshal([]byte(source), sample); err != nil {
		a.fail("the JSON is wrong: %w", err)
	}
	return template(source)
}

// optionalJSON is like json, but the result is empty if nothing is left.
func (a *arguments) optionalJSON(sample any) template {
	if !a.more() {
		return ""
	}
	return a.json(sample)
}
