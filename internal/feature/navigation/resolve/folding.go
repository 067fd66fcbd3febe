package resolve

import (
	"bytes"
	"cmp"
	"slices"

	"gaplsp/internal/language/syntax"
)

// FoldKind says what a fold hides.
type FoldKind uint8

const (
	Code FoldKind = iota
	Comment
	Region // between comments that say "region" and "endregion", or {{{ and }}}
)

// Fold is text that can be hidden. It starts at the end of a line, which stays
// in sight, and ends at the end of a later one: before a closing bracket's line.
type Fold struct {
	syntax.Span
	Kind  FoldKind
	Depth int // how many folds are around it
}

// Folds returns the folds of a text in order. They nest properly, and at most one starts on a line.
func Folds(source Source) ([]Fold, error) {
	text := source.Text
	f := folder{Tree: syntax.ParseUntil(text, source.Language, source.Interrupt)}
	if err := source.Interrupt.err(); err != nil {
		return nil, err
	}
	for line := 0; line < len(text); line = syntax.NextLine(text, line) {
		f.lineEnds = append(f.lineEnds, int32(syntax.LineEnd(text, line)))
	}
	f.lineEnds = append(f.lineEnds, int32(len(text)))
	f.tokens()
	f.statements()
	f.comments()
	f.markers()
	f.regions(source.Language.Grammar.Regions)
	return nested(f.folds), nil
}

type folder struct {
	*syntax.Tree
	lineEnds []int32
	folds    []Fold
}

// line returns the number of the line that holds offset.
func (f *folder) line(offset int) int {
	line, _ := slices.BinarySearch(f.lineEnds, int32(offset))
	return line
}

// add folds the lines after first, through last.
func (f *folder) add(first, last int, kind FoldKind) {
	if first < last {
		span := syntax.Span{Start: int(f.lineEnds[first]), End: int(f.lineEnds[last])}
		f.folds = append(f.folds, Fold{Span: span, Kind: kind})
	}
}

// tokens folds brackets and long strings.
func (f *folder) tokens() {
	for i := range f.Tokens {
		switch token := &f.Tokens[i]; token.Class {
		case syntax.Opener:
			closer := &f.Tokens[token.Partner()]
			last := f.line(closer.Span().Start)
			if closer.StartsLine {
				last--
			}
			f.add(f.line(token.Span().Start), last, Code)
		case syntax.String:
			span := token.Span()
			f.add(f.line(span.Start), f.line(span.End), Code)
		}
	}
}

// statements folds what is indented under a line or stands under a heading,
// and a statement of several lines that no bracket's fold accounts for.
func (f *folder) statements() {
	last := make([]int, len(f.Statements)) // the last token to hide, or 0
	for i := range f.Statements {
		s := &f.Statements[i]
		if end := s.Last(); !f.Has(end, syntax.Closer) && !f.Has(end-1, syntax.Closer) || !f.HasBody(i) {
			last[i] = end
		}
		parent := s.Parent()
		if parent != syntax.None && f.Tokens[s.First()].Bracket() == f.Tokens[f.Statements[parent].First()].Bracket() {
			last[parent] = s.Last()
		}
	}
	for i, end := range last {
		if !f.Has(end, syntax.Closer) || !f.Tokens[end].StartsLine || f.HasBody(i) {
			f.add(f.line(f.Tokens[f.Statements[i].First()].Span().Start), f.line(f.Tokens[end].Span().End), Code)
		}
	}
}

// comments folds runs of comments that have their lines to themselves, and marked regions.
func (f *folder) comments() {
	var regions []int
	first, last := -1, -1
	for _, c := range f.Comments {
		line := f.line(c.Start)
		word := bytes.TrimLeft(f.Text[c.Start:c.End], "#/*-;<! ")
		opens, closes := bytes.HasPrefix(word, []byte("region")), bytes.HasPrefix(word, []byte("endregion"))
		switch {
		case !syntax.StartsLine(f.Text, c.Start):
		case markerIn(f.Text[c.Start:c.End]) != nil:
		case opens:
			regions = append(regions, line)
		case closes && len(regions) > 0:
			f.add(regions[len(regions)-1], line, Region)
			regions = regions[:len(regions)-1]
		case first >= 0 && line == last+1:
			last = f.line(c.End)
		default:
			f.add(first, last, Comment)
			first, last = line, f.line(c.End)
		}
	}
	f.add(first, last, Comment)
}

// nested sorts folds, and drops those that share a first line, cross another or lie too deep.
func nested(folds []Fold) []Fold {
	slices.SortStableFunc(folds, func(a, b Fold) int { return cmp.Or(a.Start-b.Start, b.End-a.End) })
	var around []Fold
	kept := folds[:0]
	for _, fold := range folds {
		for len(around) > 0 && around[len(around)-1].End <= fold.Start {
			around = around[:len(around)-1]
		}
		fold.Depth = len(around)
		if fold.Depth > 0 && (fold.Depth == maxNesting || fold.Start == around[fold.Depth-1].Start ||
			fold.End > around[fold.Depth-1].End) {
			continue
		}
		around, kept = append(around, fold), append(kept, fold)
	}
	return kept
}
