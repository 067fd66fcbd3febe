package completion

import (
	"bytes"
	"math"
	"unicode"
	"unicode/utf8"

	"gaplsp/internal/language"
	"gaplsp/internal/words"
)

const (
	lineRadius = 64 << 10
	// maxPrecedents bounds those taken from one text.
	maxPrecedents = 300
	// minContinuation is the fewest characters that are worth reading and a key to accept.
	minContinuation = 3
)

const (
	halfWeightAt, leastNearness, elsewhereWeight = 1000, 0.1, 0.1
	firstDoubt, doubtFade, minChance, minShare   = 0.5, 0.5, 0.65, 0.8
)

// A precedent is how a line went on elsewhere from text like that before the cursor.
type precedent struct {
	rest   []byte
	weight float64
}

// Continuation returns the likely rest of the line, as far as similar lines agree on it. It is often empty.
func (e *Engine) Continuation(q Query) string {
	lang := q.Document.Language
	text, base := q.Document.Window(q.Offset-lineRadius, q.Offset+lineRadius, &e.window)
	cursor := q.Offset - base
	_, start := tokenBefore(text, cursor, lang)
	anchor := text[start:cursor]
	if len(bytes.TrimSpace(anchor)) == 0 || bytes.ContainsAny(anchor, "\r\n") || lang.Words.End(text, cursor) > cursor && lang.Words.Continues(text, cursor) {
		return ""
	}

	before := contextAt(text, start, lang)
	var precedents []precedent
	collect := func(text []byte, cursor int, weight func(site int) float64) {
		e.sites = appendOccurrences(e.sites[:0], text, anchor, lang.Words)
		for _, site := range nearest(e.sites, cursor, maxPrecedents) {
			from := site + len(anchor)
			// A line that reaches the edge of the text, or the limit, may be cut.
			if to := lineEnd(text, from); from != cursor {
				alike := before.compare(text, site).weight()
				precedents = append(precedents, precedent{wholeTokens(text, from, to, lang.Words), alike * weight(site)})
			}
		}
	}
	collect(text, cursor, func(site int) float64 {
		return leastNearness + halfWeightAt/(halfWeightAt+math.Abs(float64(site-cursor)))
	})
	for _, doc := range e.neighbours(q) {
		collect(e.excerptOf(doc).text, 0, func(int) float64 { return elsewhereWeight * kinship(doc, q.Document) })
	}

	rest := bytes.TrimRight(fitBefore(agreed(precedents, lang), text[cursor:lineEnd(text, cursor)], lang.Words), " \t")
	if utf8.RuneCount(bytes.TrimSpace(rest)) < minContinuation {
		return ""
	}
	return string(rest)
}

// wholeTokens returns text[from:to] without a word that to cuts.
func wholeTokens(text []byte, from, to int, syntax *words.Syntax) []byte {
	if to-from < maxLine {
		return text[from:to]
	}
	for to > from && !syntax.Separates(text[to-1]) {
		to--
	}
	return text[from:to]
}

// agreed follows the heaviest branch token by token, while the chance that all of it is right stays high.
func agreed(precedents []precedent, lang *language.Language) (line []byte) {
	chance, doubt := 1.0, firstDoubt
	votes := map[string]float64{}
	for {
		clear(votes)
		var best []byte
		total := doubt
		for _, p := range precedents {
			next := nextToken(p.rest, lang.Words)
			total += p.weight
			if votes[string(next)] += p.weight; votes[string(next)] > votes[string(best)] {
				best = next
			}
		}
		share := votes[string(best)] / total
		if chance *= share; len(best) == 0 || chance < minChance || len(line) > 4 && share < minShare || !showable(best) {
			return line
		}
		line, doubt = append(line, best...), doubt*doubtFade
		agreeing := precedents[:0]
		for _, p := range precedents {
			if bytes.Equal(nextToken(p.rest, lang.Words), best) {
				agreeing = append(agreeing, precedent{p.rest[len(best):], p.weight})
			}
		}
		precedents = agreeing
	}
}

// nextToken returns the first word or other character of text, with the blanks before it.
func nextToken(text []byte, syntax *words.Syntax) []byte {
	start := len(text) - len(bytes.TrimLeft(text, " \t"))
	_, size := utf8.DecodeRune(text[start:])
	return text[:max(syntax.End(text, start), start+size)]
}

// showable keeps ghost text free of what cannot be seen or sent.
func showable(token []byte) bool {
	return utf8.Valid(token) && !bytes.ContainsFunc(token, func(r rune) bool { return r != '\t' && unicode.IsControl(r) })
}

// fitBefore cuts line to what can stand before the text after the cursor: up to where it
// runs into that text or, if that only closes brackets, as far as its own brackets are closed.
func fitBefore(line, after []byte, syntax *words.Syntax) []byte {
	after = bytes.TrimRight(after, " \t")
	if len(after) == 0 {
		return line
	}
	meets := nextToken(after, syntax)
	depth, balanced := 0, 0
	for at := 0; at < len(line) && depth >= 0; {
		next := nextToken(line[at:], syntax)
		if depth == 0 && bytes.HasSuffix(next, meets) && len(bytes.TrimSpace(next)) == len(bytes.TrimSpace(meets)) {
			return line[:at+len(next)-len(meets)]
		}
		switch at += len(next); line[at-1] {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		if depth == 0 {
			balanced = at
		}
	}
	if len(bytes.Trim(after, ")]}>\"'`;,:{ \t")) > 0 {
		return nil
	}
	return line[:balanced]
}
