package git

import (
	"cmp"
	"iter"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/git-pkgs/gitignore"
)

// maxConfigFiles ends includes that go round in a circle.
const maxConfigFiles = 32

// A config has the last value of each variable, by its name as git prints it: core.excludesfile.
type config struct {
	values    map[string]string
	gitFolder string
	files     int
}

// readConfig reads the system's, the user's and the repository's files, as git-config(1) orders them.
func readConfig(gitFolder, common string) map[string]string {
	c := config{values: map[string]string{}, gitFolder: gitFolder}
	if !isTrue(os.Getenv("GIT_CONFIG_NOSYSTEM")) {
		c.read(cmp.Or(os.Getenv("GIT_CONFIG_SYSTEM"), "/etc/gitconfig"))
	}
	if global, ok := os.LookupEnv("GIT_CONFIG_GLOBAL"); ok {
		c.read(global)
	} else {
		c.read(userFile("config"))
		c.read(expand("~/.gitconfig", ""))
	}
	c.read(filepath.Join(common, "config"))
	if isTrue(c.values["extensions.worktreeconfig"]) {
		c.read(filepath.Join(gitFolder, "config.worktree"))
	}
	return c.values
}

// userFile returns the path of a file in the user's folder for git.
func userFile(name string) string {
	return expand(filepath.Join(cmp.Or(os.Getenv("XDG_CONFIG_HOME"), "~/.config"), "git", name), "")
}

// expand makes a path absolute, from the home folder or from dir. It returns "" if it cannot.
func expand(path, dir string) string {
	if rest, ok := strings.CutPrefix(filepath.ToSlash(path), "~/"); ok {
		home, _ := os.UserHomeDir()
		path, dir = rest, cmp.Or(os.Getenv("HOME"), home)
	}
	switch {
	case filepath.IsAbs(path):
		return path
	case path == "" || dir == "":
		return ""
	}
	return filepath.Join(dir, path)
}

func isTrue(value string) bool {
	if n, err := strconv.Atoi(value); err == nil {
		return n != 0
	}
	value = strings.ToLower(value)
	return value == "true" || value == "yes" || value == "on"
}

func (c *config) read(path string) {
	if c.files++; c.files > maxConfigFiles {
		return
	}
	for name, value := range variables(string(readFile(path, maxSmallFile))) {
		condition, isConditional := strings.CutPrefix(name, "includeif.")
		condition, isPath := strings.CutSuffix(condition, ".path")
		if name == "include.path" || isConditional && isPath && c.holds(condition, filepath.Dir(path)) {
			c.read(expand(value, filepath.Dir(path)))
		} else {
			c.values[name] = value
		}
	}
}

// holds knows the conditions on where the git folder is, and takes any other for false.
func (c *config) holds(condition, dir string) bool {
	kind, pattern, _ := strings.Cut(condition, ":")
	if kind != "gitdir" && kind != "gitdir/i" {
		return false
	}
	if strings.HasSuffix(pattern, "/") {
		pattern += "**"
	}
	if strings.HasPrefix(pattern, "~/") || strings.HasPrefix(pattern, "./") || filepath.IsAbs(pattern) {
		pattern = "/" + strings.TrimPrefix(filepath.ToSlash(expand(pattern, dir)), "/")
	} else {
		pattern = "**/" + pattern
	}
	folder := strings.TrimPrefix(filepath.ToSlash(c.gitFolder), "/")
	if kind == "gitdir/i" {
		pattern, folder = Fold(pattern), Fold(folder)
	}
	var matcher gitignore.Matcher
	matcher.AddPatterns([]byte(pattern), "")
	return matcher.MatchPath(folder, true)
}

// variables yields the names and values in the text of a config file. It passes over what is malformed.
func variables(text string) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		rest := strings.ReplaceAll(strings.TrimPrefix(text, "\uFEFF"), "\r\n", "\n")
		for section := ""; ; {
			if rest = strings.TrimLeft(rest, " \t\n"); rest == "" {
				return
			}
			end := strings.IndexAny(rest, "=#;\n")
			if end < 0 {
				end = len(rest)
			}
			name, value := strings.ToLower(strings.TrimSpace(rest[:end])), "true"
			switch {
			case rest[0] == '[':
				section, rest = parseSection(rest[1:])
				continue
			case strings.HasPrefix(rest[end:], "="):
				value, rest = parseValue(rest[end+1:])
			default:
				_, rest, _ = strings.Cut(rest, "\n")
			}
			if name != "" && !yield(section+"."+name, value) {
				return
			}
		}
	}
}

// parseSection reads what follows the bracket of [name] or [name "subsection"].
func parseSection(text string) (name, rest string) {
	end := strings.IndexAny(text, "]\"\n")
	if end < 0 {
		return "", ""
	}
	name, rest = strings.ToLower(strings.TrimSpace(text[:end])), text[end+1:]
	if text[end] != '"' {
		return name, rest
	}
	sub, i := []byte(name+"."), 0
	for ; i < len(rest) && rest[i] != '"' && rest[i] != '\n'; i++ {
		if rest[i] == '\\' && i+1 < len(rest) {
			i++
		}
		sub = append(sub, rest[i])
	}
	return string(sub), strings.TrimPrefix(rest[i:], `"]`)
}

var escapes = map[byte]string{'n': "\n", 't': "\t", 'b': "\b", '\\': `\`, '"': `"`}

// parseValue reads what follows an equals sign, up to the end of its last line.
func parseValue(text string) (value, rest string) {
	var out []byte
	kept, isQuoted := 0, false // space at the end is dropped, unless it is quoted
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case b == '\n' || !isQuoted && (b == '#' || b == ';'):
			_, rest, _ = strings.Cut(text[i:], "\n")
			return string(out[:kept]), rest
		case !isQuoted && (b == ' ' || b == '\t'):
			if len(out) > 0 {
				out = append(out, b)
			}
			continue
		case b == '"':
			isQuoted = !isQuoted
		case b == '\\' && i+1 < len(text):
			i++
			out = append(out, escapes[text[i]]...)
		default:
			out = append(out, b)
		}
		kept = len(out)
	}
	return string(out[:kept]), ""
}
