// Rival stands in for a language's own server in the editor tests. It gives the same answer
// everywhere, so that a test can tell its answers from gaplsp's. Its arguments name the features
// that it offers; without any, it offers all that it has.
package main

import (
	"bufio"
	"fmt"
	"io"
	"log"
	"net/textproto"
	"os"
	"slices"
	"strconv"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

type object = map[string]any

type request struct {
	ID     jsontext.Value `json:"id"`
	Method string         `json:"method"`
	Params jsontext.Value `json:"params"`
}

func main() {
	in := bufio.NewReader(os.Stdin)
	for {
		request, err := read(in)
		if err != nil || request.Method == "exit" {
			return
		}
		if request.ID == nil {
			continue
		}
		reply, err := json.Marshal(object{"jsonrpc": "2.0", "id": request.ID, "result": answer(request)})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("Content-Length: %d\r\n\r\n%s", len(reply), reply)
	}
}

func read(in *bufio.Reader) (r request, err error) {
	header, err := textproto.NewReader(in).ReadMIMEHeader()
	if err != nil {
		return r, err
	}
	length, err := strconv.ParseInt(header.Get("Content-Length"), 10, 64)
	if err != nil {
		return r, err
	}
	err = json.UnmarshalRead(io.LimitReader(in, length), &r)
	return r, err
}

func answer(r request) any {
	var params struct {
		TextDocument struct {
			URI string `json:"uri"`
		} `json:"textDocument"`
	}
	_ = json.Unmarshal(r.Params, &params) // some requests have no document
	top := object{"line": 0, "character": 0}
	atTop := object{"start": top, "end": top}
	switch r.Method {
	case "initialize":
		return object{"capabilities": capabilities(os.Args[1:])}
	case "textDocument/completion":
		return []object{{"label": "shibboleth"}}
	case "textDocument/hover":
		return object{"contents": "the rival's hover"}
	case "textDocument/definition":
		return object{"uri": params.TextDocument.URI, "range": atTop}
	case "textDocument/rename":
		return object{"changes": object{params.TextDocument.URI: []object{{"range": atTop, "newText": "rival:"}}}}
	}
	return nil
}

func capabilities(features []string) object {
	offered := object{"textDocumentSync": 1}
	for feature, value := range (object{"completion": object{}, "hover": true, "definition": true, "rename": true}) {
		if len(features) == 0 || slices.Contains(features, feature) {
			offered[feature+"Provider"] = value
		}
	}
	return offered
}
