package resolve

// An Interrupt is asked every few milliseconds of an analysis, which ends once it returns an error. It may be nil.
type Interrupt func() error

func (i Interrupt) err() error {
	if i == nil {
		return nil
	}
	return i()
}

func (f *file) isInterrupted() bool { return f.source.Interrupt.err() != nil }

const (
	// stepsPerByte is what a sweep may spend on patterns. Source code takes less than one; an
	// endless row of words would take 100.
	stepsPerByte = 2
	// maxCredit carries a sweep through a long list in real code, at a millisecond or two.
	maxCredit = 100_000
	// Whatever a language's patterns are, one token costs at most maxTokenSteps, and all that a
	// request does with a file baseSteps and maxStepsPerByte. Real languages come nowhere near.
	maxTokenSteps, baseSteps, maxStepsPerByte = 16_000, 1_000_000, 32
	// pollEvery is how many tokens a sweep tries between two looks at the Interrupt.
	pollEvery = 4096
)

// A sweep limits the rate at which a pass over a file's tokens may spend steps on patterns: each
// byte earns credit, and each step uses some. Where it runs out, the text is data and not code, and
// tokens are skipped until it has recovered.
type sweep struct {
	*file
	credit        int
	offset, spent int // at the last token
	tokens        int
	interrupted   bool
}

func (f *file) sweep() sweep { return sweep{file: f, credit: maxCredit, spent: f.work} }

// affords reports whether token i may be tried.
func (s *sweep) affords(i int) bool {
	if s.tokens%pollEvery == 0 {
		s.interrupted = s.isInterrupted()
	}
	s.tokens++
	offset := s.Tokens[i].Span().Start
	s.credit = min(maxCredit, s.credit+stepsPerByte*(offset-s.offset)-(s.work-s.spent))
	s.offset, s.spent = offset, s.work
	return s.credit >= 0 && !s.interrupted
}
