package predict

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
	closeAbove
	closeBelow
	onLine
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
	afterMark       Place = iota // of code, with no blank: mostly an opening bracket
	afterSpacedMark              // of code: a comma, an operator
	afterDot                     // as in object.member
	atLineStart
	atBlockStart      // below a blank line
	afterFirstWord    // of a line, such as a keyword or a type
	afterWord         // that follows a mark
	afterWords        // running text
	afterFunctionWord // in running text
	afterMarkInText
	// Places is how many there are.
	Places
)

func placeAfter(last, beforeLast token, inText bool) Place {
	switch {
	case last.isFunctionWord() && beforeLast.isWord():
		return afterFunctionWord
	case last.isWord() && beforeLast.isWord():
		return afterWords
	case last.isWord() && beforeLast.endsLine():
		return afterFirstWord
	case last.isWord():
		return afterWord
	case last.is('.') && !last.spaced:
		return afterDot
	case last.hash == lineBreak:
		return atLineStart
	case last.hash == blankLines:
		return atBlockStart
	case inText:
		return afterMarkInText
	case last.spaced:
		return afterSpacedMark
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
		site:            {0.47, -0.10, -0.62, -0.57, -1.09, -0.08, -0.02, 0.65, -1.84, 1.25},
		distanceAbove:   {-0.60, -0.70, -0.57, -0.70, -0.49, -0.59, -0.54, -0.44, -0.36, -0.69},
		distanceBelow:   {-0.55, -0.90, -0.38, -0.74, -0.59, -0.48, -0.48, -0.50, -0.44, -0.88},
		elsewhere:       {-2.79, -3.47, -3.02, -3.23, -3.07, -0.62, -3.44, -3.31, -2.81, -3.50},
		justWritten:     {-3.42, -3.69, -3.49, -3.49, -3.53, -3.53, -3.75, -4.37, -3.53, -2.80},
		sameToken:       {5.32, 2.44, 2.77, 0.93, 3.57, 1.19, 5.30, 4.06, 3.45, 3.12},
		slotCount:       {-2.78, -0.02, -0.35, 0.14, -0.75, -2.62, -3.04, -3.52, -0.84, -3.09},
		slotVariety:     {-1.62, -1.05, -2.28, -2.18, -1.11, -4.64, -3.28, -2.03, -0.64, -2.60},
		sameTwoTokens:   {1.78, 1.81, 4.74, 1.15, 1.64, 0.11, 1.79, 1.41, 0.47, 1.32},
		sameWords:       {3.42, 2.64, 4.09, 2.14, 0.82, 1.66, 2.05, 2.90, 2.01, 4.27},
		sameWordsLater:  {1.26, 0.94, 2.47, 0.12, 1.39, 1.37, 1.60, 1.68, 0.61, 1.99},
		sameSpacing:     {-0.64, 1.72, 0.51, -0.63, -0.72, 1.17, -0.34, 0.73, 1.17, 1.28},
		likeToken:       {2.04, 2.04, 1.47, 2.31, 2.53, 5.06, 4.66, 4.52, 4.03, 0.88},
		shiftedToken:    {0.66, 0.71, 0.68, 2.51, 0.72, 0.76, 1.04, 2.25, 2.07, 0.71},
		similarWord:     {0.71, 0.71, 0.71, 0.71, 0.71, 0.32, 1.38, 1.36, -0.19, 0.71},
		sameTopic:       {4.39, 2.84, 3.36, 4.22, 1.19, 2.52, 2.39, 2.57, 2.54, 1.79},
		sameTopicOnLine: {1.42, 2.20, 2.06, 1.38, 1.38, -0.32, 0.89, 1.84, 1.02, 2.08},
		echo:            {-3.77, -2.37, -1.89, -1.23, -0.65, -0.92, -1.28, -2.34, -0.81, -1.19},
		sameKindOfLine:  {0.93, 2.68, -0.40, 0.58, 0.94, 1.06, 0.91, 0.30, 0.27, 0.11},
		sameSequel:      {1.45, 0.81, 1.74, 3.28, 2.99, 1.39, 1.26, 1.05, 0.85, 1.29},
	},
	Word: [wordSignals][Places]float32{
		votes:       {0.55, 0.54, 0.41, 0.74, 0.84, 0.68, 0.49, 0.47, 0.66, 0.55},
		versatile:   {0.37, 0.19, 0.08, 0.06, 0.17, 0.50, 0.72, 0.79, 0.47, 0.15},
		frequent:    {-0.34, -0.25, -0.16, -0.16, -0.10, -0.54, -0.46, -0.34, -0.27, -0.14},
		endingFits:  {0.16, 0.12, 0.09, 0.07, 0.13, 0.23, 0.15, 0.12, 0.18, 0.08},
		wordLength:  {-0.31, -0.27, -0.37, 0.17, -0.05, 0.04, -0.55, -0.70, -0.66, -0.51},
		repeatFits:  {2.43, 2.00, 2.33, 1.32, 0.21, 2.04, 2.29, 0.31, 0.67, 1.77},
		closeAbove:  {0.57, 0.71, 0.26, -0.34, -0.27, -0.14, 0.44, 0.40, 0.54, 0.41},
		closeBelow:  {0.84, 0.79, 0.46, 1.34, 1.20, 1.11, 0.61, 0.32, 0.59, 0.69},
		onLine:      {-0.93, -1.20, -0.21, -0.63, -0.52, -1.34, -0.39, -0.30, -0.35, -0.56},
		neverNear:   {-1.92, -2.00, -0.85, -1.48, -0.47, -2.18, -0.86, -0.37, -0.71, -0.79},
		written:     {0.85, 0.78, 0.73, 0.81, 1.27, 0.83, 1.00, 0.56, 0.48, 0.52},
		erased:      {2.57, 2.36, 1.80, 2.45, 1.78, 2.77, 3.04, 3.02, 2.91, 1.74},
		partsOnLine: {1.07, 1.06, 0.58, 0.57, 0.47, 0.12, 0.36, 0.33, 0.41, 0.53},
		partsNearby: {0.82, 0.61, 0.90, 0.49, 0.20, 1.27, 0.62, 0.38, 0.64, 0.40},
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
