package resolve

import (
	"bytes"
	"slices"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// Name is the thing that a word at some place refers to. It finds its own occurrences in one
// source after another, and is not for concurrent use.
type Name struct {
	// Exhaustive is set for a rename, which may not pass over the files that are unlikely to use the name.
	Exhaustive bool

	word      []byte // without its qualifier, if it is declared
	qualifier []byte
	origin    *file
	cursor    int // the offset of the word in origin
	inCode    bool
	isLoose   bool

	target    *declaration // nil if nothing declares the word
	id        identity
	area      area              // that can use it
	unsure    bool              // the cursor may as well mean another
	kin       map[identity]bool // id, and those that are the same thing in other files
	rivals    *rivals           // see namesakes
	known     map[place]identity
	r         *resolver
	nestings  map[fileWord]nesting
	mentioned map[fileWord]bool
	left      Effort

	isInStranger bool // the source that is being read is one
	strangers    int
}

// A place names a declaration without holding its file.
type place struct {
	path   string
	offset int
}

// NameAt returns the name of a word that starts at an offset in origin.Text. With a nil search,
// no other file is looked at. The effort is for all that is asked of the name.
func NameAt(origin Source, word []byte, offset int, search Search, effort Effort) *Name {
	return new(Parsed).NameAt(origin, word, offset, search, effort)
}

// Parsed keeps the parse of a source for the next name in it. The zero value has none.
type Parsed struct{ file *file }

// Has reports whether the parse is that of source. One that was interrupted has no tokens.
func (p *Parsed) Has(source Source) bool {
	f := p.file
	return f != nil && len(f.Tokens) > 0 && f.source.Language == source.Language && bytes.Equal(f.Text, source.Text)
}

// Release lets go of the text that the source was a part of.
func (p *Parsed) Release() {
	if p.file != nil {
		p.file.source.Origin, p.file.source.Interrupt = nil, nil
	}
}

// NameAt is like the function, but parses origin only if it differs from the last.
func (p *Parsed) NameAt(origin Source, word []byte, offset int, search Search, effort Effort) *Name {
	if !p.Has(origin) {
		p.file = parse(origin)
	}
	f := p.file
	f.source, f.Text = origin, origin.Text
	clear(f.byName) // an interrupted search leaves a part
	f.matched = 0
	n := &Name{
		word: word, origin: f, cursor: offset, left: effort,
		known: map[place]identity{}, nestings: map[fileWord]nesting{}, mentioned: map[fileWord]bool{},
	}
	n.r = newResolver(f, search, effort)
	u, ok := f.useAt(offset)
	if n.inCode = ok && !origin.Language.Prose; ok {
		n.aim(u)
	}
	return n
}

// aim takes what u means as the target.
func (n *Name) aim(u use) {
	m := n.meaningOf(u)
	if m.guessed && len(m.found) == 0 && (u.isQualified() || u.isNoVariable()) {
		m.found = n.r.anyMember(u)
	}
	if len(m.found) == 0 || m.found[0].isProse() || m.distant && !n.reaches(u, m.found[0]) {
		return
	}
	home := m.found[0].file
	n.target, n.r.home = &m.found[0], home
	n.r.keep(home)
	if !n.target.isReachedVia() {
		n.area = home.areaOf(n.word)
	}
	n.id = n.identify(*n.target)
	if t := *n.target; t.Kind == language.Variable && n.id.at != topLevel && !t.isMember() {
		// An assignment to a parameter stands for that, since callers may spell it out.
		for _, d := range t.namesakes(t.scope()) {
			if d.Kind == language.Parameter && n.identify(d) == n.id {
				n.target = &d
			}
		}
	}
	if lang := u.file.source.Language; SpellsLoosely(lang) {
		size := QualifierLen(lang, n.word)
		n.isLoose, n.word, n.cursor, n.qualifier = true, n.word[size:], n.cursor+size, n.word[:size]
	}
	n.kin = n.findKin()
	n.unsure = m.guessed && slices.ContainsFunc(m.found, func(d declaration) bool { return !n.kin[n.identify(d)] })
}

// isProse reports whether d is a heading or a line like "total = 3" among sentences, which have no scopes.
func (d declaration) isProse() bool {
	return d.file.source.Language.Prose && d.Namespace == "" &&
		(d.Kind == language.Section || d.Kind == language.Key || d.Kind.IsValue())
}

// effortEach bounds the search for the meaning of one occurrence.
var effortEach = Effort{Files: 1000, Parsed: 16 << 20}

// meaningOf spends a part of the name's effort on u.
func (n *Name) meaningOf(u use) meaning {
	share := n.share()
	n.r.left = share
	m := n.lookUp(u)
	n.left.Files -= share.Files - n.r.left.Files
	n.left.Parsed -= share.Parsed - n.r.left.Parsed
	if m.isCutShort = n.r.left.isSpent(); m.isCutShort && len(m.found) == 0 {
		m.guessed = u.isQualified() // what was not found may exist
	}
	n.r.left = n.share()
	return m
}

func (n *Name) share() Effort {
	return Effort{min(n.left.Files, effortEach.Files), min(n.left.Parsed, effortEach.Parsed)}
}

func (n *Name) identify(d declaration) identity {
	key := place{d.file.source.Path, d.file.offsetOf(d.first)}
	id, ok := n.known[key]
	if !ok {
		id = n.r.identify(d)
		n.known[key] = id
	}
	return id
}

// Word returns what the name's occurrences spell, and what qualifies that at the cursor.
func (n *Name) Word() (word, qualifier []byte) { return n.word, n.qualifier }

// IsDeclared reports whether a declaration of the name was found.
func (n *Name) IsDeclared() bool { return n.target != nil }

// IsLocal reports whether all of the name's uses are in the origin, even if that is a part of a file.
func (n *Name) IsLocal() bool {
	t, f := n.target, n.origin
	if t == nil || t.file != f || t.isMember() || n.id.at == topLevel || t.isExported() || n.isKeyword() {
		return false
	}
	source := f.source
	if source.isWhole() {
		return true
	}
	for i := range f.spelled(n.word) {
		if d, ok := f.bindingAt(i); ok && d.Kind == language.LiteralKey {
			return false // its type says whether it is a field
		}
	}
	if source.Offset+len(source.Text) == source.Origin.Len() {
		return true
	}
	for i := range f.Tokens {
		if f.Has(i, syntax.Punctuation) && f.Is(i, "{") {
			return false // the scope may go on beyond the end
		}
	}
	return t.sharedScope().last < len(f.Tokens)-1
}

// Clue returns a word that every file has that uses the name.
func (n *Name) Clue() []byte {
	if n.target != nil && n.isKeyword() && !n.target.Member {
		return n.function().name()
	}
	return n.word
}

// IsLoose reports whether the name's occurrences may be in another case, or the end of a longer word.
func (n *Name) IsLoose() bool { return n.isLoose }

// IsInFileAlone reports whether no other file can use the name.
func (n *Name) IsInFileAlone() bool {
	t := n.target
	return t != nil && t.file.source.Path == n.origin.source.Path && !n.isShared() && !n.isKeyword() &&
		n.id.home == t.file.source.Path && (t.Kind.IsPrivate() || n.id.at != topLevel)
}
