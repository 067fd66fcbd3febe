package workspace

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/git-pkgs/gitignore"

	"gaplsp/internal/project/workspace/git"
)

const (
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

	repository  *git.Repository // nil outside of one
	trackedOnly bool            // the folder is ignored or hidden, and is entered for what git tracks in it
}

type ruleSource struct {
	prefix   string
	patterns []byte
}

// compile returns a matcher for some patterns, or nil if there are none.
func compile(patterns []string) *gitignore.Matcher {
	return rules{}.with([]byte(strings.Join(patterns, "\n"))).matcher
}

func bearsRules(info fs.FileInfo) bool { return info.Name() == ignoreFile || info.Name() == git.Folder }

func (r rules) ignores(name string, isDir bool) bool {
	return r.matcher != nil && r.matcher.MatchPath(r.fold(r.prefix+name), isDir)
}

// leavesOut reports whether an entry is hidden or ignored, and git tracks nothing of it.
func (r rules) leavesOut(name string, isDir bool) bool {
	return r.wouldLeaveOut(name, isDir) && (r.repository == nil || !r.repository.Tracks(r.prefix+name, isDir))
}

func (r rules) wouldLeaveOut(name string, isDir bool) bool {
	return r.trackedOnly || strings.HasPrefix(name, ".") || r.ignores(name, isDir)
}

func (r rules) fold(text string) string {
	if r.repository != nil && r.repository.IgnoreCase {
		return git.Fold(text)
	}
	return text
}

// below returns the rules that a subfolder inherits.
func (r rules) below(name string) rules {
	r.prefix += name + "/"
	return r
}

// repositories holds those that a walk has opened, by their top, and those of the walk before.
type repositories struct{ now, before map[string]*git.Repository }

// enter adds a folder's own rules to those it inherits. A repository inherits none.
func (all repositories) enter(r rules, dir string) rules {
	if repository := git.Open(dir, all.before[dir]); repository != nil {
		all.now[dir], r = repository, rules{repository: repository}
		for _, patterns := range repository.Excludes {
			r = r.with(patterns)
		}
	}
	return r.with(ReadFile(filepath.Join(dir, ignoreFile), maxRuleBytes))
}

func (r rules) with(patterns []byte) rules {
	if len(patterns) == 0 {
		return r
	}
	r.sources = append(slices.Clip(r.sources), ruleSource{r.fold(r.prefix), []byte(r.fold(string(patterns)))})
	r.matcher = new(gitignore.Matcher)
	for _, source := range r.sources {
		r.matcher.AddPatterns(source.patterns, strings.TrimSuffix(source.prefix, "/"))
	}
	return r
}

// rulesAbove returns what a workspace folder inherits from the repository that it lies in.
// A folder which that repository ignores inherits nothing: someone opened it on purpose.
func (all repositories) rulesAbove(dir string) rules {
	var names []string
	for !git.IsTop(dir) {
		parent := filepath.Dir(dir)
		if parent == dir {
			return rules{}
		}
		names, dir = append(names, filepath.Base(dir)), parent
	}
	var r rules
	for _, name := range slices.Backward(names) {
		if r = all.enter(r, dir); r.ignores(name, true) {
			return rules{}
		}
		r, dir = r.below(name), filepath.Join(dir, name)
	}
	return r
}
