package server

import (
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"

	"gaplsp/internal/feature/completion/snippet"
	"gaplsp/internal/project"
)

const (
	maxSnippets = 20
	// wordsAboveSnippets keeps the likeliest words on top, and a half-typed snippet in sight.
	wordsAboveSnippets = 3
)

func (s *server) configureSnippets() {
	c, wanted := &s.completer, s.settings
	if !wanted.Completion.Enabled || !wanted.Completion.Snippets {
		c.snippets = nil
	} else if c.snippets == nil || !slices.Equal(c.snippetFolders, wanted.SnippetFolders) {
		c.snippetFolders = wanted.SnippetFolders
		c.snippets = snippet.NewLibrary(c.snippetFolders, s.folders.first(), s.reportSnippetProblems)
	}
}

func (s *server) reportSnippetProblems(problems []snippet.Problem) {
	var lines []string
	for _, p := range problems[:min(len(problems), maxProblems)] {
		lines = append(lines, p.String())
	}
	s.warn("some snippets were not loaded: %s", strings.Join(lines, "; "))
}

// withSnippets adds matching snippets to words. One whose prefix is typed in full goes first.
func (s *server) withSnippets(words []offer, doc *project.Document, offset int, before []byte) []offer {
	if s.completer.snippets == nil {
		return words
	}
	var full, partial []offer
	for _, match := range s.completer.snippets.Current().Match(doc.LanguageID, before, maxSnippets) {
		switch start := len(before) - match.Covered; {
		case doc.Language.Words.Continues(before, start) && doc.Language.Words.Begins(before[start:]): // as in YAML's due-date
		case match.Covered == len(match.Prefix):
			full = append(full, s.snippetOffer(match, doc, offset, before))
		case match.Covered >= s.settings.Completion.MinPrefix:
			partial = append(partial, s.snippetOffer(match, doc, offset, before))
		}
	}
	return slices.Insert(slices.Insert(words, min(wordsAboveSnippets, len(words)), partial...), 0, full...)
}

func (s *server) snippetOffer(match snippet.Match, doc *project.Document, offset int, before []byte) offer {
	place := snippet.Place{Path: doc.Path, Workspace: s.folders.first(), Line: doc.Position(offset).Line, Before: string(before), Now: time.Now()}
	o := offer{
		label: printable(match.Prefix), detail: printable(match.Name), kind: protocol.CompletionItemKindSnippet,
		text: match.Plain(place), typed: string(before[len(before)-match.Covered:]), end: offset,
	}
	if match.Description != "" {
		o.detail = printable(match.Description)
	}
	preview := s.client.newMarkup("textDocument.completion.completionItem.documentationFormat")
	preview.block(doc.Language.ID, o.text)
	o.documentation = preview.content()
	o.isSnippet = s.client.can("textDocument.completion.completionItem.snippetSupport")
	if o.isSnippet && strings.EqualFold(s.client.name, "neovim") {
		o.text = match.FlatTemplate(place)
	} else if o.isSnippet {
		o.text = match.Template(place)
	}
	return o
}
