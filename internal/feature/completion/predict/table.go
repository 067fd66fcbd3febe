package predict

import (
	"bytes"
	"cmp"
	"maps"
	"slices"

	"gaplsp/internal/text/words"
)

// tableRadius is how far from the cursor the cells of a column are read.
const tableRadius = 32 << 10

// cells completes a cell of a CSV file, whole, from the others in its column.
// The nearer and commoner come first, and before all those that follow the same cell.
func (e *Engine) cells(q Query) Offer {
	const sameCellBefore, halfWeightRows = 8, 20
	delimiter := delimiterOf(q)
	text, base := q.Document.Window(q.Offset-tableRadius, q.Offset+tableRadius, &e.window)
	cursor := q.Offset - base
	rowStart := bytes.LastIndexAny(text[:cursor], "\r\n") + 1
	ours := splitCells(nil, text[rowStart:cursor], delimiter)
	column := len(ours) - 1
	typed := ours[column]
	if len(typed) > words.MaxLen || rowStart == 0 && base > 0 {
		return Offer{}
	}
	pattern := words.NewPattern(bytes.TrimPrefix(typed, []byte(`"`)))

	rows := bytes.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
	ourRow := len(bytes.FieldsFunc(text[:rowStart], func(r rune) bool { return r == '\n' || r == '\r' }))
	if base+len(text) < q.Document.Len() {
		rows = rows[:max(0, len(rows)-1)] // it may be cut
	}
	offer, weights := Offer{Typed: string(typed), End: q.Offset}, map[string]float64{}
	var cells [][]byte
	for i, row := range rows {
		cells = splitCells(cells[:0], row, delimiter)
		switch {
		case column >= len(cells) || i == 0 && base > 0:
		case i == ourRow && bytes.HasPrefix(text[rowStart:], row):
			offer.End += max(0, len(cells[column])-len(typed))
		case bytes.Equal(cells[column], typed):
		case fitsCell(cells[column], pattern):
			weight := 1 / (halfWeightRows + float64(max(i-ourRow, ourRow-i)))
			if column > 0 && bytes.Equal(cells[column-1], ours[column-1]) {
				weight *= sameCellBefore
			}
			weights[string(cells[column])] += weight
		}
	}
	offer.Words = slices.SortedFunc(maps.Keys(weights), func(a, b string) int {
		return cmp.Or(cmp.Compare(weights[b], weights[a]), cmp.Compare(a, b))
	})
	offer.Words = offer.Words[:min(len(offer.Words), q.Limit)]
	return offer
}

// fitsCell holds numbers and ids back as it does words.
func fitsCell(cell []byte, pattern *words.Pattern) bool {
	cell = bytes.TrimPrefix(cell, []byte(`"`))
	return offerable(cell) && pattern.IsPrefix(cell) && showable(cell) &&
		(pattern.Len() >= words.MinOpaqueTyped || !words.IsNumber(cell))
}

// delimiterOf returns the one that the first line has most of.
func delimiterOf(q Query) byte {
	head, _ := q.Document.Window(0, 4<<10, nil)
	if end := indexLineEnd(head); end >= 0 {
		head = head[:end]
	}
	return slices.MaxFunc([]byte(",\t;|"), func(a, b byte) int {
		return len(splitCells(nil, head, a)) - len(splitCells(nil, head, b))
	})
}

// splitCells appends the cells of a row, with their quotes and without the spaces before them.
func splitCells(cells [][]byte, row []byte, delimiter byte) [][]byte {
	start, quoted := 0, false
	for i, b := range row {
		switch {
		case b == ' ' && i == start:
			start++
		case b == '"' && row[start] == '"':
			quoted = !quoted
		case b == delimiter && !quoted:
			cells, start = append(cells, row[start:i]), i+1
		}
	}
	return append(cells, row[start:])
}
