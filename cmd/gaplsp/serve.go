package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"text/tabwriter"

	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
	"golang.org/x/term"

	"gaplsp/internal/memory"
	"gaplsp/server"
	"gaplsp/textbuf"
)

const serveUsage = `gaplsp is a language server for any text file.

Usage:
  gaplsp [flags]	serve an editor on standard input and output
`

const serveFlagsUsage = `
Flags:
  --stdio	serve on standard input and output (the default)
  --buffer paged|gap|split	how documents are stored (default paged)
  --log-file FILE	append the log to FILE instead of standard error
  --log-level LEVEL	debug, info, warn or error (default info to a file, else warn)
  --version	print the version
  --help	print this text
`

type serveFlags struct {
	buffer, logFile, logLevel string
	version                   bool
}

func parseServeFlags(args []string) (f serveFlags, err error) {
	flags := flag.NewFlagSet("gaplsp", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Bool("stdio", true, "")
	flags.String("clientProcessId", "", "") // LSP lets a client add it; the end of input tells us as much
	flags.StringVar(&f.buffer, "buffer", "paged", "")
	flags.StringVar(&f.logFile, "log-file", "", "")
	flags.StringVar(&f.logLevel, "log-level", "", "")
	flags.BoolVar(&f.version, "version", false, "")
	switch err := flags.Parse(args); {
	case err != nil:
		return f, err
	case flags.Arg(0) == "help":
		return f, flag.ErrHelp
	case flags.NArg() > 0:
		return f, fmt.Errorf("unknown command %q", flags.Arg(0))
	}
	return f, checkBuffer(f.buffer)
}

var buffers = map[string]func() textbuf.Buffer{
	"paged": func() textbuf.Buffer { return new(textbuf.Paged) },
	"gap":   func() textbuf.Buffer { return new(textbuf.Gap) },
	"split": func() textbuf.Buffer { return new(textbuf.Split) },
}

func checkBuffer(name string) error {
	if buffers[name] == nil {
		return fmt.Errorf("--buffer must be paged, gap or split, not %q", name)
	}
	return nil
}

func printUsage(w io.Writer) {
	table := tabwriter.NewWriter(w, 0, 0, 3, ' ', 0)
	fmt.Fprint(table, serveUsage)
	for _, command := range subcommands() {
		fmt.Fprintf(table, "  gaplsp %s %s\t%s\n", command.name, command.arguments, command.summary)
	}
	fmt.Fprint(table, serveFlagsUsage)
	table.Flush()
}

func serve(args []string, stdout, stderr io.Writer) int {
	flags, err := parseServeFlags(args)
	options := server.Options{Version: currentVersion()}
	if err == nil {
		options.Logger, err = newLogger(flags, stderr)
	}
	switch {
	case errors.Is(err, flag.ErrHelp):
		printUsage(stdout)
		return exitOK
	case err != nil:
		fmt.Fprintf(stderr, "gaplsp: %v\nSee gaplsp --help.\n", err)
		return exitUsage
	case flags.version:
		fmt.Fprintln(stdout, "gaplsp", options.Version)
		return exitOK
	}
	options.NewBuffer = buffers[flags.buffer]
	if term.IsTerminal(int(os.Stdin.Fd())) {
		fmt.Fprintln(stderr, "gaplsp is waiting for an editor to send LSP messages on standard input. "+
			"Ctrl-C stops it; see gaplsp --help.")
	}
	memory.Tune()
	in, out, restore := pollStdio(stdout)
	defer restore()
	if err := server.Serve(context.Background(), in, out, options); err != nil {
		fmt.Fprintln(stderr, "gaplsp:", err)
		return exitFailed
	}
	return exitOK
}

// newLogger keeps standard error quiet by default, since editors show what comes there as errors.
func newLogger(flags serveFlags, stderr io.Writer) (*zap.Logger, error) {
	level, out := zap.WarnLevel, stderr
	if flags.logFile != "" {
		level = zap.InfoLevel
	}
	if flags.logLevel != "" && (level.Set(flags.logLevel) != nil || level > zap.ErrorLevel) {
		return nil, fmt.Errorf("--log-level must be debug, info, warn or error, not %q", flags.logLevel)
	}
	if flags.logFile != "" {
		file, err := os.OpenFile(flags.logFile, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
		if err != nil {
			return nil, fmt.Errorf("--log-file: %w", err)
		}
		out = file
	}
	encoder := zapcore.NewConsoleEncoder(zap.NewDevelopmentEncoderConfig())
	return zap.New(zapcore.NewCore(encoder, zapcore.Lock(zapcore.AddSync(out)), level)), nil
}
