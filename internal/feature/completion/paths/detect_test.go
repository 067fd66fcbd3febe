package paths

import (
	"strings"
	"testing"
)

// In these lines ‹ marks where the path starts; a line without it holds no path.
var (
	anywhere = []string{
		"‹./", "‹../../a/b", "cat ‹~/no", "ls ‹/us", "ls ‹/usr/", "‹/etc/ho", "cp ./a ‹/tmp/b",
		`import "‹./my notes/é`, `open('‹/`, `f"‹/`, "`‹../", `<img src="‹./a`, "it's '‹./a",
		"--out=‹./x", "DIR=‹/us", "dir = ‹/usr/l", "cc -I‹../inc", "cc -L‹/usr/", "x 2>‹/dev/nu",
		"[a](‹./b", "![a](‹img/b", "[a](‹/", "[a](<‹./my b", "[http://a](‹./b", "voir «‹./a", "见‹./文档/",
		"#!‹/usr/bi", "cmd <‹/dev/nu", `#include "‹src/u`, `f"‹_b/`, `"‹.github/`, "sed '‹s/a/",
		"‹./copy (1)/John's", "// see ‹./a", "/* ‹../a", "http://host ‹./a", `cat ‹./my\ notes/a`,

		"", "word", ".", "~", "/", "//", "///", "x // ", "//usr/", "// usr/a", "/*", "/** a", "a */", "x; /",
		"http:/", "http://", "https://host/a/", "http://host/./", "http://host/~/", "http://host/?next=/usr/", "file:///usr/", `"//host/`,
		"</", "</di", "<p>a</p", "<br /", "<br/", `<a href="x"/`, `<a href=""/`,
		"x = /", "x = /us", "a.replace(/usr/", "split(a, /us", "x =~ /usr/", "!/usr/", "s/usr/", "a[i](b", "it's a/b", `"a" b/c`,
		"a /", "a / ", "a / b", "a /b", "a /= 2", "a/b", "(a) /us", "(a)/usr/", "a[0]/b", "1./2", "a./b", "a / b/c", `"a"/b`,
		"and/or", "é/usr/", "日/月", "12/03/", "wait.../", "a~/", `"./a" + b`, "./a\tb", "./*.g", "$HOME/", "${a}/usr/",
		"./" + strings.Repeat("a", maxTyped),
	}
	onWindows = []string{`‹C:\`, `cd ‹c:/Users/a`, `"‹D:\\My Files\\a`, `‹.\a`, `‹..\..\a\b`, `‹~\`, `"a\n`, `\\host\share\`, `"/\host\a\`, `abc:\`, `\section`}
	elsewhere = []string{"PATH=/a/b:‹/usr/", `C:\`, `.\a`}
)

func TestDetect(t *testing.T) {
	check := func(lines []string, windows bool) {
		for _, marked := range lines {
			_, want, isPath := strings.Cut(marked, "‹")
			before := strings.Replace(marked, "‹", "", 1)
			typed, ok := detect([]byte(before), windows)
			if ok != isPath || ok && string(typed.folder)+string(typed.Name) != want {
				t.Errorf("%q, windows %v: got %v, %q and %q", marked, windows, ok, typed.folder, typed.Name)
			}
		}
	}
	check(anywhere, false)
	check(anywhere, true)
	check(onWindows, true)
	check(elsewhere, false)
}

func TestDetectDoesNotAllocate(t *testing.T) {
	for _, line := range anywhere {
		before := []byte(strings.Replace(line, "‹", "", 1))
		if n := testing.AllocsPerRun(10, func() { Detect(before) }); n != 0 {
			t.Errorf("%q: %v allocations", line, n)
		}
	}
}

func FuzzDetect(f *testing.F) {
	for _, line := range append(onWindows, anywhere...) {
		f.Add(strings.Replace(line, "‹", "", 1), strings.Contains(line, `\`))
	}
	f.Fuzz(func(t *testing.T, before string, windows bool) {
		for _, s := range []spelling{verbatim, percents, backslashes} {
			if got := s.decode([]byte(s.encode(before))); got != before {
				t.Errorf("spelling %d gives back %q", s, got)
			}
		}
		typed, ok := detect([]byte(before), windows)
		if !ok {
			return
		}
		folder, name := string(typed.folder), string(typed.Name)
		if folder == "" || !strings.HasSuffix(before, folder+name) || strings.Contains(name, "/") || strings.Contains(folder, "//") {
			t.Errorf("got the folder %q and the name %q", folder, name)
		}
	})
}

func BenchmarkNoPath(b *testing.B) {
	for name, line := range map[string]string{
		"code":     "\tif err := store.put(key, value); err != ni",
		"comment":  "\t// The quick brown fox jumps over the lazy dog and/or the ca",
		"longLine": strings.Repeat("a/b + c ", 1<<17),
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for before := []byte(line); b.Loop(); {
				if _, ok := Detect(before); ok {
					b.Fatal("a path")
				}
			}
		})
	}
}
