package language

import (
	"bytes"
	"cmp"
	"path"
	"strings"
	"sync"
)

const (
	// genericID is the language that serves the files of any that is not known.
	genericID = "generic"
	// plainID is also what editors call any file that they do not know.
	plainID = "plaintext"
)

// Detect is [Set.Detect] among the built-in languages.
func Detect(languageID, filePath string) *Language { return (*Set)(nil).Detect(languageID, filePath) }

// DetectFile is [Set.DetectFile] among the built-in languages.
func DetectFile(filePath string, text []byte) *Language {
	return (*Set)(nil).DetectFile(filePath, text)
}

// Detect returns the language of a file that an editor calls languageID. Either may be empty.
// A user's pattern for the path decides first, then the editor's id, then the file's name.
func (s *Set) Detect(languageID, filePath string) *Language {
	file := strings.ToLower(strings.ReplaceAll(filePath, `\`, "/"))
	if s != nil {
		if id := s.index.byPath(file); id != "" {
			return s.language(id)
		}
	}
	byID, isVague := s.named(strings.ToLower(languageID)), Canonical(languageID) == plainID
	if byID != "" && !isVague {
		// Editors call a workflow YAML. Its folder says more.
		if id := firstMatch(builtin().inFolders, file); id != "" && builtin().language(id).extends == byID {
			return s.language(id)
		}
		return s.language(byID)
	}
	if id := builtin().byPath(file); id != "" {
		return s.language(id)
	}
	extension := path.Ext(file)
	if isVague && extension == "" && !strings.HasSuffix(file, "file") { // as Justfile does
		return s.language(plainID)
	}
	return unknown(s.language(genericID), extension)
}

// DetectFile is Detect for a file that no editor has named the language of. If
// the file's name says nothing, a first line such as "#!/usr/bin/env python3" may.
func (s *Set) DetectFile(filePath string, text []byte) *Language {
	const longestLine = 256 // that Linux reads
	byName := s.Detect("", filePath)
	if byName.ID != genericID || !bytes.HasPrefix(text, []byte("#!")) {
		return byName
	}
	line := string(text[len("#!"):min(len(text), longestLine)])
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	for word := range strings.FieldsSeq(strings.ToLower(line)) {
		if id := s.named(strings.TrimRight(path.Base(word), "0123456789.")); id != "" {
			return s.language(id)
		}
	}
	return byName
}

// named returns the id of the language that an editor's id means, or "" if it means none in particular.
func (s *Set) named(languageID string) string {
	id := builtin().byID[languageID]
	if s != nil {
		id = cmp.Or(s.index.byID[languageID], id)
	}
	if id == genericID {
		return ""
	}
	return id
}

func (s *Set) language(id string) *Language {
	if s != nil && s.own[id] != nil {
		return s.own[id]
	}
	return builtin().language(id)
}

// unknowns keeps the languages that unknown makes, so that the files of one share a pointer.
var unknowns = struct {
	sync.Mutex
	byKey map[unknownKey]*Language
}{byKey: map[unknownKey]*Language{}}

type unknownKey struct {
	generic   *Language
	extension string
}

// unknown returns generic in a family of its own for the extension.
func unknown(generic *Language, extension string) *Language {
	const mostKept = 1024
	if extension == "" {
		return generic
	}
	unknowns.Lock()
	defer unknowns.Unlock()
	l := unknowns.byKey[unknownKey{generic, extension}]
	if l == nil {
		if len(unknowns.byKey) == mostKept {
			clear(unknowns.byKey)
		}
		l = new(*generic)
		l.Family = strings.Clone(extension)
		unknowns.byKey[unknownKey{generic, l.Family}] = l
	}
	return l
}
