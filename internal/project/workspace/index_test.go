package workspace

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"gaplsp/internal/text/words"
)

var roomy = Limits{Files: 50000, Bytes: 512 << 20, FileBytes: 8 << 20}

// A fixture is an index of a temporary folder. Names are relative to that, with slashes.
type fixture struct {
	*Index
	t      *testing.T
	root   string
	limits chan Limit
	clock  time.Time
}

type files map[string]string

func newFixture(t *testing.T, content files) *fixture {
	x := &fixture{t: t, root: t.TempDir(), limits: make(chan Limit, 10), clock: time.Now().Add(-24 * time.Hour)}
	x.Index = New(t.Context(), zap.NewNop(), func(l Limit) { x.limits <- l })
	for name, text := range content {
		x.write(name, text)
	}
	return x
}

func indexOf(t *testing.T, content files) *fixture {
	x := newFixture(t, content)
	x.index(Config{})
	return x
}

// index fills in what config leaves out, and waits for the index.
func (x *fixture) index(config Config) {
	if config.Folders == nil {
		config.Folders = []string{x.root}
	}
	if config.Limits == (Limits{}) {
		config.Limits = roomy
	}
	x.Configure(config)
	x.wait()
}

func (x *fixture) wait() { x.must(x.Wait(x.t.Context())) }

func (x *fixture) must(err error) {
	x.t.Helper()
	if err != nil {
		x.t.Fatal(err)
	}
}

func (x *fixture) path(name string) string { return filepath.Join(x.root, name) }

func (x *fixture) name(path string) string {
	return filepath.ToSlash(strings.TrimPrefix(path, x.root+string(filepath.Separator)))
}

// write dates the file in the past, since one written just now is read again whatever its stamp says.
func (x *fixture) write(name, text string) {
	x.t.Helper()
	x.clock = x.clock.Add(time.Second)
	x.must(os.MkdirAll(filepath.Dir(x.path(name)), 0o755))
	x.must(os.WriteFile(x.path(name), []byte(text), 0o644))
	x.must(os.Chtimes(x.path(name), x.clock, x.clock))
}

func (x *fixture) link(name, target string) {
	if err := os.Symlink(target, x.path(name)); err != nil {
		x.t.Skip("no links here:", err)
	}
}

func (x *fixture) search(q Query) (names []string, err error) {
	err = x.Search(x.t.Context(), q, func(path string, _ []byte) bool {
		names = append(names, x.name(path))
		return true
	})
	return names, err
}

func (x *fixture) holders(word, near string) []string {
	x.mu.Lock()
	open := slices.Collect(maps.Keys(x.open))
	x.mu.Unlock()
	names, err := x.search(Query{Word: []byte(word), Near: x.path(near), Hidden: open, Effort: Normal})
	x.must(err)
	return names
}

func (x *fixture) wantHolders(word string, want ...string) {
	x.t.Helper()
	if got := slices.Sorted(slices.Values(x.holders(word, "here"))); !slices.Equal(got, want) {
		x.t.Errorf("%s is in %q, want %q", word, got, want)
	}
}

func (x *fixture) wantOffers(typed string, want ...string) {
	x.t.Helper()
	var got []string
	for _, e := range x.Commonest(words.NewPattern([]byte(typed)), 10) {
		got = append(got, e.Word)
	}
	if !slices.Equal(got, want) {
		x.t.Errorf("%s offers %q, want %q", typed, got, want)
	}
}

func (x *fixture) every(word string) (names []string, err error) {
	if names, err = x.search(Query{Word: []byte(word), Effort: Complete}); err != nil {
		return nil, err
	}
	slices.Sort(names)
	return names, nil
}

func TestWholeWordsOfEveryKindAreFound(t *testing.T) {
	long := strings.Repeat("long", 100)
	x := indexOf(t, files{
		"a.txt": "port 8080 x " + long, "b.txt": "ports 80800", "wide.txt": "\xff\xfep\x00o\x00r\x00t\x00",
		"a.css": "font-size", "a.py": "echo font-size", "b.sh": "size font", "empty": "",
	})
	x.wantHolders("port", "a.txt", "wide.txt")
	for _, word := range []string{"8080", "x", long} {
		x.wantHolders(word, "a.txt")
	}
	x.wantHolders("font-size", "a.css", "a.py")
	x.wantHolders("font", "a.py", "b.sh")
}

func TestAQuickSearchReadsFewFilesThatAreNotIndexed(t *testing.T) {
	content := files{}
	for i := range 2 * maxQuickReads {
		content[fmt.Sprint(i)] = "needle"
	}
	x := indexOf(t, content)
	x.mu.Lock()
	for _, f := range x.files {
		f.queued = true // so no reader takes it
		x.markStale(f)
	}
	x.mu.Unlock()
	for effort, want := range map[Effort]int{Quick: maxQuickReads, Normal: len(content)} {
		if names, err := x.search(Query{Word: []byte("needle"), Effort: effort}); len(names) != want {
			t.Errorf("effort %d finds %d files, want %d; error %v", effort, len(names), want, err)
		}
	}
}

func TestAPanicFailsOneFile(t *testing.T) {
	x := newFixture(t, files{"a": "needle", "b": "needle"})
	core, logged := observer.New(zap.ErrorLevel)
	var struck atomic.Bool
	x.log, x.now = zap.New(core), func() time.Time {
		if !struck.Swap(true) {
			panic("a bug")
		}
		return time.Now()
	}
	x.index(Config{})
	if x.Status().Files != 1 || logged.FilterFieldKey("stack").Len() != 1 {
		t.Errorf("the status is %+v, and the log has %v", x.Status(), logged.All())
	}
}

func TestNoiseIsFoundButDoesNotFillMemory(t *testing.T) {
	const fileCount, wordsEach = 4, 50_000
	spell := func(n int) string {
		return string([]byte{'w', 'a' + byte(n%26), 'a' + byte(n/26%26), 'a' + byte(n/676%26), 'a' + byte(n/17576), ' '})
	}
	noise, size := files{}, 0
	for i := range fileCount {
		var text strings.Builder
		for j := range wordsEach {
			text.WriteString(spell(i*wordsEach + j))
		}
		noise[fmt.Sprint(i)], size = text.String(), size+text.Len()
	}
	x := indexOf(t, noise)
	if offered := x.Status().Words; offered < wordsEach || offered*nameOverhead > freeMemory+size/textPerMemory {
		t.Errorf("%d words are offered for %d bytes of text", offered, size)
	}
	for i := range fileCount {
		x.wantHolders(strings.TrimSpace(spell((i+1)*wordsEach-1)), fmt.Sprint(i))
	}
	x.Opened(x.path("0"))
	x.index(Config{Folders: []string{}})
	if x.lexicon.memory != 0 || x.filters != 0 {
		t.Errorf("an empty index counts %d bytes of names and %d of filters", x.lexicon.memory, x.filters)
	}
}

func TestNearestFilesComeFirst(t *testing.T) {
	want := []string{"a/b/z.go", "a/b/a.txt", "a/b/c/x.go", "a/x.go", "a/bb/x.go", "x.go", "d/x.go"}
	x := newFixture(t, nil)
	for _, name := range want {
		x.write(name, "needle")
	}
	x.index(Config{})
	if got := x.holders("needle", "a/b/main.go"); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestHiddenBinaryAndOversizedFilesArePassedOver(t *testing.T) {
	x := newFixture(t, files{
		"kept": "needle", ".env": "needle needless", ".cache/a": "needle", "a.bin": "\x00\x00\x01 needle",
		"big": strings.Repeat("needle ", 100), "vendor/a": "needle", "sub/a.min.js": "needle",
	})
	x.index(Config{Exclude: []string{"/vendor", "*.min.js"}, Limits: Limits{100, 1000, 100}})
	x.wantHolders("needle", "kept")
	x.wantOffers("nee", "needle")
}

func TestLinksAreNotFollowed(t *testing.T) {
	x := newFixture(t, files{"outside/a": "needle", "in/a": "needle", "in/.env": "needle"})
	for name, target := range map[string]string{"loop": ".", "self": "self", "out": "../outside", "file": "../outside/a", "env": ".env", "twin": "a"} {
		x.link("in/"+name, target)
	}
	x.index(Config{Folders: []string{x.path("in")}})
	x.wantHolders("needle", "in/a")

	x.Opened(x.path("in/twin"))
	x.wantHolders("needle")
	x.Closed(x.path("in/twin"))
	x.wantHolders("needle", "in/a")
}

func TestAFolderBehindALinkKeepsItsSpelling(t *testing.T) {
	x := newFixture(t, files{"actual/a": "needle", "actual/b": "needle"})
	x.link("alias", "actual")
	x.Opened(x.path("actual/b"))
	x.index(Config{Folders: []string{x.path("alias"), x.path("actual")}})
	x.wantHolders("needle", "alias/a")

	x.write("actual/a", "thread")
	x.Changed(x.path("actual/a"))
	x.wait()
	x.wantOffers("thr", "thread")
}

func TestNestedFoldersListAFileOnce(t *testing.T) {
	x := newFixture(t, files{"a": "needle", "sub/b": "needle"})
	x.index(Config{Folders: []string{x.root, x.path("sub"), x.root + string(filepath.Separator)}})
	x.wantHolders("needle", "a", "sub/b")
	x.index(Config{Folders: []string{x.path("sub")}})
	x.wantHolders("needle", "sub/b")
	x.index(Config{Folders: []string{}})
	x.wantHolders("needle")
	x.wantOffers("nee")
}

func TestAnOpenDocumentHidesItsFileAndWords(t *testing.T) {
	x := indexOf(t, files{"a": "zebra zenith zenith", "b": "zenith 123 zef00ba4c0ffee123"})
	x.wantOffers("ze", "zenith", "zebra")
	x.wantOffers("", "zenith", "zebra")
	x.Opened(x.path("a"))
	x.wantOffers("ze", "zenith")
	x.wantHolders("zebra")

	x.write("a", "zephyr zenith")
	x.Closed(x.path("a"))
	x.wait()
	x.wantOffers("ze", "zenith", "zephyr")
}

func TestTheWordsOfALargeFileGoToo(t *testing.T) {
	var text []byte
	for i := range 2 * withdrawAtOnce {
		text = fmt.Append(text, "name", i, " ")
	}
	x := indexOf(t, files{"a": string(text)})
	x.wantOffers("name9999", "name9999")
	x.Opened(x.path("a"))
	x.wait()
	x.wantOffers("n")
}

func TestAQueryKeepsTheDocumentsOfItsTime(t *testing.T) {
	x := indexOf(t, files{"a": "needle", "b": "needle"})
	x.Opened(x.path("b"))
	found, _ := x.search(Query{Word: []byte("needle"), Hidden: []string{x.path("a")}, Effort: Patient})
	if !slices.Equal(found, []string{"b"}) {
		t.Errorf("got %v", found)
	}
	if _, err := x.every("needle"); !errors.Is(err, ErrOpened) {
		t.Errorf("the search ended with %v", err)
	}
}

func TestChangesWithNoEventAreNoticed(t *testing.T) {
	x := indexOf(t, files{"changed": "needle", "deleted": "needle", "grown": "thread"})
	x.write("changed", "thread")
	x.write("grown", "needle")
	x.write("new/file", "needle")
	x.must(os.Remove(x.path("deleted")))
	if got, err := x.every("needle"); err != nil || !slices.Equal(got, []string{"grown", "new/file"}) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestTypingAfterAPauseLooksAtTheDisk(t *testing.T) {
	x := indexOf(t, files{"a": "needle"})
	x.write("a", "needful")
	x.started, x.tree.ended = x.started.Add(-time.Hour), x.started.Add(-time.Hour)
	x.Typed()
	x.wait()
	x.wantOffers("nee", "needful")
}

func TestAWriteThatKeepsTheStampIsNoticed(t *testing.T) {
	x := newFixture(t, nil)
	before := x.clock
	x.now = func() time.Time { return before.Add(racyWindow) }
	x.write("a", "thread")
	x.index(Config{})
	x.clock = before
	x.write("a", "needle")
	if got, _ := x.every("needle"); len(got) != 1 {
		t.Errorf("got %q", got)
	}
}

func TestOneSlowWalkDoesNotHideANewFile(t *testing.T) {
	x := indexOf(t, files{"a": "thread"})
	x.tree.took = time.Minute
	x.write("b", "needle")
	if found, err := x.Revisions(t.Context(), nil); len(found) != 2 {
		t.Errorf("got %d files, %v", len(found), err)
	}
}

func TestEventsInIgnoredPlacesCauseNoWalk(t *testing.T) {
	x := indexOf(t, files{".gitignore": "out/\n*.o", "out/deep/a": "", "a.o": "", ".git/index": "", "kept": ""})
	for _, name := range []string{"out", "out/deep/a", "out/deep/.gitignore", "a.o", ".git/index", "gone.tmp", "kept", "../other"} {
		x.Changed(x.path(name))
		if x.wait(); x.walks != 1 {
			t.Fatalf("%s caused a walk", name)
		}
	}
}

func TestQueriesAreRightBeforeAnyFileIsRead(t *testing.T) {
	x := newFixture(t, files{"a": "needle", "b": "needles", "c": "\x00\x00\x01 needle"})
	x.readers = maxReaders // so that none starts
	x.Configure(Config{Folders: []string{x.root}, Limits: roomy})
	x.wantHolders("needle", "a")
	if status := x.Status(); !status.Indexing || status.Pending != 3 {
		t.Errorf("the status is %+v", status)
	}
}

func TestLimitsAreToldOnceAndBarACompleteSearch(t *testing.T) {
	for want, limits := range map[Limit]Limits{FileLimit: {2, 100, 100}, ByteLimit: {100, 13, 100}} {
		x := newFixture(t, files{"a": "needle", "b": "needle", "deep/c": "needle"})
		x.index(Config{Limits: limits})
		if _, err := x.every("needle"); !errors.Is(err, want) {
			t.Errorf("%s: the search ended with %v", want, err)
		}
		x.wait()
		if status := x.Status(); status.Files != 2 || status.Limit != want || len(x.limits) != 1 {
			t.Errorf("%s: told %d times, with %+v", want, len(x.limits), status)
		}
		x.index(Config{})
		if got, err := x.every("needle"); len(got) != 3 {
			t.Errorf("%s: with room, got %q, %v", want, got, err)
		}
	}
}

func TestAnOversizedFileBarsOnlyTheWordsItMentions(t *testing.T) {
	narrow := strings.Repeat(" ", pieceSize+9) + "needle "
	wide := "\xff\xfe" + strings.Repeat("\x00\x4e", pieceSize+8) + " \x00n\x00e\x00e\x00d\x00l\x00e\x00"
	for _, big := range []string{narrow, wide} {
		x := newFixture(t, files{"a": "needle thread", "big": big, "big.bin": "\x00\x00\x01" + narrow + "thread"})
		x.index(Config{Limits: Limits{100, 1000, 100}})
		if _, err := x.every("needle"); !errors.Is(err, ErrOversized) {
			t.Errorf("the search ended with %v", err)
		}
		if got, err := x.every("thread"); len(got) != 1 {
			t.Errorf("got %q, %v", got, err)
		}
	}
}

func TestWhatCannotBeReadIsSkippedButBarsACompleteSearch(t *testing.T) {
	for _, locked := range []string{"sub", "sub/b"} {
		x := newFixture(t, files{"a": "needle", "sub/b": "needle"})
		x.must(os.Chmod(x.path(locked), 0))
		t.Cleanup(func() { x.must(os.Chmod(x.path(locked), 0o755)) })
		if _, err := os.ReadFile(x.path("sub/b")); err == nil {
			t.Skip("this user can read everything")
		}
		x.index(Config{})
		x.wantHolders("needle", "a")
		if _, err := x.every("needle"); !errors.Is(err, fs.ErrPermission) {
			t.Errorf("the search ended with %v", err)
		}
	}
}

func TestAMissingFolderBarsNothing(t *testing.T) {
	x := newFixture(t, files{"here/a": "needle"})
	x.index(Config{Folders: []string{x.path("gone"), x.path("here")}})
	if got, err := x.every("needle"); len(got) != 1 {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestACancelledSearchSaysSo(t *testing.T) {
	x := indexOf(t, files{"a": "needle", "b": "needle"})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var errs []error
	err := x.Search(ctx, Query{Word: []byte("needle"), Effort: Complete}, func(string, []byte) bool {
		errs = append(errs, nil)
		cancel()
		return true
	})
	errs = append(errs, err)
	if !slices.Equal(errs, []error{nil, context.Canceled}) {
		t.Errorf("got %v", errs)
	}
}
