package paths

import (
	"strconv"
	"strings"
)

// A spelling is how a path writes characters such as the space.
type spelling uint8

const (
	verbatim    spelling = iota
	percents             // my%20notes, in a Markdown link
	backslashes          // my\ notes, in a shell
)

func (s spelling) encode(name string) string {
	const hex = "0123456789ABCDEF"
	var out []byte
	for _, c := range []byte(name) {
		switch {
		case s == percents && strings.IndexByte(" %#?()<>\\", c) >= 0:
			out = append(out, '%', hex[c>>4], hex[c&15])
		case s == backslashes && strings.IndexByte(" \\'\"`$&;|()<>[]{}*?!#", c) >= 0:
			out = append(out, '\\', c)
		default:
			out = append(out, c)
		}
	}
	return string(out)
}

func (s spelling) decode(typed []byte) string {
	var out []byte
	for i := 0; i < len(typed); i++ {
		c := typed[i]
		if s == backslashes && c == '\\' && i+1 < len(typed) {
			i++
			c = typed[i]
		} else if s == percents && c == '%' && i+2 < len(typed) {
			if code, err := strconv.ParseUint(string(typed[i+1:i+3]), 16, 8); err == nil {
				i += 2
				c = byte(code)
			}
		}
		out = append(out, c)
	}
	return string(out)
}
