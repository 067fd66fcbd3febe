//go:build unix

package main

import (
	"io"
	"io/fs"
	"os"
	"runtime"
	"syscall"
)

// pollStdio returns standard input and output, such that input from an editor is awaited in Go's
// poller. If a goroutine enters a blocking read just as Go 1.26 stops the world, the whole process
// waits for that read, and so for the editor's next message.
//
// Other processes may share the blocking mode: a terminal is left alone, and restore undoes the change.
func pollStdio(stdout io.Writer) (in io.Reader, out io.Writer, restore func()) {
	input, err := os.Stdin.Stat()
	if err != nil || input.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) == 0 ||
		syscall.SetNonblock(syscall.Stdin, true) != nil {
		return os.Stdin, stdout, func() {}
	}
	// One socket for both has one mode, and os.Stdout would fail when it is full.
	if output, err := os.Stdout.Stat(); err == nil && stdout == os.Stdout && os.SameFile(input, output) {
		stdout = os.NewFile(uintptr(syscall.Stdout), os.Stdout.Name())
	}
	stdin := os.NewFile(uintptr(syscall.Stdin), os.Stdin.Name())
	return stdin, stdout, func() {
		_ = syscall.SetNonblock(syscall.Stdin, false)
		runtime.KeepAlive(stdin) // a collected file closes its descriptor
	}
}
