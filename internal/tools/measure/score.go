package measure

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"

	"gaplsp/internal/feature/completion/predict"
	"gaplsp/internal/tools/terminal"
)

// Score counts how completion did on some cases.
type Score struct {
	Cases int
	// First and InFive count where gaplsp offered the written word first, and among the first five.
	First, InFive int
	// Nearest counts where it was the nearest match in the document.
	Nearest int
	// Lines counts the places where ghost text was asked for; Shown where there was some; Right where the author wrote it.
	Lines, Shown, Right int
}

// Run scores a folder or a trace.
func Run(source string, options Options) (score Score, err error) {
	var engine predict.Engine
	err = Cases(source, options, func(c Case) {
		offered := slices.DeleteFunc(engine.Words(c.Query).Words, func(word string) bool { return !Scored([]byte(word)) })
		score.Cases++
		if rank := slices.Index(offered, string(c.Word)); rank >= 0 {
			score.First += count(rank == 0)
			score.InFive += count(rank < 5)
		}
		score.Nearest += count(bytes.Equal(nearest(c), c.Word))
	})
	if err != nil || isTrace(source) {
		return score, err
	}
	options.Typed = WholeWord
	err = Cases(source, options, func(c Case) {
		ghost := engine.Continuation(c.Query)
		score.Lines++
		score.Shown += count(ghost != "")
		score.Right += count(ghost != "" && bytes.HasPrefix(c.Rest, []byte(ghost)))
	})
	return score, err
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// nearest is the usual order of editors: the match in the document that is closest to the cursor.
func nearest(c Case) (best []byte) {
	doc, typed := c.Query.Document, c.Typed()
	text, _ := doc.Window(0, doc.Len(), nil)
	cursor, least := c.Query.Offset, len(text)
	for start, end := range doc.Language.Words.All(text) {
		distance := max(cursor-start, start-cursor)
		if word := text[start:end]; distance < least && end != cursor && bytes.HasPrefix(word, typed) && Scored(word) {
			best, least = word, distance
		}
	}
	return best
}

func (s *Score) add(o Score) {
	*s = Score{s.Cases + o.Cases, s.First + o.First, s.InFive + o.InFive, s.Nearest + o.Nearest, s.Lines + o.Lines, s.Shown + o.Shown, s.Right + o.Right}
}

// Report scores each source and writes a table.
func Report(w io.Writer, sources []string, options Options) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "words\tfirst\tin five\tnearest first\tghost shown\tghost right\t")
	var total Score
	for _, source := range sources {
		score, err := Run(source, options)
		if err != nil {
			return err
		}
		total.add(score)
		score.writeRow(table, terminal.Escape(source))
	}
	if len(sources) > 1 {
		total.writeRow(table, "all")
	}
	return table.Flush()
}

func (s *Score) writeRow(w io.Writer, name string) {
	fmt.Fprintf(w, "%d\t%s\t%s\t%s\t%s\t%s\t  %s\n", s.Cases,
		percent(s.First, s.Cases), percent(s.InFive, s.Cases), percent(s.Nearest, s.Cases),
		percent(s.Shown, s.Lines), percent(s.Right, s.Shown), name)
}

func percent(part, whole int) string {
	if whole == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1f%%", 100*float64(part)/float64(whole))
}
