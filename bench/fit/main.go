// Fit prints the weights of the completion ranking that best predict the words of
// some folders and typing traces, as the value of completion.Fitted.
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

	"gaplsp/internal/completion"
	"gaplsp/internal/measure"
)

const (
	epochs, batch = 4, 32
	firstStep     = 0.05
	// focus makes a second pass care little for words that could never come first. That lifts first places by half a point.
	focus = 0.5
)

// A choice is the words that were on offer, of which the first was written.
type choice []completion.Candidate

func main() {
	samples := flag.Int("samples", 1500, "cases from each source")
	flag.Parse()
	var choices [len(completion.Fitted)][]choice
	for _, source := range flag.Args() {
		var engine completion.Engine
		if err := measure.Cases(source, measure.Options{Typed: 1, Samples: *samples, Seed: 1}, func(c measure.Case) {
			candidates, place := engine.Explain(c.Query)
			if found := choiceAt(c, candidates); len(found) > 1 {
				choices[place] = append(choices[place], found)
			}
		}); err != nil {
			log.Fatal(err)
		}
	}
	for place, some := range choices {
		if len(some) == 0 {
			log.Fatal("name enough folders or traces")
		}
		w := fit(some)
		fmt.Printf("Fitted[%d], from %d choices\nSite: %.2f\nWord: %.2f\n", place, len(some), w.Site, w.Word)
	}
}

// choiceAt keeps the words that no chosen weight or tier sets apart, or none if the written one is not among them.
func choiceAt(c measure.Case, candidates []*completion.Candidate) (found choice) {
	written := -1
	for _, candidate := range candidates {
		if bytes.HasPrefix(candidate.Word, c.Typed()) && measure.Scored(candidate.Word) && !candidate.Opaque {
			if bytes.Equal(candidate.Word, c.Word) {
				written = len(found)
			}
			found = append(found, completion.Candidate{Signals: candidate.Signals, Sites: candidate.Sites})
		}
	}
	if written < 0 {
		return nil
	}
	found[0], found[written] = found[written], found[0]
	return found
}

func parameters(w *completion.Weights) (all []*float32) {
	for _, group := range [][]float32{w.Site[:], w.Word[:]} {
		for i := range group {
			all = append(all, &group[i])
		}
	}
	return all
}

func fit(choices []choice) (w completion.Weights) {
	w.Word[0] = 1 // or no site weight would have a gradient
	ascend(&w, choices, 0)
	unit := w.Word[0]
	ascend(&w, choices, focus)
	// Focusing inflates the scores. Scaling them back keeps their order, and keeps them about a log of odds.
	scale := unit / w.Word[0]
	for i := range w.Word {
		w.Word[i] *= scale
	}
	return w
}

func ascend(w *completion.Weights, choices []choice, focus float64) {
	var gradient completion.Weights
	weights, slopes := parameters(w), parameters(&gradient)
	mean, square := make([]float64, len(weights)), make([]float64, len(weights))
	rng, steps := rand.New(rand.NewPCG(1, 0)), epochs*len(choices)/batch
	for step := range steps {
		gradient = completion.Weights{}
		for range batch {
			choices[rng.IntN(len(choices))].addGradient(w, &gradient, focus)
		}
		rate := firstStep * (1 - focus) * float64(steps-step) / float64(steps)
		for i, slope := range slopes {
			mean[i] += 0.1 * (float64(*slope) - mean[i])
			square[i] += 0.01 * (float64(*slope**slope) - square[i])
			scale := math.Sqrt(square[i]/(1-math.Pow(0.99, float64(step+1)))) + 1e-3
			*weights[i] += float32(rate * mean[i] / scale)
		}
	}
}

// addGradient adds the gradient of the log of the written word's softmax probability, times that probability to the power focus.
func (c choice) addGradient(w, gradient *completion.Weights, focus float64) {
	votes, odds := make([]float64, len(c)), make([]float64, len(c))
	for i := range c {
		for j := range c[i].Sites {
			votes[i] += w.Vote(&c[i].Sites[j])
		}
		odds[i] = w.Score(&c[i].Signals, votes[i])
	}
	top, total := slices.Max(odds), 0.0
	for i := range odds {
		odds[i] = math.Exp(odds[i] - top)
		total += odds[i]
	}
	for i := range c {
		surprise := float32(-odds[i] / total)
		if i == 0 {
			surprise++
		}
		surprise *= float32(math.Pow(odds[0]/total, focus))
		for k, signal := range c[i].Signals {
			gradient.Word[k] += surprise * signal
		}
		for j := range c[i].Sites {
			share := surprise * w.Word[0] * float32(w.Vote(&c[i].Sites[j])/(1+votes[i]))
			for k, signal := range c[i].Sites[j] {
				gradient.Site[k] += share * signal
			}
		}
	}
}
