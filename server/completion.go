package server

import (
	"bytes"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"

	"gaplsp/internal/feature/completion/paths"
	"gaplsp/internal/feature/completion/predict"
	"gaplsp/internal/feature/completion/snippet"
	"gaplsp/internal/project"
	"gaplsp/internal/settings"
)

const (
	pathTrigger = "/"
	maxPaths    = 200
	// lookBack is how much of the line a path or a snippet's prefix may take.
	lookBack = 1024
)

var completionFeature = feature{
	method: protocol.MethodTextDocumentCompletion, capability: "textDocument.completion",
	enabled: func(s *settings.Settings) bool { return s.Completion.Enabled },
	advertise: func(s *server, c *protocol.ServerCapabilities) any {
		c.CompletionProvider = new(protocol.CompletionOptions)
		if s.settings.Completion.Paths {
			c.CompletionProvider.TriggerCharacters = []string{pathTrigger}
		}
		return c.CompletionProvider
	},
}

// completer holds the sources of completions.
type completer struct {
	engine         predict.Engine
	folders        paths.Cache
	snippets       *snippet.Library // nil while they are off
	snippetFolders []string
}

func (s *server) completion(r *request) (any, error) {
	doc, offset, context, err := s.cursorInContext(r)
	if err != nil {
		return nil, err
	}
	before := lineBefore(doc, offset)
	var offers []offer
	// A slash that starts no sure path is a comment, a division or split("/"), and wants no list unasked.
	unasked := lookUp(context, "triggerCharacter") == pathTrigger
	detect := paths.Detect
	if doc.Language.Prose {
		detect = paths.DetectInProse
	}
	path, isPath := detect(before)
	if isPath && s.settings.Completion.Paths && (!unasked || !path.Doubtful) {
		offers = s.pathOffers(doc, offset, path)
	}
	if !unasked && (len(offers) == 0 || path.Doubtful && len(path.Name) > 0) {
		offers = append(s.withSnippets(s.wordOffers(doc, offset), doc, offset, before), offers...)
	}
	return s.completionList(doc, offset, offers), nil
}

func lineBefore(doc *project.Document, offset int) []byte {
	start := doc.LineStart(offset)
	text, _ := doc.Window(max(start, offset-lookBack), offset, nil)
	return bytes.Clone(text)
}

func (s *server) query(doc *project.Document, offset int) predict.Query {
	return predict.Query{
		Document: doc, Offset: offset, Limit: s.settings.Completion.MaxItems,
		Open: s.documents.All(), Workspace: s.index.Commonest,
	}
}

func (s *server) wordOffers(doc *project.Document, offset int) (offers []offer) {
	wanted := &s.settings.Completion
	if !wanted.Words {
		return nil
	}
	query := s.query(doc, offset)
	found := s.completer.engine.Words(query)
	if len([]rune(found.Typed)) < wanted.MinPrefix {
		return nil
	}
	offers = make([]offer, 0, len(found.Words)+1)
	for _, word := range found.Words {
		offers = append(offers, offer{label: word, text: word, typed: found.Typed, end: found.End, kind: protocol.CompletionItemKindText})
	}
	if wanted.RestOfLine {
		rest := s.completer.engine.Continuation(query)
		if line := found.Typed + rest; rest != "" && !doc.Language.Words.IsWord([]byte(line)) {
			item := offer{label: line, text: line, typed: found.Typed, end: offset, kind: protocol.CompletionItemKindText, detail: "rest of line"}
			offers = slices.Insert(offers, min(1, len(offers)), item)
		}
	}
	return offers
}

func (s *server) pathOffers(doc *project.Document, offset int, typed paths.Typed) (offers []offer) {
	folder := ""
	if doc.Path != "" {
		folder = filepath.Dir(doc.Path)
	}
	after, _ := doc.Window(offset, offset+lookBack, nil)
	name, end := string(typed.Name), offset+paths.RestOfName(after)
	for _, entry := range s.completer.folders.Entries(typed, folder, maxPaths) {
		o := offer{label: printable(entry.Name), text: entry.Text, typed: name, end: end, kind: protocol.CompletionItemKindFile}
		if entry.Folder {
			o.kind = protocol.CompletionItemKindFolder
		}
		offers = append(offers, o)
	}
	return offers
}
