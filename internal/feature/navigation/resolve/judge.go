package resolve

import (
	"bytes"
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// Certainty is how sure it is that an occurrence of a word is one of a name.
type Certainty uint8

const (
	unrelated Certainty = iota
	// Mention is the same word in another file, where the name has no scope to tell by.
	Mention
	// Quoted is text that may name it at run time, as in getattr(x, "name"), "{name}" or a template.
	Quoted
	// Entailed is another thing that may have to keep this one's name: an embedded field, or another
	// type's method for the same interface.
	Entailed
	// Doubtful is a member that cannot be told from a namesake, or a method that may implement an interface.
	Doubtful
	// Sure has the same declaration.
	Sure
)

// Occurrence is a place at which a name stands. Its span is of offsets in Source.Text.
type Occurrence struct {
	syntax.Span
	Certainty Certainty
	InCode    bool // and not in a comment or a plain string
	// A new name goes between Before and After where the old word has a second job to do, as in { name }.
	Before, After string
}

// maxStrangers is how many such files are read for a name, the nearest first. See isStranger.
const maxStrangers = 40

// In returns the name's occurrences in a source, in order. It parses that once.
func (n *Name) In(source Source) (found []Occurrence) {
	isOwn := source.Path == n.origin.source.Path
	isRelated := n.origin.source.Language.Sees(source.Language) || isOwn
	if n.isInStranger = n.target != nil && n.isStranger(source); n.isInStranger {
		if n.strangers++; n.strangers > maxStrangers && !n.Exhaustive {
			return nil
		}
	}
	f := n.enter(source)
	for span := range f.spans(n.word, n.IsLoose()) {
		if f.isInterrupted() {
			break
		}
		f.matched = 0 // a file's ration is for one look at each token, and past it every use would seem unbound
		o := Occurrence{Span: span}
		n.judge(f, &o, isOwn, isRelated)
		if f == n.origin && span.Start == n.cursor {
			o.Certainty = Sure
		} else if n.unsure && o.Certainty == Sure {
			o.Certainty = Doubtful
		}
		if o.Certainty != unrelated {
			found = append(found, o)
		}
	}
	return found
}

// IsTextIn reports whether every occurrence of the word counts in a language, so that In is not needed.
func (n *Name) IsTextIn(lang *language.Language) bool {
	isRelated := n.origin.source.Language.Sees(lang)
	if n.target == nil {
		return !n.inCode || !isRelated
	}
	isForeign := lang.ID != n.origin.source.Language.ID && lang.ID != n.target.file.source.Language.ID
	return !isRelated && n.isKey() || isForeign && !lang.Prose && n.isSetting()
}

// AsText returns the certainty of an occurrence in another file for which IsTextIn holds.
func (n *Name) AsText() Certainty {
	switch {
	case n.target == nil || !n.isSetting():
		return Mention
	case isDistinctive(n.word):
		return Doubtful
	}
	return Quoted
}

// MayBeForeignIn reports whether the word in a file that is not searched may yet be the name,
// as where a page calls a script's function.
func (n *Name) MayBeForeignIn(path string, lang *language.Language) bool {
	return n.target != nil && !lang.Prose && isDistinctive(n.word) && n.isShared() && n.area.holds(path) &&
		!n.MayStandIn(path, lang)
}

// MayStandIn reports whether a file can have occurrences of the name.
func (n *Name) MayStandIn(path string, lang *language.Language) bool {
	if !n.area.holds(path) && path != n.origin.source.Path {
		return false
	}
	return n.origin.source.Language.Sees(lang) || n.IsTextIn(lang) || n.target.Kind == language.Section
}

// isKey reports whether the name is that of some data, which any other file may spell in any way.
func (n *Name) isKey() bool {
	return n.target.file.grammar.Data && (n.target.Kind == language.Key || n.target.Kind == language.Section)
}

// isSetting reports whether the name is a variable of some configuration, as in Ansible.
// Templates use those, and files of other kinds set them.
func (n *Name) isSetting() bool {
	t := n.target
	return t.file.grammar.Data && !t.file.source.Language.Prose && t.Kind == language.Variable && n.isShared()
}

func mentionUnless(isOwn bool) Certainty {
	if isOwn {
		return Sure
	}
	return Mention
}

// enter makes a source the one that the resolver reads, and searches near.
func (n *Name) enter(source Source) *file {
	clear(n.nestings)
	clear(n.mentioned)
	n.r.moveTo(source, n.origin)
	return n.r.origin
}

func (n *Name) judge(f *file, o *Occurrence, isOwn, isRelated bool) {
	u, inCode := f.useAt(o.Start)
	o.InCode = inCode
	switch {
	case n.target == nil:
		if !inCode || !n.hasOwnDeclaration(u) {
			o.Certainty = mentionUnless(isOwn)
		}
	case n.isKey():
		o.Certainty = n.judgeKey(u, inCode, isOwn)
	case n.target.Kind == language.Section: // a selector, which other languages spell in strings
		if isRelated && inCode {
			o.Certainty = Sure
		} else if !f.isInComment(o.Start) && f.isQuoted(o.Start) {
			o.Certainty = Doubtful
		}
	case inCode && u.span.End == o.End && (u.span.Start == o.Start || n.IsLoose()):
		o.Certainty = n.judgeUse(u)
		n.reword(u, o)
	case !inCode && n.mayBeNamedBy(f, o.Span):
		o.Certainty = Quoted
	}
}

// mayBeNamedBy reports whether a word is in a string, and is a placeholder there, or all of it, or the
// end of a dotted path, or a part of a type. A word of a sentence is none of these.
func (n *Name) mayBeNamedBy(f *file, word syntax.Span) bool {
	t, token := n.target, f.After(word.Start)
	if !f.Has(token, syntax.String) || f.isInComment(word.Start) {
		return false
	}
	whole, isShared := f.Tokens[token].Span(), n.isShared()
	before, after := f.Text[max(whole.Start, word.Start-maxName):word.Start], f.Text[word.End:whole.End]
	if bytes.HasSuffix(before, []byte("$")) || bytes.HasSuffix(before, []byte("{")) {
		return isShared || f == t.file && t.scope().holds(token)
	}
	const quotes = "\"'`"
	if (t.Kind.IsType() || t.Kind == language.Import) && (isShared || f == t.file) { // as in "list[Point] | None"
		before, after = bytes.TrimRight(before, " "), bytes.TrimLeft(after, " ")
		return len(before) > 0 && strings.IndexByte(quotes+".:[,|", before[len(before)-1]) >= 0 &&
			len(after) > 0 && strings.IndexByte(quotes+".[],|", after[0]) >= 0
	}
	return isShared && len(after) == 1 && strings.Contains(quotes, string(after)) &&
		bytes.LastIndexAny(before, quotes+".:") == len(before)-1 && !bytes.ContainsAny(before, " /")
}

// isQuoted reports whether an offset is in a string, or in an attribute of markup that has none.
func (f *file) isQuoted(offset int) bool {
	const longest = 400
	before := f.Text[max(0, offset-longest):offset]
	before = before[bytes.LastIndexAny(before, "<>")+1:]
	return f.Has(f.After(offset), syntax.String) ||
		len(f.grammar.Strings) == 0 && bytes.Count(before, []byte(`"`))%2 == 1
}

// hasOwnDeclaration reports whether u is a namesake of a word that has no declaration.
func (n *Name) hasOwnDeclaration(u use) bool {
	if d, ok := u.file.bindingOver(u.token); ok && d.Kind.Declares() && !d.Weak {
		return !d.Kind.IsField() && d.Kind != language.Key && d.Kind != language.Section
	}
	_, ok := n.inScope(u)
	return ok && !u.isQualified()
}

// judgeKey goes by the word, but for the same key under another parent.
func (n *Name) judgeKey(u use, inCode, isOwn bool) Certainty {
	if !inCode {
		return mentionUnless(isOwn)
	}
	m := n.meaningOf(u)
	isTarget := slices.ContainsFunc(m.found, func(d declaration) bool {
		return d.file.source.Path == n.target.file.source.Path && bytes.Equal(d.owner(), n.target.owner())
	})
	switch {
	case isOwn && (isTarget || len(m.found) == 0), isTarget && (!m.distant || n.reaches(u, *n.target)):
		return Sure
	case isOwn:
		return Doubtful
	}
	return Mention
}

func (n *Name) judgeUse(u use) Certainty {
	t := *n.target
	if !n.mayMean(u) {
		return unrelated
	}
	if d, ok := u.file.bindingAt(u.token); ok && d.AlsoUse && n.kin[n.identify(d)] && t.isMember() {
		return Sure // as a field, and not as what it also uses
	}
	m := n.meaningOf(u)
	if m.guessed {
		return n.judgeGuess(u, m)
	}
	same := 0
	for _, d := range m.found {
		if n.kin[n.identify(d)] {
			same++
		}
	}
	switch {
	case len(m.found) == 0:
		return n.judgeUnresolved(u)
	case same == 0:
		return n.judgeOther(u, m.found[0])
	case m.distant && !n.reaches(u, t):
		// The file may take in all the names of a package that it mentions, as Go's import with a dot does.
		if u.file.grammar.Visibility == language.InFolder && t.Namespace == "" &&
			n.mentions(u.file, stemOf(folderOf(t.file.source.Path))) {
			return Doubtful
		}
		return unrelated
	case m.distant && !n.isLikelyReached(u, same == len(m.found) && !m.isCutShort):
		return Doubtful
	case !m.distant && !n.kin[n.identify(m.found[0])]:
		return Doubtful
	case !u.isQualified() && t.Kind.IsCallable() && u.isArgumentOfCommand():
		return Doubtful
	}
	return Sure
}

// mayMean is a cheap test that spares most namesakes the search for their meaning.
func (n *Name) mayMean(u use) bool {
	t, f := n.target, u.file
	if t.isMember() {
		return true
	}
	if t.isExported() || n.id.at == topLevel { // a package does not qualify its own functions
		return f != t.file || f.grammar.Visibility != language.InFolder || !t.Kind.IsCallable() || !u.isQualified()
	}
	if f.source.Path == t.file.source.Path && !u.isQualified() && (f != t.file || n.isNear(u) || u.isInMacro()) {
		return true
	}
	d, ok := f.bindingAt(u.token)
	return ok && d.Kind == language.Argument
}

func (u use) isInMacro() bool {
	f := u.file
	return f.isDirective(u.token) || f.isDirective(f.topStatement(u.token).first)
}

// isNear reports whether u is in the top-level statement of a local target, or in its scope.
func (n *Name) isNear(u use) bool {
	t := n.target
	return t.file.topStatement(t.first).holds(u.token) || t.scope().holds(u.token)
}

// isLikelyReached reports whether a bare name that no scope declares is the target in another file.
func (n *Name) isLikelyReached(u use, isOnlyCandidate bool) bool {
	f, t := u.file, n.target
	switch {
	case f.grammar.Visibility == language.InFile: // import *
		return n.mentions(f, stemOf(t.file.source.Path))
	case n.areLinked(f, t.file):
		return true
	}
	return isOnlyCandidate && (t.space() != expanded || isDistinctive(n.word))
}
