package language

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gaplsp/internal/text/words"
)

// formatVersion is the version of the language file that this package reads.
const formatVersion = 1

// maxKeywords bounds the lists that are not searched for each token.
const maxKeywords = 2048

// parse reads the language in s, leaving out what is wrong. It returns nil if nothing of it can be
// used. base finds the language that it extends.
func (s *source) parse(id string, base func(id string) *Language) *Language {
	t := s.root()
	if t == nil {
		return nil
	}
	if version, _ := t.get("version"); version != int64(formatVersion) {
		t.report("version", "must be %d, the version of the format that this gaplsp reads", formatVersion)
		return nil
	}
	l, g := Language{}, Grammar{}
	var extends string
	if t.string("extends", &extends) {
		parent := base(strings.ToLower(extends))
		if parent == nil {
			t.report("extends", "%q is no language, or is one that extends this", extends)
			return nil
		}
		l, g = *parent, *parent.Grammar
	}
	if l.ID != id {
		l.Family = id
	}
	l.extends, l.names = l.ID, names{}
	l.ID, l.Path, l.Grammar = id, s.path, &g

	l.names.read(t)
	t.string("family", &l.Family)
	t.flag("prose", &l.Prose)
	t.flag("table", &l.Table)
	hasOutline := !g.NoOutline
	t.flag("outline", &hasOutline)
	g.NoOutline = !hasOutline
	g.Comments = readDelimiters(t, "comments", g.Comments)
	g.Strings = readDelimiters(t, "strings", g.Strings)
	g.Names.read(t.table("names"))
	l.readWords(t.table("words"))
	l.readKeywords(t)
	g.Blocks.read(t.table("blocks"))
	g.Headings.read(t.table("headings"))
	g.Roles.read(t.table("roles"))
	l.readRules(t)
	l.Tests = readTests(t)
	t.finish()
	slices.SortStableFunc(s.problems, func(a, b Problem) int { return a.Line - b.Line })
	return &l
}

// addList is addWords for a list that is kept as one string.
func (t *table) addList(key string, target *string) {
	list := strings.Fields(*target)
	t.addWords(key, &list, maxListed, maxDelimiterLen)
	*target = strings.Join(list, " ")
}

// addPunctuation adds a list of characters to target.
func (t *table) addPunctuation(key string, target *string) {
	added := strings.Join(t.words(key), "")
	if len(added) > maxListed || strings.ContainsFunc(added, func(r rune) bool { return !isPunctuation(r) }) {
		t.report(key, "must be ASCII punctuation")
	} else {
		*target += added
	}
}

func isPunctuation(r rune) bool {
	return r < unicode.MaxASCII && (unicode.IsPunct(r) || unicode.IsSymbol(r))
}

func (l *Language) readWords(t *table) {
	const mostAffixes = 16
	t.addPunctuation("letters", &l.letters)
	t.addWords("joiners", &l.affixes.Joiners, mostAffixes, words.MaxAffixLen)
	t.addWords("prefixes", &l.affixes.Prefixes, mostAffixes, words.MaxAffixLen)
	t.addWords("suffixes", &l.affixes.Suffixes, mostAffixes, words.MaxAffixLen)
	t.addWords("sigils", &l.affixes.Sigils, mostAffixes, words.MaxAffixLen)
	t.flag("subtracts", &l.affixes.Subtracts)
	t.addPunctuation("blanks", &l.Grammar.Blanks)
	t.finish()
	l.Words = words.NewSyntax(l.letters).WithAffixes(l.affixes)
}

func (l *Language) readKeywords(t *table) {
	g := l.Grammar
	keywords, builtins := strings.Fields(g.Keywords), strings.Fields(g.Builtins)
	t.addWords("keywords", &keywords, maxKeywords, words.MaxLen)
	t.addWords("builtins", &builtins, maxKeywords, words.MaxLen)
	t.addWords("vocabulary", &l.Keywords, 3*maxKeywords, words.MaxLen)
	g.Keywords, g.Builtins = strings.Join(keywords, " "), strings.Join(builtins, " ")
	l.Keywords = slices.Concat(keywords, builtins, l.Keywords)
	slices.Sort(l.Keywords)
	l.Keywords = slices.Compact(l.Keywords)
}

func (n *Names) read(t *table) {
	chooseReach(t, &n.Reach)
	choose(t, "visibility", &n.Visibility, "project", "folder", "file")
	t.flag("ignore-case", &n.IgnoreCase)
	t.flag("hoisted", &n.Hoists)
	t.flag("data", &n.Data)
	t.flag("paths", &n.Paths)
	t.flag("implicit-self", &n.ImplicitSelf)
	t.flag("exact-members", &n.ExactMembers)
	t.flag("upper-modules", &n.UpperModules)
	t.flag("learns", &n.Learns)
	t.flag("separate-calls", &n.SeparateCalls)
	t.flag("type-first", &n.TypeFirst)
	t.finish()
}

func chooseReach(t *table, reach *Reach) {
	choose(t, "reach", reach, "", "block", "function", "statement", "brackets", "top-statement", "file")
}

func (b *Blocks) read(t *table) {
	t.addList("closers", &b.Closers)
	t.addList("clauses", &b.Clauses)
	t.addList("conditions", &b.Conditions)
	t.addList("openers", &b.Openers)
	t.addList("cases", &b.Cases)
	t.addList("directives", &b.Directives)
	t.addList("continues-after", &b.ContinuesAfter)
	t.addList("continues-before", &b.ContinuesBefore)
	t.addList("starters", &b.Starters)
	for _, region := range t.texts("regions") {
		if ends := strings.Fields(region); len(ends) == 2 && len(b.Regions) < maxDelimiters {
			b.Regions = append(slices.Clip(b.Regions), [2]string(ends))
		} else {
			t.report("regions", `holds up to %d items of the form "OPEN CLOSE"`, maxDelimiters)
		}
	}
	t.addList("units", &b.Units)
	t.flag("terminated", &b.Terminated)
	t.flag("bullets", &b.Bullets)
	choose(t, "brackets", &b.Brackets, "text", "paragraph", "line")
	t.finish()
}

// MaxHeadingLevel is the level of the deepest heading.
const MaxHeadingLevel = 12

func (h *Headings) read(t *table) {
	t.addPunctuation("repeated", &h.Repeated)
	t.addPunctuation("underlines", &h.Underlines)
	t.flag("measured", &h.Measured)
	t.flag("adorned", &h.Adorned)
	t.addWords("levels", &h.Levels, MaxHeadingLevel, maxDelimiterLen)
	t.finish()
}

func (r *Roles) read(t *table) {
	t.addList("access", &r.Access)
	t.addList("self", &r.Self)
	t.addList("super", &r.Super)
	t.addList("constructors", &r.Constructors)
	t.addList("tags", &r.Tags)
	t.addList("jumps", &r.Jumps)
	t.addList("loops", &r.Loops)
	t.addList("always", &r.Always)
	t.addList("returns", &r.Returns)
	t.addList("yields", &r.Yields)
	t.addList("operators", &r.Operators)
	t.addList("inferred", &r.Inferred)
	t.addList("type-switches", &r.TypeSwitches)
	t.addList("aliases", &r.Aliases)
	t.addList("sources", &r.Sources)
	t.addList("roots", &r.Roots)
	t.addList("loaders", &r.Loaders)
	t.addList("requires", &r.Requires)
	t.addList("exports", &r.Exports)
	t.addList("outer", &r.Outer)
	t.addList("private", &r.Private)
	t.addList("shorthand", &r.Shorthand)
	t.addList("formats", &r.Formats)
	t.addList("sigils", &r.Sigils)
	t.addList("takers", &r.Takers)
	t.addList("declarers", &r.Declarers)
	t.addList("branches", &r.Branches)
	t.addList("fallbacks", &r.Fallbacks)
	t.finish()
}

// readDelimiters reads the comments or the strings, which go before those that are inherited.
func readDelimiters(t *table, key string, inherited []Delimiter) (all []Delimiter) {
	for i, item := range t.items(key) {
		d, problems := Delimiter{}, len(t.problems)
		switch item := item.(type) {
		case string:
			d.Open, d.Close, _ = strings.Cut(item, " ")
		case map[string]any:
			d.read(t.child(key+"."+strconv.Itoa(i), item))
		}
		if key == "strings" {
			d.Close = cmp.Or(d.Close, d.Open)
		}
		switch {
		case len(t.problems) > problems:
		case d.Open == "" || d.Open[0] <= ' ':
			t.report(key, `item %d must be "OPEN", "OPEN CLOSE", or a table with the key open`, i+1)
		case max(len(d.Open), len(d.Close)) > maxDelimiterLen:
			t.report(key, "item %d is longer than %d bytes", i+1, maxDelimiterLen)
		case key == "comments" && d.Form != Plain:
			t.report(key, "item %d has a form that only strings have", i+1)
		case len(all)+len(inherited) == maxDelimiters:
			t.report(key, "has more than %d items", maxDelimiters)
		default:
			all = append(all, d)
		}
	}
	return append(all, inherited...)
}

func (d *Delimiter) read(t *table) {
	t.string("open", &d.Open)
	t.string("close", &d.Close)
	choose(t, "form", &d.Form, "plain", "character", "regexp", "heredoc", "indented", "fenced", "front-matter")
	choose(t, "after", &d.After, "anything", "non-word", "space", "indentation", "margin")
	t.addWords("prefixes", &d.Prefixes, maxDelimiters, words.MaxAffixLen)
	t.addWords("holes", &d.Holes, maxDelimiters, maxDelimiterLen)
	t.addPunctuation("escape", &d.Escape)
	t.flag("raw", &d.Raw)
	t.flag("multiline", &d.Multiline)
	t.flag("exact", &d.Exact)
	t.flag("nests", &d.Nests)
	t.finish()
}
