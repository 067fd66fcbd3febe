package main

import (
	"errors"
	"flag"
	"io"

	scoring "gaplsp/internal/tools/measure"
)

const measureUsage = `Usage: gaplsp measure [flags] FOLDER|TRACE...

Measures how often completion offers first the word that an author wrote, beside
nearest-first, and how often ghost text is shown and right. A source is a folder
of text files or an editing trace (.json or .json.gz). See docs/completion.md.

Flags:
  --typed N     letters typed before asking, 0 to 10 (default 1)
  --samples N   places asked in each source (default 1000)
  --seed N      chooses the files and the places (default 1)
`

func measure(args []string, stdout, stderr io.Writer) int {
	var options scoring.Options
	flags := flag.NewFlagSet("measure", flag.ContinueOnError)
	flags.IntVar(&options.Typed, "typed", 1, "")
	flags.IntVar(&options.Samples, "samples", 1000, "")
	flags.Uint64Var(&options.Seed, "seed", 1, "")
	sources, err := parseAnywhere(flags, args)
	switch {
	case err != nil:
	case len(sources) == 0:
		err = errors.New("name a folder or a trace")
	case options.Typed < 0 || options.Typed > 10:
		err = errors.New("--typed must be from 0 to 10")
	case options.Samples < 1:
		err = errors.New("--samples must be at least 1")
	}
	if err != nil {
		return explainUsage("measure", measureUsage, err, stdout, stderr)
	}
	if err := scoring.Report(stdout, sources, options); err != nil {
		complain(stderr, err)
		return exitFailed
	}
	return exitOK
}
