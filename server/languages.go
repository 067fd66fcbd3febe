package server

import (
	"gaplsp/internal/job"
	"gaplsp/internal/language"
)

// refreshLanguages applies the user's and the project's language files, if they have changed.
func (s *server) refreshLanguages() {
	defer job.Recover(s.log, "loading languages", nil)
	languages, problems, changed := s.languages.Refresh(s.project.Folders)
	if !changed {
		return
	}
	for _, doc := range s.project.SetLanguages(languages) {
		s.completer.Forget(doc)
	}
	if len(problems) > 0 {
		s.warn("a language file has a mistake: %s. The rest applies.", listProblems(problems))
	}
}

// fileChanged takes note that something was written, created or deleted at a URI.
func (s *server) fileChanged(uri string) {
	path := pathOf(uri)
	if s.project.Index.Changed(path); language.MayBeInstalled(path) {
		s.refreshLanguages()
	}
}
