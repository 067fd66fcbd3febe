package predict

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

const (
	// minContinuation is the fewest characters that are worth reading, and a key to accept.
	minContinuation = 3
	maxTokens       = 60
	// Ghost text as a whole must have minChance of being right. Once it is worth showing, each
	// further token needs minTokenChance. On commits, 0.5 in place of 0.6 saves 1 key more
	// in 100, and makes 7 more suggestions in 100 wrong.
	minChance, minTokenChance = 0.6, 0.9
)

// Continuation returns the likely rest of the line, as far as similar lines agree on it.
// It is often empty.
func (e *Engine) Continuation(q Query) string {
	g := e.ghostAt(e.cursorAt(q, true), false)
	var tokens [][]byte
	for chance := 1.0; len(g.precedents) > 0 && g.followed < maxTokens; {
		best := g.likeliest()
		chance *= best.chance
		if best.text == nil || !showable(best.text) ||
			chance < minChance || isWorthShowing(g.text) && best.chance < minTokenChance {
			break
		}
		if g.follow(best); len(best.text) > 0 {
			tokens = append(tokens, best.text)
		}
	}
	if rest := fitBefore(tokens, g.below); isWorthShowing(rest) {
		return string(rest)
	}
	return ""
}

// ExplainContinuation returns up to most choices that lead Continuation along what was written.
func (e *Engine) ExplainContinuation(q Query, written []byte, most int) (choices []Choice) {
	g, syntax := e.ghostAt(e.cursorAt(q, true), true), q.Document.Language.Words
	isWritten := func(b *branch) bool {
		end := len(g.text) + len(b.text)
		if b.text == nil || !bytes.HasPrefix(written[len(g.text):], b.text) {
			return b.text == nil && end == len(written)
		}
		return b.Signals[isWord] == 0 || syntax.End(written, end) == end ||
			startsUnspaced(written[end:]) || startsUnspaced(bytes.TrimSpace(b.text))
	}
	for len(g.precedents) > 0 && g.followed < most {
		branches, choice := g.branches(), Choice{Right: -1}
		for i, b := range branches {
			if choice.Options = append(choice.Options, b.Option); isWritten(b) {
				choice.Right = i
			}
		}
		if choices = append(choices, choice); choice.Right < 0 || branches[choice.Right].text == nil {
			break
		}
		g.follow(branches[choice.Right])
	}
	return choices
}

func isWorthShowing(text []byte) bool {
	return utf8.RuneCount(bytes.TrimSpace(text)) >= minContinuation
}

// showable keeps ghost text free of what cannot be seen or sent.
func showable(token []byte) bool {
	return utf8.Valid(token) && !bytes.ContainsFunc(token, func(r rune) bool {
		return r != '\t' && unicode.In(r, unicode.Cc, unicode.Bidi_Control)
	})
}

// fitBefore joins as many tokens as can stand before the text after the cursor: up to where they
// run into that text or, if it only closes brackets, as far as their own brackets are closed.
func fitBefore(tokens [][]byte, below *passage) []byte {
	after := below.text
	if end := indexLineEnd(after); end >= 0 {
		after = after[:end]
	}
	if len(bytes.TrimSpace(after)) == 0 {
		return bytes.Join(tokens, nil)
	}
	meets := after[:below.tokens[2].end()]
	depth, balanced := 0, 0
	for i, next := range tokens {
		if depth == 0 && bytes.HasSuffix(next, meets) && len(bytes.TrimSpace(next)) == len(bytes.TrimSpace(meets)) {
			return bytes.TrimSuffix(bytes.Join(tokens[:i+1], nil), meets)
		}
		switch next[len(next)-1] {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		if depth < 0 {
			break
		}
		if depth == 0 {
			balanced = i + 1
		}
	}
	if len(bytes.Trim(after, ")]}>\"'`;,:{ \t")) > 0 {
		return nil
	}
	return bytes.Join(tokens[:balanced], nil)
}
