// Package clienttest runs the real gaplsp binary for tests.
package clienttest

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"gaplsp/internal/tools/client"
)

const mainPackage = "gaplsp/cmd/gaplsp"

// runLimit ends a command that hangs long before go test would.
const runLimit = 2 * time.Minute

// Binary returns the path of gaplsp, built once for this test process, with
// the race detector if the test has it.
func Binary(t testing.TB) string {
	t.Helper()
	path, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// packageDir is where go test starts us, before any test changes directory.
var packageDir, _ = os.Getwd()

var build = sync.OnceValues(func() (string, error) {
	test, err := os.Executable()
	if err != nil {
		return "", err
	}
	// Beside the test's own executable, go test removes it afterwards.
	path := filepath.Join(filepath.Dir(test), "gaplsp-for-"+filepath.Base(test))
	if runtime.GOOS == "windows" && filepath.Ext(path) != ".exe" {
		path += ".exe"
	}
	race := fmt.Sprint("-race=", Race())
	if _, err := goCommand("build", "-buildvcs=false", race, "-o", path, mainPackage); err != nil {
		return "", err
	}
	return path, dependOnSources()
})

// Race reports whether the test, and so the binary, has the race detector.
func Race() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// dependOnSources reads the folders of the binary's packages. go test notes
// that, and so does not reuse a cached result once the server has changed.
func dependOnSources() error {
	dirs, err := goCommand("list", "-buildvcs=false", "-deps",
		"-f", "{{if and .Module .Module.Main}}{{.Dir}}{{end}}", mainPackage)
	for dir := range strings.Lines(dirs) {
		if _, err := os.ReadDir(strings.TrimSpace(dir)); err != nil {
			return err
		}
	}
	return err
}

func goCommand(args ...string) (string, error) {
	var stderr strings.Builder
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = packageDir, &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", cmd, err, &stderr)
	}
	return string(out), nil
}

// Command returns a command that runs gaplsp with empty home and configuration
// directories.
func Command(t testing.TB, args ...string) *exec.Cmd {
	t.Helper()
	return command(context.Background(), t, args)
}

func command(ctx context.Context, t testing.TB, args []string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(ctx, Binary(t), args...)
	// By default the race detector sleeps for a second at exit.
	cmd.Env = append(client.Environ(t.TempDir()), "GORACE=atexit_sleep_ms=0")
	return cmd
}

// Run runs gaplsp in dir, with no input, until it ends.
func Run(t testing.TB, dir string, args ...string) (stdout, stderr string, exitCode int) {
	t.Helper()
	Binary(t) // the limit is not for the build
	ctx, cancel := context.WithTimeout(t.Context(), runLimit)
	defer cancel()
	var out, errs strings.Builder
	cmd := command(ctx, t, args)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &out, &errs
	if err := cmd.Run(); cmd.ProcessState == nil || ctx.Err() != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, &errs)
	}
	return out.String(), errs.String(), cmd.ProcessState.ExitCode()
}

// Spawn starts a server that is not yet initialized, and stops it when the test
// ends. A data race in it fails the test, and a failed test shows its log.
func Spawn(t testing.TB, args ...string) *client.Client {
	t.Helper()
	c, err := client.Spawn(Command(t, args...))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		c.Close()
		if strings.Contains(c.Stderr(), "WARNING: DATA RACE") {
			t.Error("the server has a data race")
		}
		if t.Failed() && c.Stderr() != "" {
			t.Logf("the server's standard error:\n%s", c.Stderr())
		}
	})
	return c
}

// Start is [Spawn] followed by initialization.
func Start(t testing.TB, options client.Options, args ...string) *client.Client {
	t.Helper()
	c := Spawn(t, args...)
	if err := c.Initialize(options); err != nil {
		t.Fatal(err)
	}
	return c
}

// Open opens a document, or fails the test.
func Open(t testing.TB, c *client.Client, uri, languageID, text string) *client.Document {
	t.Helper()
	d, err := c.Open(uri, languageID, text)
	if err != nil {
		t.Fatal(err)
	}
	return d
}
