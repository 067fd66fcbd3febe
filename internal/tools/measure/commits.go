package measure

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"go.uber.org/zap"

	"gaplsp/document"
	"gaplsp/internal/feature/completion/predict"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
	"gaplsp/internal/settings"
	"gaplsp/internal/text/textfile"
)

// A Line is one that a commit added, about to be typed in the project as it was before that
// commit, with only its own file open. It is valid only during the call that receives it.
type Line struct {
	Engine *predict.Engine
	Text   []byte // without its indentation, which is already there

	query predict.Query
	typed int
}

// At types the line, key by key, up to an offset, and returns the query there.
func (l *Line) At(offset int) predict.Query {
	for doc := l.query.Document; l.typed < offset; {
		key := l.Text[l.typed : l.typed+prefixLen(l.Text[l.typed:], 1)]
		_ = doc.Edit(doc.Range(l.query.Offset, l.query.Offset), key) // far below the limit
		l.query.Offset += len(key)
		l.typed += len(key)
	}
	// A person types slowly enough for the background work to keep up.
	l.Engine.Prepare(l.query)
	l.Engine.Wait()
	return l.query
}

// Lines visits the lines that the commits added, about bytesPerCommit of each.
func (h History) Lines(bytesPerCommit int, visit func(*Line)) (err error) {
	commits, err := h.commits()
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "gaplsp-measure-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	ctx, stop := context.WithCancel(context.Background())
	defer stop()

	files := checkout{repository: h.Repository, folder: folder}
	index, limits := workspace.New(ctx, zap.NewNop(), func(workspace.Limit) {}), settings.Default().Workspace
	for _, c := range slices.Backward(commits) {
		changed, err := files.moveTo(c.id + "^")
		if err != nil {
			return err
		}
		index.Configure(workspace.Config{Folders: []string{folder}, Limits: workspace.Limits{
			Files: limits.MaxFiles,
			Bytes: int64(limits.MaxMegabytes) << 20, FileBytes: int64(limits.MaxFileMegabytes) << 20,
		}})
		for _, path := range changed {
			index.Changed(path)
		}
		a := author{commit: c, index: index, budget: bytesPerCommit, visit: visit}
		for _, f := range c.files {
			if a.budget <= 0 {
				break
			}
			path := filepath.Join(folder, f.path)
			files.blobs[path] = "edited"
			if err := a.edit(ctx, path, f.hunks); err != nil {
				return err
			}
		}
	}
	return nil
}

// An author makes one commit's changes in a fresh session.
type author struct {
	*commit
	engine predict.Engine
	index  *workspace.Index
	budget int // bytes left to type
	visit  func(*Line)
}

// edit opens a file, makes its changes, saves it and closes it.
func (a *author) edit(ctx context.Context, path string, hunks []hunk) error {
	raw, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	text, _ := textfile.Decode(raw)
	doc := project.NewDocument(path, path, "", document.Options{Encoding: document.UTF8})
	if err := doc.Reset(bytes.ReplaceAll(text, []byte("\r"), nil)); err != nil {
		return err
	}
	a.index.Opened(path)
	if err := a.index.Wait(ctx); err != nil {
		return err
	}
	for _, h := range hunks {
		if err := a.apply(doc, h); err != nil {
			return err
		}
	}
	err = writeFile(path, []byte(doc.String()))
	a.engine.Forget(doc)
	a.index.Closed(path)
	doc.Close()
	return err
}

func (a *author) apply(doc *project.Document, h hunk) error {
	start := document.Position{Line: h.row}
	if err := doc.Edit(document.Range{Start: start, End: document.Position{Line: h.row + h.removed}}, nil); err != nil {
		return err
	}
	for _, added := range h.added {
		ready := added
		if a.budget > 0 && a.isTyped(h, added) {
			ready = added[:len(added)-len(strings.TrimLeft(added, " \t"))]
		}
		offset := doc.Offset(start)
		if err := doc.Edit(doc.Range(offset, offset), []byte(ready+"\n")); err != nil {
			return err
		}
		if start.Line++; ready != added {
			line := &Line{Engine: &a.engine, Text: []byte(added[len(ready):])}
			line.query = query(doc, offset+len(ready), nil)
			line.query.Workspace = a.index
			a.visit(line)
			line.At(len(line.Text))
			a.budget -= len(line.Text)
		}
	}
	return nil
}
