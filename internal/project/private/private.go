// Package private tells which files hold secrets. Such a file is served by itself, and nothing
// of it may appear in the answers for another document.
package private

import (
	"bytes"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/git-pkgs/gitignore"

	"gaplsp/internal/text/filename"
)

// The usual places of secrets, in lower case. docs/workspace.md lists them for users.
var (
	names = []string{
		".netrc", "_netrc", ".npmrc", ".yarnrc.yml", ".pypirc", ".pgpass", "pgpass.conf", ".my.cnf",
		".git-credentials", ".htpasswd", "htpasswd", ".authinfo", ".s3cfg", ".boto", ".dockercfg",
		".terraformrc", ".dev.vars", "kubeconfig", "credentials", "secrets",
	}
	prefixes = []string{".env", ".vault", ".decrypted~", "id_rsa", "id_dsa", "id_ecdsa", "id_ed25519"}
	suffixes = []string{
		".env", ".secret", ".secrets", ".pem", ".key", ".crt", ".cer", ".p8", ".p12", ".pfx", ".ppk",
		".jks", ".keystore", ".gpg", ".age", ".ovpn", ".kubeconfig", ".tfstate", ".tfstate.backup",
	}
	// A data file whose name holds one of these: secrets.yaml, and not secrets.py.
	dataNames      = []string{"secret", "credential", "service-account", "service_account"}
	dataExtensions = []string{
		".json", ".yaml", ".yml", ".toml", ".ini", ".conf", ".properties", ".csv", ".txt", ".tfvars",
	}
	folders = []string{
		"/.ssh/", "/.gnupg/", "/.password-store/", "/.aws/", "/.azure/", "/.kube/", "/.config/gcloud/",
		"/.docker/config.json", "/.config/gh/hosts.yml", "/run/secrets/",
		"/dev/shm/pass.", "/gopass-edit", "/ansible-local-", "/kubectl-edit-",
	}
	// Directly in a temporary folder: the folders of pass and of sops, and a file of ansible-vault.
	temporary = sync.OnceValue(func() *regexp.Regexp {
		own := strings.ToLower(strings.TrimSuffix(filepath.ToSlash(os.TempDir()), "/"))
		return regexp.MustCompile(
			`(/te?mp|/t|` + regexp.QuoteMeta(own) + `)/((pass\.\w+|\d{5,})/[^/]+|tmp\w{8}(\.\w+)?)$`)
	})
)

// Rules are the usual places of secrets with a user's additions. The zero value has none of those.
type Rules struct {
	matcher *gitignore.Matcher
	roots   []string
}

// NewRules adds gitignore patterns, which start from the root that holds a file, by that name or
// with its links resolved. One that starts with "!" also takes files off the usual list.
func NewRules(patterns, roots []string) Rules {
	if len(patterns) == 0 {
		return Rules{}
	}
	r := Rules{new(gitignore.Matcher), slices.Clone(roots)}
	for _, root := range roots {
		if target, err := filepath.EvalSymlinks(root); err == nil && target != root {
			r.roots = append(r.roots, target)
		}
	}
	r.matcher.AddPatterns([]byte(filename.Key(strings.Join(patterns, "\n"))), "")
	return r
}

// Cover reports whether the file at a path is private.
func (r Rules) Cover(file string) bool {
	if r.matcher != nil {
		if match := r.matcher.MatchDetail(filename.Key(r.fromRoot(file))); match.Matched {
			return match.Ignored
		}
	}
	return isUsual(strings.ToLower(filepath.ToSlash(file)))
}

func (r Rules) fromRoot(file string) string {
	for _, root := range r.roots {
		if rest, err := filepath.Rel(root, file); err == nil && filepath.IsLocal(rest) {
			return filepath.ToSlash(rest)
		}
	}
	return strings.TrimLeft(filepath.ToSlash(file), "/")
}

func isUsual(file string) bool {
	name := path.Base(file)
	return slices.Contains(names, name) ||
		anyFits(strings.HasPrefix, name, prefixes) || anyFits(strings.HasSuffix, name, suffixes) ||
		slices.Contains(dataExtensions, path.Ext(name)) && anyFits(strings.Contains, name, dataNames) ||
		anyFits(strings.Contains, file, folders) || mayBeTemporary(file) && temporary().MatchString(file)
}

func anyFits(fits func(text, part string) bool, text string, parts []string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return fits(text, part) })
}

// mayBeTemporary spares nearly every file of a workspace the regular expression.
func mayBeTemporary(file string) bool {
	parent := path.Base(path.Dir(file))
	return strings.HasPrefix(path.Base(file), "tmp") || strings.HasPrefix(parent, "pass.") ||
		strings.Trim(parent, "0123456789") == ""
}

// HeadSize is how much of a text [IsKey] needs.
const HeadSize = 32

// IsKey reports whether a text starts as a key or a certificate does. Those have any name.
func IsKey(head []byte) bool {
	marks := []string{"-----BEGIN ", "PuTTY-User-Key-File", "AGE-SECRET-KEY-"}
	return slices.ContainsFunc(marks, func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) })
}
