package workspace

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"go.uber.org/zap"

	"gaplsp/internal/job"
)

// Editors report few changes on disk or none, so a query lists the folders again when that is cheap.
const (
	// quickWalk goes unnoticed before any query. It covers a few thousand files.
	quickWalk = 25 * time.Millisecond
	// patientWalk is worth waiting for before a search of the whole workspace.
	patientWalk = 250 * time.Millisecond
	// walkRest spaces walks out, so that they take a twentieth of the time at most.
	walkRest = 20
	// smallTree is the number of files and folders that takes a millisecond or two, and needs no rest.
	smallTree = 300
)

// A scan is one round of finding out what is on disk.
type scan struct {
	walk    bool            // list every folder
	changed map[string]bool // paths that events named
	opened  []string        // paths of documents that may be another name for a file
	done    chan struct{}
}

// scans holds the scan that is running and the one that is gathering work meanwhile.
type scans struct {
	running, next *scan
	needed        chan struct{} // done of the last that no query may start without
}

func (s *scans) pending() bool { return s.running != nil || s.next != nil }

// plannedScan returns a scan that will start soon and can still be given work.
func (w *Index) plannedScan() *scan {
	if !w.scans.pending() {
		go w.scanner()
	}
	if w.scans.next == nil {
		w.scans.next = &scan{changed: map[string]bool{}, done: make(chan struct{})}
		w.noteWork()
	}
	return w.scans.next
}

// nextScan is plannedScan for work that queries have to wait for.
func (w *Index) nextScan() *scan {
	s := w.plannedScan()
	w.scans.needed = s.done
	return s
}

// catchUp waits, as long as an effort allows, until the index knows which files have changed.
func (w *Index) catchUp(ctx context.Context, effort Effort) error {
	var done chan struct{}
	w.mu.Lock()
	switch effort {
	case Complete: // whatever it costs
		s := w.plannedScan()
		s.walk, done = true, s.done
	case Patient:
		done = w.refresh(patientWalk, true)
	default:
		done = w.refresh(quickWalk, effort != Quick)
	}
	w.mu.Unlock()
	return await(ctx, done)
}

// refresh has the folders walked if that is due, and returns what to wait for. That includes a walk
// if the last took less than patience. With needChanges it includes those that events have caused.
// It needs the lock.
func (w *Index) refresh(patience time.Duration, needChanges bool) chan struct{} {
	done, last := w.scans.needed, w.tree
	small := len(last.roots) > 0 && len(w.files)+len(last.folders) <= smallTree
	if small && needChanges {
		patience = patientWalk // on Windows even a few folders can outlast quickWalk
	}
	// One slow walk of a small tree means a busy moment; it takes two to mean a slow disk.
	patient := last.took <= patience || small && last.tookBefore <= patience
	walking := w.scans.running != nil && w.scans.running.walk
	rested := !walking && time.Since(last.ended) > walkRest*last.took
	if len(w.config.Folders) > 0 && (rested || small && patient) {
		s := w.plannedScan()
		if s.walk = true; patient {
			done = s.done
		}
	} else if walking && patient && w.scans.next == nil {
		done = w.scans.running.done
	}
	if !needChanges && (!patient || last.ended.IsZero()) {
		return nil
	}
	return done
}

func (w *Index) scanner() {
	for s := w.advanceScan(); s != nil; s = w.advanceScan() {
		_ = job.Run(w.log, "scanning the workspace", func() { // the next scan starts afresh
			if w.noteChanges(s.changed) || s.walk {
				w.walk()
				w.reportLimit()
			}
			w.resolve(s.opened)
		})
	}
}

// advanceScan ends the running scan and returns the next, if any.
func (w *Index) advanceScan() *scan {
	w.mu.Lock()
	defer w.mu.Unlock()
	if s := w.scans.running; s != nil {
		w.startReaders()
		close(s.done)
	}
	w.scans.running, w.scans.next = w.scans.next, nil
	w.noteWork()
	return w.scans.running
}

// noteChanges marks the known files among paths as stale, and reports whether another path calls for a walk.
// Only the scanner replaces w.tree, so it may read that without the lock.
func (w *Index) noteChanges(paths map[string]bool) (walk bool) {
	for path := range paths {
		if w.touch(path) {
			continue
		}
		if path = w.tree.spelling(path); !w.touch(path) && !walk {
			walk = w.tree.isAffectedBy(path)
		}
	}
	return walk
}

// touch marks the file at path as stale, if it is known and is still a file.
func (w *Index) touch(path string) bool {
	w.mu.Lock()
	f := w.files[path]
	w.mu.Unlock()
	if f == nil {
		return false
	}
	info, err := os.Lstat(path)
	w.mu.Lock()
	defer w.mu.Unlock()
	if err != nil || !info.Mode().IsRegular() || f.state == removed {
		w.forget(f, removed)
		return false
	}
	f.stamp = stampOf(info)
	w.markStale(f)
	return true
}

// walk lists the folders and brings the set of files in line.
func (w *Index) walk() {
	w.mu.Lock()
	config := w.config
	w.mu.Unlock()

	listed, entries := list(w.ctx, config, w.tree)
	for path, err := range listed.failures {
		if w.tree.failures[path] == nil {
			w.log.Warn("skipping a folder", zap.String("path", path), zap.Error(err))
		}
	}

	w.resolve(w.adopt(listed, entries))
}

// adopt replaces the tree, and returns the documents that may now hide another file.
func (w *Index) adopt(listed *tree, entries []entry) (documents []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	afresh := listed.config.Limits != w.tree.config.Limits
	if afresh {
		w.limited.Store(false)
	}
	w.merge(entries, afresh)
	if !slices.Equal(listed.roots, w.tree.roots) {
		documents = slices.Collect(maps.Keys(w.open))
	}
	listed.tookBefore, w.tree = w.tree.took, listed
	return documents
}

// merge makes entries the set of files. If afresh, nothing that was known of them is kept.
func (w *Index) merge(entries []entry, afresh bool) {
	w.walks++
	for _, e := range entries {
		if f := w.files[e.path]; f != nil && !afresh {
			f.walk = w.walks
		}
	}
	for _, f := range w.files {
		if f.walk != w.walks {
			w.forget(f, removed)
		}
	}
	for _, e := range entries {
		f := w.files[e.path]
		if f == nil {
			f = w.add(e.path)
		} else if f.stamp == e.stamp && !f.racy && (f.state != overLimit || !w.fits(f, e.stamp.size)) {
			continue
		}
		f.stamp = e.stamp
		w.markStale(f)
	}
}

// resolve makes each document hide the file that it really is, through links and other spellings.
func (w *Index) resolve(documents []string) {
	for _, document := range documents {
		w.rehide(document, w.tree.spelling(document))
	}
}

func (w *Index) rehide(document, path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if old, open := w.open[document]; open && old != path {
		w.reveal(document)
		w.hide(document, path)
	}
}

// spelling returns the name by which the tree would list what is at path.
func (t *tree) spelling(path string) string {
	if len(t.roots) == 0 {
		return path
	}
	actual, err := filepath.EvalSymlinks(path)
	if err != nil { // deleted, or not saved yet
		dir, err := filepath.EvalSymlinks(filepath.Dir(path))
		if err != nil {
			return path
		}
		actual = filepath.Join(dir, filepath.Base(path))
	}
	nearest := len(actual) + 1
	for _, r := range t.roots {
		if rest, err := filepath.Rel(r.actual, actual); err == nil && filepath.IsLocal(rest) && len(rest) < nearest {
			path, nearest = filepath.Join(r.path, rest), len(rest)
		}
	}
	return path
}
