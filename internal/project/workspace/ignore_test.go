package workspace

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestIgnoreFilesAboveAndBelow(t *testing.T) {
	x := newFixture(t, files{
		".git/info/exclude": "private\n", ".gitignore": "\uFEFF*.gen\r\n/top/out/\r\nmodules/\r\n", "top/.gitignore": "!keep.gen",
		"top/private": "needle", "top/a.gen": "needle", "top/keep.gen": "needle", "top/out/a": "needle", "top/sub/out/a": "needle",
		"top/inner/.git": "gitdir: ../../.git/worktrees/inner\n", ".git/worktrees/inner/commondir": "../..\n",
		"top/inner/a.gen": "needle", "top/inner/private": "needle", "modules/a/b": "needle",
	})
	x.index(Config{Folders: []string{x.path("top")}})
	x.wantHolders("needle", "top/inner/a.gen", "top/keep.gen", "top/sub/out/a")
	x.index(Config{Folders: []string{x.path("modules/a")}})
	x.wantHolders("needle", "modules/a/b")
}

func pick(rng *rand.Rand, choices ...string) string { return choices[rng.IntN(len(choices))] }

func randomRules(rng *rand.Rand) (rules string) {
	for range rng.IntN(5) {
		rules += pick(rng, "", "", "!", "!", "#") + pick(rng, "", "", "/")
		for n := rng.IntN(3); n >= 0; n-- {
			rules += pick(rng, "a", "b", "ab", "A", "*.X", "*", "**", "?", "*.x", "a*", "[a-b]", "[!a]*", `\#c`, `\!d`, `e\ f`, `\[g]`, "é*")
			if n > 0 {
				rules += "/"
			}
		}
		rules += pick(rng, "", "", "/", " ") + pick(rng, "\n", "\n", "\r\n")
	}
	return rules
}

func (x *fixture) git(dir string, args ...string) string {
	cmd := exec.Command("git", append([]string{"-C", x.path(dir)}, args...)...)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "GIT_") && !strings.HasPrefix(v, "GIT_CONFIG_")
	})
	out, err := cmd.Output()
	x.must(err)
	return string(out)
}

// newRepository returns one whose user has the ignore file .git/user/git/ignore, and no configuration.
func newRepository(t *testing.T, contents files) *fixture {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
	x := newFixture(t, contents)
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	t.Setenv("GIT_CONFIG_GLOBAL", x.path(".git/user/none"))
	t.Setenv("XDG_CONFIG_HOME", x.path(".git/user"))
	x.git("", "init")
	return x
}

func TestWhatGitTracksIsSearched(t *testing.T) {
	x := newRepository(t, files{
		".gitignore": "*.conf\nout/\n", "app.conf": "needle", "local.conf": "needle", "out/a/kept": "needle",
		"out/a/built": "needle", ".ci/run": "needle", ".ci/log": "needle", ".env": "needle", "later.conf": "needle",
	})
	x.git("", "add", "-f", "app.conf", "out/a/kept", ".ci/run", ".env")
	x.index(Config{Folders: []string{x.path("")}})
	x.wantHolders("needle", ".ci/run", "app.conf", "out/a/kept")
	x.git("", "add", "-f", "later.conf")
	x.wantHolders("needle", ".ci/run", "app.conf", "later.conf", "out/a/kept")
}

func TestALinkedExcludeFileIsReadAndALinkedIgnoreFileIsNot(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links need a privilege")
	}
	x := newFixture(t, files{".git/info/a": "a\n", ".git/b": "b\n", "a": "needle", "b": "needle"})
	x.must(os.Symlink("a", x.path(".git/info/exclude")))
	x.must(os.Symlink(".git/b", x.path(ignoreFile)))
	x.index(Config{Folders: []string{x.path("")}})
	x.wantHolders("needle", "b")
}

func TestIgnoresWhatGitIgnores(t *testing.T) {
	x := newRepository(t, nil)
	folders := []string{"", "a/", "b/", "a/a/", "a/b/", "b/a/", "a/b/a/"}
	for _, folder := range folders {
		for _, name := range []string{"ab", "a.x", "c", "#c", "!d", "e f", "[g]", "é.x"} {
			x.write(folder+name, "")
		}
	}
	x.git("", "add", "a/b/ab", "b/a.x")
	rng := rand.New(rand.NewPCG(1, 1))
	for range 60 {
		rules := files{
			".git/info/exclude": randomRules(rng), ".git/user/git/ignore": randomRules(rng),
			".git/config": "[core]\nignoreCase = " + pick(rng, "true", "false"),
		}
		for _, folder := range folders[:5] {
			rules[folder+ignoreFile] = randomRules(rng)
		}
		for name, text := range rules {
			x.write(name, text)
		}
		top := pick(rng, "", "", "a", "a/b")
		want := strings.Split(x.git(top, "ls-files", "-z", "--full-name", "--others", "--exclude-standard"), "\x00")
		if top != "" && len(want) == 1 {
			continue // git may ignore the folder itself, which we do not
		}
		want = append(want, strings.Split(x.git(top, "ls-files", "-z", "--full-name"), "\x00")...)
		slices.Sort(want)
		want = slices.DeleteFunc(want, func(name string) bool { return name == "" || strings.HasSuffix(name, ignoreFile) })
		var got []string
		_, entries := list(t.Context(), Config{Folders: []string{x.path(top)}, Limits: roomy}, new(tree))
		for _, e := range entries {
			got = append(got, x.name(e.path))
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Fatalf("in %q with %q:\n got %q\nwant %q", top, rules, got, want)
		}
	}
}

// FuzzIgnore guards the scanner, where a panic in the library would end the server.
func FuzzIgnore(f *testing.F) {
	f.Add("a/**/[[:alpha:]-z]*\\ \n!\\", "a/b")
	f.Fuzz(func(t *testing.T, patterns, name string) {
		if name == "" || strings.ContainsAny(name, "/\x00") {
			return
		}
		r := rules{}.with([]byte(patterns)).below("dir").with([]byte(patterns + "\n*"))
		if !r.ignores(name, false) {
			t.Errorf("the last pattern did not win for %q", name)
		}
		r.below(name).with([]byte(patterns)).ignores(name, true)
	})
}
