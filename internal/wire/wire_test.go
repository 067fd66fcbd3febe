package wire

import (
	stdjson "encoding/json"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"go.lsp.dev/jsonrpc2"
)

func framed(bodies ...string) (stream string) {
	for _, body := range bodies {
		stream += fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return stream
}

func readAll(in io.Reader) (bodies []string) {
	for f := NewFramer(in, nil); ; {
		body, _, err := f.Read()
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
		var text Text
		lagging, laggingErr := unescape([]byte("room to lag "+escaped), len("room to lag "))
		if stdjson.Unmarshal(params, &want) != nil || !utf8.Valid(params) {
			return
		}
		if err := Decode(params, &text); err != nil {
			t.Fatal(err)
		}
		if got, err := text.Borrow(params); err != nil || laggingErr != nil || string(got) != want || string(lagging) != want {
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
		if _, _, ok := ScanSync([]byte(body)); !ok {
			f.Errorf("declined %s", body)
		}
		f.Add([]byte(body))
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		method, scanned, ok := ScanSync(body)
		if !ok || len(body) > SharedSize { // a long text is checked later
			return
		}
		message, err := jsonrpc2.DecodeMessage(body)
		notification, _ := message.(*jsonrpc2.Notification)
		if err != nil || notification.Method() != method {
			t.Fatalf("the library reads %v, %v", message, err)
		}
		decoded := new(SyncParams)
		err = Decode(notification.Params(), decoded)
		shift := cap(body) - cap(notification.Params())
		texts := []*Text{&decoded.TextDocument.Text}
		for i := range decoded.ContentChanges {
			texts = append(texts, &decoded.ContentChanges[i].Text)
		}
		for _, text := range texts {
			if text.Given {
				text.start, text.end = text.start+shift, text.end+shift
			}
		}
		if err != nil || !reflect.DeepEqual(&scanned, decoded) {
			t.Fatalf("scanned %+v, but the library reads %+v, %v", scanned, decoded, err)
		}
	})
}
