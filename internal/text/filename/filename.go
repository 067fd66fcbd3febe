// Package filename compares the names of files as the system does: on Windows, in any case.
package filename

import (
	"runtime"
	"strings"
)

// Key returns a spelling that all names of one file share. It is for comparing, never for showing.
func Key(path string) string {
	if runtime.GOOS == "windows" {
		return strings.ToLower(path)
	}
	return path
}

// Equal reports whether two clean paths are spellings of one.
func Equal(a, b string) bool { return Key(a) == Key(b) }
