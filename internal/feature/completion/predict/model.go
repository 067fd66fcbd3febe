package predict

import "math"

// Every prediction is a choice among options: words for the list, tokens for ghost text.
// Each place where an option stands is a site, and casts two votes for it, each with weights
// of its own. An option's sums of votes are its first two signals.
//
//	vote   = exp(weighted sum of site signals)
//	score  = weighted sum of option signals, corrected by one small hidden layer
//	chance = exp(score) / (1 + sum of exp(score) over all options)
//
// The 1 stands for all that is not on offer. To add a signal, name it below, set it where its
// neighbours are set, and run bench/fit, which writes weights.go.

// Site signals compare a place where an option stands with the cursor.
const (
	anySite         = iota // always 1
	distanceAbove          // from the cursor
	distanceBelow          // from the cursor
	otherFile              // it is in the corpus
	fileSimilarity         // of its file there
	justWritten            // it is the word before the cursor
	sameToken              // the token before it is the cursor's
	slotCount              // how common that token is
	slotVariety            // how many different tokens follow that one
	sameTwoTokens          // so is the token before that
	sameWords              // how many words before it are the same, in order
	sameMarks              // how many other tokens are
	sameWordsLater         // how many words are the same beyond one that differs
	sameSpacing            // both or neither follow a blank
	likeToken              // the token before it is followed by the same words as the cursor's
	similarWord            // the word before it ends like the cursor's, or is as short
	sameTopic              // the words before each share some, the rarer the better
	sameTopicOnLine        // the same, on their own lines
	echo                   // it repeats a word that the text before the cursor lacks
	sameKindOfLine         // both or neither are comments
	sameSequel             // the text after it is the same
	sameIndent             // of the lines
	sameHead               // the lines start with the same word
	sameHeadAbove          // so do the lines above
	sameParent             // so do the lines that they are indented under
	sameLastWord           // the last word before it is the cursor's, whatever marks follow that
	revisedBelow           // the text is being revised, and it stands below the cursor
	revisedSequel          // the text is being revised, and what follows is the same
	siteSignals
)

// The signals of every option.
const (
	firstVotes  = iota // the logarithm of their sum
	secondVotes        // likewise
	anyOption          // always 1
	inText             // the cursor is in prose or a comment
	typedLength        // of the word at the cursor
	frequent           // near the cursor
	inCorpus           // how frequent it is in the more similar files
	repeatFits         // it stands as far back as the words that fill this slot often do
	closeAbove         // it stands just above the cursor
	written            // lately, in this document
	sharedSignals
)

// The further signals of a word.
const (
	afterWord        = sharedSignals + iota // the cursor follows a word
	atHead                                  // or no word of its line
	inDocument                              // how often it stands in this one
	pairCount                               // how often it follows the same token in the corpus
	versatile                               // how many different tokens it follows
	wordLength                              // in bytes
	shortWord                               // it has under four
	onLine                                  // it stands on the cursor's line
	writtenElsewhere                        // lately, in another document
	erased                                  // lately
	revising                                // the word before the cursor was not just written
	closeBelow                              // it stands just below the cursor
	sameTokenShare                          // of its sites, those that follow the cursor's token
	partCount                               // how many sub-words it has
	partsOnLine                             // it shares one with the cursor's line
	partsNearby                             // the share of them that the lines around have
	partsClose                              // the same, the closer the better
	partsOfOthers                           // the same, in other words than itself
	lastPart                                // another word there has its last one
	partsInHeader                           // the share of them in the lines that the cursor's is indented under
	wordSignals
)

// The further signals of the next token of ghost text.
const (
	isFirstToken   = sharedSignals + iota // of the ghost text
	tokensAgreed                          // how many come before it
	startsLine                            // the cursor is on an empty line
	precedentCount                        // how many sites agree so far
	siteShare                             // the share of those that have it next
	loneSite                              // only one has
	isWord                                // and not a mark
	isNumber                              // it starts with a digit
	isLineEnd                             // no token follows
	endsTyped                             // it is the typed word, as it stands
	substituted                           // it is a word of ours, in place of the site's own
	foreignEcho                           // it repeats a word from before the site, and not before the cursor
	pairShare                             // how often it follows the last token in the corpus
	tripleShare                           // and the last two
	tokenSignals
)

// The size of a [Model].
const (
	Ballots     = 2
	HiddenUnits = 16
)

type (
	// SiteSignals has a value for each signal of a site.
	SiteSignals [siteSignals]float32
	// OptionSignals has a value for each signal of a word, or of a token.
	OptionSignals [max(wordSignals, tokenSignals)]float32
	// Votes are those of a site, or their sums.
	Votes [Ballots]float32
	// Units are the weighted sums of an option's signals: the plain one, then the hidden ones.
	Units [1 + HiddenUnits]float32
)

// Model has a row of weights for each signal.
type Model struct {
	Site   [siteSignals]Votes
	Option [len(OptionSignals{})]Units
	Output [HiddenUnits]float32
}

// Vote returns the votes of a site.
func (m *Model) Vote(signals *SiteSignals) Votes {
	var first, second float32
	for i, signal := range signals {
		first += m.Site[i][0] * signal
		second += m.Site[i][1] * signal
	}
	return Votes{float32(math.Exp(float64(first))), float32(math.Exp(float64(second)))}
}

// Add adds the votes of a site to a sum.
func (v *Votes) Add(site Votes) { v[0], v[1] = v[0]+site[0], v[1]+site[1] }

// Score returns the score of an option and its units, given the sum of its sites' votes.
// It sets the signals that need no more than that.
func (m *Model) Score(signals *OptionSignals, sum Votes) (score float64, units Units) {
	signals[firstVotes], signals[secondVotes], signals[anyOption] = damp(sum[0]), damp(sum[1]), 1
	for i, signal := range signals {
		if signal != 0 {
			for u, weight := range &m.Option[i] {
				units[u] += weight * signal
			}
		}
	}
	total := units[0]
	for u, weight := range m.Output {
		if units[1+u] > 0 {
			total += weight * units[1+u]
		}
	}
	return float64(total), units
}

// A Choice is what a prediction had to choose from, for fitting the weights.
type Choice struct {
	Options []Option
	Right   int // the option that was written, or -1
}

// An Option is one of a [Choice].
type Option struct {
	Signals OptionSignals
	Sites   []*SiteSignals
}

// damp makes each further unit count for less.
func damp[T int | float32](x T) float32 {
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
