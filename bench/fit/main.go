// Fit prints the weights of the completion ranking that best predict the words of
// some folders and typing traces, as the rows of predict.Fitted in order.
//
//	go run ./bench/fit FOLDER|TRACE...
//
// It maximises the likelihood of each written word among those with its first letter, by gradient ascent with Adam.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"

	"gaplsp/internal/feature/completion/predict"
	"gaplsp/internal/tools/measure"
)

const (
	epochs, batch = 6, 128
	firstStep     = 0.05
	// focus makes a second pass care little for words that could never come first. That lifts first places by half a point.
	focus = 0.5
	// pull draws the places' weights for a signal together, which settles those that have few cases.
	pull = 0.5
)

// A choice is the words that were on offer, of which the first was written.
type choice struct {
	words []predict.Candidate
	place predict.Place
}

// A row is one signal's weights.
type row = [predict.Places]float32

func main() {
	samples := flag.Int("samples", 6000, "cases from each source")
	flag.Parse()
	var choices []choice
	for _, source := range flag.Args() {
		var engine predict.Engine
		if err := measure.Cases(source, measure.Options{Typed: 1, Samples: *samples, Seed: 1}, func(c measure.Case) {
			candidates, place := engine.Explain(c.Query)
			if words := onOffer(c, candidates); len(words) > 1 {
				choices = append(choices, choice{words, place})
			}
		}); err != nil {
			log.Fatal(err)
		}
	}
	if len(choices) == 0 {
		log.Fatal("name some folders or traces")
	}
	w := fit(choices)
	fmt.Printf("From %d choices, the site signals and then the word signals:\n", len(choices))
	for _, weights := range rows(&w) {
		fmt.Printf("%6.2f\n", *weights)
	}
}

// onOffer keeps the words that no chosen weight or tier sets apart, or none if the written one is not among them.
func onOffer(c measure.Case, candidates []*predict.Candidate) (found []predict.Candidate) {
	written := -1
	for _, candidate := range candidates {
		if bytes.HasPrefix(candidate.Word, c.Typed()) && measure.Scored(candidate.Word) && !candidate.Opaque {
			if bytes.Equal(candidate.Word, c.Word) {
				written = len(found)
			}
			found = append(found, predict.Candidate{Signals: candidate.Signals, Sites: candidate.Sites})
		}
	}
	if written < 0 {
		return nil
	}
	found[0], found[written] = found[written], found[0]
	return found
}

func rows(w *predict.Weights) (all []*row) {
	for _, group := range [][]row{w.Site[:], w.Word[:]} {
		for i := range group {
			all = append(all, &group[i])
		}
	}
	return all
}

func fit(choices []choice) (w predict.Weights) {
	for place := range predict.Places {
		w.Word[0][place] = 1 // or no site weight would have a gradient
	}
	ascend(&w, choices, 0)
	units := w.Word[0]
	ascend(&w, choices, focus)
	// Focusing inflates the scores. Scaling them back keeps their order, and keeps them about a log of odds.
	for place, unit := range units {
		scale := unit / w.Word[0][place]
		for i := range w.Word {
			w.Word[i][place] *= scale
		}
	}
	return w
}

// moments are Adam's running means of a slope and of its square.
type moments struct{ mean, square float64 }

func (m *moments) direction(slope float64, step int) float64 {
	m.mean += 0.1 * (slope - m.mean)
	m.square += 0.01 * (slope*slope - m.square)
	return m.mean / (math.Sqrt(m.square/(1-math.Pow(0.99, float64(step+1)))) + 1e-3)
}

func ascend(w *predict.Weights, choices []choice, focus float64) {
	var gradient predict.Weights
	weights, slopes := rows(w), rows(&gradient)
	state := make([][predict.Places]moments, len(weights))
	rng, steps := rand.New(rand.NewPCG(1, 0)), epochs*len(choices)/batch
	for step := range steps {
		gradient = predict.Weights{}
		for range batch {
			choices[rng.IntN(len(choices))].addGradient(w, &gradient, focus)
		}
		rate := firstStep * (1 - focus) * float64(steps-step) / float64(steps)
		for i, weight := range weights {
			middle := mean(weight)
			for place, slope := range slopes[i] {
				pulled := slope + pull*(middle-weight[place])*batch/float32(len(choices))
				weight[place] += float32(rate * state[i][place].direction(float64(pulled), step))
			}
		}
	}
}

func mean(weights *row) (sum float32) {
	for _, weight := range weights {
		sum += weight
	}
	return sum / float32(len(weights))
}

// addGradient adds the gradient of the log of the written word's softmax probability, times that probability to the power focus.
func (c choice) addGradient(w, gradient *predict.Weights, focus float64) {
	votes, odds := make([]float64, len(c.words)), make([]float64, len(c.words))
	for i := range c.words {
		word := &c.words[i]
		for j := range word.Sites {
			votes[i] += w.Vote(c.place, &word.Sites[j])
		}
		odds[i] = w.Score(c.place, &word.Signals, votes[i])
	}
	top, total := slices.Max(odds), 0.0
	for i := range odds {
		odds[i] = math.Exp(odds[i] - top)
		total += odds[i]
	}
	for i := range c.words {
		word := &c.words[i]
		surprise := float32(-odds[i] / total)
		if i == 0 {
			surprise++
		}
		surprise *= float32(math.Pow(odds[0]/total, focus))
		for k, signal := range word.Signals {
			gradient.Word[k][c.place] += surprise * signal
		}
		for j := range word.Sites {
			share := surprise * w.Word[0][c.place] * float32(w.Vote(c.place, &word.Sites[j])/(1+votes[i]))
			for k, signal := range word.Sites[j] {
				gradient.Site[k][c.place] += share * signal
			}
		}
	}
}
