package replay

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// An expansion reads snippet syntax as an editor does. It shares no code with
// the server, whose escaping it is there to check.
type expansion struct {
	rest     string
	text     []byte
	cursor   int
	stop     int // the rank of the tab stop at cursor
	defaults map[string]string
}

// expandSnippet returns a snippet's text with the cursor at its first tab stop.
// Placeholders give their defaults, choices their first, and variables have no value.
func expandSnippet(snippet string) marked {
	e := &expansion{rest: snippet, cursor: -1, stop: math.MaxInt, defaults: map[string]string{}}
	e.until("", true)
	return marked{string(e.text), e.cursor}
}

func (e *expansion) cut(prefix string) (found bool) {
	e.rest, found = strings.CutPrefix(e.rest, prefix)
	return found
}

// until copies text up to, and drops, one of the unescaped characters in ends.
func (e *expansion) until(ends string, withFields bool) (end byte) {
	for e.rest != "" {
		c := e.rest[0]
		e.rest = e.rest[1:]
		switch {
		case c == '\\' && e.rest != "" && strings.IndexByte(`$}\`+ends, e.rest[0]) >= 0:
			e.text, e.rest = append(e.text, e.rest[0]), e.rest[1:]
		case strings.IndexByte(ends, c) >= 0:
			return c
		case c != '$' || !withFields || !e.field():
			e.text = append(e.text, c)
		}
	}
	return 0
}

func (e *expansion) skipUntil(ends string) {
	length := len(e.text)
	e.until(ends, true)
	e.text = e.text[:length]
}

// field reads what follows a $, and reports whether that is a tab stop or a variable.
func (e *expansion) field() bool {
	const digits, letters = "0123456789", "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	inner, braced := strings.CutPrefix(e.rest, "{")
	after := strings.TrimLeft(inner, digits)
	if after == inner {
		after = strings.TrimLeft(inner, digits+letters)
	}
	name, start := inner[:len(inner)-len(after)], len(e.text)
	if name == "" {
		return false
	}
	if rank, err := strconv.Atoi(name); err == nil {
		if rank == 0 {
			rank = math.MaxInt - 1 // $0 comes last
		}
		if rank < e.stop {
			e.stop, e.cursor = rank, start
		}
	}
	switch e.rest = after; {
	case braced && e.cut(":"):
		e.until("}", true)
	case braced && e.cut("|"):
		if e.until(",|", false) == ',' {
			e.skipUntil("|")
		}
		e.cut("}")
	case braced && e.cut("/"): // a transform, which an editor applies later
		e.skipUntil("/")
		e.skipUntil("/")
		fallthrough
	case braced:
		e.skipUntil("}")
		fallthrough
	default:
		e.text = append(e.text, e.defaults[name]...)
	}
	e.defaults[name] = cmp.Or(e.defaults[name], string(e.text[start:]))
	return true
}
