package wordlist

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A flag names a group of affixes, or a property of the words that have it.
type flag int32

const noFlag flag = -1

type flagSet []flag

func (s flagSet) has(f flag) bool { return slices.Contains(s, f) }

// affixes is what a dictionary's .aff file says.
type affixes struct {
	flagSets []flagSet // of the stems; the first is empty
	suffixes map[flag][]*affix
	prefixes map[rune][]*affix // by the first character of addKey
	// strips has the stripKey of each suffix, once, by the first character of its addKey.
	strips     map[rune][]string
	seenStrips map[string]bool
	granted    map[flag]bool // the flags that some suffix gives to its result
	fullStrip  bool          // an affix may replace a whole stem

	needsAffix, circumfix, forbidden flag
	hidden                           flagSet // of words that are rude, or only parts of compounds
	output                           *strings.Replacer
}

func newAffixes() *affixes {
	return &affixes{
		flagSets: []flagSet{nil}, suffixes: map[flag][]*affix{}, prefixes: map[rune][]*affix{},
		strips: map[rune][]string{}, seenStrips: map[string]bool{}, granted: map[flag]bool{},
		needsAffix: noFlag, circumfix: noFlag, forbidden: noFlag,
	}
}

// An affix replaces strip by add, at one end of a word that meets its condition there.
type affix struct {
	flag             flag
	combines         bool // with an affix at the other end
	strip, add       string
	stripKey, addKey string
	condition        []class
	next             flagSet // the flags of the result
}

func (x *affixes) insert(a *affix, isPrefix bool) {
	a.stripKey, a.addKey = fold(a.strip), fold(a.add)
	switch first := initial(a.addKey); {
	case len(a.add) > maxWordSize || !isPrintable(a.add):
	case !isPrefix:
		x.suffixes[a.flag] = append(x.suffixes[a.flag], a)
		if id := string(first) + a.stripKey; a.stripKey != "" && !x.seenStrips[id] {
			x.seenStrips[id], x.strips[first] = true, append(x.strips[first], a.stripKey)
		}
		for _, f := range a.next {
			x.granted[f] = true
		}
	case a.addKey != "":
		x.prefixes[first] = append(x.prefixes[first], a)
	}
}

func initial(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

// hides reports whether a stem or an affix with these flags makes no word to offer.
func (x *affixes) hides(flags flagSet) bool {
	return flags.has(x.forbidden) || slices.ContainsFunc(x.hidden, flags.has)
}

// A class is one character of a condition: "e", "[aeiou]", "[^y]" or ".".
type class struct {
	members string
	negated bool
}

func (c class) admits(r rune) bool { return strings.ContainsRune(c.members, r) != c.negated }

func parseCondition(text string) (condition []class, ok bool) {
	if text == "." {
		return nil, true
	}
	for text != "" {
		var c class
		switch _, size := utf8.DecodeRuneInString(text); text[0] {
		case '[':
			if c.members, text, ok = strings.Cut(text[1:], "]"); !ok {
				return nil, false
			}
			c.members, c.negated = strings.CutPrefix(c.members, "^")
		case '.':
			c.negated, text = true, text[1:]
		default:
			c.members, text = text[:size], text[size:]
		}
		condition = append(condition, c)
	}
	return condition, true
}

func (a *affix) fitsEnd(word string) bool {
	if !strings.HasSuffix(word, a.strip) {
		return false
	}
	for _, c := range slices.Backward(a.condition) {
		r, size := utf8.DecodeLastRuneInString(word)
		if size == 0 || !c.admits(r) {
			return false
		}
		word = word[:len(word)-size]
	}
	return true
}

func (a *affix) fitsStart(word string) bool {
	if !strings.HasPrefix(word, a.strip) {
		return false
	}
	for _, c := range a.condition {
		r, size := utf8.DecodeRuneInString(word)
		if size == 0 || !c.admits(r) {
			return false
		}
		word = word[size:]
	}
	return true
}
