package wordlist

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// maxSteps bounds the look-ups and rules that one search tries. Hungarian and Korean would try
// millions; English needs a few hundred.
const maxSteps = 20_000

// A formSearch finds the forms of a dictionary's stems that start with a key.
type formSearch struct {
	*List
	prefix *affix // that the key began with, if any
	key    string // with that prefix undone
	steps  int
	found  []candidate
}

// forms returns the likeliest forms that start with key. A prefix counts once it is typed in full.
func (l *List) forms(key string, limit int) []candidate {
	s := formSearch{List: l, key: key}
	s.run(limit)
	for _, a := range l.affixes.prefixes[initial(key)] {
		if rest, ok := strings.CutPrefix(key, a.addKey); ok && rest != "" && s.steps < 2*maxSteps {
			inner := formSearch{List: l, prefix: a, key: a.stripKey + rest, steps: maxSteps / 2, found: s.found}
			inner.run(limit)
			s.found, s.steps = inner.found, s.steps+inner.steps-maxSteps/2+1
		}
	}
	return s.found
}

func (s *formSearch) run(limit int) {
	anyStem := s.prefix == nil || s.affixes.granted[s.prefix.flag]
	stems := s.best(s.withPrefix(s.key), 2*limit, func(e entry) bool {
		flags := s.affixes.flagSets[e.flags]
		return !s.affixes.hides(flags) && (anyStem || flags.has(s.prefix.flag))
	})
	for _, e := range stems {
		s.consider(s.stem(e))
	}
	// Where the key reaches into a suffix, the stem is what comes before, with its end put back.
	var passed []entry
	for cut := len(s.key) - 1; cut >= 0; cut-- {
		if !utf8.RuneStart(s.key[cut]) {
			continue
		}
		for _, strip := range append(slices.Clip(s.affixes.strips[initial(s.key[cut:])]), "") {
			if s.steps += 4; s.steps > maxSteps {
				break
			}
			for _, e := range s.withKey(s.key[:cut] + strip) {
				if !slices.Contains(passed, e) && !slices.Contains(stems, e) {
					passed = append(passed, e)
				}
			}
		}
	}
	for _, e := range append(passed, stems...) {
		if f := s.stem(e); !s.affixes.hides(f.flags) {
			s.inflect(f)
		}
	}
}

// A form is a stem with up to two suffixes.
type form struct {
	word, key string
	flags     flagSet // of its last part
	suffixes  int
	// takesPrefix says that the search's prefix may go before it.
	takesPrefix bool
	// incomplete says that it is no word without another affix.
	incomplete bool
	circumfix  bool
}

func (s *formSearch) stem(e entry) form {
	flags := s.affixes.flagSets[e.flags]
	return form{
		word: s.word(e), key: s.List.key(e), flags: flags,
		takesPrefix: s.prefix != nil && flags.has(s.prefix.flag), incomplete: flags.has(s.affixes.needsAffix),
	}
}

// inflect considers f with each suffix that it takes.
func (s *formSearch) inflect(f form) {
	if s.prefix != nil && !s.prefix.combines {
		return
	}
	flags := f.flags
	if f.takesPrefix && f.suffixes == 0 {
		flags = slices.Concat(flags, s.prefix.next)
	}
	for _, flag := range flags {
		for _, a := range s.affixes.suffixes[flag] {
			if s.steps++; s.steps > maxSteps {
				return
			}
			if next, ok := s.suffixed(f, a); ok {
				s.consider(next)
				// Second suffixes are many, so they wait until the first is being typed.
				if next.suffixes == 1 && (next.incomplete || len(s.key) > len(next.key)-len(a.addKey)) {
					s.inflect(next)
				}
			}
		}
	}
}

// suffixed returns f with a suffix, unless that does not fit, or leads away from the key.
func (s *formSearch) suffixed(f form, a *affix) (form, bool) {
	base, ok := strings.CutSuffix(f.key, a.stripKey)
	if !ok || !agree(base, s.key) || s.prefix != nil && !a.combines {
		return form{}, false
	}
	// A second suffix may still change the end of this one.
	if rest := s.key[min(len(base), len(s.key)):]; !agree(a.addKey, rest) &&
		(f.suffixes > 0 || len(a.next) == 0 || initial(a.addKey) != initial(rest)) {
		return form{}, false
	}
	if !a.fitsEnd(f.word) || base == "" && !s.affixes.fullStrip || s.affixes.hides(a.next) {
		return form{}, false
	}
	return form{
		word: f.word[:len(f.word)-len(a.strip)] + a.add, key: base + a.addKey,
		flags: a.next, suffixes: f.suffixes + 1,
		takesPrefix: f.takesPrefix || s.prefix != nil && a.next.has(s.prefix.flag),
		incomplete:  a.next.has(s.affixes.needsAffix), circumfix: f.circumfix || a.next.has(s.affixes.circumfix),
	}, true
}

// agree reports whether one text starts with the other.
func agree(a, b string) bool { return strings.HasPrefix(a, b) || strings.HasPrefix(b, a) }

// consider keeps f, behind the search's prefix, if that makes a word which matches.
func (s *formSearch) consider(f form) {
	if !strings.HasPrefix(f.key, s.key) || f.suffixes > 0 && strings.HasSuffix(f.key, "-") { // half a compound
		return
	}
	word, a := f.word, s.prefix
	switch {
	case a == nil && (f.incomplete || f.circumfix):
		return
	case a == nil:
	case !f.takesPrefix || !a.fitsStart(word) || s.affixes.hides(a.next),
		f.circumfix != a.next.has(s.affixes.circumfix),
		a.next.has(s.affixes.needsAffix) && (f.suffixes == 0 || f.incomplete):
		return
	default:
		word = a.add + word[len(a.strip):]
	}
	s.found = append(s.found, candidate{word: word, rank: len(f.key) - len(s.key) + suffixCost*f.suffixes})
}

// forbids reports whether the dictionary lists a form as wrong, though its rules make it.
func (l *List) forbids(word string) bool {
	return l.affixes.forbidden != noFlag && slices.ContainsFunc(l.withKey(fold(word)), func(e entry) bool {
		return l.word(e) == word && l.affixes.flagSets[e.flags].has(l.affixes.forbidden)
	})
}
