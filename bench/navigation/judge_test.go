package main

import (
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestJudge(t *testing.T) {
	const text = "def dig(): pass\ndef sow(): pass\n\n\n\n\n\ndig(), reap() # dig\n"
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "a.py"), []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	// The judge misses sow, and knows a reap that the server cannot.
	tags := []tag{{Name: "dig", Path: "a.py", Kind: "function", Line: 1}, {Name: "reap", Path: "a.py", Kind: "function", Line: 3}}
	for _, unknown := range []bool{false, true} {
		got, err := judge(folder, tags, options{unknown: unknown, samples: 10, misses: io.Discard})
		if half := (share{1, 2}); err != nil || got != (scores{1, half, half, half}) {
			t.Errorf("unknown %v: got %+v, %v", unknown, got, err)
		}
	}
}
