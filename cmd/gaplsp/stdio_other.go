//go:build !unix

package main

import (
	"io"
	"os"
	"time"
)

// maxStall is short for a rare delay, and long for an idle process.
const maxStall = 250 * time.Millisecond

// pollStdio returns standard input and output. The anonymous pipes of Windows can only be read by
// blocking, and if a goroutine enters that read just as Go 1.26 stops the world, the whole process
// waits for it. The runtime's monitor would end the wait, but sleeps until a timer is due: so one always is.
func pollStdio(stdout io.Writer) (in io.Reader, out io.Writer, restore func()) {
	go func() {
		for tick := time.Tick(maxStall); ; {
			<-tick
		}
	}()
	return os.Stdin, stdout, func() {}
}
