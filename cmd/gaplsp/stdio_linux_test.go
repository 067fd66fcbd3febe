package main

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"syscall"
	"testing"

	"gaplsp/internal/tools/client"
	"gaplsp/internal/tools/client/clienttest"
)

func TestInputIsNotAwaitedInABlockingRead(t *testing.T) {
	c := clienttest.Start(t, client.Options{})
	info, err := os.ReadFile(fmt.Sprintf("/proc/%d/fdinfo/0", c.Process().Pid))
	if err != nil {
		t.Fatal(err)
	}
	octal := regexp.MustCompile(`flags:\s*(\d+)`).FindSubmatch(info)[1]
	if flags, _ := strconv.ParseInt(string(octal), 8, 64); flags&syscall.O_NONBLOCK == 0 {
		t.Errorf("standard input has the flags %s", octal)
	}
}
