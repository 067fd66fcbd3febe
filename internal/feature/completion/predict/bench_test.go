package predict

import (
	"bytes"
	"go/build"
	"os"
	"path/filepath"
	"testing"
	"time"
)

// BenchmarkTyping sets a word's first key, which surveys the text around it, beside the later ones.
func BenchmarkTyping(b *testing.B) {
	const phrase = " if err != nil return result context.Background string request status length"
	text, err := os.ReadFile(filepath.Join(build.Default.GOROOT, "src", "net", "http", "server.go"))
	if err != nil {
		b.Fatal(err)
	}
	doc, start := open(b, "go", string(text)), len(text)/2
	start += bytes.IndexByte(text[start:], '\n')
	replace := func(from, to int, text string) {
		if err := doc.Edit(doc.Range(from, to), []byte(text)); err != nil {
			b.Fatal(err)
		}
	}
	var engine Engine
	spent, keys := map[string]time.Duration{}, map[string]int{}
	for b.Loop() {
		for i := range len(phrase) {
			if replace(start+i, start+i, phrase[i:i+1]); !isLetter(phrase[i]) {
				continue
			}
			began, unit := time.Now(), "ns/later-key"
			if offer := engine.Words(Query{Document: doc, Offset: start + i + 1, Limit: 20}); len(offer.Typed) == 1 {
				unit = "ns/first-key"
			}
			spent[unit] += time.Since(began)
			keys[unit]++
		}
		replace(start, start+len(phrase), "")
	}
	for unit, n := range keys {
		b.ReportMetric(float64(spent[unit])/float64(n), unit)
	}
}
