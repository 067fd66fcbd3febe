package server

import (
	"bytes"
	stdjson "encoding/json"
	"fmt"
	"io"
	"reflect"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"go.lsp.dev/jsonrpc2"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"
)

func framed(bodies ...string) (stream string) {
	for _, body := range bodies {
		stream += fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return stream
}

func readAll(in io.Reader) (bodies []string) {
	for f := newFrames(in, nil); ; {
		body, _, err := f.read()
		if err != nil {
			return bodies
		}
		bodies = append(bodies, string(body))
	}
}

// FuzzFrames checks that how the bytes arrive makes no difference, and that any body survives framing.
func FuzzFrames(f *testing.F) {
	f.Add(framed("{}", "", "Content-Length: 1\r\n\r\n"))
	f.Add("\r\ncontent-length:2\nContent-Type: x\n\n{}\nContent-Length: 99999999999999\r\n\r\n{")
	f.Fuzz(func(t *testing.T, input string) {
		whole, trickled := readAll(strings.NewReader(input)), readAll(iotest.OneByteReader(strings.NewReader(input)))
		if fmt.Sprintf("%q", whole) != fmt.Sprintf("%q", trickled) {
			t.Fatalf("%q at once, but %q byte by byte", whole, trickled)
		}
		if got := readAll(strings.NewReader(framed(input, "next"))); len(got) != 2 || got[0] != input {
			t.Fatalf("came back as %q", got)
		}
	})
}

// FuzzUnescape compares decoding in place with the standard library.
func FuzzUnescape(f *testing.F) {
	f.Add(`a\n\"\\\/\b\f\r\t\u00e9\ud83d\ude00 é`)
	f.Add(`\ud83d\ud83d\ude00\ude00\ud83d\u0041\ud83d`)
	f.Fuzz(func(t *testing.T, escaped string) {
		params := []byte(`"` + escaped + `"`)
		var want string
		var text wireText
		lagging, laggingErr := unescape([]byte("room to lag "+escaped), len("room to lag "))
		if stdjson.Unmarshal(params, &want) != nil || !utf8.Valid(params) {
			return
		}
		if err := decodeParams(params, &text); err != nil {
			t.Fatal(err)
		}
		if got, err := text.borrow(params); err != nil || laggingErr != nil || string(got) != want || string(lagging) != want {
			t.Fatalf("decodes to %q and %q, want %q", got, lagging, want)
		}
	})
}

// FuzzScan checks that whatever the fast path accepts, the libraries read in the same way.
func FuzzScan(f *testing.F) {
	for _, body := range []string{
		`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"a:b","languageId":"go","version":1,"text":"a long enough\n\u00e9\"text"}}}`,
		`{ "params": {"contentChanges": [{"text": "", "rangeLength": 3, "range": {"end": {"character": 10, "line": 0}, "start": {"line": 0, "character": 7}}},
		{"text": "all"}], "textDocument": {"version": 20, "uri": "a:b"}}, "method": "textDocument/didChange", "jsonrpc": "2.0"}`,
	} {
		if _, _, ok := scanSync([]byte(body)); !ok {
			f.Errorf("declined %s", body)
		}
		f.Add([]byte(body))
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		method, scanned, ok := scanSync(body)
		if !ok || len(body) > sharedSize { // a long text is checked later
			return
		}
		message, err := jsonrpc2.DecodeMessage(body)
		notification, _ := message.(*jsonrpc2.Notification)
		if err != nil || notification.Method() != method {
			t.Fatalf("the library reads %v, %v", message, err)
		}
		decoded, err := (&request{params: notification.Params()}).syncParams()
		shift := cap(body) - cap(notification.Params())
		texts := []*wireText{&decoded.TextDocument.Text}
		for i := range decoded.ContentChanges {
			texts = append(texts, &decoded.ContentChanges[i].Text)
		}
		for _, text := range texts {
			if text.given {
				text.start, text.end = text.start+shift, text.end+shift
			}
		}
		if err != nil || !reflect.DeepEqual(&scanned, decoded) {
			t.Fatalf("scanned %+v, but the library reads %+v, %v", scanned, decoded, err)
		}
	})
}

// FuzzChanges sends any changes to any text, and then every query. Nothing may panic, and each answer is JSON.
func FuzzChanges(f *testing.F) {
	f.Add("def a(b):\r\n  b😀 ./ a(b", "python", `[{"range":{"start":{"line":1,"character":4},"end":{"line":9,"character":0}},"text":"\ud83d b"}]`, 1, 3)
	f.Add("# T\n\nThe the. Th", "markdown", `[{"range":null,"text":"a-b \u0301é\r a-"},{"range":{"start":{"line":-1}}}]`, 0, 99)
	f.Add("x = y(1, 2)\nx = y(1, 2)\nx = y()", "yaml", `[]`, 2, 6)
	f.Fuzz(func(t *testing.T, text, languageID, changes string, line, column int) {
		const doc = `"textDocument":{"uri":"untitled:1"`
		quote := func(s string) string {
			return strings.NewReplacer(`\x`, `\u00`, `\a`, `a`, `\v`, `v`, `\U`, `U`).Replace(strconv.Quote(s))
		}
		message := func(id, method, params string) string {
			return `{"jsonrpc":"2.0",` + id + `"method":"` + method + `","params":{` + params + `}}`
		}
		bodies := []string{
			message(`"id":0,`, "initialize", `"initializationOptions":{"completion":{"paths":false,"snippets":false,"restOfLine":true}}`),
			message("", "textDocument/didOpen", doc+`,"languageId":`+quote(languageID)+`,"text":`+quote(text)+`}`),
			message("", "textDocument/didChange", doc+`},"contentChanges":`+changes),
		}
		position := fmt.Sprintf(`{"line":%d,"character":%d}`, line, column)
		for i, r := range routes() {
			if r.feature != nil || r.method == "gaplsp/documentText" {
				params := doc + `},"uri":"untitled:1","newName":"n","query":"a","position":` + position + `,"positions":[` + position + `]`
				bodies = append(bodies, message(fmt.Sprintf(`"id":%d,`, i+1), r.method, params))
			}
		}
		var output lockedBuffer
		core, logged := observer.New(zap.ErrorLevel)
		if err := Serve(t.Context(), strings.NewReader(framed(bodies...)), &output, Options{Logger: zap.New(core)}); err != nil {
			t.Fatal(err)
		}
		if logged.Len() > 0 {
			t.Fatal(logged.All()[0].ContextMap())
		}
		output.Lock()
		defer output.Unlock()
		for _, body := range readAll(&output.bytes) {
			if !stdjson.Valid([]byte(body)) || !utf8.ValidString(body) {
				t.Fatalf("sent %q", body)
			}
		}
	})
}

type lockedBuffer struct {
	sync.Mutex
	bytes bytes.Buffer
}

func (b *lockedBuffer) Write(p []byte) (int, error) {
	b.Lock()
	defer b.Unlock()
	return b.bytes.Write(p)
}
