package measure

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"gaplsp/internal/tools/terminal"
)

// A Row is a line of a report.
type Row struct {
	Name string
	Score
}

// Report writes a table. Below several rows it adds their mean, so that each counts the same.
func Report(w io.Writer, rows []Row) error {
	columns := []struct {
		title string
		share func(Score) (part, whole int)
	}{
		{"first", func(s Score) (int, int) { return s.First, s.Cases }},
		{"in five", func(s Score) (int, int) { return s.InFive, s.Cases }},
		{"nearest first", func(s Score) (int, int) { return s.Nearest, s.Cases }},
		{"ghost shown", func(s Score) (int, int) { return s.Shown, s.Lines }},
		{"ghost right", func(s Score) (int, int) { return s.Right, s.Shown }},
		{"keys saved", func(s Score) (int, int) { return s.Characters - s.Keys, s.Characters }},
	}
	if rows[0].Characters == 0 { // only commits tell
		columns = columns[:len(columns)-1]
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	write := func(name string, rows ...Row) {
		words, cells := 0, make([]string, len(columns))
		for _, row := range rows {
			words += row.Cases
		}
		for i, column := range columns {
			cells[i] = meanPercent(rows, column.share)
		}
		fmt.Fprintf(table, "%d\t%s\t  %s\n", words, strings.Join(cells, "\t"), terminal.Escape(name))
	}

	fmt.Fprint(table, "words\t")
	for _, column := range columns {
		fmt.Fprint(table, column.title, "\t")
	}
	fmt.Fprintln(table)
	for _, row := range rows {
		write(row.Name, row)
	}
	if len(rows) > 1 {
		write("mean", rows...)
	}
	return table.Flush()
}

func meanPercent(rows []Row, share func(Score) (part, whole int)) string {
	sum, n := 0.0, 0
	for _, row := range rows {
		if part, whole := share(row.Score); whole > 0 {
			sum += 100 * float64(part) / float64(whole)
			n++
		}
	}
	if n == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1f%%", sum/float64(n))
}
