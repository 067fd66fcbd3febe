package server

import (
	"slices"
	"strconv"
	"strings"

	"go.lsp.dev/protocol"

	"gaplsp/internal/feature/completion"
	"gaplsp/internal/feature/completion/snippet"
	"gaplsp/internal/project"
)

// completionList is always incomplete: it is short, and its order changes with each key.
func (c *client) completionList(doc *project.Document, cursor int, items []completion.Item) *protocol.CompletionList {
	list := &protocol.CompletionList{IsIncomplete: true, Items: make([]protocol.CompletionItem, len(items))}
	if len(items) == 0 {
		return list
	}
	canReplace := c.can("textDocument.completion.completionItem.insertReplaceSupport")
	shared := slices.Contains(c.list("textDocument.completion.completionList.itemDefaults"), "editRange") &&
		!slices.ContainsFunc(items, func(item completion.Item) bool {
			return !sameRange(item, items[0]) || item.Text != item.Label || item.Template != nil
		})
	var insert, replace protocol.Range
	for i, item := range items {
		if i == 0 || !sameRange(item, items[i-1]) {
			insert = toRange(doc.Range(cursor-len(item.Typed), cursor+item.Closers))
			if replace = insert; canReplace && item.End > cursor+item.Closers {
				replace.End = toPosition(doc.Position(item.End))
			}
		}
		converted, text := &list.Items[i], item.Text
		c.describeItem(converted, item, i)
		if item.Template != nil {
			text = c.describeSnippet(converted, item, doc.Language.ID)
		}
		switch {
		case shared:
		case replace != insert:
			converted.TextEdit = &protocol.InsertReplaceEdit{NewText: text, Insert: insert, Replace: replace}
		default:
			converted.TextEdit = &protocol.TextEdit{NewText: text, Range: insert}
		}
	}
	if shared && replace != insert {
		both := &protocol.EditRangeWithInsertReplace{Insert: insert, Replace: replace}
		list.ItemDefaults = &protocol.CompletionItemDefaults{EditRange: both}
	} else if shared {
		list.ItemDefaults = &protocol.CompletionItemDefaults{EditRange: new(insert)}
	}
	return list
}

func sameRange(a, b completion.Item) bool {
	return len(a.Typed) == len(b.Typed) && a.Closers == b.Closers && a.End == b.End
}

var itemKinds = [...]protocol.CompletionItemKind{
	completion.Word: protocol.CompletionItemKindText, completion.Snippet: protocol.CompletionItemKindSnippet,
	completion.File: protocol.CompletionItemKindFile, completion.Folder: protocol.CompletionItemKindFolder,
}

func (c *client) describeItem(to *protocol.CompletionItem, item completion.Item, rank int) {
	to.Label, to.Kind = item.Label, itemKinds[item.Kind]
	// A client that lists no kinds knows only those of LSP's first version, which has no folder.
	if item.Kind == completion.Folder && c.capability("textDocument.completion.completionItemKind.valueSet") == nil {
		to.Kind = protocol.CompletionItemKindFile
	}
	to.SortText.Set(strconv.Itoa(1000 + rank)[1:]) // fixed width; lists are shorter than a thousand
	// Editors filter and sort by their own match first. An item that starts
	// with exactly what was typed passes, and ties with the others.
	if !strings.HasPrefix(item.Label, item.Typed) {
		to.FilterText.Set(item.Typed + item.Label)
	}
	if item.Detail != "" {
		to.Detail.Set(item.Detail)
	}
}

// describeSnippet adds a preview, and returns the text to insert in the richest form that the client takes.
func (c *client) describeSnippet(to *protocol.CompletionItem, item completion.Item, languageID string) string {
	preview := c.newMarkup("textDocument.completion.completionItem.documentationFormat")
	preview.block(languageID, item.Text)
	to.Documentation = preview.content()
	if !c.can("textDocument.completion.completionItem.snippetSupport") {
		return item.Text
	}
	to.InsertTextFormat = protocol.InsertTextFormatSnippet
	return item.Template(c.snippetDialect())
}

func (c *client) snippetDialect() snippet.Dialect {
	switch strings.ToLower(c.name) {
	case "neovim":
		// Our plugin names the variables that it fills in.
		known := append(c.list("experimental.snippetVariables"), "TM_CURRENT_LINE", "TM_CURRENT_WORD")
		return snippet.Dialect{Flat: true, Variables: known}
	case "eglot":
		return snippet.Dialect{Variables: []string{}}
	}
	return snippet.Dialect{}
}
