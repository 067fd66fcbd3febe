package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"gaplsp/internal/tools/client"
)

type samples []time.Duration

// percentile is by nearest rank, and 0 if there are no samples.
func (s samples) percentile(p int) time.Duration {
	if len(s) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(s))[max((len(s)*p+99)/100-1, 0)]
}

func (s samples) median() time.Duration { return s.percentile(50) }

func medianOf(count int, run func() (time.Duration, error)) (time.Duration, error) {
	var times samples
	for range count {
		took, err := run()
		if err != nil {
			return 0, err
		}
		times = append(times, took)
	}
	return times.median(), nil
}

// echoTime is the least that a keystroke can cost: its bytes through cat and back, timed by the same client.
func echoTime(uri string) (time.Duration, error) {
	c, err := client.Spawn(exec.Command("cat"))
	if err != nil {
		return 0, err
	}
	defer c.Close()
	s, at := session{Client: c, uri: uri}, client.Position{Line: 1000, Character: 20}
	return medianOf(2000, func() (time.Duration, error) {
		request := s.Prepare("textDocument/completion", s.at(at))
		// With one name changed for another as long, the request comes back as its own answer.
		answer := bytes.Replace(request.Frame, []byte("method"), []byte("result"), 1)
		frames := append(s.change(insertion(at, "a")), answer...)
		began := time.Now()
		if err := s.Write(frames); err != nil {
			return 0, err
		}
		response, err := request.Response()
		return response.Arrived.Sub(began), err
	})
}

// pipingTime is the least that opening can cost: the text through a pipe, to be counted and dropped.
func pipingTime(text []byte) (time.Duration, error) {
	cmd := exec.Command("wc", "-c")
	in, err := cmd.StdinPipe()
	if err != nil {
		return 0, err
	}
	if err := cmd.Start(); err != nil {
		return 0, err
	}
	took, err := medianOf(5, func() (time.Duration, error) {
		began := time.Now()
		_, err := in.Write(text)
		return time.Since(began), err
	})
	return took, errors.Join(err, in.Close(), cmd.Wait())
}

func (b *benchmark) buildEmptyProgram() (string, error) {
	source, program := filepath.Join(b.scratch, "empty.go"), filepath.Join(b.scratch, "empty.exe")
	if err := os.WriteFile(source, []byte("package main\n\nfunc main() {}\n"), 0o644); err != nil {
		return "", err
	}
	if out, err := exec.Command("go", "build", "-o", program, source).CombinedOutput(); err != nil {
		return "", fmt.Errorf("building an empty program: %w\n%s", err, out)
	}
	return program, nil
}

// measureStart alternates the two programs, so that both meet the same state of the machine.
func (b *benchmark) measureStart() error {
	program, err := b.buildEmptyProgram()
	if err != nil {
		return err
	}
	var empty, ours samples
	for range 51 {
		began := time.Now()
		if err := exec.Command(program).Run(); err != nil {
			return err
		}
		empty, began = append(empty, time.Since(began)), time.Now()
		took, err := measure(b.ours, func(*session) (time.Duration, error) { return time.Since(began), nil })
		if err != nil {
			return err
		}
		ours = append(ours, took)
	}
	b.report.table("Start", "Median, ms")
	b.report.row("An empty Go program, until it ends", empty.median())
	b.report.row(b.ours.name()+", until `initialize` is answered", ours.median())
	b.report.ratio("Start / an empty Go program's", over(ours.median(), empty.median()), 3)
	return nil
}
