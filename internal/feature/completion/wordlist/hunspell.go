package wordlist

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"gaplsp/internal/feature/completion/userfile"
	"gaplsp/internal/text/textfile"
)

// This file reads the format of hunspell(5), except for what concerns compounds and corrections.

const maxProblems = 5

// A hunspellParser works on undecoded bytes, since a flag may be any byte even in a UTF-8 file.
type hunspellParser struct {
	*affixes
	charset    *charmap.Charmap // nil for UTF-8
	declared   bool             // the file names its encoding
	misencoded bool             // a word or an affix should have been UTF-8
	flagType   string
	aliases    []string // the flags that a number stands for, after an entry for their count
	setIndexes map[string]uint32
	groups     map[groupID]*group
	outputs    []string // pairs of a text and its replacement
}

// A group is the rules of one flag, as their header describes them.
type group struct {
	combines bool
	left     int
}

type groupID struct {
	isPrefix bool
	flag     flag
}

func parseHunspell(dic, aff []byte) (*List, []userfile.Problem) {
	p := hunspellParser{affixes: newAffixes(), setIndexes: map[string]uint32{"": 0}, groups: map[groupID]*group{}}
	dic, dicIsMarked := withoutMark(dic)
	aff, affIsMarked := withoutMark(aff)
	// These two hold for the whole file, wherever they stand.
	for number, line := range lines(aff) {
		if !strings.HasPrefix(line, "SET") && !strings.HasPrefix(line, "FLAG") {
			continue
		}
		if err := p.readFormat(fields(line)); err != nil {
			return new(List), []userfile.Problem{{Line: number, Message: err.Error()}}
		}
	}
	declared := p.charset
	p.chooseCharset(aff, affIsMarked, declared)
	var problems []userfile.Problem
	for number, line := range lines(aff) {
		if err := p.readDirective(fields(line)); err != nil && len(problems) < maxProblems {
			problems = append(problems, userfile.Problem{Line: number, Message: err.Error()})
		}
	}
	p.output = strings.NewReplacer(p.outputs...)
	p.chooseCharset(dic, dicIsMarked, declared)
	l := p.readStems(dic)
	if p.misencoded {
		const message = "some words of the dictionary are not in the encoding that SET names, and are left out"
		problems = append(problems, userfile.Problem{Message: message})
	}
	l.affixes, l.ranked = p.affixes, false
	return l, problems
}

// withoutMark returns a file that has a byte-order mark as UTF-8, and any other as it is.
func withoutMark(raw []byte) (text []byte, marked bool) {
	for _, mark := range []string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"} {
		if bytes.HasPrefix(raw, []byte(mark)) {
			text, _ = textfile.Decode(raw)
			return text, true
		}
	}
	return raw, false
}

// chooseCharset goes by a byte-order mark, then by SET. Without either, Hunspell assumes Latin-1.
func (p *hunspellParser) chooseCharset(text []byte, marked bool, declared *charmap.Charmap) {
	switch {
	case marked:
		p.charset = nil
	case !p.declared && !utf8.Valid(text):
		p.charset = charmap.ISO8859_1
	default:
		p.charset = declared
	}
}

func fields(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || r == '\t' })
}

func (p *hunspellParser) readFormat(line []string) error {
	switch {
	case len(line) < 2:
	case line[0] == "FLAG":
		p.flagType = strings.ToLower(line[1])
	case line[0] == "SET":
		name := strings.NewReplacer("-", "", "_", "").Replace(strings.ToLower(line[1]))
		if p.charset, p.declared = charsetNamed(name); !p.declared {
			return fmt.Errorf("the encoding %.40q is not known; convert the dictionary to UTF-8", line[1])
		}
	}
	return nil
}

func charsetNamed(name string) (charset *charmap.Charmap, known bool) {
	charset, known = map[string]*charmap.Charmap{
		"utf8": nil, "iso88591": charmap.ISO8859_1, "iso88592": charmap.ISO8859_2, "iso88593": charmap.ISO8859_3,
		"iso88594": charmap.ISO8859_4, "iso88595": charmap.ISO8859_5, "iso88596": charmap.ISO8859_6,
		"iso88597": charmap.ISO8859_7, "iso88598": charmap.ISO8859_8, "iso88599": charmap.ISO8859_9,
		"iso885910": charmap.ISO8859_10, "iso885911": charmap.Windows874, "iso885913": charmap.ISO8859_13,
		"iso885914": charmap.ISO8859_14, "iso885915": charmap.ISO8859_15, "iso885916": charmap.ISO8859_16,
		"koi8r": charmap.KOI8R, "koi8u": charmap.KOI8U, "microsoftcp1251": charmap.Windows1251,
		"cp1251": charmap.Windows1251, "tis620": charmap.Windows874, "tis6202533": charmap.Windows874,
	}[name]
	return charset, known
}

func (p *hunspellParser) decode(raw string) string {
	if p.charset == nil {
		p.misencoded = p.misencoded || !utf8.ValidString(raw)
		return raw
	}
	var text strings.Builder
	for i := range len(raw) {
		text.WriteRune(p.charset.DecodeByte(raw[i]))
	}
	return text.String()
}

func (p *hunspellParser) readDirective(line []string) error {
	if len(line) < 2 {
		p.fullStrip = p.fullStrip || line[0] == "FULLSTRIP"
		return nil
	}
	switch line[0] {
	case "PFX", "SFX":
		return p.readAffix(line)
	case "AF":
		p.aliases = append(p.aliases, line[1])
	case "NEEDAFFIX", "PSEUDOROOT":
		p.needsAffix = p.flag(line[1])
	case "CIRCUMFIX":
		p.circumfix = p.flag(line[1])
	case "FORBIDDENWORD":
		p.forbidden = p.flag(line[1])
	case "ONLYINCOMPOUND", "NOSUGGEST", "SUBSTANDARD":
		p.hidden = append(p.hidden, p.flag(line[1]))
	case "OCONV":
		if len(line) > 2 && line[1] != "'" { // the apostrophe is the writer's choice
			if from, to := p.decode(line[1]), p.decode(line[2]); isPrintable(from) && isPrintable(to) {
				p.outputs = append(p.outputs, from, to)
			}
		}
	}
	return nil
}

// readAffix reads a header such as "SFX D Y 2", or a rule such as "SFX D y ied/X [^aeiou]y".
func (p *hunspellParser) readAffix(line []string) error {
	if len(line) < 4 {
		return errors.New("an affix needs at least four fields")
	}
	id := groupID{line[0] == "PFX", p.flag(line[1])}
	g := p.groups[id]
	if g == nil || g.left <= 0 {
		count, err := strconv.Atoi(line[3])
		if err == nil {
			p.groups[id] = &group{combines: line[2] == "Y", left: count}
			return nil
		} else if g == nil {
			return errors.New("an affix comes before its header")
		}
	}
	g.left--
	text := func(field string) string {
		if field == "0" {
			return ""
		}
		return p.decode(field)
	}
	add, flags, _ := strings.Cut(line[3], "/")
	a := &affix{flag: id.flag, combines: g.combines, strip: text(line[2]), add: text(add)}
	a.next = p.flagSets[p.flagSet(flags)]
	if len(line) > 4 {
		var ok bool
		if a.condition, ok = parseCondition(p.decode(line[4])); !ok {
			return errors.New("a condition has a [ without its ]")
		}
	}
	p.insert(a, id.isPrefix)
	return nil
}

// flagSet returns the index of the flags after a slash. Stems share a few thousand sets.
func (p *hunspellParser) flagSet(field string) uint32 {
	index, ok := p.setIndexes[field]
	if !ok {
		flags := field
		if n, err := strconv.Atoi(field); err == nil && 0 < n && n < len(p.aliases) {
			flags = p.aliases[n]
		}
		index = uint32(len(p.flagSets))
		p.setIndexes[field], p.flagSets = index, append(p.flagSets, p.flags(flags))
	}
	return index
}

func (p *hunspellParser) flag(field string) flag { return append(p.flags(field), noFlag)[0] }

func (p *hunspellParser) flags(field string) (flags flagSet) {
	switch p.flagType {
	case "num":
		for number := range strings.SplitSeq(field, ",") {
			if n, err := strconv.ParseUint(number, 10, 16); err == nil {
				flags = append(flags, flag(n))
			}
		}
	case "long":
		for i := 0; i+1 < len(field); i += 2 {
			flags = append(flags, flag(field[i])<<8|flag(field[i+1]))
		}
	case "utf-8":
		for _, r := range field {
			flags = append(flags, flag(r))
		}
	default:
		for i := range len(field) {
			flags = append(flags, flag(field[i]))
		}
	}
	return flags
}

// readStems reads lines such as "work/ADG po:verb".
func (p *hunspellParser) readStems(dic []byte) *List {
	var b builder
	for _, line := range lines(withoutComments(dic)) {
		line, _, _ = strings.Cut(line, "\t")
		word, flags, _ := strings.Cut(strings.ReplaceAll(withoutMorphology(line), `\/`, "\x00"), "/")
		flags, _, _ = strings.Cut(flags, " ")
		if word = strings.TrimRight(word, " "); word != "" && word[0] != '#' && !isNumber(word) {
			b.add(p.decode(strings.ReplaceAll(word, "\x00", "/")), p.flagSet(flags))
		}
	}
	return b.list()
}

// withoutComments drops the lines that start with a tab, in which a dictionary keeps its licence.
func withoutComments(dic []byte) []byte {
	kept := make([]byte, 0, len(dic))
	for line := range bytes.Lines(dic) {
		if line[0] != '\t' {
			kept = append(kept, line...)
		}
	}
	return kept
}

// withoutMorphology cuts a line at its first field such as " po:verb".
func withoutMorphology(line string) string {
	for i := 1; i+len(" po:") <= len(line); i++ {
		if line[i] == ' ' && line[i+len(" po")] == ':' {
			return line[:i]
		}
	}
	return line
}
