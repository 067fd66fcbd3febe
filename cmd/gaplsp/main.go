// Command gaplsp is a language server for any text file.
package main

import (
	"io"
	"os"
	"runtime/debug"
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
	return []subcommand{}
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
