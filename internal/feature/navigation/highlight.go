package navigation

import (
	"bytes"
	"context"
	"slices"
	"sync"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language/syntax"
	"gaplsp/internal/project"
)

const (
	// highlightRadius is how far from the cursor a word is highlighted: many screens, and under a
	// millisecond's search.
	highlightRadius = 1 << 20
	// meaningBlock is the unit of text that is parsed for a name that is not local: the cursor's
	// block and one on each side.
	meaningBlock = 32 << 10
	// maxHighlights is the limit on each side of the cursor.
	maxHighlights = 500
)

// Highlighter keeps its last parse, since the cursor moves more often than the text changes.
// The zero value is ready to use, from any goroutine.
type Highlighter struct {
	mu     sync.Mutex
	parsed resolve.Parsed
}

// Highlights returns the occurrences of a name near the word that spells it. It reads no other text.
func (h *Highlighter) Highlights(
	ctx context.Context, text *project.Text, word project.Word, textual bool,
) ([]syntax.Span, error) {
	spans := spelledNear(ctx, text, word)
	if textual || declaresNothing(text.Language) || len(spans) == 1 && !resolve.SpellsLoosely(text.Language) {
		return spans, ctx.Err()
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	start, end := (word.Start/meaningBlock-1)*meaningBlock, (word.Start/meaningBlock+2)*meaningBlock
	source := resolve.Window(ctx, text, start, end)
	var name *resolve.Name
	if !h.parsed.Has(source) && len(source.Text) > 4*localRadius {
		var near resolve.Source
		if name, near = localName(ctx, text, word); name != nil {
			source = near
		}
	}
	if name == nil {
		source.Text = bytes.Clone(source.Text) // or it would keep all of a closed document alive
		defer h.parsed.Release()
		name = h.parsed.NameAt(source, word.Text, word.Start-source.Offset, nil, resolve.Effort{})
	}
	if name.IsTextIn(text.Language) {
		return spans, ctx.Err()
	}
	spans = spans[:0]
	for _, o := range placesIn(name, source) {
		if o.Certainty >= resolve.Doubtful && (name.IsDeclared() || o.InCode) {
			spans = append(spans, o.Span)
		}
	}
	at, _ := slices.BinarySearchFunc(spans, word.Start, func(s syntax.Span, offset int) int { return s.Start - offset })
	return spans[max(0, at-maxHighlights):min(len(spans), at+maxHighlights)], ctx.Err()
}

// spelledNear returns the occurrences of a word that are near it.
func spelledNear(ctx context.Context, text *project.Text, word project.Word) (spans []syntax.Span) {
	before := 0
	for start := range text.Find(ctx, word.Text, word.Start-highlightRadius, word.End()+highlightRadius) {
		if start < word.Start {
			before++
		}
		spans = append(spans, syntax.Span{Start: start, End: start + len(word.Text)})
		if len(spans)-before == maxHighlights {
			break
		}
	}
	return spans[max(0, before-maxHighlights):]
}
