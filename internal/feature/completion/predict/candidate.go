package predict

import (
	"bytes"
	"cmp"
	"slices"

	"gaplsp/internal/text/words"
)

// Candidate is a word that may be offered, with the evidence for it.
type Candidate struct {
	Word    []byte
	Match   words.Match
	Opaque  bool
	Signals WordSignals
	Sites   []SiteSignals // filled by [Engine.Explain] only

	votes     float64
	near      int     // sites in the window
	count     int     // in this document
	documents float64 // others that hold it
	files     int     // on disk that hold it
	written   float64

	tier  int
	score float64
}

func (c *Candidate) isOpen() bool { return c.votes > 0 || c.count > 0 || c.documents > 0 }

// weigh completes the signals. A score orders words within a tier: a better kind
// of match always comes first, then words of open documents, and opaque words last.
func (g *gathering) weigh(c *Candidate) {
	s := &c.Signals
	s[neverNear] = truth(c.near == 0)
	g.survey.describe(s, c.Word)
	s[wordLength] = damp(max(len(c.Word), shortWord))
	s[written] = damp(c.written)
	g.parts.describe(s, c.Word)

	c.score = Fitted.Score(g.context.place, s, c.votes)
	if c.votes == 0 {
		c.score += common * float64(damp(float64(c.count+c.files)+c.documents))
	}
	if c.Match == words.Prefix && g.pattern.Len() > 0 && isCapitalised(c.Word) != isCapitalised(g.typed) {
		c.score += otherCase
	}
	if c.Match == words.Prefix && lacksTypedAccent(c.Word, g.typed) {
		c.score += otherAccent
	}
	if len(c.Word) < shortWord {
		c.score += tooShort
	}
	if !c.Opaque {
		c.tier = 2*int(c.Match) + int(truth(c.isOpen()))
	}
}

func (g *gathering) ranked() []*Candidate {
	order := make([]*Candidate, 0, len(g.candidates))
	for i := range g.candidates {
		if c := &g.candidates[i]; c.isOpen() || c.files > 0 {
			g.weigh(c)
			order = append(order, c)
		}
	}
	slices.SortFunc(order, func(a, b *Candidate) int {
		if order := cmp.Or(cmp.Compare(b.tier, a.tier), cmp.Compare(b.score, a.score)); order != 0 {
			return order
		}
		return bytes.Compare(a.Word, b.Word)
	})
	return order
}
