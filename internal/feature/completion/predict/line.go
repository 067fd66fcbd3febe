package predict

import (
	"bytes"
	"math"
	"unicode"
	"unicode/utf8"

	"gaplsp/internal/language"
	"gaplsp/internal/text/words"
)

const (
	// Precedents are looked for within lineRadius, and the nearest maxPrecedents are followed.
	lineRadius    = 64 << 10
	maxPrecedents = 300
	// minContinuation is the fewest characters that are worth reading and a key to accept.
	minContinuation = 3
)

// These were chosen by a search on the text that the ranking was fitted to, for the most
// right suggestions while over three in four are right.
const (
	temper         = 0.38 // a precedent weighs its vote to this power, so that agreement counts for more than likeness
	elsewhereWorth = 0.7
	// The line may go on as none did before. That possibility weighs firstDoubt at first and fades with each
	// token that agrees. At the start, and at each word that rests mostly on one precedent, it
	// also weighs a part of that precedent: one line alone is not followed far.
	firstDoubt, doubtFade, wordDoubt = 18, 0.3, 0.15
	// The whole suggestion must keep minChance, and once it is worth showing, each further token needs minShare.
	minChance, minShare = 0.5, 0.9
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
	start := int(tokenBefore(text, cursor, lang).start)
	if word := lang.Words.Start(text, cursor); start < word && word < cursor {
		start = word // after a mark such as “, which a token takes for a letter
	}
	anchor := text[start:cursor]
	if len(bytes.TrimSpace(anchor)) == 0 || bytes.ContainsAny(anchor, "\r\n") || lang.Words.End(text, cursor) > cursor && lang.Words.Continues(text, cursor) {
		return ""
	}

	lenders := e.lenders(q)
	before := e.contextAt(q.Document, text, base, start, cursor, lenders)
	var precedents []precedent
	collect := func(text []byte, isCut, here bool, worth float64) {
		near, most := cursor, maxPrecedents
		if !here {
			near, most = 0, maxPrecedents/4
		}
		e.sites = nearest(appendOccurrences(e.sites[:0], text, anchor, lang.Words), near, most)
		for _, site := range e.sites {
			if from := site + len(anchor); (!here || site != start) && (!isCut || from+maxLine < len(text)) {
				signals := before.compare(text, site, from, here)
				weight := worth * math.Pow(Fitted.Vote(before.place, &signals), temper)
				precedents = append(precedents, precedent{wholeTokens(text, from, lineEnd(text, from), lang.Words), weight})
			}
		}
	}
	collect(text, base+len(text) < q.Document.Len(), true, 1)
	for _, l := range lenders {
		collect(l.text, l.doc.Len() > excerptSize, false, elsewhereWorth*l.worth)
	}

	rest := fitBefore(bytes.TrimRight(agreed(precedents, lang), " \t"), text[cursor:lineEnd(text, cursor)], lang.Words)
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
	chance, doubt := 1.0, float64(firstDoubt)
	votes := map[string]float64{}
	for {
		clear(votes)
		var best []byte
		total, heaviest := doubt, 0.0
		for _, p := range precedents {
			next := nextToken(p.rest, lang.Words)
			total, heaviest = total+p.weight, max(heaviest, p.weight)
			if votes[string(next)] += p.weight; votes[string(next)] > votes[string(best)] {
				best = next
			}
		}
		if len(line) == 0 {
			total += wordDoubt * heaviest
		} else if len(best) > 0 && !lang.Words.Separates(best[len(best)-1]) {
			alone := heaviest / total
			total += wordDoubt * heaviest * alone * alone * alone
		}
		share := votes[string(best)] / total
		if chance *= share; len(best) == 0 || chance < minChance || len(line) > minContinuation+1 && share < minShare || !showable(best) {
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
	return utf8.Valid(token) && !bytes.ContainsFunc(token, func(r rune) bool { return r != '\t' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) })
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
