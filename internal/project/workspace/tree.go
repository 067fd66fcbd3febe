package workspace

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/git-pkgs/gitignore"

	"gaplsp/internal/project/private"
	"gaplsp/internal/project/workspace/git"
	"gaplsp/internal/text/filename"
)

const (
	// maxFolders ends the walk of a tree that has few files in very many folders.
	maxFolders = 100_000
	// listBatch is how many entries are read between two looks at the limits.
	listBatch = 1024
)

// A tree is the folders that one walk found. It does not change afterwards.
type tree struct {
	config       Config
	roots        []root
	folders      map[string]*folder
	exclude      *gitignore.Matcher
	private      private.Rules
	repositories repositories
	failures     map[string]error // folders that could not be listed
	limit        Limit            // that ended the walk, if any
	took         time.Duration
	tookBefore   time.Duration // the walk before this one
	ended        time.Time
}

// A root is a workspace folder.
type root struct {
	path   string // as the editor spells it
	actual string // with links resolved
}

type folder struct {
	path   string
	actual string
	inRoot string // the path from its root, with a final slash unless empty
	rules  rules
}

// An entry is a file that a walk found.
type entry struct {
	path  string
	stamp stamp
}

// A stamp differs, nearly always, after a file is written.
type stamp struct {
	size     int64
	modified int64
	mode     fs.FileMode
}

func stampOf(info fs.FileInfo) stamp {
	return stamp{info.Size(), info.ModTime().UnixNano(), info.Mode()}
}

// A walker goes breadth first, so that a limit leaves out what lies deepest.
type walker struct {
	*tree
	ctx     context.Context
	queue   []*folder
	entries []entry
}

// list walks the folders. last is the tree before, which may be empty.
func list(ctx context.Context, config Config, last *tree) (*tree, []entry) {
	start := time.Now()
	w := walker{ctx: ctx, tree: &tree{
		config: config, exclude: compile([]string{filename.Key(strings.Join(config.Exclude, "\n"))}),
		private: private.NewRules(config.Private, config.Folders),
		folders: map[string]*folder{}, failures: map[string]error{},
		repositories: repositories{map[string]*git.Repository{}, last.repositories.now},
	}}
	for _, path := range config.Folders {
		w.addRoot(filepath.Clean(path))
	}
	for i := 0; i < len(w.queue) && !w.stopped(); i++ {
		if err := w.visit(w.queue[i]); err != nil && !errors.Is(err, fs.ErrNotExist) {
			w.failures[w.queue[i].path] = err
		}
	}
	w.repositories.before = nil
	w.ended = time.Now()
	w.took = w.ended.Sub(start)
	return w.tree, w.entries
}

func (w *walker) stopped() bool { return w.limit != "" || w.ctx.Err() != nil }

func (w *walker) addRoot(path string) {
	actual, err := filepath.EvalSymlinks(path)
	if err != nil {
		w.failures[path] = err
	} else if !w.isRoot(actual) {
		w.roots = append(w.roots, root{path, actual})
		w.queue = append(w.queue, &folder{path: path, actual: actual, rules: w.repositories.rulesAbove(actual)})
	}
}

func (t *tree) isRoot(actual string) bool {
	return slices.ContainsFunc(t.roots, func(r root) bool { return r.actual == actual })
}

func (w *walker) visit(f *folder) error {
	dir, err := os.OpenFile(f.actual, openFlags, 0)
	if err != nil {
		return err
	}
	defer dir.Close()
	w.folders[f.path] = f
	for first := true; !w.stopped(); first = false {
		batch, err := dir.Readdir(listBatch)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		// A short batch is the whole folder, and saves looking for files that are not there.
		if first && (len(batch) == listBatch || slices.ContainsFunc(batch, bearsRules)) {
			f.rules = w.repositories.enter(f.rules, f.actual)
		}
		slices.SortFunc(batch, func(a, b fs.FileInfo) int { return cmp.Compare(a.Name(), b.Name()) })
		for _, info := range batch {
			if w.admits(f, info) {
				w.take(f, info)
			}
		}
	}
	return nil
}

// admits reports whether an entry of f belongs in the workspace. A link never does:
// what it leads to is listed under its own name, or else is not wanted.
func (t *tree) admits(f *folder, info fs.FileInfo) bool {
	name, isDir := info.Name(), info.IsDir()
	return (isDir || info.Mode().IsRegular()) && name != git.Folder && !f.rules.leavesOut(name, isDir) &&
		(t.exclude == nil || !t.exclude.MatchPath(filename.Key(f.inRoot+name), isDir)) &&
		(isDir || !t.isPrivate(f, name))
}

// isPrivate also goes by where a file really is, since a workspace folder may be a link.
func (t *tree) isPrivate(f *folder, name string) bool {
	return t.private.Cover(join(f.path, name)) || f.actual != f.path && t.private.Cover(join(f.actual, name))
}

func (w *walker) take(parent *folder, info fs.FileInfo) {
	name := info.Name()
	switch {
	case info.IsDir() && len(w.queue) >= maxFolders:
		w.limit = FolderLimit
	case info.IsDir():
		if actual := join(parent.actual, name); !w.isRoot(actual) {
			rules := parent.rules.below(name)
			rules.trackedOnly = parent.rules.wouldLeaveOut(name, true)
			w.queue = append(w.queue, &folder{join(parent.path, name), actual, parent.inRoot + name + "/", rules})
		}
	case len(w.entries) >= w.config.Limits.Files:
		w.limit = FileLimit
	default:
		w.entries = append(w.entries, entry{join(parent.path, name), stampOf(info)})
	}
}

// join is filepath.Join without its cleaning, which a listed name does not need.
func join(dir, name string) string {
	return strings.TrimSuffix(dir, string(filepath.Separator)) + string(filepath.Separator) + name
}

// isAffectedBy reports whether a change at path, which is no known file, could alter the listing.
// It keeps a build, or git, that writes to an ignored folder from causing walk after walk.
func (t *tree) isAffectedBy(path string) bool {
	outerRules := filepath.Base(path) == ignoreFile && t.isAboveRoot(filepath.Dir(path)) ||
		strings.HasSuffix(filepath.ToSlash(path), "/"+excludeFile)
	if outerRules || t.failures[path] != nil || t.folders[path] != nil {
		return true
	}
	// What decides is the step down from the nearest folder that was listed.
	for dir := filepath.Dir(path); dir != path; path, dir = dir, filepath.Dir(dir) {
		if f := t.folders[dir]; f != nil {
			info, err := os.Lstat(path)
			if err != nil {
				return filepath.Base(path) == ignoreFile
			}
			return info.Name() == ignoreFile || t.admits(f, info)
		}
	}
	return false
}

func (t *tree) isAboveRoot(dir string) bool {
	return slices.ContainsFunc(t.roots, func(r root) bool { return strings.HasPrefix(r.path, join(dir, "")) })
}
