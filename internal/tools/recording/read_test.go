package recording

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func TestReadTurnsCodePointsIntoBytes(t *testing.T) {
	read := func(patches string) (*Trace, error) {
		path := filepath.Join(t.TempDir(), "a.json")
		text := `{"startContent": "é😀b", "endContent": "aéçb", "txns": [{"patches": [` + patches + `]}]}`
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		return Read(path)
	}
	trace, err := read(`[1, 1, "ç"], [0, 0, "a"]`)
	if want := []Edit{{2, 4, []byte("ç")}, {0, 0, []byte("a")}}; err != nil || !reflect.DeepEqual(trace.Edits, want) {
		t.Errorf("got %v, %v; want %v", trace, err, want)
	}
	for _, bad := range []string{`[4, 0, "a"]`, `[1, 3, ""]`, `[1, -1, ""]`, `[-1, 0, ""]`, `[1]`, `[0, 0, "another end"]`} {
		if _, err := read(bad); err == nil {
			t.Errorf("%s: no error", bad)
		}
	}
}
