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
			site:           2.64,
			distanceAbove:  -0.66,
			distanceBelow:  -0.63,
			elsewhere:      -3.48,
			justWritten:    -5.56,
			sameToken:      4.04,
			sameTwoTokens:  2.58,
			sameWords:      3.85,
			sameWordsLater: 1.28,
			sameSpacing:    0.02,
			similarWord:    0.00,
			shiftedToken:   2.17,
			sameTopic:      3.73,
			echo:           -7.32,
			sameKindOfLine: 0.45,
			sameSequel:     2.07,
		},
		Word: WordSignals{
			votes:       0.47,
			versatile:   0.38,
			typicalHere: 1.06,
			closeBy:     1.59,
			written:     0.54,
			erased:      1.61,
			partsOnLine: 1.21,
			partsNearby: 0.41,
		},
	},
	{
		Site: SiteSignals{
			site:           0.54,
			distanceAbove:  -0.43,
			distanceBelow:  -0.59,
			elsewhere:      -2.37,
			justWritten:    -5.74,
			sameToken:      4.55,
			sameTwoTokens:  1.15,
			sameWords:      3.39,
			sameWordsLater: 1.88,
			sameSpacing:    1.13,
			similarWord:    1.02,
			shiftedToken:   2.34,
			sameTopic:      3.91,
			echo:           -1.91,
			sameKindOfLine: 0.99,
			sameSequel:     1.39,
		},
		Word: WordSignals{
			votes:       0.41,
			versatile:   0.63,
			typicalHere: 1.57,
			closeBy:     0.73,
			written:     0.37,
			erased:      2.99,
			partsOnLine: 0.07,
			partsNearby: 0.53,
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
