package measure

import (
	"bytes"
	"unicode/utf8"
)

// bytesPerCommit keeps a few large commits from outweighing the others.
const bytesPerCommit = 600

// RunHistory scores the lines that some commits added.
func RunHistory(h History) (score Score, err error) {
	err = h.Lines(bytesPerCommit, score.typeLine)
	return score, err
}

// typeLine types as someone would who takes the ghost text or the list's
// first word, for one key, whenever it is wholly right.
func (s *Score) typeLine(line *Line) {
	text, syntax := line.Text, line.query.Document.Language.Words
	s.Characters += utf8.RuneCount(text)
	var onScreen []byte // the rest of ghost text that the user is typing along
	for at, next := 0, 0; at < len(text); at += prefixLen(text[at:], 1) {
		start, end := syntax.At(text, at)
		word, isInWord := text[start:end], start < at && at < end
		isScored := isInWord && at == start+prefixLen(word, 1) && Scored(word)
		if at < next && !isScored {
			continue
		}
		c := Case{Engine: line.Engine, Query: line.At(at), Word: word}
		gain := prefixLen(text[at:], 1)
		if isInWord {
			offer := c.Engine.Words(c.Query)
			if isScored {
				s.countWord(c, offer.Words)
			}
			if len(offer.Words) > 0 && offer.Words[0] == string(word) {
				gain = end - at
			}
		}
		if at < next {
			continue
		}
		ghost := []byte(c.Engine.Continuation(c.Query))
		isRight := bytes.HasPrefix(text[at:], ghost)
		if s.Lines++; len(ghost) > 0 && !bytes.Equal(ghost, onScreen) {
			s.Shown++
			s.Right += count(isRight)
		}
		if onScreen = nil; isRight {
			gain = max(gain, len(ghost))
		} else if rest, ok := bytes.CutPrefix(ghost, text[at:at+gain]); ok {
			onScreen = rest
		}
		s.Keys++
		next = at + gain
	}
}
