package server

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"

	"gaplsp/document"
	"gaplsp/internal/job"
	"gaplsp/internal/memory"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
	"gaplsp/internal/text/filename"
)

// progressEvery is how often the progress of indexing is reported.
const progressEvery = 250 * time.Millisecond

// indexing is what the client has been told and asked about the index.
type indexing struct {
	started  bool // the client has sent initialized, and may be asked things
	watching bool
	rounds   int         // to name each one's progress
	showing  atomic.Bool // a round is being reported; cleared from the background
}

// initializeWorkspace reads nothing yet, so that the answer to initialize is not delayed.
func (s *server) initializeWorkspace(capabilities *protocol.ServerCapabilities) {
	index := workspace.New(s.lifetime, s.log, func(limit workspace.Limit) {
		s.warn("the workspace is only partly indexed: %s.", limit.Explain())
	})
	s.project = project.New(index, document.Options{Encoding: s.client.encoding, LineEnds: s.client.lineEnds}, s.log)
	s.project.Folders = s.client.folders()
	s.project.SetPrivate(s.settings.PrivateFiles)
	capabilities.Workspace = &protocol.WorkspaceOptions{
		WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{
			Supported: new(true), ChangeNotifications: protocol.Boolean(true),
		},
	}
}

// folders returns the workspace folders, by the newest of LSP's three ways that names any.
func (c *client) folders() []string {
	if listed, _ := c.value("workspaceFolders").([]any); len(listed) > 0 {
		return folderPaths(listed)
	}
	if root, _ := c.value("rootUri").(string); root != "" {
		return folderPaths([]any{map[string]any{"uri": root}})
	}
	if root, _ := c.value("rootPath").(string); filepath.IsAbs(root) {
		drive := filepath.VolumeName(root) // in a document's path it is in lower case
		return []string{filepath.Clean(strings.ToLower(drive) + root[len(drive):])}
	}
	return nil
}

// folderPaths returns those of a list of WorkspaceFolder that are on disk.
func folderPaths(list any) (paths []string) {
	listed, _ := list.([]any)
	for _, folder := range listed {
		uri, _ := lookUp(folder, "uri").(string)
		if path := pathOf(uri); filepath.IsAbs(path) {
			paths = append(paths, filepath.Clean(path))
		}
	}
	return paths
}

// configureWorkspace brings the index in line with the folders and the settings.
func (s *server) configureWorkspace() {
	if s.project.SetPrivate(s.settings.PrivateFiles); !s.indexing.started {
		return
	}
	s.refreshLanguages()
	chosen := s.settings.Workspace
	config := workspace.Config{Exclude: chosen.Exclude, Private: s.settings.PrivateFiles, Limits: workspace.Limits{
		Files: chosen.MaxFiles, Bytes: int64(chosen.MaxMegabytes) << 20,
		FileBytes: int64(chosen.MaxFileMegabytes) << 20,
	}}
	if chosen.Enabled {
		config.Folders = slices.Clone(s.project.Folders)
	}
	if !s.project.Index.Configure(config) {
		return
	}
	s.watchFiles(len(config.Folders) > 0)
	if len(config.Folders) > 0 {
		s.showProgress()
	}
	go func() {
		if s.project.Index.Wait(s.lifetime) == nil {
			memory.ReturnSoon()
		}
	}()
}

func (s *server) watchFiles(wanted bool) {
	if wanted == s.indexing.watching || !s.client.can("workspace.didChangeWatchedFiles.dynamicRegistration") {
		return
	}
	if s.indexing.watching = wanted; wanted {
		s.register(protocol.MethodWorkspaceDidChangeWatchedFiles, &protocol.DidChangeWatchedFilesRegistrationOptions{
			Watchers: []protocol.FileSystemWatcher{{GlobPattern: protocol.Pattern("**/*")}},
		})
	} else {
		s.unregister(protocol.MethodWorkspaceDidChangeWatchedFiles)
	}
}

func (s *server) showProgress() {
	if !s.client.can("window.workDoneProgress") || s.indexing.showing.Swap(true) {
		return
	}
	s.indexing.rounds++
	token := protocol.String(fmt.Sprint("gaplsp/indexing/", s.indexing.rounds))
	params := &protocol.WorkDoneProgressCreateParams{Token: token}
	s.call(protocol.MethodWindowWorkDoneProgressCreate, params, func(_ []byte, err error) {
		if err != nil {
			s.indexing.showing.Store(false)
			return
		}
		job.Go(s.log, "reporting progress", func() { s.reportProgress(token) })
	})
}

func (s *server) reportProgress(token protocol.ProgressToken) {
	send := func(value any) {
		s.notify(protocol.MethodProgress, &protocol.ProgressParams{Token: token, Value: mustEncode(value)})
	}
	send(&protocol.WorkDoneProgressBegin{Kind: "begin", Title: "Indexing", Percentage: new(uint32(0))})
	for percent := 0; !s.indexEndsWithin(progressEvery); {
		status := s.project.Index.Status()
		percent = max(percent, 100*status.Files/max(1, status.Files+status.Pending))
		send(&protocol.WorkDoneProgressReport{
			Kind: "report", Message: new(plural(status.Files, "file")), Percentage: new(uint32(percent)),
		})
	}
	s.indexing.showing.Store(false)
	if s.lifetime.Err() == nil {
		send(&protocol.WorkDoneProgressEnd{Kind: "end", Message: new(plural(s.project.Index.Status().Files, "file"))})
	}
}

func (s *server) indexEndsWithin(d time.Duration) bool {
	ctx, cancel := context.WithTimeout(s.lifetime, d)
	defer cancel()
	return s.project.Index.Wait(ctx) == nil || s.lifetime.Err() != nil
}

func (s *server) didChangeWorkspaceFolders(r *request) error {
	var params struct {
		Event map[string]any `json:"event"`
	}
	if err := r.decode(&params); err != nil {
		return err
	}
	added := folderPaths(params.Event["added"])
	leaving := append(folderPaths(params.Event["removed"]), added...) // so that none is listed twice
	staying := slices.DeleteFunc(s.project.Folders, func(path string) bool {
		return slices.ContainsFunc(leaving, func(other string) bool { return filename.Equal(path, other) })
	})
	s.project.Folders = append(staying, added...)
	s.configureWorkspace()
	return nil
}

// didChangeWatchedFiles ignores the kind of each event: by now the disk may say otherwise.
func (s *server) didChangeWatchedFiles(r *request) error {
	var params struct {
		Changes []documentID `json:"changes"`
	}
	if err := r.decode(&params); err != nil {
		return err
	}
	for _, change := range params.Changes {
		s.fileChanged(change.URI)
	}
	return nil
}

type workspaceStatus struct {
	Folders []string        `json:"folders"`
	Files   int             `json:"files"`
	Bytes   int64           `json:"bytes"`
	Words   int             `json:"words"`
	Pending int             `json:"pending"`
	Limit   workspace.Limit `json:"limit,omitzero"`
}

func (s *server) workspaceStatus() (_ workspaceStatus, indexing bool) {
	status := s.project.Index.Status()
	return workspaceStatus{
		s.project.Folders, status.Files, status.Bytes, status.Words, status.Pending, status.Limit,
	}, status.Indexing
}
