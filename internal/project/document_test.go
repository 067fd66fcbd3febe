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

	"gaplsp/document"
	"gaplsp/internal/text/words"
)

func open(t *testing.T, text string) *Document { return openAs(t, "css", text) }

func openAs(t *testing.T, languageID, text string) *Document {
	d := New("test", "", languageID, document.Options{Encoding: document.UTF8})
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
	if got := maps.Collect(d.tally.settle().All()); !maps.Equal(got, want) {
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
		d.mu.Lock()
		mark := d.tally.counted
		d.mu.Unlock()
		replace(t, d, mark-rng.IntN(4), mark+rng.IntN(4), randomText(rng, 3))
	}
	checkVocabulary(t, d)
	replace(t, d, 10, 20, randomText(rng, 60000))
	checkVocabulary(t, d)
}

func TestPinFindsAcrossChunks(t *testing.T) {
	for shift := range 8 {
		text := strings.Repeat(" ", chunkSize-shift) + "needle needles" + strings.Repeat(" ", chunkSize-20) + "a-needle needle"
		var got []int
		for at, err := range open(t, text).Pin().Find(t.Context(), []byte("needle"), 0, len(text)) {
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, at)
		}
		if want := []int{chunkSize - shift, len(text) - len("needle")}; !slices.Equal(got, want) {
			t.Errorf("found %v, want %v", got, want)
		}
	}
}

func TestASmallDocumentsPinOutlastsEdits(t *testing.T) {
	d := open(t, "one\ntwo")
	pin := d.Pin()
	replace(t, d, 0, 4, "")
	d.Close()
	text, _ := pin.Read(0, 99)
	if span, err := pin.Range(4, 7); string(text) != "one\ntwo" || span.End != (document.Position{Line: 1, Column: 3}) {
		t.Errorf("got %q, %v, %v", text, span, err)
	}
}

func TestALargeDocumentsPinFailsAfterAnEditOrACancellation(t *testing.T) {
	d := open(t, strings.Repeat("one ", maxCopied))
	pin := d.Pin()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := pin.Count(cancelled, []byte("one")); !errors.Is(err, context.Canceled) {
		t.Errorf("after a cancellation: %v", err)
	}
	replace(t, d, 0, 0, "x")
	if _, err := pin.Read(0, 3); !errors.Is(err, ErrModified) {
		t.Errorf("after an edit: %v", err)
	}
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
