//go:build !unix

package main

import (
	"io"
	"os"
)

// pollStdio changes nothing here: the anonymous pipes of Windows can only be read by blocking.
func pollStdio(stdout io.Writer) (in io.Reader, out io.Writer, restore func()) {
	return os.Stdin, stdout, func() {}
}
