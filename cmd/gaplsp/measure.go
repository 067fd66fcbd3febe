package main

import (
	"errors"
	"flag"
	"io"

	scoring "gaplsp/internal/tools/measure"
)

const measureUsage = `Usage: gaplsp measure [flags] FOLDER|TRACE...
       gaplsp measure --commits N [flags] REPOSITORY...

Measures how often completion offers first the word that an author wrote, beside
nearest-first, and how often ghost text is shown and right. A source is a folder
of text files or an editing trace (.json or .json.gz). With --commits it is a git
repository, whose added lines are typed again. See docs/completion.md.

Flags for folders and traces:
  --typed N       letters typed before asking, 0 to 10 (default 1)
  --samples N     places asked in each source (default 1000)
  --seed N        chooses the files and the places (default 1)

Flags for repositories:
  --commits N     how many commits to type
  --suffix S      only files whose names end so, such as .go (default all)
  --revision REV  the newest commit to look at (default HEAD)
`

func measure(args []string, stdout, stderr io.Writer) int {
	var options scoring.Options
	flags := flag.NewFlagSet("measure", flag.ContinueOnError)
	flags.IntVar(&options.Typed, "typed", 1, "")
	flags.IntVar(&options.Samples, "samples", 1000, "")
	flags.Uint64Var(&options.Seed, "seed", 1, "")
	var history scoring.History
	flags.IntVar(&history.Commits, "commits", 0, "")
	flags.StringVar(&history.Suffix, "suffix", "", "")
	flags.StringVar(&history.Revision, "revision", "HEAD", "")
	sources, err := parseAnywhere(flags, args)
	switch {
	case err != nil:
	case len(sources) == 0:
		err = errors.New("name a folder, a trace or a repository")
	case options.Typed < 0 || options.Typed > 10:
		err = errors.New("--typed must be from 0 to 10")
	case options.Samples < 1:
		err = errors.New("--samples must be at least 1")
	case history.Commits < 0 || history.Commits == 0 && (history.Suffix != "" || history.Revision != "HEAD"):
		err = errors.New("for a repository, --commits must be at least 1")
	}
	if err != nil {
		return explainUsage("measure", measureUsage, err, stdout, stderr)
	}
	rows := make([]scoring.Row, len(sources))
	for i := 0; err == nil && i < len(sources); i++ {
		if rows[i].Name, history.Repository = sources[i], sources[i]; history.Commits > 0 {
			rows[i].Score, err = scoring.RunHistory(history)
		} else {
			rows[i].Score, err = scoring.Run(sources[i], options)
		}
	}
	if err == nil {
		err = scoring.Report(stdout, rows)
	}
	if err != nil {
		complain(stderr, err)
		return exitFailed
	}
	return exitOK
}
