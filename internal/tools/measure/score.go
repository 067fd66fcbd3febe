package measure

import (
	"bytes"
	"slices"
)

// Score counts how completion did on some cases.
type Score struct {
	Cases int
	// First and InFive count where gaplsp offered the written word first, and among the first five.
	First, InFive int
	// Nearest counts where it was the nearest match in the document.
	Nearest int
	// Lines counts the places where ghost text was asked for; Shown where there was some;
	// Right where the author wrote it.
	Lines, Shown, Right int
	// Keys counts those pressed to write Characters. Only commits tell them.
	Keys, Characters int
}

// Run scores a folder or a trace.
func Run(source string, options Options) (score Score, err error) {
	err = Cases(source, options, func(c Case) { score.countWord(c, c.Engine.Words(c.Query).Words) })
	if err != nil || isTrace(source) {
		return score, err
	}
	options.Typed = WholeWord
	err = Cases(source, options, func(c Case) {
		ghost := c.Engine.Continuation(c.Query)
		score.Lines++
		score.Shown += count(ghost != "")
		score.Right += count(ghost != "" && bytes.HasPrefix(c.Rest, []byte(ghost)))
	})
	return score, err
}

func (s *Score) countWord(c Case, offered []string) {
	offered = slices.DeleteFunc(slices.Clone(offered), func(word string) bool { return !Scored([]byte(word)) })
	s.Cases++
	if rank := slices.Index(offered, string(c.Word)); rank >= 0 {
		s.First += count(rank == 0)
		s.InFive += count(rank < 5)
	}
	s.Nearest += count(bytes.Equal(nearest(c), c.Word))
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
