package main

import (
	"fmt"
	"time"

	"gaplsp/bench/internal/workload"
	"gaplsp/document"
	"gaplsp/internal/tools/client"
	"gaplsp/internal/tools/recording"
)

var encodings = map[client.Encoding]document.Encoding{
	client.UTF8: document.UTF8, client.UTF16: document.UTF16, client.UTF32: document.UTF32,
}

// replay sends a didChange for each edit, as fast as the server reads, and then waits for one completion.
func (s *session) replay(trace *recording.Trace) (time.Duration, error) {
	if _, err := s.complete(opening(s.uri, trace.Start), client.Position{}); err != nil {
		return 0, err
	}
	var frames []byte
	for i, r := range trace.Ranges(document.Options{Encoding: encodings[s.Encoding()]}) {
		span := client.Range{
			Start: client.Position{Line: r.Start.Line, Character: r.Start.Column},
			End:   client.Position{Line: r.End.Line, Character: r.End.Column},
		}
		frames = append(frames, s.change(client.Change{Range: &span, Text: client.Text(trace.Edits[i].Text)})...)
	}
	e, err := s.complete(frames, client.Position{})
	if err != nil {
		return 0, err
	}
	return e.took, s.checkText(trace.End)
}

func (b *benchmark) measureTrace() (err error) {
	trace := workload.Typing(min(b.largest/100, 100_000))
	if b.trace != "" {
		if trace, err = recording.Read(b.trace); err != nil {
			return err
		}
	}
	b.report.table(fmt.Sprintf("Replaying the %d edits of the trace %q", len(trace.Edits), trace.Name),
		"Median, ms", "An edit, µs")
	replay := func(s server) (time.Duration, error) {
		took, err := medianOf(3, func() (time.Duration, error) {
			return measure(s, func(s *session) (time.Duration, error) { return s.replay(trace) })
		})
		if err == nil {
			b.report.row(s.name(), took, took.Seconds()*1e6/float64(len(trace.Edits)))
		}
		return took, err
	}
	ours, err := replay(b.ours)
	if err != nil {
		return err
	}
	for _, peer := range b.peers {
		theirs, err := replay(peer)
		if err != nil {
			b.report.note("Not finished: %s, the trace: %v", peer.name(), err)
		}
		b.report.ratio("An edit in a trace / that of "+peer.name(), over(ours, theirs), 0.5)
	}
	return nil
}
