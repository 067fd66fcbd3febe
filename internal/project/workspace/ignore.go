package workspace

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/git-pkgs/gitignore"
)

const (
	gitFolder   = ".git"
	ignoreFile  = ".gitignore"
	excludeFile = "info/exclude" // in the git folder

	// maxRuleBytes is far more than people write; a greater file is passed over, as git does at 100 MB.
	maxRuleBytes = 1 << 20
)

// rules are the ignore patterns in force in one folder. The zero value ignores nothing.
//
// Matchers are only ever given text: the library's own loaders would start git.
type rules struct {
	prefix  string       // the folder's path from the top of its repository, with a final slash unless empty
	sources []ruleSource // weakest first
	matcher *gitignore.Matcher
}

type ruleSource struct {
	prefix   string
	patterns []byte
}

// compile returns a matcher for some patterns, or nil if there are none.
func compile(patterns []string) *gitignore.Matcher {
	return rules{}.with([]byte(strings.Join(patterns, "\n"))).matcher
}

func bearsRules(info fs.FileInfo) bool { return info.Name() == ignoreFile || info.Name() == gitFolder }

func (r rules) ignores(name string, isDir bool) bool {
	return r.matcher != nil && r.matcher.MatchPath(r.prefix+name, isDir)
}

// below returns the rules that a subfolder inherits.
func (r rules) below(name string) rules {
	r.prefix += name + "/"
	return r
}

// enter adds the folder's own rules to those it inherits. A repository inherits none.
func (r rules) enter(dir string) rules {
	if git, ok := findGitFolder(dir); ok {
		r = rules{}.with(readRules(filepath.Join(git, excludeFile)))
	}
	return r.with(readRules(filepath.Join(dir, ignoreFile)))
}

func (r rules) with(patterns []byte) rules {
	if len(patterns) == 0 {
		return r
	}
	r.sources = append(slices.Clip(r.sources), ruleSource{r.prefix, patterns})
	r.matcher = new(gitignore.Matcher)
	for _, loader := range r.sources {
		r.matcher.AddPatterns(loader.patterns, strings.TrimSuffix(loader.prefix, "/"))
	}
	return r
}

// rulesAbove returns what a workspace folder inherits from the repository that it lies in.
// A folder which that repository ignores inherits nothing: someone opened it on purpose.
func rulesAbove(dir string) rules {
	var names []string
	for {
		if _, ok := findGitFolder(dir); ok {
			break
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return rules{}
		}
		names, dir = append(names, filepath.Base(dir)), parent
	}
	var r rules
	for _, name := range slices.Backward(names) {
		if r = r.enter(dir); r.ignores(name, true) {
			return rules{}
		}
		r, dir = r.below(name), filepath.Join(dir, name)
	}
	return r
}

// findGitFolder returns the git folder of the repository whose top is dir. That of a
// submodule is named in a file, and a linked work tree shares the main one's.
func findGitFolder(dir string) (git string, ok bool) {
	git = filepath.Join(dir, gitFolder)
	if info, err := os.Stat(git); err != nil || info.IsDir() {
		return git, err == nil
	}
	named, ok := bytes.CutPrefix(readRules(git), []byte("gitdir:"))
	git = follow(dir, named)
	return follow(git, readRules(filepath.Join(git, "commondir"))), ok
}

// follow returns the path that a line of one of git's files names.
func follow(dir string, line []byte) string {
	path := string(bytes.TrimSpace(line))
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// readRules returns nothing for a file that cannot be read, which git also treats as empty.
func readRules(path string) []byte { return ReadFile(path, maxRuleBytes) }
