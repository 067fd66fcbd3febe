package server_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"gaplsp/internal/tools/client"
	"gaplsp/internal/tools/client/clienttest"
)

var queries = []string{
	"textDocument/completion", "textDocument/inlineCompletion", "textDocument/hover", "textDocument/documentHighlight",
	"textDocument/references", "textDocument/definition", "textDocument/documentSymbol", "textDocument/foldingRange",
	"textDocument/selectionRange", "workspace/symbol",
}

// queryAt returns params that suit any of the queries.
func queryAt(doc *client.Document, offset int) client.Object {
	return client.Merge(doc.At(offset), client.Object{"positions": []client.Position{doc.Position(offset)}, "query": "al"})
}

var modelPieces = []string{"alpha", "beta", "gamma", " ", " ", " = ", "(", ")", "\n", "\r\n", "\r", "\n  ", "def ", "😀", "#"}

func modelText(rng *rand.Rand, n int) string {
	var text strings.Builder
	for range n {
		text.WriteString(modelPieces[rng.IntN(len(modelPieces))])
	}
	return text.String()
}

// TestModel sends edits, queries and cancellations without waiting, while documents and a
// workspace are indexed. Then each text must be the editor's, and each word count a fresh one's.
func TestModel(t *testing.T) {
	for seed, encoding := range []client.Encoding{client.UTF8, client.UTF16, client.UTF32} {
		t.Run(string(encoding), func(t *testing.T) {
			t.Parallel()
			rng, files := rand.New(rand.NewPCG(uint64(seed), 0)), map[string]string{}
			for i := range 50 {
				files[fmt.Sprint(i, ".py")] = modelText(rng, 200)
			}
			root := folderWith(t, files)
			buffer := []string{"gap", "paged", "split"}[seed]
			c := clienttest.Start(t, client.Options{Root: root, Encoding: encoding}, "--buffer", buffer)
			open := func(i int) *client.Document {
				size := []int{250_000, 300, 300}[i] // the first is counted in the background
				return clienttest.Open(t, c, client.URI(filepath.Join(root, fmt.Sprint(i, ".py"))), "python", modelText(rng, size))
			}
			docs := []*client.Document{open(0), open(1), open(2)}
			var asked []*client.Request
			for range 250 {
				i := rng.IntN(len(docs))
				doc := docs[i]
				at := doc.Offset(doc.Position(rng.IntN(min(len(doc.Text), 20_000) + 1)))
				switch step := rng.IntN(100); {
				case step < 55:
					end := doc.Offset(doc.Position(min(at+rng.IntN(12), len(doc.Text))))
					must(t, doc.Replace(at, end, modelText(rng, rng.IntN(4))))
				case step < 88:
					asked = append(asked, c.Send(queries[rng.IntN(len(queries))], queryAt(doc, at)))
				case step < 98 && len(asked) > 0:
					must(t, asked[len(asked)-1].Cancel())
				default:
					must(t, doc.Close())
					docs[i] = open(i)
				}
			}
			for _, r := range asked {
				if err := r.Await(nil); err != nil && code(err) != requestCancelled {
					t.Error(err)
				}
			}
			must(t, c.AwaitIndex())
			for _, doc := range docs {
				must(t, doc.Check())
				checkCounts(t, c, doc)
			}
		})
	}
}

func checkCounts(t *testing.T, c *client.Client, doc *client.Document) {
	counts, first := map[string]int{}, map[string]int{}
	for _, span := range regexp.MustCompile(`\w+`).FindAllStringIndex(doc.Text, -1) {
		word := doc.Text[span[0]:span[1]]
		if counts[word]++; counts[word] == 1 && span[0] < 2000 {
			first[word] = span[0]
		}
	}
	for word, offset := range first {
		var hover struct {
			Contents client.Markup `json:"contents"`
		}
		must(t, c.Call("textDocument/hover", doc.At(offset), &hover))
		if !strings.Contains(string(hover.Contents), fmt.Sprintf(" %d occurrence", counts[word])) {
			t.Errorf("%q stands %d times, but hover says %q", word, counts[word], hover.Contents)
		}
	}
}
