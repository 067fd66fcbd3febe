package completion

import (
	"bytes"
	"math"

	"gaplsp/internal/words"
)

// Candidate is a word that may be offered, with the evidence for it.
type Candidate struct {
	Word []byte
	Tier int

	match                             words.Match
	opaque                            bool
	count, onDisk                     int
	votes, elsewhere, written, erased float64
	score                             float64
}

func (c *Candidate) exists() bool { return c.open() || c.onDisk > 0 }
func (c *Candidate) open() bool   { return c.votes > 0 || c.count > 0 || c.elsewhere > 0 }

func (l likeness) weight() float64 {
	return math.Exp(float64(l.exact) + 0.6*float64(l.loose) + 0.2*float64(l.shape))
}

func (g *gathering) voteNear(c *Candidate, site int) {
	c.votes += g.context.compare(g.text, site).weight() * 200 / (200 + math.Abs(float64(site-g.start)))
}

func (g *gathering) voteFar(c *Candidate, text []byte, site int, weight float64) {
	c.votes += g.context.compare(text, site).weight() * weight / 100
}

func (g *gathering) weigh(c *Candidate) {
	c.score = c.votes + c.written + c.erased + (float64(c.count)+c.elsewhere/10+float64(c.onDisk)/100)/1000
	if bytes.HasPrefix(c.Word, g.typed) {
		c.score *= 50
	}
	if c.Tier = 2 * int(c.match); c.open() {
		c.Tier++
	}
	if c.opaque {
		c.Tier = 0
	}
}
