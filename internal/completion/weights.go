package completion

import "math"

// A word's score is a weighted sum of its word signals. The first of those sums the votes of the
// word's sites, and a vote is the exponential of a weighted sum of site signals.
// docs/completion.md explains each signal.

// Site signals compare a place where the word stands with the cursor.
const (
	site = iota
	distanceAbove
	distanceBelow
	elsewhere
	justWritten
	sameToken
	sameTwoTokens
	sameWords
	sameWordsLater
	sameSpacing
	similarWord
	shiftedToken
	sameTopic
	echo
	sameKindOfLine
	sameSequel
	siteSignals
)

// Word signals belong to the word itself.
const (
	votes = iota
	versatile
	typicalHere
	closeBy
	written
	erased
	partsOnLine
	partsNearby
	wordSignals
)

// SiteSignals and WordSignals hold a value, or a weight, for each signal.
type (
	SiteSignals [siteSignals]float32
	WordSignals [wordSignals]float32
)

// Weights are the parameters of the ranking.
type Weights struct {
	Site SiteSignals
	Word WordSignals
}

// Fitted is the output of bench/fit, on the text that docs/completion.md names. The first weights
// serve after punctuation or a line break, which is mostly code; the second after a word, which is mostly prose.
var Fitted = [2]Weights{
	{
		Site: SiteSignals{
			site:           2.36,
			distanceAbove:  -0.68,
			distanceBelow:  -0.68,
			elsewhere:      -3.49,
			justWritten:    -4.45,
			sameToken:      4.10,
			sameTwoTokens:  2.56,
			sameWords:      3.56,
			sameWordsLater: 1.39,
			sameSpacing:    -0.08,
			similarWord:    0.00,
			shiftedToken:   2.02,
			sameTopic:      3.48,
			echo:           -7.12,
			sameKindOfLine: 0.36,
			sameSequel:     2.06,
		},
		Word: WordSignals{
			votes:       0.48,
			versatile:   0.37,
			typicalHere: 0.94,
			closeBy:     1.52,
			written:     0.34,
			erased:      1.77,
			partsOnLine: 1.16,
			partsNearby: 0.39,
		},
	},
	{
		Site: SiteSignals{
			site:           0.78,
			distanceAbove:  -0.50,
			distanceBelow:  -0.59,
			elsewhere:      -2.33,
			justWritten:    -6.29,
			sameToken:      4.21,
			sameTwoTokens:  1.15,
			sameWords:      3.80,
			sameWordsLater: 1.80,
			sameSpacing:    0.89,
			similarWord:    1.15,
			shiftedToken:   2.50,
			sameTopic:      3.96,
			echo:           -2.31,
			sameKindOfLine: 0.66,
			sameSequel:     1.44,
		},
		Word: WordSignals{
			votes:       0.38,
			versatile:   0.62,
			typicalHere: 1.42,
			closeBy:     0.77,
			written:     0.33,
			erased:      3.28,
			partsOnLine: 0.30,
			partsNearby: 0.47,
		},
	},
}

// These weights are chosen, because written text cannot tell them.
const (
	// otherCase ranks "Get" for a typed "g" as if it were 150 times less likely: people mostly type the case that they mean.
	otherCase = -5
	// otherAccent all but rules out "andra" for a typed "ä": an accent is left out for ease, but never typed by accident.
	otherAccent = -15
	// tooShort ranks a word of under four bytes as if a fifth as likely, since choosing it saves next to nothing.
	tooShort = -1.6
	// common puts the more frequent first among words that have no site to vote for them.
	common = 0.1
	// otherLanguage is the worth of a word in a document of another language.
	otherLanguage = 0.05
)

// Vote returns the vote of a site.
func (w *Weights) Vote(signals *SiteSignals) float64 {
	var sum float32
	for i := range signals {
		sum += w.Site[i] * signals[i]
	}
	return math.Exp(float64(sum))
}

// Score returns the score of a word, and sets its first signal, given the sum of its sites' votes.
func (w *Weights) Score(signals *WordSignals, voteSum float64) (score float64) {
	signals[votes] = damp(voteSum)
	for i := range signals {
		score += float64(w.Word[i] * signals[i])
	}
	return score
}

// damp makes each further unit count for less.
func damp[T int | float32 | float64](x T) float32 {
	if x <= 0 {
		return 0
	}
	return float32(math.Log(1 + float64(x)))
}

func truth(b bool) float32 {
	if b {
		return 1
	}
	return 0
}
