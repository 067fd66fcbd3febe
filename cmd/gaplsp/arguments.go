package main

import (
	"errors"
	"flag"
	"fmt"
	"io"

	"gaplsp/internal/tools/terminal"
)

// parseAnywhere parses flags that stand before, between or after the operands. Only operands follow "--".
func parseAnywhere(flags *flag.FlagSet, args []string) (operands []string, err error) {
	flags.SetOutput(io.Discard)
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		parsed := len(args) - flags.NArg()
		if flags.NArg() == 0 || parsed > 0 && args[parsed-1] == "--" {
			return append(operands, flags.Args()...), nil
		}
		operands, args = append(operands, flags.Arg(0)), flags.Args()[1:]
	}
}

// explainUsage answers a subcommand's --help or wrong arguments, and returns the exit code.
func explainUsage(name, usage string, err error, stdout, stderr io.Writer) int {
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprint(stdout, usage)
		return exitOK
	}
	complain(stderr, err)
	fmt.Fprintf(stderr, "See gaplsp %s --help.\n", name)
	return exitUsage
}

// complain prints one line, which may quote a document or a file name.
func complain(stderr io.Writer, problem any) {
	fmt.Fprintln(stderr, "gaplsp:", terminal.Escape(fmt.Sprint(problem)))
}
