package client

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"reflect"
	"strings"
	"testing"
	"time"
)

// A peer is the server's end of a connection, played by the test.
type peer struct {
	t   *testing.T
	in  *bufio.Reader
	out *os.File
}

func connect(t *testing.T) (*Client, *peer) {
	pipe := func() (*os.File, *os.File) {
		r, w, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { w.Close(); r.Close() })
		return r, w
	}
	in, to := pipe()
	from, out := pipe()
	return Connect(from, to), &peer{t, bufio.NewReader(in), out}
}

func (p *peer) say(body string) { _, _ = p.out.Write(Frame([]byte(body))) }

func (p *peer) expect(parts ...string) {
	p.t.Helper()
	body, err := readFrame(p.in)
	for _, part := range parts {
		if err != nil || !strings.Contains(string(body), part) {
			p.t.Errorf("the client sent %q (%v), want %q in it", body, err, part)
		}
	}
}

func TestAnswersInAnyOrder(t *testing.T) {
	c, server := connect(t)
	slow, quick := c.Send("slow", nil), c.Send("quick", Object{"n": 1})
	if err := slow.Cancel(); err != nil {
		t.Fatal(err)
	}
	server.expect(`{"jsonrpc":"2.0","id":1,"method":"slow"}`)
	server.expect(`"params":{"n":1}`)
	server.expect(`"$/cancelRequest"`, `{"id":1}`)
	server.say(`{"id":2,"result":"done"}`)
	server.say(`{"id":1,"error":{"code":-32800,"message":"cancelled"}}`)
	server.out.Close()
	if refusal, ok := errors.AsType[*Error](slow.Await(nil)); !ok || refusal.Code != -32800 {
		t.Errorf("slow: %v", refusal)
	}
	var result string
	if err := quick.Await(&result); err != nil || result != "done" {
		t.Errorf("quick: %q, %v", result, err)
	}
	if err := c.Call("late", nil, nil); !errors.Is(err, ErrClosed) {
		t.Errorf("after the end: %v", err)
	}
}

func TestConversation(t *testing.T) {
	c, server := connect(t)
	done := make(chan error)
	go func() {
		done <- c.Initialize(Options{Encoding: UTF8, Settings: Object{"a": 1}, Capabilities: Object{"textDocument": nil}})
	}()
	server.expect(`"positionEncodings":["utf-8"]},"window"`, `"initializationOptions":{"a":1}`)
	server.say(`{"id":1,"result":{"capabilities":{"positionEncoding":"utf-8"}}}`)
	if err := <-done; err != nil {
		t.Fatal(err)
	}
	server.expect(`"initialized"`)
	server.say(`{"id":"c","method":"workspace/configuration","params":{"items":[{"section":"gaplsp"},{"section":"gaplsp.a"},{"section":"x"}]}}`)
	server.expect(`"id":"c","result":[{"a":1},1,null]`)
	server.say(`{"id":7,"method":"client/registerCapability"}`)
	server.expect(`"id":7,"result":null`)
	server.say(`{"method":"window/showMessage","params":{"message":"hello"}}`)
	if _, i, err := c.AwaitMessage(0, func(m Message) bool { text, _ := m.Shown(); return text == "hello" }); i != 2 {
		t.Errorf("the message has index %d: %v", i, err)
	}

	d, err := c.Open("untitled:a", "", "é\xff\xed\xa0\xbd\n")
	if err := errors.Join(err, d.Replace(3, 6, "x")); err != nil {
		t.Fatal(err)
	}
	server.expect("\"text\":\"é\xff\\ud83d\\u000a\"")
	server.expect(`"start":{"line":0,"character":3},"end":{"line":0,"character":6}`, `"version":2`)
	for i, theirs := range []string{`é\ufffdx\n`, `é\ufffd\n`} {
		go func() { done <- d.Check() }()
		server.expect("gaplsp/documentText")
		server.say(fmt.Sprintf(`{"id":%d,"result":{"version":2,"text":"%s"}}`, i+2, theirs))
		if err := <-done; (err == nil) != (i == 0) {
			t.Errorf("checking against %s: %v", theirs, err)
		}
	}

	go func() { done <- c.AwaitIndex() }()
	for i, indexing := range []bool{true, false} {
		server.expect("gaplsp/status")
		server.say(fmt.Sprintf(`{"id":%d,"result":{"indexing":%t}}`, i+4, indexing))
	}
	if err := <-done; err != nil {
		t.Error(err)
	}
}

func TestEveryWaitEnds(t *testing.T) {
	for name, wait := range map[string]func(*Client) error{
		"call":  func(c *Client) error { return c.Call("silence", nil, nil) },
		"index": (*Client).AwaitIndex,
		"write": func(c *Client) error { return c.Write(make([]byte, 8<<20)) },
		"message": func(c *Client) error {
			_, _, err := c.AwaitMessage(0, func(Message) bool { return true })
			return err
		},
	} {
		c, _ := connect(t)
		c.Timeout = 20 * time.Millisecond
		if err := wait(c); !errors.Is(err, ErrTimeout) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestStrayOutputFails(t *testing.T) {
	for _, output := range []string{"debug: hello\n", "\r\n", "Content-Length: -1\r\n\r\n", string(Frame([]byte("{"))), string(Frame([]byte("{\"a\":\"\xff\"}")))} {
		c, server := connect(t)
		_, _ = io.WriteString(server.out, output)
		if err := c.Call("any", nil, nil); err == nil || !strings.Contains(err.Error(), "the server sent") {
			t.Errorf("%q: %v", output, err)
		}
	}
}

func TestSpawn(t *testing.T) {
	if os.Getenv("BE_A_SERVER") != "" {
		_, _ = readFrame(bufio.NewReader(os.Stdin))
		_, _ = os.Stdout.Write(Frame([]byte(`{"id":1,"result":null}`)))
		fmt.Fprint(os.Stderr, "last words")
		os.Exit(3)
	}
	cmd := exec.Command(os.Args[0], "-test.run=^TestSpawn$")
	cmd.Env = append(os.Environ(), "BE_A_SERVER=1")
	c, err := Spawn(cmd)
	if err != nil {
		t.Fatal(err)
	}
	defer c.Close()
	if err := c.Call("any", nil, nil); err != nil {
		t.Error(err)
	}
	if code, err := c.Wait(); code != 3 || c.Stderr() != "last words" {
		t.Errorf("exit code %d (%v), standard error %q", code, err, c.Stderr())
	}
}

func TestItems(t *testing.T) {
	const short, long = `{"start":{"character":1},"end":{"character":2}}`, `{"start":{"character":1},"end":{"character":4}}`
	insert, replace := &Range{Position{0, 1}, Position{0, 2}}, &Range{Position{0, 1}, Position{0, 4}}
	for result, want := range map[string][]Item{
		`null`: {},
		`[{"label":"a","sortText":"2"},{"label":"b","sortText":"1","insertText":"B"}]`:                                              {{Label: "b", Text: "B"}, {Label: "a", Text: "a"}},
		`[{"label":"a","textEdit":{"newText":"A","range":` + short + `}}]`:                                                          {{Label: "a", Text: "A", Insert: insert, Replace: insert}},
		`{"items":[{"label":"a"}],"itemDefaults":{"insertTextFormat":2,"editRange":` + short + `}}`:                                 {{Label: "a", Text: "a", Snippet: true, Insert: insert, Replace: insert}},
		`{"items":[{"label":"a","textEditText":"A"}],"itemDefaults":{"editRange":{"insert":` + short + `,"replace":` + long + `}}}`: {{Label: "a", Text: "A", Insert: insert, Replace: replace}},
		`{"items":[{"insertText":{"value":"ghost"},"range":` + long + `}]}`:                                                         {{Label: "ghost", Text: "ghost", Insert: replace, Replace: replace}},
	} {
		if got, err := Items([]byte(result)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v (%v), want %+v", result, got, err, want)
		}
	}
}
