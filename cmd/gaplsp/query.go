package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/go-json-experiment/json"

	"gaplsp/internal/tools/query"
	"gaplsp/server"
)

const queryUsage = `Usage: gaplsp complete|hover|definition|references [flags] FILE:LINE:COL

Prints what an editor would be told at that place. LINE and COL count from 1,
and COL counts bytes of the line as UTF-8.

Flags:
  --json             print JSON instead of lines
  --root FOLDER      the workspace (default: the current folder)
  --settings JSON    the server's settings, such as '{"completion.maxItems": 5}'
  --no-declaration   for references: leave out the definition

Exit codes: 0 if something is found, 1 if nothing is, 2 for an error.
`

// The exit codes of a query are those of grep.
const (
	exitNothing = exitFailed
	exitTrouble = exitUsage
)

type queryFlags struct {
	query.Query
	json bool
}

func parseQueryFlags(name string, question query.Question, args []string) (f queryFlags, err error) {
	flags := flag.NewFlagSet(name, flag.ContinueOnError)
	flags.BoolVar(&f.json, "json", false, "")
	flags.StringVar(&f.Root, "root", ".", "")
	flags.Func("settings", "", func(value string) error {
		if err := json.Unmarshal([]byte(strings.TrimPrefix(value, "\ufeff")), &f.Settings); err != nil {
			return fmt.Errorf("not a JSON object: %w", err)
		}
		return nil
	})
	var noDeclaration bool
	if name == "references" {
		flags.BoolVar(&noDeclaration, "no-declaration", false, "")
	}
	operands, err := parseAnywhere(flags, args)
	if err != nil {
		return f, err
	}
	if len(operands) != 1 {
		return f, fmt.Errorf("%s takes one position, FILE:LINE:COL", name)
	}
	if f.Question = question; noDeclaration {
		f.Question = query.References(false)
	}
	f.Spot, err = query.ParseSpot(operands[0])
	return f, err
}

func queryCommand(name, summary string, question query.Question) subcommand {
	return subcommand{name, "FILE:LINE:COL", summary, func(args []string, stdout, stderr io.Writer) int {
		flags, err := parseQueryFlags(name, question, args)
		if err != nil {
			return explainUsage(name, queryUsage, err, stdout, stderr)
		}
		answer, messages, err := flags.Ask(func(in io.Reader, out io.Writer) error {
			return server.Serve(context.Background(), in, out, server.Options{Version: currentVersion()})
		})
		for _, message := range messages {
			complain(stderr, strings.TrimPrefix(message, "gaplsp: "))
		}
		if err == nil {
			err = answer.Print(stdout, flags.json)
		}
		switch {
		case err != nil:
			complain(stderr, err)
			return exitTrouble
		case answer.Empty():
			complain(stderr, fmt.Sprintf("%v: nothing found", flags.Spot))
			return exitNothing
		}
		return exitOK
	}}
}
