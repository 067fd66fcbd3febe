//go:build unix

package workspace

import (
	"os"
	"syscall"
)

// openFlags keep a file that has become a pipe from blocking, and one that has become a link from being followed.
const openFlags = os.O_RDONLY | syscall.O_NONBLOCK | syscall.O_NOFOLLOW
