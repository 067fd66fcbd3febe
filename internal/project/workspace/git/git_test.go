package git

import (
	"encoding/binary"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// newHome gives git, and us, a user with no configuration.
func newHome(t *testing.T) string {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "GIT_") || name == "XDG_CONFIG_HOME" {
			t.Setenv(name, "")
			os.Unsetenv(name)
		}
	}
	home, _ := filepath.EvalSymlinks(t.TempDir())
	t.Setenv("HOME", home)
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	return home
}

func run(t *testing.T, dir string, args ...string) string {
	t.Helper()
	out, err := exec.Command("git", append([]string{"-C", dir}, args...)...).Output()
	if err != nil {
		t.Fatalf("git %s: %v", args, err)
	}
	return string(out)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if os.MkdirAll(filepath.Dir(path), 0o755) != nil || os.WriteFile(path, []byte(text), 0o644) != nil {
		t.Fatal("cannot write", path)
	}
}

func TestReadsEveryKindOfIndex(t *testing.T) {
	home := newHome(t)
	for _, format := range []string{"sha1", "sha256"} {
		top := filepath.Join(home, format)
		for _, name := range []string{"a", "a.b/c", "é f", "d/" + strings.Repeat("long", 40), "e"} {
			write(t, filepath.Join(top, name), name)
		}
		run(t, top, "init", "--object-format="+format)
		var r *Repository
		for i, command := range []string{
			"add .", "add --intent-to-add .", "update-index --index-version 4", "update-index --split-index", "add .",
		} {
			write(t, filepath.Join(top, "new", strings.Repeat("n", i+1)), "")
			run(t, top, strings.Fields(command)...)
			want := strings.Split(strings.TrimSuffix(run(t, top, "ls-files", "-z"), "\x00"), "\x00")
			if r = Open(top, r); !slices.Equal(slices.Compact(r.tracked), want) {
				t.Errorf("%s, after git %s: got %q, want %q", format, command, r.tracked, want)
			}
		}
		if !r.Tracks("d", true) || r.Tracks("d", false) || r.Tracks("a.", true) || r.Tracks("E", false) {
			t.Errorf("%s: wrong answers from %q", format, r.tracked)
		}
	}
}

const awkwardConfig = "\uFEFF# comment\r\n[Core] IgnoreCase ; = no\n\texcludesFile = \" a;\" b\\\n\\\"c\\\\  # d\n" +
	"[includeIf \"gitdir:~/A \\\"b\\\"]/\"]\n path=x\n[a.b]\nempty =\nlast=1"

func TestReadsAConfigAsGitDoes(t *testing.T) {
	home := newHome(t)
	text := strings.Replace(awkwardConfig, " ; = no", "", 1)
	write(t, filepath.Join(home, "config"), text)
	want := map[string]string{}
	for entry := range strings.SplitSeq(strings.TrimSuffix(run(t, home, "config", "-z", "-l", "-f", "config"), "\x00"), "\x00") {
		name, value, hasValue := strings.Cut(entry, "\n")
		if want[name] = value; !hasValue {
			want[name] = "true"
		}
	}
	if got := maps.Collect(variables(text)); !maps.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFindsTheUsersIgnoreFile(t *testing.T) {
	home := newHome(t)
	top := filepath.Join(home, "work", "app")
	write(t, filepath.Join(top, "relative"), "relative")
	run(t, top, "init")
	for _, step := range []struct{ file, text, want string }{
		{".config/git/ignore", "default", "default"},
		{"named", "named", "default"},
		{".gitconfig", "[include]\npath = .gitconfig\n[includeIf \"gitdir:~/play/\"]\npath = more", "default"},
		{"more", "[core]\nexcludesFile = ~/named", "default"},
		{".gitconfig", "[includeIf \"gitdir/i:WORK/\"]\npath = more", "named"},
		{".gitconfig", "[includeIf \"gitdir:~/work/\"]\npath = more", "named"},
		{"work/app/.git/config", "[core]\nexcludesFile = relative", "relative"},
		{"work/app/.git/config", "[core]\nexcludesFile =", ""},
	} {
		write(t, filepath.Join(home, step.file), step.text)
		if got := string(Open(top, nil).Excludes[0]); got != step.want {
			t.Errorf("with %q in %s: got %q, want %q", step.text, step.file, got, step.want)
		}
	}
}

func FuzzIndex(f *testing.F) {
	for version, name := range map[uint32]string{2: "a/b\x00\x00\x00\x00\x00\x00\x00", 4: "\x00a/b\x00"} {
		header := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32([]byte("DIRC"), version), 2)
		f.Add(append(header, strings.Repeat(string(make([]byte, 62))+name, 2)+"link\x00\x00\x00\x14"+strings.Repeat("../", 20)...))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		paths, shared := parseIndex(data, 20)
		if len(paths) > len(data)/statSize || strings.ContainsAny(shared, `/\`) {
			t.Errorf("%d paths and the shared index %q from %d bytes", len(paths), shared, len(data))
		}
		for _, path := range paths {
			if path == "" || len(path) > maxPath || strings.Contains(path, "\x00") {
				t.Errorf("got the path %q", path)
			}
		}
	})
}

func FuzzConfig(f *testing.F) {
	f.Add(awkwardConfig)
	f.Fuzz(func(t *testing.T, text string) {
		c := config{gitFolder: "/a/.git"}
		for name := range variables(text) {
			c.holds(strings.TrimPrefix(name, "includeif."), "/a")
		}
		if got := maps.Collect(variables(text + "\n\n[core]\nlast = 1"))["core.last"]; got != "1" {
			t.Errorf("what followed was read as %q", got)
		}
	})
}
