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
	slotCount
	slotVariety
	sameTwoTokens
	sameWords
	sameWordsLater
	sameSpacing
	likeToken
	shiftedToken
	similarWord
	sameTopic
	sameTopicOnLine
	echo
	sameKindOfLine
	sameSequel
	siteSignals
)

// Word signals belong to the word itself.
const (
	votes = iota
	versatile
	frequent
	endingFits
	wordLength
	repeatFits
	closeBy
	neverNear
	written
	erased
	partsOnLine
	partsNearby
	wordSignals
)

// SiteSignals and WordSignals hold a value for each signal.
type (
	SiteSignals [siteSignals]float32
	WordSignals [wordSignals]float32
)

// A Place is a kind of spot for a word. Each has its own weights.
type Place int

const (
	afterMark Place = iota // of code: a bracket, a comma, an operator
	afterDot               // as in object.member
	atLineStart
	afterWord  // that follows no other, as a keyword or a declared name does
	afterWords // running text
	afterMarkInText
	// Places is how many there are.
	Places
)

func placeAfter(last, beforeLast token, inText bool) Place {
	switch {
	case last.isWord() && beforeLast.isWord():
		return afterWords
	case last.isWord():
		return afterWord
	case last.is('.') && !last.spaced:
		return afterDot
	case last.hash == lineBreak || last.hash == blankLines:
		return atLineStart
	case inText:
		return afterMarkInText
	}
	return afterMark
}

// Weights are the parameters of the ranking: a row for each signal, a column for each place.
type Weights struct {
	Site [siteSignals][Places]float32
	Word [wordSignals][Places]float32
}

// Fitted is the output of bench/fit, on the text that docs/completion.md names.
var Fitted = Weights{
	Site: [siteSignals][Places]float32{
		site:            {0.03, -0.51, -1.26, 0.12, -0.76, 1.59},
		distanceAbove:   {-0.65, -0.47, -0.66, -0.50, -0.37, -0.73},
		distanceBelow:   {-0.63, -0.25, -0.54, -0.52, -0.43, -0.81},
		elsewhere:       {-2.92, -2.86, -3.06, -2.18, -3.22, -3.54},
		justWritten:     {-5.15, -4.99, -4.95, -5.08, -5.37, -4.50},
		sameToken:       {3.75, 2.57, 2.53, 3.05, 3.87, 3.08},
		slotCount:       {-1.29, -0.43, -1.48, -3.30, -1.96, -2.31},
		slotVariety:     {-1.00, -1.57, -2.35, -4.08, -1.48, -1.92},
		sameTwoTokens:   {2.15, 4.90, 0.95, 1.17, 0.83, 1.17},
		sameWords:       {2.84, 3.68, 1.78, 1.66, 2.29, 3.78},
		sameWordsLater:  {0.89, 1.90, 0.25, 1.28, 1.09, 1.65},
		sameSpacing:     {0.65, 0.26, -0.01, 0.02, 0.97, 1.04},
		likeToken:       {1.95, 1.22, 2.37, 4.59, 3.55, 1.00},
		shiftedToken:    {0.54, -0.10, 2.40, 0.75, 1.96, 0.57},
		similarWord:     {0.84, 0.84, 0.84, 0.96, 0.83, 0.84},
		sameTopic:       {3.35, 3.27, 3.24, 1.86, 2.40, 1.77},
		sameTopicOnLine: {1.64, 2.15, 1.50, 0.88, 1.18, 1.75},
		echo:            {-3.39, -1.16, -1.14, -1.04, -1.25, -1.61},
		sameKindOfLine:  {1.35, 0.49, 0.84, 0.65, 0.32, 0.23},
		sameSequel:      {0.94, 1.89, 2.77, 1.18, 0.91, 1.27},
	},
	Word: [wordSignals][Places]float32{
		votes:       {0.56, 0.47, 0.80, 0.66, 0.60, 0.59},
		versatile:   {0.41, 0.15, 0.20, 0.69, 0.70, 0.11},
		frequent:    {-0.26, -0.25, -0.22, -0.54, -0.32, -0.11},
		endingFits:  {0.15, 0.10, 0.07, 0.17, 0.16, 0.11},
		wordLength:  {-0.25, -0.51, -0.02, -0.35, -0.71, -0.74},
		repeatFits:  {1.96, 2.45, 0.57, 2.04, 0.52, 1.59},
		closeBy:     {0.60, 0.58, 0.62, 0.73, 0.52, 0.58},
		neverNear:   {-1.61, -0.63, -1.05, -1.30, -0.66, -0.84},
		written:     {0.70, 0.75, 1.32, 0.83, 0.31, 0.36},
		erased:      {1.99, 1.24, 1.47, 2.47, 3.39, 1.99},
		partsOnLine: {1.13, 0.69, 0.68, 0.78, 0.29, 0.73},
		partsNearby: {0.72, 0.88, 0.40, 0.51, 0.56, 0.21},
	},
}

// These weights are chosen, because written text cannot tell them.
const (
	// otherCase ranks "Get" for a typed "g" as if it were 150 times less likely: people mostly type the case that they mean.
	otherCase = -5
	// otherAccent all but rules out "andra" for a typed "ä": an accent is left out for ease, but never typed by accident.
	otherAccent = -15
	// tooShort ranks a word of under shortWord bytes as if a fifth as likely, since choosing it saves next to nothing.
	tooShort, shortWord = -1.6, 4
	// common puts the more frequent first among words that have no site to vote for them.
	common = 0.1
	// otherLanguage is the worth of a word in a document of another language.
	otherLanguage = 0.05
)

// Vote returns the vote of a site.
func (w *Weights) Vote(place Place, signals *SiteSignals) float64 {
	var sum float32
	for i := range signals {
		sum += w.Site[i][place] * signals[i]
	}
	return math.Exp(float64(sum))
}

// Score returns the score of a word, and sets its first signal, given the sum of its sites' votes.
func (w *Weights) Score(place Place, signals *WordSignals, voteSum float64) (score float64) {
	signals[votes] = damp(voteSum)
	for i := range signals {
		score += float64(w.Word[i][place] * signals[i])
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
