package snippet

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// maxTransformSize bounds the look-ahead for a transform's end, and the text that one is applied to.
const maxTransformSize = 1 << 10

// A transform is the "/pattern/format/flags" after a variable or a tab stop.
type transform struct {
	source  string
	pattern func() (*regexp.Regexp, error) // fails for what only JavaScript has, such as look-ahead
	format  []piece
	global  bool
}

// A piece of a format is literal text, or a reference to a group.
type piece struct {
	group     int    // -1 for literal text
	shape     string // such as "upcase"
	ifSet     string // stands in for a group that matched
	otherwise string // stands in for one that did not; the literal text
}

// transform reads one, or returns nil.
func (p *parser) transform() *transform {
	source := p.rest[:min(len(p.rest), maxTransformSize)]
	q := parser{rest: source[len("/"):]}
	t := new(transform)
	pattern := q.until("/", "/")
	if !q.accept("/") {
		return nil
	}
	for !q.accept("/") {
		if q.rest == "" {
			return nil
		}
		t.format = append(t.format, q.piece())
	}
	for _, flag := range q.span(isNameByte) {
		t.global = t.global || flag == 'g'
		if strings.ContainsRune("ims", flag) {
			pattern = "(?" + string(flag) + ")" + pattern
		}
	}
	t.source = source[:len(source)-len(q.rest)]
	t.pattern = sync.OnceValues(func() (*regexp.Regexp, error) { return regexp.Compile(pattern) })
	p.rest = p.rest[len(t.source):]
	return t
}

func (p *parser) piece() piece {
	if !p.accept("$") {
		return piece{group: -1, otherwise: p.until("$/", `\/$`)}
	}
	start := p.rest
	braced := p.accept("{")
	group, ok := p.integer()
	reference := piece{group: group}
	if ok && braced {
		ok = p.modifier(&reference) && p.accept("}")
	}
	if !ok {
		p.rest = start
		return piece{group: -1, otherwise: "$"}
	}
	return reference
}

// modifier reports whether what it read is well-formed. It never looks past the closing
// brace, or a transform would mean something else when the text after it is rewritten.
func (p *parser) modifier(reference *piece) bool {
	const escapable = `$}\`
	switch {
	case p.accept(":/"):
		reference.shape = p.span(isNameByte)
	case p.accept(":+"):
		reference.ifSet = p.until("}", escapable)
	case p.accept(":?"):
		reference.ifSet = p.until(":}", escapable)
		if !p.accept(":") {
			return false
		}
		reference.otherwise = p.until("}", escapable)
	case p.accept(":-"), p.accept(":"):
		reference.otherwise = p.until("}", escapable)
	}
	return true
}

// apply returns text transformed; ok is false if that is beyond us. It stops once it has more than limit bytes.
func (t *transform) apply(text string, limit int) (result string, ok bool) {
	pattern, err := t.pattern()
	if err != nil || len(text) > maxTransformSize {
		return text, false
	}
	count := 1
	if t.global {
		count = -1
	}
	matches := pattern.FindAllStringSubmatchIndex(text, count)
	if matches == nil && t.hasOtherwise() {
		matches = [][]int{{0, 0}}
		text = ""
	}
	var out strings.Builder
	done := 0
	for _, match := range matches {
		out.WriteString(text[done:match[0]])
		done = match[1]
		for _, piece := range t.format {
			if out.WriteString(piece.resolve(text, match)); out.Len() > limit {
				return text, false
			}
		}
	}
	return out.String() + text[done:], true
}

// hasOtherwise reports whether the format has an answer for text that does not match.
func (t *transform) hasOtherwise() bool {
	for _, piece := range t.format {
		if piece.group >= 0 && piece.otherwise != "" {
			return true
		}
	}
	return false
}

func (p piece) resolve(text string, match []int) string {
	if p.group < 0 || p.group >= len(match)/2 || match[2*p.group] == match[2*p.group+1] {
		return p.otherwise
	}
	if p.ifSet != "" {
		return p.ifSet
	}
	return reshape(text[match[2*p.group]:match[2*p.group+1]], p.shape)
}

func reshape(text, shape string) string {
	switch shape {
	case "upcase":
		return strings.ToUpper(text)
	case "downcase":
		return strings.ToLower(text)
	case "capitalize":
		return mapFirst(text, unicode.ToUpper)
	case "pascalcase":
		parts := partsOf(text)
		for i, part := range parts {
			parts[i] = mapFirst(part, unicode.ToUpper)
		}
		return strings.Join(parts, "")
	case "camelcase":
		return mapFirst(reshape(text, "pascalcase"), unicode.ToLower)
	case "snakecase":
		// As in VS Code, other punctuation stays.
		parts := strings.Fields(strings.ReplaceAll(splitHumps(text, false), "-", " "))
		return strings.ToLower(strings.Join(parts, "_"))
	case "kebabcase":
		return strings.ToLower(strings.Join(partsOf(splitHumps(text, true)), "-"))
	}
	return text
}

func partsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
	})
}

// splitHumps puts a space before each capital that follows a small letter. With afterAcronyms, it
// also puts one before a capital that starts a word after a digit or another capital: "XML Parser".
func splitHumps(text string, afterAcronyms bool) string {
	var spaced strings.Builder
	runes := []rune(" " + text + " ")
	for i := 1; i < len(runes)-1; i++ {
		before, r, after := runes[i-1], runes[i], runes[i+1]
		endsAcronym := unicode.IsDigit(before) || unicode.IsUpper(before) && unicode.IsLower(after)
		if unicode.IsUpper(r) && (unicode.IsLower(before) || afterAcronyms && endsAcronym) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
	}
	return spaced.String()
}

func mapFirst(text string, change func(rune) rune) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.Map(change, text[:size]) + text[size:]
}
