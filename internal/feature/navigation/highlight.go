package navigation

import (
	"context"

	"gaplsp/internal/project"
)

const (
	// highlightRadius is how far from the cursor a word is highlighted: many screens, and under a
	// millisecond's search.
	highlightRadius = 1 << 20
	// maxHighlights is the limit on each side of the cursor.
	maxHighlights = 500
)

// Highlights returns where the occurrences near a word start.
func Highlights(ctx context.Context, text *project.Text, word project.Word) (starts []int, _ error) {
	before := 0
	for start := range text.Find(ctx, word.Text, word.Start-highlightRadius, word.End()+highlightRadius) {
		if start < word.Start {
			before++
		}
		if starts = append(starts, start); len(starts)-before == maxHighlights {
			break
		}
	}
	return starts[max(0, before-maxHighlights):], ctx.Err()
}
