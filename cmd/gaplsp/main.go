// Command gaplsp is a language server for any text file.
package main

import (
	"io"
	"os"
	"runtime/debug"

	"gaplsp/internal/tools/query"
)

// version is stamped into releases by the linker.
var version string

// Exit codes.
const (
	exitOK = iota
	exitFailed
	exitUsage
)

type subcommand struct {
	name, arguments, summary string
	run                      func(args []string, stdout, stderr io.Writer) int
}

func subcommands() []subcommand {
	return []subcommand{
		{"replay", "SCRIPT...", "play scripted conversations with the server", replay},
		queryCommand("complete", "print the completions at a place", query.Complete),
		queryCommand("hover", "describe the word at a place", query.Hover),
		queryCommand("definition", "print where a name is defined", query.Definition),
		queryCommand("references", "print where a word stands", query.References(true)),
		{"outline", "FILE...", "print the outline of files", outline},
		{"language", "list|show|check", "list the languages, print one's file, or check your own", languageCommand},
		{"measure", "FOLDER|TRACE...", "measure how well completion predicts some text", measure},
	}
}

func main() {
	args := os.Args[1:]
	for _, command := range subcommands() {
		if len(args) > 0 && args[0] == command.name {
			os.Exit(command.run(args[1:], os.Stdout, os.Stderr))
		}
	}
	os.Exit(serve(args, os.Stdout, os.Stderr))
}

func currentVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "(devel)" && info.Main.Version != "" {
		return info.Main.Version
	}
	return "devel"
}
