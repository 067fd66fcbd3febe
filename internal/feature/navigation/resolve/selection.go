package resolve

import (
	"context"
	"slices"
	"sort"

	"gaplsp/internal/language/syntax"
	"gaplsp/internal/project"
)

// selectionRadius is how far on each side of a cursor a selection can grow before it takes the whole text.
const selectionRadius = 256 << 10

// Selections returns, for each offset, ever larger spans around it: the word, the string or comment,
// the expression, the inside of brackets, the brackets, the statement, and so on out to the whole text.
func Selections(ctx context.Context, text *project.Text, offsets []int) ([][]syntax.Span, error) {
	byBlock := map[int][]int{} // so that each part of a long text is read once for all its cursors
	for i, offset := range offsets {
		byBlock[offset/selectionRadius] = append(byBlock[offset/selectionRadius], i)
	}
	chains := make([][]syntax.Span, len(offsets))
	for block, cursors := range byBlock {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		f := parse(Window(ctx, text, (block-1)*selectionRadius, (block+2)*selectionRadius))
		for _, i := range cursors {
			spans := f.spansAround(offsets[i] - f.source.Offset)
			for j := range spans {
				spans[j] = f.shifted(spans[j])
			}
			chains[i] = growing(offsets[i], spans, syntax.Span{End: text.Len()})
		}
	}
	return chains, ctx.Err()
}

// spansAround returns, in no order, spans of which most hold offset.
func (f *file) spansAround(offset int) []syntax.Span {
	near := max(0, offset-maxName)
	start, end := f.source.Language.Words.At(f.Text[near:min(len(f.Text), offset+maxName)], offset-near)
	var spans []syntax.Span
	if end-start < maxName {
		spans = append(spans, syntax.Span{Start: near + start, End: near + end})
	}
	if c := sort.Search(len(f.Comments), func(i int) bool { return f.Comments[i].End >= offset }); c < len(f.Comments) {
		spans = append(spans, f.Comments[c])
	}
	if len(f.Tokens) == 0 {
		return spans
	}
	token := min(f.After(min(offset, near+start)), len(f.Tokens)-1)
	if token > 0 && f.Tokens[token].Span().Start > offset && f.Tokens[token-1].Span().End == offset {
		token--
	}
	if f.Has(token, syntax.Closer) {
		token = f.Tokens[token].Partner()
	}
	if f.Has(token, syntax.String) {
		spans = append(spans, f.unquoted(f.Tokens[token].Span()))
	}
	s := f.statementOf(token)
	spans = append(spans, f.Span(s.First(), s.Last()))
	for outer := range f.around(token) {
		spans = append(spans, f.Span(f.Statements[outer].First(), f.Statements[outer].Last()))
	}
	for n := 0; token != syntax.None && n < maxNesting; n++ {
		last := f.over(token, rightward) - 1
		if last > token+1 {
			spans = append(spans, f.Span(token+1, last-1))
		}
		spans = append(spans, f.Span(token, last), f.widened(token, f.isChained), f.widened(token, f.isInItem))
		token = f.Tokens[token].Bracket()
	}
	return spans
}

// widened returns the run of tokens around token, within its brackets, between which joined holds.
func (f *file) widened(token int, joined func(b int) bool) syntax.Span {
	limit := f.brackets(f.Tokens[token].Bracket())
	if f.Tokens[token].Bracket() != syntax.None {
		limit.first++
	}
	start, end := token, f.over(token, rightward)
	for n := 0; n < maxRun && start > limit.first && joined(start); n++ {
		start = f.over(start, leftward)
	}
	for n := 0; n < maxRun && end < limit.last && joined(end); n++ {
		end = f.over(end, rightward)
	}
	return f.Span(start, end-1)
}

// isChained reports whether boundary b is inside an expression such as a.b(c)[d].
func (f *file) isChained(b int) bool {
	return !f.startsStatement(b) && (f.IsOneOf(b, f.grammar.Access) || f.IsOneOf(b-1, f.grammar.Access) ||
		f.Has(b, syntax.Opener) && !f.Is(b, "{") && (f.isName(b-1) || f.Has(b-1, syntax.Closer)))
}

// isInItem reports whether boundary b is inside one item of a list in brackets.
func (f *file) isInItem(b int) bool {
	return f.Tokens[b].Bracket() != syntax.None && !f.Is(f.Tokens[b].Bracket(), "{") && !f.Is(b, ",") && !f.Is(b-1, ",")
}

// growing returns those spans that make a chain, each larger than the one before, starting around offset.
func growing(offset int, spans []syntax.Span, whole syntax.Span) []syntax.Span {
	slices.SortStableFunc(spans, func(a, b syntax.Span) int { return (a.End - a.Start) - (b.End - b.Start) })
	var chain []syntax.Span
	inner := syntax.Span{Start: offset, End: offset}
	for _, s := range spans {
		if s.Contains(inner) && s != inner && s != whole && len(chain) < maxNesting-1 {
			chain, inner = append(chain, s), s
		}
	}
	return append(chain, whole)
}
