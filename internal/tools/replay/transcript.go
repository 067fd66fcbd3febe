package replay

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"gaplsp/internal/tools/terminal"
)

// A transcript keeps to what a person can take in; expectations see everything.
const (
	shownLines = 24
	shownWidth = 200
	cursorSign = "▌"
)

// A transcript is the conversation as people read it. All of it passes through print.
type transcript struct{ out io.Writer }

func (t transcript) print(text string) {
	fmt.Fprintln(t.out, strings.TrimRight(terminal.Line(text), " "))
}

func (t transcript) detail(text string) { t.print("    " + text) }

func (t transcript) echo(s step) {
	t.print("> " + clip(s.source))
	if !strings.HasPrefix(s.source, "open") { // which shows its text with line numbers
		t.list(len(s.block), func(i int) string { return "| " + s.block[i] })
	}
}

func (t transcript) verdict(s step, met bool) {
	sign := "✗ "
	if met {
		sign = "✓ "
	}
	t.print("  " + sign + clip(s.source))
	if !met {
		t.list(len(s.block), func(i int) string { return "| " + s.block[i] })
	}
}

func (t transcript) list(count int, item func(i int) string) {
	for i := range min(count, shownLines) {
		t.detail(clip(item(i)))
	}
	if count > shownLines {
		t.detail(fmt.Sprintf("… and %d more", count-shownLines))
	}
}

// showText shows the lines of b from the one that holds from to the one that holds to.
func (t transcript) showText(b *buffer, from, to int) {
	first, last, cursorLine := b.Position(from).Line, b.Position(to).Line, b.Position(b.cursor).Line
	t.list(last-first+1, func(i int) string {
		start, end := b.Ruler.Line(b.Text, first+i)
		text := b.Text[start:end]
		if first+i == cursorLine {
			cursor := min(b.cursor, end)
			text = clipStart(b.Text[start:cursor]) + cursorSign + b.Text[cursor:end]
		}
		return fmt.Sprintf("%2d │ %s", first+i+1, text)
	})
}

func (t transcript) showAnswer(a *answer) {
	switch {
	case a.refusal != nil:
		t.detail("refused: " + a.refusal.Error())
	case len(a.lines) == 0:
		t.detail("(nothing)")
	}
	t.list(len(a.lines), func(i int) string { return a.lines[i].String() })
}

func clip(text string) string {
	if utf8.RuneCountInString(text) > shownWidth {
		return fmt.Sprintf("%.*s…", shownWidth, text)
	}
	return text
}

// clipStart keeps the cursor of a long line in view.
func clipStart(text string) string {
	start := len(text)
	for range shownWidth / 2 {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	if start > 0 {
		return "…" + text[start:]
	}
	return text
}
