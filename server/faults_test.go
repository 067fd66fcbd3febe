package server_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"gaplsp/internal/tools/client"
	"gaplsp/internal/tools/client/clienttest"
)

const testURI = "file:///nowhere/test.txt"

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func code(err error) int {
	if refusal, ok := errors.AsType[*client.Error](err); ok {
		return refusal.Code
	}
	return 0
}

// shown returns what the user has been told, once the server has read all that was sent.
func shown(t *testing.T, c *client.Client) (messages []string) {
	t.Helper()
	must(t, c.Call("gaplsp/status", client.Object{}, nil))
	for _, m := range c.Received() {
		if text, ok := m.Shown(); ok {
			messages = append(messages, text)
		}
	}
	return messages
}

func notification(method, params string) []byte {
	return client.Frame(fmt.Appendf(nil, `{"jsonrpc":"2.0","method":%q,"params":%s}`, method, params))
}

func change(changes string) []byte {
	return notification("textDocument/didChange", `{"textDocument":{"uri":"`+testURI+`","version":2},"contentChanges":`+changes+`}`)
}

func TestBadMessagesChangeNothing(t *testing.T) {
	c := clienttest.Start(t, client.Options{})
	doc := clienttest.Open(t, c, testURI, "", "kept")
	for body, wantCode := range map[string]int{
		``:                           -32700,
		`{"jsonrpc":"2.0","method":`: -32700,
		"\xff\xfe":                   -32700,
		`7`:                          -32700,
		`[]`:                         -32600,
		`{"jsonrpc":"2.0"}`:          -32600,
		`{"id":"a","method":"x"}`:    -32600,

		`{"jsonrpc":"2.0","id":"b","method":"acme/` + "\xff" + `"}`:                -32601,
		`{"jsonrpc":"2.0","id":"c","method":"textDocument/hover","params":7}`:      -32602,
		`{"jsonrpc":"2.0","id":"d","method":"textDocument/hover","params":{"a"1}}`: -32602,
		`{"jsonrpc":"2.0","id":"e","method":"textDocument/completion"}`:            -32602,

		`{"jsonrpc":"2.0","id":99999,"result":1}`:                                                   0,
		`{"jsonrpc":"2.0","method":"acme/hello"}`:                                                   0,
		`{"jsonrpc":"2.0","method":"$/cancelRequest","params":{}}`:                                  0,
		`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":7}`:                              0,
		`{"jsonrpc":"2.0","method":"textDocument/didClose","params":{"textDocument":{"uri":"a:"}}}`: 0,
	} {
		before := len(c.Received())
		must(t, c.Write(client.Frame([]byte(body))))
		must(t, doc.Check())
		got := 0
		for _, m := range c.Received()[before:] {
			if m.Error != nil {
				got = m.Error.Code
			}
		}
		if got != wantCode {
			t.Errorf("%q is answered with %d, want %d", body, got, wantCode)
		}
	}
}

func TestAChangeThatIsNotUnderstoodMarksItsDocument(t *testing.T) {
	const at = `{"line":0,"character":0}`
	for name, frame := range map[string][]byte{
		"negative":          change(`[{"range":{"start":` + at + `,"end":{"line":0,"character":-1}},"text":"x"}]`),
		"fraction":          change(`[{"range":{"start":` + at + `,"end":{"line":0.5,"character":1}},"text":"x"}]`),
		"no end":            change(`[{"range":{"start":` + at + `},"text":"x"}]`),
		"no text":           change(`[{"text":"first"},{"range":{"start":` + at + `,"end":` + at + `}}]`),
		"no changes":        change(`null`),
		"bad escape":        change(`[{"text":"\q"}]`),
		"no uri":            notification("textDocument/didChange", `{"contentChanges":[]}`),
		"no method":         client.Frame([]byte(`{"params":{"textDocument":{"uri":"` + testURI + `"},"contentChanges":[]},"meth`)),
		"a late bad escape": change(`[{"text":"` + strings.Repeat("long ", 20_000) + `\u12 and more"}]`),
		"not JSON":          change(`[{"text":"x"`),
	} {
		t.Run(name, func(t *testing.T) {
			c := clienttest.Start(t, client.Options{})
			doc := clienttest.Open(t, c, testURI, "", "secret sec")
			must(t, c.Write(slices.Concat(frame, frame)))
			var held struct {
				Text      string `json:"text"`
				OutOfStep bool   `json:"outOfStep"`
			}
			must(t, c.Call("gaplsp/documentText", client.Object{"uri": testURI}, &held))
			if told := shown(t, c); held.Text != doc.Text || !held.OutOfStep || len(told) != 1 || !strings.Contains(told[0], "reopen") {
				t.Errorf("the server holds %+v and said %q", held, told)
			}
			if items, err := doc.Complete(len(doc.Text)); len(items) > 0 || err != nil {
				t.Errorf("completion gives %v, %v", items, err)
			}
			if err := c.Call("textDocument/rename", renameAtStart(doc), nil); code(err) == 0 {
				t.Errorf("rename gives %v", err)
			}
			must(t, doc.Change(client.Change{Text: "mended men"}))
			if items, _ := doc.Complete(len(doc.Text)); !slices.Equal(client.Labels(items), []string{"mended"}) {
				t.Errorf("after a whole text, completion gives %v", items)
			}
			if strings.Contains(c.Stderr(), "secret") {
				t.Errorf("the log has the document's text: %s", c.Stderr())
			}
		})
	}
}

func TestOddNumbersInARangeAreUnderstood(t *testing.T) {
	c := clienttest.Start(t, client.Options{})
	doc := clienttest.Open(t, c, testURI, "", "abc\nd")
	must(t, c.Write(change(`[{"range":{"start":{"line":0.0,"character":1e0},"end":{"line":0,"character":1e999}},"rangeLength":-1,"text":"X"}]`)))
	doc.Text, doc.Version = "aX\nd", 2
	must(t, doc.Check())
}

// A large body is decoded in place, and may become the document's storage.
func TestLargeTextsInAnyOrderOfKeys(t *testing.T) {
	large := strings.Repeat(`line\t\"é\" \ud83d\ude00\n`, 9000)
	c := clienttest.Start(t, client.Options{})
	doc := clienttest.Open(t, c, testURI, "", "")
	must(t, c.Write(client.Frame([]byte(`{"params":{"textDocument":{"text":"`+large+`","version":7,"uri":"`+testURI+`"}},"method":"textDocument/didOpen","jsonrpc":"2.0"}`))))
	doc.Text, doc.Version = strings.Repeat("line\t\"é\" 😀\n", 9000), 7
	must(t, doc.Check())
	start := &client.Range{}
	must(t, doc.Change(client.Change{Text: client.Text("new " + doc.Text)}, client.Change{Range: start, Text: client.Text(doc.Text)}))
	must(t, doc.Check())
	must(t, doc.Change(client.Change{Range: start, Text: "a"}, client.Change{Text: client.Text(doc.Text[4:])}))
	must(t, doc.Check())
}

func TestABrokenHeaderEndsTheProcessWithAReason(t *testing.T) {
	for input, reason := range map[string]string{
		"hello\r\n":                    "Name: value",
		"Content-Type: x\r\n\r\n":      "no Content-Length",
		"Content-Length: -1\r\n\r\n":   "not a number",
		strings.Repeat("x", 9000):      "limit of 8 KiB",
		strings.Repeat("a: b\n", 2000): "limit of 8 KiB",
	} {
		c := clienttest.Spawn(t)
		must(t, c.Write([]byte(input)))
		if exit, err := c.Wait(); exit != 1 || !strings.Contains(c.Stderr(), reason) {
			t.Errorf("%.20q: exit %d, %v, %q", input, exit, err, c.Stderr())
		}
	}
}

func TestEndsInTheMiddleOfIndexing(t *testing.T) {
	for name, test := range map[string]struct {
		end  func(*client.Client) error
		exit int
	}{
		"shutdown and exit": {(*client.Client).Shutdown, 0},
		"exit alone":        {func(c *client.Client) error { return c.Notify("exit", nil) }, 1},
		"a closed pipe":     {func(c *client.Client) error { c.CloseInput(); return nil }, 0},
		"a signal":          {func(c *client.Client) error { return c.Process().Signal(syscall.SIGTERM) }, -1},
	} {
		if test.exit < 0 && runtime.GOOS == "windows" {
			continue
		}
		c := clienttest.Start(t, client.Options{Root: filepath.Dir(t.TempDir())})
		clienttest.Open(t, c, testURI, "", strings.Repeat("some words ", 200_000))
		must(t, test.end(c))
		if exit, err := c.Wait(); exit != test.exit || err != nil {
			t.Errorf("%s: exit %d, %v", name, exit, err)
		}
	}
}
