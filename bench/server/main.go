// Command server measures any language server as a whole process, over standard input and output:
//
//	go run ./bench/server [flags] COMMAND [ARGUMENT...]
//
// It prints its figures and their ratios as Markdown tables, and fails if a ratio misses its target.
// It needs go, cat and wc on the path, and Linux for the figures on memory.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/go-json-experiment/json"

	"gaplsp/bench/internal/workload"
)

// A benchmark is one run of the command.
type benchmark struct {
	ours    server
	peers   []server
	largest int
	source  string // folder
	trace   string // file
	plot    string // file
	parts   []string
	scratch string // folder
	report  report
}

type part struct {
	name string
	run  func(*benchmark) error
}

var parts = []part{
	{"start", (*benchmark).measureStart},
	{"typing", (*benchmark).measureTyping},
	{"trace", (*benchmark).measureTrace},
	{"shapes", (*benchmark).measureShapes},
}

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench/server:", err)
		os.Exit(1)
	}
}

func run(args []string, out io.Writer) (err error) {
	b := benchmark{report: report{out: out}}
	if err := b.parse(args); err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	b.ours.home = b.scratch
	for i := range b.peers {
		b.peers[i].home, b.peers[i].timeout = b.scratch, b.ours.timeout
	}

	fmt.Fprintf(out, "%s on %s/%s with %d cores\n", b.ours.name(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	var failures []error
	for _, p := range parts {
		if slices.Contains(b.parts, p.name) {
			if err := p.run(&b); err != nil {
				failures = append(failures, fmt.Errorf("%s: %w", p.name, err))
			}
		}
	}
	return errors.Join(append(failures, b.report.finish())...)
}

func (b *benchmark) parse(args []string) error {
	flags := flag.NewFlagSet("go run ./bench/server [flags] COMMAND [ARGUMENT...]", flag.ContinueOnError)
	flags.Func("settings", "`JSON` settings for the server", b.ours.parseSettings)
	flags.Func("peer", "`command` line of a server to compare with, split at spaces; can be repeated", b.addPeer)
	flags.Func("peer-settings", "`JSON` settings for the peer before it", func(text string) error {
		if len(b.peers) == 0 {
			return errors.New("name the peer first")
		}
		return b.peers[len(b.peers)-1].parseSettings(text)
	})
	largest := flags.Float64("largest", 100,
		"size of the largest document in `MB`; the targets are meant for the default")
	only := flags.String("parts", "start,typing,trace,shapes", "comma-separated `list` of what to measure")
	flags.StringVar(&b.source, "source", "", "`folder` of Go files to type into (default the Go distribution's)")
	flags.StringVar(&b.trace, "trace", "",
		"editing trace `file`, in the format of josephg/editing-traces (default generated)")
	flags.StringVar(&b.plot, "plot", "", "SVG `file` to write, of keystroke time against file size")
	flags.DurationVar(&b.ours.timeout, "timeout", time.Minute, "longest wait for a server")
	if err := flags.Parse(args); err != nil {
		return err
	}
	b.ours.command = flags.Args()
	b.largest, b.parts = int(*largest*workload.MB), strings.Split(*only, ",")
	for _, name := range b.parts {
		if !slices.ContainsFunc(parts, func(p part) bool { return p.name == name }) {
			return fmt.Errorf("there is no part %q", name)
		}
	}
	if b.largest < smallSize {
		return errors.New("-largest must be at least 0.1")
	}
	if flags.NArg() == 0 {
		return errors.New("name the server's command, after any flags; -help lists them")
	}
	return nil
}

func (b *benchmark) addPeer(line string) error {
	command := strings.Fields(line)
	if len(command) == 0 {
		return errors.New("the command is empty")
	}
	b.peers = append(b.peers, server{command: command})
	_, err := exec.LookPath(command[0])
	return err
}

func (s *server) parseSettings(text string) error { return json.Unmarshal([]byte(text), &s.settings) }

func (b *benchmark) sourceText() (string, error) {
	if b.source != "" {
		return workload.Source(b.source, b.largest)
	}
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return "", fmt.Errorf("finding the Go distribution: %w", err)
	}
	return workload.Source(filepath.Join(strings.TrimSpace(string(root)), "src"), b.largest)
}
