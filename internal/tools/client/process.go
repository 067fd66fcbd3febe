package client

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"time"
)

// A process is a spawned server. It collects the server's standard error.
type process struct {
	cmd    *exec.Cmd
	exited chan struct{}

	mu     sync.Mutex
	stderr strings.Builder
}

func (p *process) Write(b []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.stderr.Write(b)
}

// Spawn starts cmd and connects to its standard input and output. The caller
// must call [Client.Close].
func Spawn(cmd *exec.Cmd) (*Client, error) {
	// Not cmd.StdoutPipe: Wait would close it with the last answer unread.
	from, stdout, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer stdout.Close()
	p := &process{cmd: cmd, exited: make(chan struct{})}
	cmd.Stdout, cmd.Stderr = stdout, p
	cmd.WaitDelay = time.Second // a wrapper's children may hold standard error open
	to, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		from.Close()
		return nil, err
	}
	c := Connect(from, to)
	c.process = p
	go func() {
		_ = cmd.Wait() // Client.Wait reports the exit code
		close(p.exited)
		<-c.ended
		from.Close()
	}()
	go p.keepTicking()
	return c, nil
}

// keepTicking bounds a stall of Go 1.26. If a goroutine enters a blocking call, such as the wait for
// the process, just as the runtime stops the world, all others stand still until a timer is due.
func (p *process) keepTicking() {
	for tick := time.Tick(250 * time.Millisecond); ; {
		select {
		case <-tick:
		case <-p.exited:
			return
		}
	}
}

// Environ returns this process's environment with the user's home directory
// moved to home and the configuration directory inside it, so that a server
// started with it reads none of the user's files.
func Environ(home string) []string {
	config := ConfigDir(home)
	return append(os.Environ(), "HOME="+home, "USERPROFILE="+home, "XDG_CONFIG_HOME="+config, "AppData="+config)
}

// ConfigDir returns what [os.UserConfigDir] gives a server started with Environ(home).
func ConfigDir(home string) string {
	if runtime.GOOS == "darwin" {
		return filepath.Join(home, "Library", "Application Support")
	}
	return filepath.Join(home, ".config")
}

// Process returns the spawned server, to signal or measure, or else nil.
func (c *Client) Process() *os.Process {
	if c.process == nil {
		return nil
	}
	return c.process.cmd.Process
}

// Stderr returns what a spawned server has written to standard error.
func (c *Client) Stderr() string {
	if c.process == nil {
		return ""
	}
	c.process.mu.Lock()
	defer c.process.mu.Unlock()
	return c.process.stderr.String()
}

// Wait waits for a spawned server to exit. The code is -1 if a signal ended it.
func (c *Client) Wait() (exitCode int, err error) {
	if c.process == nil {
		return 0, errors.New("the server was not spawned, so it has no exit code")
	}
	select {
	case <-c.process.exited:
		return c.process.cmd.ProcessState.ExitCode(), nil
	case <-time.After(c.Timeout):
		return 0, c.timedOut("the server to exit")
	}
}

// Close ends the conversation, and kills a spawned server that is still running.
func (c *Client) Close() {
	c.CloseInput()
	if c.process != nil {
		_ = c.Process().Kill() // fails only if it has exited
		_, _ = c.Wait()
	}
}
