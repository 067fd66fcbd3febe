package predict

import (
	"bytes"
	"math"
	"slices"
	"unicode/utf8"

	"gaplsp/internal/text/words"
)

// In prose and comments a list opens by itself only if its first word has minAutomaticChance
// of being the one, and would save minAutomaticGain characters.
const (
	minAutomaticChance = 0.5
	minAutomaticGain   = 4
)

// wanted leaves out the words that would only be in the way.
func (g *gathering) wanted(ranked []*candidate) []*candidate {
	if len(ranked) == 0 {
		return nil
	}
	if g.typedIsKnown() {
		ranked = slices.DeleteFunc(ranked, func(c *candidate) bool {
			otherCase := !bytes.HasPrefix(c.word, g.typed)
			return c.match != words.Prefix || bytes.EqualFold(c.word, g.typed) || otherCase && g.query.Automatic
		})
	}
	if g.query.Automatic && g.isText() && !g.worthOpening(ranked) {
		return nil
	}
	return ranked
}

// typedIsKnown reports whether what was typed is a whole word that also stands somewhere else.
func (g *gathering) typedIsKnown() bool {
	if !offerable(g.typed) {
		return false
	}
	if count, _ := g.query.Document.Count(g.typed); g.withoutOwn(g.typed, count) > 0 {
		return true
	}
	return g.sawTyped
}

func (g *gathering) worthOpening(ranked []*candidate) bool {
	if len(ranked) == 0 || len(g.typed) == 0 || ranked[0].match != words.Prefix {
		return false
	}
	first := ranked[0]
	odds := math.Exp(-first.score) // of a word that is not on offer
	for _, c := range ranked {
		if c.match == words.Prefix {
			odds += math.Exp(c.score - first.score)
		}
	}
	gain := utf8.RuneCount(first.word) - utf8.RuneCount(g.typed)
	return 1/odds >= minAutomaticChance && gain >= minAutomaticGain
}
