package main

import (
	"math"
	"math/rand/v2"

	"gaplsp/internal/feature/completion/predict"
)

const (
	epochs, batchSize = 6, 64
	firstRate         = 0.03
	// decay draws the weights toward 0, which settles those that few choices bear on.
	decay = 1.0
)

// fit returns the model that makes the written options likeliest, by gradient ascent with Adam.
func fit(choices []predict.Choice) *predict.Model {
	rng := rand.New(rand.NewPCG(1, 0))
	model, gradient := new(predict.Model), new(predict.Model)
	weights, slopes := weightsOf(model), weightsOf(gradient)
	for _, weight := range weights {
		*weight = float32(0.15 * rng.NormFloat64())
	}
	for ballot := range predict.Ballots {
		model.Option[ballot][0] = 0.5 // votes count from the start, or no site would have a slope
	}

	state, steps := make([]moments, len(weights)), epochs*len(choices)/batchSize
	var p prediction
	for step := range steps {
		*gradient = predict.Model{}
		for range batchSize {
			p.addGradient(&choices[rng.IntN(len(choices))], model, gradient)
		}
		rate := firstRate * float64(steps-step) / float64(steps)
		for i, weight := range weights {
			slope := float64(*slopes[i]) - decay*float64(*weight)*batchSize/float64(len(choices))
			*weight += float32(rate * state[i].direction(slope, step))
		}
	}
	return model
}

func weightsOf(m *predict.Model) (weights []*float32) {
	add := func(row []float32) {
		for i := range row {
			weights = append(weights, &row[i])
		}
	}
	for i := range m.Site {
		add(m.Site[i][:])
	}
	for i := range m.Option {
		add(m.Option[i][:])
	}
	add(m.Output[:])
	return weights
}

// moments are Adam's running means of a slope and of its square.
type moments struct{ mean, square float64 }

func (m *moments) direction(slope float64, step int) float64 {
	m.mean += 0.1 * (slope - m.mean)
	m.square += 0.01 * (slope*slope - m.square)
	return m.mean / (math.Sqrt(m.square/(1-math.Pow(0.99, float64(step+1)))) + 1e-3)
}

// A prediction is a model's view of one choice. Its memory serves choice after choice.
type prediction struct {
	siteVotes []predict.Votes
	options   []outcome
}

type outcome struct {
	votes  predict.Votes
	units  predict.Units
	chance float64
}

func (p *prediction) make(c *predict.Choice, m *predict.Model) {
	p.siteVotes, p.options = p.siteVotes[:0], p.options[:0]
	total := 1.0 // for all that is not on offer
	for i := range c.Options {
		var o outcome
		for _, site := range c.Options[i].Sites {
			votes := m.Vote(site)
			p.siteVotes = append(p.siteVotes, votes)
			o.votes.Add(votes)
		}
		o.chance, o.units = m.Score(&c.Options[i].Signals, o.votes)
		o.chance = math.Exp(o.chance)
		p.options, total = append(p.options, o), total+o.chance
	}
	for i := range p.options {
		p.options[i].chance /= total
	}
}

// addGradient adds the gradient of the logarithm of the written option's chance.
func (p *prediction) addGradient(c *predict.Choice, m, gradient *predict.Model) {
	const negligible = 2e-4
	p.make(c, m)
	siteVotes := p.siteVotes
	for i := range c.Options {
		option, o := &c.Options[i], &p.options[i]
		surprise := float32(-o.chance)
		if i == c.Right {
			surprise++
		}
		if max(surprise, -surprise) > negligible {
			perVote := addOptionGradient(option, o, surprise, m, gradient)
			for j, site := range option.Sites {
				first, second := perVote[0]*siteVotes[j][0], perVote[1]*siteVotes[j][1]
				for k, signal := range site {
					gradient.Site[k].Add(predict.Votes{first * signal, second * signal})
				}
			}
		}
		siteVotes = siteVotes[len(option.Sites):]
	}
}

// addOptionGradient is given the slope of the option's score, and returns those of its sums of votes.
func addOptionGradient(
	option *predict.Option, o *outcome, slope float32, m, gradient *predict.Model,
) (perVote predict.Votes) {
	unitSlopes := predict.Units{slope}
	for u, weight := range m.Output {
		if value := o.units[1+u]; value > 0 {
			gradient.Output[u] += slope * value
			unitSlopes[1+u] = slope * weight
		}
	}
	for u, unitSlope := range unitSlopes {
		for k, signal := range &option.Signals {
			gradient.Option[k][u] += unitSlope * signal
		}
		for ballot := range perVote {
			perVote[ballot] += unitSlope * m.Option[ballot][u] / (1 + o.votes[ballot])
		}
	}
	return perVote
}
