package replay

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gaplsp/internal/text/textfile"
	"gaplsp/internal/tools/client"
)

// A folder holds a script's workspace and home directory. Every access goes
// through root, which refuses a path that leads out of it.
type folder struct {
	root            *os.Root
	workspace, home string
}

func newFolder() (*folder, error) {
	dir, err := os.MkdirTemp("", "gaplsp-replay-")
	if err != nil {
		return nil, err
	}
	// The server must see one spelling, though the temporary folder may be relative or behind a link.
	real, err := filepath.Abs(dir)
	if err == nil {
		real, err = filepath.EvalSymlinks(real)
	}
	f := &folder{workspace: filepath.Join(real, "workspace"), home: filepath.Join(real, "home")}
	if err == nil {
		err = errors.Join(os.Mkdir(f.workspace, 0o777), os.Mkdir(f.home, 0o777))
	}
	if err == nil {
		f.root, err = os.OpenRoot(real)
	}
	if err != nil {
		os.RemoveAll(dir)
		return nil, err
	}
	return f, nil
}

func (f *folder) discard() {
	f.root.Close()
	os.RemoveAll(f.root.Name())
}

// path takes the name of a file in the workspace or, after ~/, the home directory.
func (a *arguments) path() string { return a.local(a.text()) }

func (a *arguments) local(name string) string {
	inner := strings.TrimPrefix(name, "~/")
	if !filepath.IsLocal(inner) || filepath.Clean(inner) == "." {
		a.fail("the path %.80q is not inside the workspace", name)
	}
	return name
}

// isURI tells untitled:1 from a path.
func isURI(name string) bool {
	scheme, _, found := strings.Cut(name, ":")
	return found && len(scheme) > 1 && !strings.ContainsAny(scheme, `/\ `)
}

// document takes a path or a URI.
func (a *arguments) document() string {
	name := a.text()
	if isURI(name) {
		return name
	}
	return a.local(name)
}

func (f *folder) path(name string) string {
	if inner, ok := strings.CutPrefix(name, "~/.config/"); ok {
		return filepath.Join(client.ConfigDir(f.home), inner)
	}
	if inner, ok := strings.CutPrefix(name, "~/"); ok {
		return filepath.Join(f.home, inner)
	}
	return filepath.Join(f.workspace, name)
}

func (f *folder) uri(name string) string {
	if isURI(name) {
		return name
	}
	return client.URI(f.path(name))
}

// name is the inverse of uri for a file in the workspace, and the URI itself otherwise.
func (f *folder) name(uri string) string {
	if path, ok := client.Path(uri); ok {
		if name, err := filepath.Rel(f.workspace, path); err == nil && filepath.IsLocal(name) {
			return filepath.ToSlash(name)
		}
	}
	return uri
}

// inRoot returns the name by which root knows the file at a URI.
func (f *folder) inRoot(uri string) (string, error) {
	if path, ok := client.Path(uri); ok {
		if name, err := filepath.Rel(f.root.Name(), path); err == nil && filepath.IsLocal(name) {
			return name, nil
		}
	}
	return "", fmt.Errorf("%s is not a file in the script's folder", uri)
}

func (f *folder) read(uri string) (string, error) {
	name, err := f.inRoot(uri)
	if err != nil {
		return "", err
	}
	raw, err := f.root.ReadFile(name)
	if err != nil {
		return "", err
	}
	text, ok := textfile.Decode(raw)
	if !ok {
		return "", fmt.Errorf("%s is not a text file", f.name(uri))
	}
	return string(text), nil
}

// The kinds of event in workspace/didChangeWatchedFiles.
const (
	created = iota + 1
	changed
	deleted
)

// toChange returns the name by which root knows a file, once the server has ended the work of
// earlier steps. That work could else find the file old, new or half written.
func (p *player) toChange(uri string) (string, error) {
	if p.server != nil {
		if err := p.server.AwaitIndex(); err != nil {
			return "", err
		}
	}
	return p.folder.inRoot(uri)
}

// write writes a file and tells a server that watches files.
func (p *player) write(uri, text string) error {
	name, err := p.toChange(uri)
	if err != nil {
		return err
	}
	root, event := p.folder.root, changed
	if _, err := root.Stat(name); errors.Is(err, fs.ErrNotExist) {
		event = created
	}
	if err := root.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	if err := root.WriteFile(name, []byte(text), 0o666); err != nil {
		return err
	}
	return p.announce(uri, event)
}

func (p *player) announce(uri string, event int) error {
	const method = "workspace/didChangeWatchedFiles"
	if p.server == nil {
		return nil
	}
	watches := slices.ContainsFunc(p.server.Received(), func(m client.Message) bool {
		return m.Method == "client/registerCapability" && strings.Contains(string(m.Params), method)
	})
	if !watches {
		return nil
	}
	return p.server.Notify(method, client.Object{"changes": []client.Object{{"uri": uri, "type": event}}})
}

func writeFile(a *arguments) action {
	name, text := a.path(), ""
	isFolder := strings.HasSuffix(name, "/")
	if a.more() && !isFolder {
		text = a.text()
	}
	return func(p *player) error {
		uri := client.URI(p.folder.path(name))
		if !isFolder {
			return p.write(uri, text)
		}
		inRoot, err := p.toChange(uri)
		if err != nil {
			return err
		}
		return p.folder.root.MkdirAll(inRoot, 0o777)
	}
}

func removeFile(a *arguments) action {
	name := a.path()
	return func(p *player) error {
		uri := client.URI(p.folder.path(name))
		inRoot, err := p.toChange(uri)
		if err != nil {
			return err
		}
		if _, err := p.folder.root.Lstat(inRoot); err != nil {
			return fmt.Errorf("there is no file %s", name)
		}
		if err := p.folder.root.RemoveAll(inRoot); err != nil {
			return err
		}
		return p.announce(uri, deleted)
	}
}
