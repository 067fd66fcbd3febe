package paths

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func offered(c *Cache, before, folder string) string {
	typed, ok := Detect([]byte(before))
	if !ok {
		return "no path"
	}
	var all []string
	for _, entry := range c.Entries(typed, Origin{Document: folder}, 4) {
		if entry.Folder {
			entry.Text += "/"
		}
		all = append(all, entry.Text)
	}
	return strings.Join(all, "|")
}

func TestEntries(t *testing.T) {
	root := t.TempDir()
	t.Setenv("HOME", root)
	t.Setenv("USERPROFILE", root)
	for _, path := range []string{".env", "B.txt", "a.txt", "my notes/a (1).md", "my notes/e\u0301te\u0301", "src/main.go", "z"} {
		path = filepath.Join(root, path)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	src := filepath.Join(root, "src")
	tests := []struct{ before, folder, want string }{
		{"./", root, "a.txt|B.txt|my notes/|src/"},
		{"./.", root, ".env"},
		{"./b", root, "B.txt"},
		{`"../my n`, src, "my notes/"},
		{"./my notes/É", root, "e\u0301te\u0301"},
		{"[a](my%20notes/a%20", root, "a%20%281%29.md"},
		{"[a](<./my notes/a", root, "a (1).md"},
		{"~/src/", "", "main.go"},
		{"cat " + filepath.ToSlash(src) + "/m", "", "main.go"},
		{"./", "", ""},
		{"./missing/", root, ""},
		{"./a.txt/", root, ""},
		{"./a.txt and then", root, ""},
	}
	if os.Symlink("src", filepath.Join(root, "zlink")) == nil && os.WriteFile(filepath.Join(root, "z\n"), nil, 0o644) == nil {
		tests = append(tests, []struct{ before, folder, want string }{
			{"./z", root, "z|zlink/"},
			{`cat ./my\ notes/a`, root, `a\ \(1\).md`},
		}...)
	}
	synctest.Test(t, func(t *testing.T) { // where no read is slow, however busy the machine
		var c Cache
		for _, test := range tests {
			if got := offered(&c, test.before, test.folder); got != test.want {
				t.Errorf("%q: got %q, want %q", test.before, got, test.want)
			}
		}
	})
}

func TestAListingIsSharedRefreshedAndForgotten(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		reads := 0
		c := Cache{read: func(string) []name { reads++; return []name{{text: fmt.Sprint(reads)}} }}
		for _, want := range []string{"1", "1", "2"} {
			if got := offered(&c, "./", "folder"); got != want {
				t.Errorf("got read %s, want read %s", got, want)
			}
			time.Sleep(freshFor * 2 / 3)
		}
		time.Sleep(keptFor)
		c.mu.Lock()
		defer c.mu.Unlock()
		if len(c.listings) != 0 {
			t.Error("the listing is still kept")
		}
	})
}

func TestASlowFolderDelaysOneKeystroke(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := Cache{read: func(string) []name { time.Sleep(time.Second); return []name{{text: "a"}} }}
		var waited time.Duration
		for i := range 100 {
			start := time.Now()
			if got := offered(&c, "./", "folder"); (got == "a") != (i >= 4) {
				t.Errorf("keystroke %d: got %q", i, got)
			}
			waited += time.Since(start)
			if i <= 4 && c.Reading() != (i < 4) {
				t.Errorf("keystroke %d: reading is %v", i, c.Reading())
			}
			time.Sleep(300 * time.Millisecond)
		}
		if waited != maxWait {
			t.Errorf("waited %v in all", waited)
		}
		time.Sleep(time.Second)
	})
}

func TestDeadFoldersHoldFewGoroutines(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var reads atomic.Int32
		revived := make(chan struct{})
		c := Cache{read: func(string) []name { reads.Add(1); <-revived; return []name{{text: "a"}} }}
		for i := range 100 {
			offered(&c, fmt.Sprintf("./%d/", i), "folder")
			time.Sleep(time.Second)
		}
		if got := reads.Load(); got != maxFolders {
			t.Errorf("%d reads under way", got)
		}
		close(revived)
		synctest.Wait()
		if got := offered(&c, "./", "folder"); got != "a" {
			t.Errorf("afterwards: got %q", got)
		}
	})
}
