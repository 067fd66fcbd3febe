package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaplsp/internal/tools/client"
	"gaplsp/internal/tools/client/clienttest"
)

func TestFlags(t *testing.T) {
	for _, test := range []struct {
		args           string
		exit           int
		stdout, stderr string
	}{
		{"--help", exitOK, "gaplsp replay SCRIPT", ""},
		{"--version", exitOK, "gaplsp ", ""},
		{"--stdio --clientProcessId=7", exitOK, "", ""},
		{"--buffer rope", exitUsage, "", "gap or split"},
		{"--log-level loud", exitUsage, "", "debug, info, warn or error"},
		{"--log-file no/such/folder", exitUsage, "", "--log-file"},
		{"frobnicate", exitUsage, "", "unknown command"},
	} {
		stdout, stderr, exit := clienttest.Run(t, t.TempDir(), strings.Fields(test.args)...)
		if exit != test.exit || !strings.Contains(stdout, test.stdout) || !strings.Contains(stderr, test.stderr) ||
			(stdout == "") != (test.stdout == "") || (stderr == "") != (test.stderr == "") {
			t.Errorf("%s: exit %d, %q, %q", test.args, exit, stdout, stderr)
		}
	}
}

func TestTheLogFileHasMethodsAndNoText(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	c := clienttest.Start(t, client.Options{Name: "Some Editor"}, "--log-file", path, "--log-level", "debug")
	if _, err := clienttest.Open(t, c, "untitled:1", "", "secret sec").Complete(10); err != nil {
		t.Fatal(err)
	}
	log, _ := os.ReadFile(path)
	if text := string(log); !strings.Contains(text, "Some Editor") || !strings.Contains(text, "didOpen") || strings.Contains(text, "secret") || c.Stderr() != "" {
		t.Errorf("the log is %q, and standard error %q", log, c.Stderr())
	}
}
