package navigation

import (
	"context"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/project"
)

// Editors ask for the outline and the folds after every pause in typing, so both have a fixed cost.
const (
	// outlineWindow is how much of a document they cover: some 30 ms of work.
	outlineWindow = 1 << 20
	// MaxOutline is the limit on the entries of either. VS Code has the same for folds.
	MaxOutline = 5000
)

// Outline returns the symbols of a text in order, each before those nested in it.
func Outline(ctx context.Context, text *project.Text) ([]resolve.Symbol, error) {
	symbols, err := resolve.Symbols(resolve.Window(ctx, text, 0, outlineWindow))
	return outermost(symbols, MaxOutline, func(s resolve.Symbol) int { return s.Depth }), err
}

// Folds returns up to limit folds of a text, in order.
func Folds(ctx context.Context, text *project.Text, limit int) ([]resolve.Fold, error) {
	folds, err := resolve.Folds(resolve.Window(ctx, text, 0, outlineWindow))
	return outermost(folds, min(limit, MaxOutline), func(f resolve.Fold) int { return f.Depth }), err
}

// outermost cuts a list to limit entries by dropping the deepest, and of those the last.
func outermost[T any](list []T, limit int, depth func(T) int) []T {
	room := map[int]int{} // by depth
	for _, entry := range list {
		room[depth(entry)]++
	}
	for d := range len(room) {
		room[d] = min(room[d], limit)
		limit -= room[d]
	}
	kept := list[:0]
	for _, entry := range list {
		if room[depth(entry)]--; room[depth(entry)] >= 0 {
			kept = append(kept, entry)
		}
	}
	return kept
}
