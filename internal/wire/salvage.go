package wire

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"sync"

	"github.com/go-json-experiment/json"
	"go.lsp.dev/jsonrpc2"
)

// Remains are what can be told of a message that cannot be used. Any field may be empty.
type Remains struct {
	Method, URI string
	ID          jsonrpc2.ID
	HasChanges  bool
}

// Salvage looks near both ends of a body, which need not be JSON.
func Salvage(body []byte) Remains {
	r := Remains{Method: findString(body, "method"), URI: findString(body, "uri")}
	r.HasChanges = slices.ContainsFunc(edges(body), func(edge []byte) bool {
		return bytes.Contains(edge, []byte(`"contentChanges"`))
	})
	if n, err := strconv.ParseInt(string(findMember(body, "id")), 10, 64); err == nil {
		r.ID = jsonrpc2.NewNumberID(n)
	} else if name := findString(body, "id"); name != "" {
		r.ID = jsonrpc2.NewStringID(name)
	}
	return r
}

func edges(body []byte) [][]byte {
	return [][]byte{body[:min(len(body), edgeSize)], body[max(0, len(body)-edgeSize):]}
}

var memberPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[{,]\s*"(\w+)"\s*:\s*("(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*)`)
})

// findMember returns the first string or number that has a key, as it is written.
func findMember(body []byte, key string) []byte {
	for _, edge := range edges(body) {
		for _, member := range memberPattern().FindAllSubmatch(edge, -1) {
			if string(member[1]) == key {
				return member[2]
			}
		}
	}
	return nil
}

func findString(body []byte, key string) (value string) {
	_ = json.Unmarshal(findMember(body, key), &value, lenient) // it stays empty
	return value
}
