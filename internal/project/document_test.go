package project

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"gaplsp/document"
	"gaplsp/internal/language"
	"gaplsp/internal/text/words"
)

func open(t *testing.T, text string) *Document { return openAs(t, "css", text) }

func openAs(t *testing.T, languageID, text string) *Document {
	d := NewDocument("test", "", languageID, document.Options{Encoding: document.UTF8})
	if err := d.Reset([]byte(text)); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(d.Close)
	return d
}

func replace(t *testing.T, d *Document, start, end int, text string) {
	if err := d.Edit(d.Range(start, end), []byte(text)); err != nil {
		t.Fatal(err)
	}
}

var pieces = []string{
	"a", "bc", "7", "-", " ", " ", "\n", "é", "日本", "、", "\u0301", "\xe6\x97", "\xa5",
	strings.Repeat("x", words.MaxLen-2), strings.Repeat("\u0301", words.MaxLen), strings.Repeat("語、", 60), strings.Repeat("-", words.Reach),
}

func randomText(rng *rand.Rand, n int) string {
	var text strings.Builder
	for range n {
		text.WriteString(pieces[rng.IntN(1+rng.IntN(len(pieces)))])
	}
	return text.String()
}

func editAtRandom(t *testing.T, d *Document, rng *rand.Rand) {
	start := rng.IntN(d.Len() + 1)
	replace(t, d, start, start+rng.IntN(1<<rng.IntN(10)), randomText(rng, rng.IntN(5)))
}

func checkVocabulary(t *testing.T, d *Document) {
	t.Helper()
	for d.Indexing() {
		time.Sleep(time.Millisecond)
	}
	want := map[string]int{}
	for word := range d.Language.Words.Counted([]byte(d.String()), 0, d.Len()) {
		want[string(word)]++
	}
	if got := maps.Collect(d.counts.flush().All()); !maps.Equal(got, want) {
		t.Fatalf("the vocabulary has %d words and differs from a fresh count of %d", len(got), len(want))
	}
}

func TestEditsKeepTheVocabularyExact(t *testing.T) {
	for seed := range uint64(20) {
		rng := rand.New(rand.NewPCG(seed, 0))
		d := openAs(t, []string{"css", "makefile"}[seed%2], randomText(rng, 200))
		for range 100 {
			for range 1 + rng.IntN(3) {
				editAtRandom(t, d, rng)
			}
			checkVocabulary(t, d)
		}
	}
}

func TestEditsDuringTheBackgroundCount(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	spareCore.Lock() // so that the edits surely start before the count ends
	d := open(t, randomText(rng, 60000))
	if !d.Indexing() {
		t.Fatalf("%d bytes were counted at once", d.Len())
	}
	spareCore.Unlock()
	for d.Indexing() {
		editAtRandom(t, d, rng)
	}
	checkVocabulary(t, d)
	for _, pieces := range []int{60000, 3000} { // counted afresh, and summed
		replace(t, d, 10, 20, randomText(rng, pieces))
		checkVocabulary(t, d)
	}
}

func TestFindAcrossChunks(t *testing.T) {
	for shift := range 8 {
		text := strings.Repeat(" ", chunkSize-shift) + "needle needles" + strings.Repeat(" ", chunkSize-20) + "a-needle needle"
		got := slices.Collect(open(t, text).Text().Find(t.Context(), []byte("needle"), 0, len(text)))
		if want := []int{chunkSize - shift, len(text) - len("needle")}; !slices.Equal(got, want) {
			t.Errorf("found %v, want %v", got, want)
		}
	}
}

func TestATextOutlastsEditsAtAnySize(t *testing.T) {
	for _, lines := range []int{2, 1 << 18} {
		d := open(t, strings.Repeat("one\n", lines))
		text := d.Text()
		if text.IsStale() {
			t.Error("stale before any edit")
		}
		replace(t, d, 0, 4, "")
		d.Close()
		count, err := text.Count(t.Context(), []byte("one"))
		if count != lines || !text.IsStale() || text.Position(7) != (document.Position{Line: 1, Column: 3}) {
			t.Errorf("of %d lines: counted %d, %v", lines, count, err)
		}
	}
}

func TestACountHeedsCancellation(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if n, err := open(t, "one").Text().Count(cancelled, []byte("one")); n > 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("counted %d, %v", n, err)
	}
}

func TestAPanicFailsOnlyTheBackgroundCount(t *testing.T) {
	d := open(t, "")
	core, logged := observer.New(zap.ErrorLevel)
	d.log, d.Language = zap.New(core), nil
	if err := d.Reset([]byte(strings.Repeat("one ", countAtOnce))); err != nil {
		t.Fatal(err)
	}
	for d.Indexing() {
		time.Sleep(time.Millisecond)
	}
	if _, known := d.Count([]byte("one")); known || logged.FilterFieldKey("stack").Len() != 1 {
		t.Errorf("the count is known: %v; the log has %v", known, logged.All())
	}
	d.Language = language.Detect("", "")
}

func TestHistoryHoldsWholeWordsOnce(t *testing.T) {
	d := open(t, "")
	for _, key := range "typed gone" {
		replace(t, d, d.Len(), d.Len(), string(key))
	}
	for range len("gone") {
		replace(t, d, d.Len()-1, d.Len(), "")
	}
	replace(t, d, d.Len(), d.Len(), "accepted")
	replace(t, d, d.Len(), d.Len(), " ")
	var got []string
	for _, event := range d.History() {
		got = append(got, fmt.Sprintf("%s %v", event.Word, event.Erased))
	}
	if want := []string{"accepted false", "gone true", "typed false"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
