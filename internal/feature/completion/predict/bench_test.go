package predict

import (
	"bytes"
	"go/build"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// BenchmarkTyping sets a word's first key, which counts the tokens around it, beside the later ones.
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

// BenchmarkAwkwardText fails if a first answer after an odd run of text grows
// faster than the run. For 16 times the length, a quadratic one takes 256 times as long.
func BenchmarkAwkwardText(b *testing.B) {
	const long, factor, most = radius - 100, 16, 64
	timeOf := func(language, unit, end string, size int) time.Duration {
		q := at(b, language, "a"+strings.Repeat(unit, size/len(unit))+end+"$0")
		best := time.Hour
		for range 5 {
			e, began := prepared(q), time.Now()
			e.Words(q)
			e.Continuation(q)
			best = min(best, time.Since(began))
		}
		return best
	}
	units := []string{"\u0301", "日", "ก้", "a日", "-", "a-", "_", "a'", " ", "\n", "(", "A. ", "a,"}
	for b.Loop() {
		worst := 0.0
		for _, unit := range units {
			for _, language := range []string{"go", "markdown", "yaml", "csv"} {
				for _, end := range []string{"", " a"} {
					ratio := float64(timeOf(language, unit, end, long)) / float64(timeOf(language, unit, end, long/factor))
					if worst = max(worst, ratio); ratio > most {
						b.Errorf("in %s, %d times as many of %q take %.0f times as long", language, factor, unit, ratio)
					}
				}
			}
		}
		b.ReportMetric(worst, "long/short")
	}
}
