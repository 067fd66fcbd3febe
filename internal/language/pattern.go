package language

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"gaplsp/internal/text/words"
)

// Pattern is a row of elements around an anchor. It is matched outward from the anchor, so Left
// is in reverse order.
type Pattern struct {
	Left, Right []Element
	Anchor      Anchor
	Openers     string // of the brackets that are the anchor
	Deep        bool   // more brackets lie between those and the name, as in destructuring
}

// Anchor is what a pattern is about.
type Anchor uint8

const (
	Name     Anchor = iota + 1
	NameList        // a name, perhaps in a list with commas
	Quoted          // a name in a string
	Phrase          // a name of several tokens, as few as let the rest match
	Brackets        // those around the name
)

// Element is one step of a pattern. It accepts any of the tokens and conditions that it lists.
type Element struct {
	Literals   []string
	Word       bool   // any word that is no keyword
	String     bool   // any string
	Groups     string // the openers of the pairs of brackets that it takes whole
	Conditions Condition

	Gap     bool // as little of the statement as will do
	Owner   bool // the name is a member of the word that this takes
	Repeats bool // any number of times, or none
	Negated bool // anything else, which is not consumed
}

// A Condition holds, or does not, between two tokens.
type Condition uint8

const (
	AtStart   Condition = 1 << iota // of a statement
	AtEnd                           // of a statement or a line
	AtMargin                        // the start of a statement in the first column
	AtHeading                       // the start of a section
	AtSpace
	OverBody // lines are nested under this statement
)

var (
	anchorNames    = []string{Name: "NAME", NameList: "NAMES", Quoted: "QUOTED", Phrase: "PHRASE"}
	conditionNames = []string{"START", "END", "MARGIN", "HEADING", "SPACE", "BODY"}
	bracketAnchors = []string{"(_)", "[_]", "{_}", "(__)", "[__]", "{__}"}
)

// A patternParser reads the patterns of one language.
type patternParser struct {
	words      *words.Syntax
	ignoreCase bool
	parts      map[string]string
}

func (pp patternParser) parse(source string) (Pattern, error) {
	var p Pattern
	fields := strings.Fields(pp.expand(source))
	if len(fields) > maxElements {
		return p, fmt.Errorf("a pattern has at most %d elements", maxElements)
	}
	for _, field := range fields {
		if anchor := parseAnchor(field); anchor.Anchor != 0 {
			if p.Anchor != 0 {
				return p, fmt.Errorf("%s is a second anchor; another word is written WORD", field)
			}
			p.Anchor, p.Openers, p.Deep = anchor.Anchor, anchor.Openers, anchor.Deep
			continue
		}
		e, err := pp.element(field)
		if err != nil {
			return p, err
		}
		if p.Anchor == 0 {
			p.Left = append(p.Left, e)
		} else {
			p.Right = append(p.Right, e)
		}
	}
	slices.Reverse(p.Left)
	return p, nil
}

// expand replaces the names of parts by their text.
func (pp patternParser) expand(source string) string {
	fields := strings.Fields(source)
	for i, field := range fields {
		before, choices, after := splitElement(field)
		for j, choice := range choices {
			if part, ok := pp.parts[choice]; ok {
				choices[j] = part
			}
		}
		fields[i] = before + strings.Join(choices, "|") + after
	}
	return strings.Join(fields, " ")
}

// splitElement takes NOT:a|'|'~ apart into "NOT:", the choices a and '|', and "~".
func splitElement(field string) (negation string, choices []string, repetition string) {
	if rest, ok := strings.CutPrefix(field, "NOT:"); ok {
		negation, field = "NOT:", rest
	}
	if rest, ok := strings.CutSuffix(field, "~"); ok {
		field, repetition = rest, "~"
	}
	for more := true; more; {
		quoted := 0
		if len(field) > 2 && field[0] == '\'' {
			quoted = strings.IndexByte(field[2:], '\'') + 2
		}
		choice, rest, found := strings.Cut(field[quoted:], "|")
		choices, field, more = append(choices, field[:quoted]+choice), rest, found
	}
	return negation, choices, repetition
}

func parseAnchor(field string) (p Pattern) {
	if i := slices.Index(anchorNames, field); i > 0 {
		return Pattern{Anchor: Anchor(i)}
	}
	for pair := range strings.SplitSeq(field, "|") {
		if !slices.Contains(bracketAnchors, pair) || p.Openers != "" && p.Deep != (pair[2] == '_') {
			return Pattern{}
		}
		p = Pattern{Anchor: Brackets, Openers: p.Openers + pair[:1], Deep: pair[2] == '_'}
	}
	return p
}

func (pp patternParser) element(field string) (Element, error) {
	negation, choices, repetition := splitElement(field)
	e := Element{Negated: negation != "", Repeats: repetition != ""}
	for _, choice := range choices {
		if i := slices.Index(conditionNames, choice); i >= 0 {
			e.Conditions |= 1 << i
			continue
		}
		switch choice {
		case "WORD":
			e.Word = true
		case "OWNER":
			e.Word, e.Owner = true, true
		case "(OWNER)":
			e.Groups, e.Owner = e.Groups+"(", true
		case "STRING":
			e.String = true
		case "()", "[]", "{}", "<>":
			e.Groups += choice[:1]
		case "GAP":
			e.Gap = true
		default:
			literal, err := pp.literal(choice)
			if err != nil {
				return e, fmt.Errorf("in %s: %w", field, err)
			}
			e.Literals = append(e.Literals, literal)
		}
	}
	switch {
	case e.Gap && field != "GAP":
		return e, fmt.Errorf("in %s: GAP stands alone", field)
	case e.Negated && (e.Repeats || e.Groups != ""):
		return e, fmt.Errorf("in %s: NOT: takes single tokens, once", field)
	}
	return e, nil
}

func (pp patternParser) literal(choice string) (string, error) {
	token, isQuoted := choice, len(choice) > 2 && choice[0] == '\'' && choice[len(choice)-1] == '\''
	if isQuoted {
		token = choice[1 : len(choice)-1]
	}
	switch {
	case token == "":
		return "", errors.New("a choice is empty; the tokens | and ~ are written '|' and '~'")
	case !isQuoted && slices.Contains(anchorNames, token):
		return "", fmt.Errorf("%s stands alone", token)
	case !isQuoted && isElementName(token):
		return "", fmt.Errorf("%s is no element; the word itself is written '%[1]s'", token)
	case !pp.words.IsWord([]byte(token)) && OperatorSize([]byte(token)) != len(token):
		return "", fmt.Errorf("%s is not one token in this language; put spaces between its tokens", token)
	case pp.ignoreCase:
		return strings.ToLower(token), nil
	}
	return token, nil
}

// isElementName reports whether s is spelled as elements and parts are: in capitals, at least two.
func isElementName(s string) bool {
	return len(s) > 1 && s[0] != '_' && strings.Trim(s, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == ""
}

// OperatorSize returns the size of the token of punctuation with which text starts. The operators
// whose halves would read as something else, such as == and ->, are one token in every language.
func OperatorSize(text []byte) int {
	if text[0] >= utf8.RuneSelf {
		_, size := utf8.DecodeRune(text)
		return size
	}
	switch string(text[:min(len(text), 3)]) {
	case "===", "!==", "...", "::=":
		return 3
	}
	switch string(text[:min(len(text), 2)]) {
	case "=>", "->", "<-", "::", "?.", "??", "..", "&&", "||",
		"==", "!=", "<=", ">=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", ":=", "?=":
		return 2
	}
	return 1
}
