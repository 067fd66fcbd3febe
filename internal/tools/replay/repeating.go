package replay

import (
	"errors"
	"strings"

	"gaplsp/internal/tools/client"
)

type suggestion struct {
	ID    int        `json:"id"`
	Edits []textEdit `json:"edits"`
}

// nextEdit spells each place with its line as it would become.
func nextEdit(a *arguments) action {
	return atCursor(a, func(p *player, b *buffer) error {
		return ask(p, "gaplsp/nextEdit", b.At(b.cursor), func(s suggestion) (lines []line, _ error) {
			for _, e := range s.Edits {
				start, end := b.Ruler.Span(b.Text, e.Range)
				before := b.Text[strings.LastIndexAny(b.Text[:start], "\r\n")+1 : start]
				after := b.Text[end : end+strings.IndexAny(b.Text[end:]+"\n", "\r\n")]
				edited := strings.TrimSpace(before + e.NewText + after)
				lines = append(lines, line{b.page().place(e.Range.Start), edited})
			}
			return lines, nil
		})
	})
}

func dismiss(*arguments) action {
	return func(p *player) error {
		var s suggestion
		if p.answer == nil || client.Unmarshal(p.answer.result, &s) != nil || len(s.Edits) == 0 {
			return errors.New("the last answer is no suggestion")
		}
		return p.server.Notify("gaplsp/dismissEdit", client.Object{"id": s.ID})
	}
}

// repeat applies the first code action, which edits the next place, or the last, which edits all.
func repeat(all bool) func(*arguments) action {
	type codeAction struct {
		Title string        `json:"title"`
		Edit  workspaceEdit `json:"edit"`
	}
	return func(*arguments) action {
		return editing(func(p *player, b *buffer) error {
			var chosen []documentEdit
			here := b.Position(b.cursor)
			params := client.Object{
				"textDocument": client.Object{"uri": b.URI},
				"range":        client.Range{Start: here, End: here},
				"context":      client.Object{"diagnostics": []any{}},
			}
			err := ask(p, "textDocument/codeAction", params, func(actions []codeAction) (lines []line, _ error) {
				for i, action := range actions {
					if lines = append(lines, line{text: action.Title}); i == 0 || all {
						chosen = action.Edit.documents()
					}
				}
				return lines, nil
			})
			if err != nil {
				return err
			}
			if len(chosen) != 1 {
				return errors.New("there is no change to repeat")
			}
			return p.applyEdits(chosen[0])
		})
	}
}
