package server

import (
	"bytes"
	stdjson "encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	"gaplsp/internal/wire"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"
)

func message(id, method, params string) string {
	return `{"jsonrpc":"2.0",` + id + `"method":"` + method + `","params":{` + params + `}}`
}

func framed(bodies ...string) (stream string) {
	for _, body := range bodies {
		stream += fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return stream
}

func readAll(in io.Reader) (bodies []string) {
	for f := wire.NewFramer(in, nil); ; {
		body, _, err := f.Read()
		if err != nil {
			return bodies
		}
		bodies = append(bodies, string(body))
	}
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
		bodies := []string{
			message(`"id":0,`, "initialize", `"initializationOptions":{"completion":{"paths":false,"snippets":false,"restOfLine":true}}`),
			message("", "textDocument/didOpen", doc+`,"languageId":`+quote(languageID)+`,"text":`+quote(text)+`}`),
			message("", "textDocument/didChange", doc+`},"contentChanges":`+changes),
		}
		position := fmt.Sprintf(`{"line":%d,"character":%d}`, line, column)
		for i, r := range routes {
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
