package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	script "gaplsp/internal/tools/replay"
)

const replayUsage = `Usage: gaplsp replay [flags] SCRIPT...

Plays each script against a fresh server and prints the conversation.
The format is in docs/scripts.md; testdata/demo.replay is an example.

Flags:
  --buffer paged|gap|split   how the server stores documents (default paged)

Exit codes: 0 if all expectations are met, 1 if one is not, 2 for a malformed script.
`

func replay(args []string, stdout, stderr io.Writer) int {
	flags := flag.NewFlagSet("replay", flag.ContinueOnError)
	buffer := flags.String("buffer", "paged", "")
	paths, err := parseAnywhere(flags, args)
	if err == nil {
		err = checkBuffer(*buffer)
	}
	if err == nil && len(paths) == 0 {
		err = errors.New("name a script to play")
	}
	if err != nil {
		return explainUsage("replay", replayUsage, err, stdout, stderr)
	}
	self, err := os.Executable()
	if err != nil {
		complain(stderr, err)
		return exitFailed
	}
	// Outlive Ctrl-C and a pager that quits, in order to remove the script's files.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends us at once
	code := exitOK
	for i, path := range paths {
		s, err := script.Load(path)
		if err != nil {
			complain(stderr, err)
			code = exitUsage
			continue
		}
		if i > 0 {
			fmt.Fprintln(stdout)
		}
		if err := s.Play(ctx, []string{self, "--buffer", *buffer}, stdout); err != nil {
			complain(stderr, err)
			code = max(code, exitFailed)
		}
		if ctx.Err() != nil {
			return max(code, exitFailed)
		}
	}
	return code
}
