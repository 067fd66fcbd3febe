package main

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaplsp/internal/feature/completion/predict"
	"gaplsp/internal/tools/measure"
)

func TestTheGradientIsTheSlope(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	fill := func(values []float32) {
		for i := range values {
			values[i] = float32(0.3 * rng.NormFloat64())
		}
	}
	var model, gradient predict.Model
	for _, weight := range weightsOf(&model) {
		*weight = float32(0.3 * rng.NormFloat64())
	}
	choice := predict.Choice{Options: make([]predict.Option, 3), Right: 1}
	for i := range choice.Options {
		option := &choice.Options[i]
		option.Sites = []*predict.SiteSignals{{}, {}}
		fill(option.Signals[:])
		fill(option.Sites[0][:])
		fill(option.Sites[1][:])
	}
	var p prediction
	p.addGradient(&choice, &model, &gradient)
	slopes := weightsOf(&gradient)
	for i, weight := range weightsOf(&model) {
		const step = 1e-3
		at := func(value float32) float64 {
			*weight = value
			p.make(&choice, &model)
			return math.Log(p.options[choice.Right].chance)
		}
		middle := *weight
		want := (at(middle+step) - at(middle-step)) / (2 * step)
		if *weight = middle; math.Abs(want-float64(*slopes[i])) > 2e-3 {
			t.Errorf("weight %d has the slope %g, not %g", i, want, *slopes[i])
		}
	}
}

// A signal that was added without a new fit would count for nothing.
func TestEverySignalHasWeights(t *testing.T) {
	folder := filepath.Join("..", "..", predictFolder)
	names, err := signalNames(folder)
	if err != nil {
		t.Fatal(err)
	}
	weights, err := os.ReadFile(filepath.Join(folder, "weights.go"))
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range []string{"siteSignals", "sharedSignals", "wordSignals", "tokenSignals"} {
		if len(names[block]) == 0 {
			t.Errorf("model.go has no block that ends in %s", block)
		}
		for _, name := range names[block] {
			if !strings.Contains(string(weights), "\t"+name+":") {
				t.Errorf("weights.go lacks %s: run bench/fit", name)
			}
		}
	}
}

func TestASourceIsClonedOnce(t *testing.T) {
	origin, cache := t.TempDir(), t.TempDir()
	if _, err := measure.Git(origin, "", "init"); err != nil {
		t.Fatal(err)
	}
	sources, err := parseSources(sourceList + "fit file://" + filepath.ToSlash(origin) + " HEAD .go\n")
	if err != nil {
		t.Fatal(err)
	}
	for range 2 {
		history, err := sources[len(sources)-1].history(cache, 1)
		if err == nil {
			_, err = os.Stat(filepath.Join(history.Repository, "HEAD"))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}
