package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"gaplsp/bench/internal/plot"
	"gaplsp/bench/internal/workload"
	"gaplsp/internal/tools/client"
)

// The sizes that targets name. A run with a smaller largest size uses that in their place.
const (
	firstSize  = 10 * workload.KB // gives even the slowest peer a line in the plot
	smallSize  = 100 * workload.KB
	mediumSize = workload.MB
	largeSize  = 10 * workload.MB
)

// A visit is the figures of one server in one document, from opening to closing.
type visit struct {
	size                   int
	open                   time.Duration // until the first completion
	keys, jumps            samples
	crowded                samples // keys, with the automatic requests in flight
	resident, peak, closed int     // bytes
}

func (s *session) visit(text string) (v visit, err error) {
	starts := s.placesIn(text)
	opened, err := s.complete(opening(s.uri, text), starts[0])
	if err != nil {
		return v, err
	}
	if err := s.AwaitIndex(); err != nil {
		return v, err
	}
	t := typist{session: s}
	if err := t.typeAt(starts); err != nil {
		return v, err
	}
	v = visit{size: len(text), open: opened.took, keys: t.keys, jumps: t.jumps, resident: s.settledMemory(len(text))}
	if v.crowded, err = s.typeInCrowd(starts[:3]); err != nil {
		return v, fmt.Errorf("with other requests in flight: %w", err)
	}
	v.peak = s.memory("VmHWM")
	if err := s.Notify("textDocument/didClose", s.document()); err != nil {
		return v, err
	}
	v.closed = s.settledMemory(len(text))
	return v, t.checkOffers()
}

// typeInCrowd returns no samples if the server offers none of the automatic requests.
func (s *session) typeInCrowd(starts []client.Position) (samples, error) {
	c := crowd{session: s}
	if err := c.ask(starts[0]); err != nil || len(c.sent) == 0 {
		return nil, err
	}
	t := typist{session: s, beforeKey: c.ask}
	if err := t.typeAt(starts); err != nil {
		return nil, err
	}
	return t.keys, c.disperse()
}

// settledMemory gives a server time to hand back what a large text made it take.
func (s *session) settledMemory(size int) int {
	if size > mediumSize {
		time.Sleep(2 * time.Second)
	}
	return s.memory("VmRSS")
}

func (b *benchmark) visit(s server, kind, text string) (visit, error) {
	name := fmt.Sprintf("%s, %s of %s", s.name(), workload.SizeName(roundSize(len(text))), kind)
	v, err := measure(s, func(s *session) (visit, error) { return s.visit(text) })
	if err != nil {
		return v, fmt.Errorf("%s: %w", name, err)
	}
	b.report.row(name, v.open, v.keys.median(), v.keys.percentile(99), v.jumps.percentile(100),
		v.crowded.median(), v.crowded.percentile(99), megabytes(v.resident), megabytes(v.peak), megabytes(v.closed))
	return v, nil
}

// roundSize makes up for a text cut short at a character.
func roundSize(size int) int { return (size + workload.KB/2) / workload.KB * workload.KB }

// A series is one server's visits to source text of rising sizes.
type series struct {
	name     string
	visits   []visit
	failedAt int // the size that it could not finish, if any
}

// series stops at the first size that the server cannot finish.
func (b *benchmark) series(s server, source string) (series, error) {
	result := series{name: s.name()}
	for size := firstSize; ; size *= 10 {
		v, err := b.visit(s, "source", workload.Head(source, size))
		if err != nil {
			result.failedAt = min(size, b.largest)
			return result, err
		}
		if result.visits = append(result.visits, v); size >= b.largest {
			return result, nil
		}
	}
}

// at returns the visit for a size, or an empty one.
func (s series) at(size int) visit {
	if i := slices.IndexFunc(s.visits, func(v visit) bool { return roundSize(v.size) == roundSize(size) }); i >= 0 {
		return s.visits[i]
	}
	return visit{}
}

func (b *benchmark) measureTyping() error {
	source, err := b.sourceText()
	if err != nil {
		return err
	}
	b.report.table("Typing (times in ms, memory in MB)",
		"Open", "Keystroke", "p99", "Far jump", "Crowded", "p99", "Resident", "Peak", "Closed")
	ours, err := b.series(b.ours, source)
	if err != nil {
		return err
	}
	if err := b.compareKinds(ours, source); err != nil {
		return err
	}
	all := []plot.Series{ours.line()}
	for _, peer := range b.peers {
		all = append(all, b.comparePeer(peer, ours, source).line())
	}
	if err := b.compareFloors(ours, source); err != nil || b.plot == "" {
		return err
	}
	return os.WriteFile(b.plot, plot.SVG("Median time of a keystroke and its completion", all), 0o644)
}

func (s series) line() plot.Series {
	line := plot.Series{Name: s.name}
	for _, v := range s.visits {
		line.Points = append(line.Points, plot.Point{Size: roundSize(v.size), Time: v.keys.median()})
	}
	if s.failedAt > 0 {
		line.Note = "; did not finish " + workload.SizeName(s.failedAt)
	}
	return line
}

func (b *benchmark) compareKinds(ours series, source string) error {
	size := min(largeSize, b.largest)
	line, err := b.visit(b.ours, "one line", strings.ReplaceAll(workload.Head(source, size), "\n", " "))
	if err != nil {
		return err
	}
	log, err := b.visit(b.ours, "log", workload.Log(size))
	if err != nil {
		return err
	}
	medium := min(mediumSize, b.largest)
	largest, ordinary, in := ours.at(b.largest), ours.at(size).keys.median(), " in "+workload.SizeName(b.largest)
	b.report.ratio("Keystroke"+in+" / in "+workload.SizeName(medium),
		over(largest.keys.median(), ours.at(medium).keys.median()), 2)
	b.report.ratio("Keystroke in one line / in ordinary lines", over(line.keys.median(), ordinary), 2)
	b.report.ratio("Keystroke in a log / in source", over(log.keys.median(), ordinary), 2)
	b.report.ratio("99th percentile / median,"+in, over(largest.keys.percentile(99), largest.keys.median()), 8)
	b.report.ratio("Crowded keystroke / a lone one,"+in,
		over(largest.crowded.median(), largest.keys.median()), noTarget)
	b.report.ratio("Resident memory / text,"+in, over(largest.resident, largest.size), 2)
	b.report.ratio("Peak memory / text,"+in, over(largest.peak, largest.size), 2.5)
	b.report.ratio("Memory after closing / before,"+in, over(largest.closed, largest.resident), noTarget)
	return nil
}

// comparePeer goes on with what it has if the peer fails: that is a finding, not a fault of the run.
func (b *benchmark) comparePeer(s server, ours series, source string) series {
	peer, err := b.series(s, source)
	if err != nil {
		b.report.note("Not finished: %v", err)
	}
	compare := func(size int, target float64) {
		b.report.ratio("Keystroke in "+workload.SizeName(size)+" / that of "+peer.name,
			over(ours.at(size).keys.median(), peer.at(size).keys.median()), target)
	}
	compare(smallSize, 0.5)
	compare(min(largeSize, b.largest), 0.02)
	return peer
}

func (b *benchmark) compareFloors(ours series, source string) error {
	echo, err := echoTime(b.ours.uri())
	if err != nil {
		return err
	}
	piping, err := pipingTime([]byte(source))
	if err != nil {
		return err
	}
	largest, size := ours.at(b.largest), workload.SizeName(b.largest)
	b.report.table("Floor", "Median, ms")
	b.report.row("A keystroke's bytes through `cat` and back", echo)
	b.report.row(size+" through a pipe", piping)
	b.report.ratio("Keystroke in 100KB / through `cat`", over(ours.at(smallSize).keys.median(), echo), 12)
	b.report.ratio("Opening "+size+" / piping it", over(largest.open, piping), 8)
	b.report.ratio("Far jump in "+size+" / piping it", over(largest.jumps.percentile(100), piping), 0.06)
	return nil
}
