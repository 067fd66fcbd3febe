package server

import (
	"slices"
	"strconv"
	"strings"

	"go.lsp.dev/protocol"

	"gaplsp/internal/project"
)

// An offer is a completion from any source, before it is fitted to the client.
type offer struct {
	label, detail string
	kind          protocol.CompletionItemKind
	documentation *protocol.MarkupContent

	text      string
	isSnippet bool   // text is in snippet syntax
	typed     string // what text replaces before the cursor
	end       int    // up to where it replaces, for a user who chooses to
}

// completionList is always incomplete: it is short, and its order changes with each key.
func (s *server) completionList(doc *project.Document, cursor int, offers []offer) *protocol.CompletionList {
	list := &protocol.CompletionList{IsIncomplete: true, Items: make([]protocol.CompletionItem, len(offers))}
	if len(offers) == 0 {
		return list
	}
	canReplace := s.client.can("textDocument.completion.completionItem.insertReplaceSupport")
	shared := slices.Contains(s.client.list("textDocument.completion.completionList.itemDefaults"), "editRange") &&
		!slices.ContainsFunc(offers, func(o offer) bool { return !o.sameRange(offers[0]) || o.text != o.label })
	var insert, replace protocol.Range
	for i, o := range offers {
		if i == 0 || !o.sameRange(offers[i-1]) {
			insert = toRange(doc.Range(cursor-len(o.typed), cursor))
			if replace = insert; canReplace && o.end > cursor {
				replace.End = toPosition(doc.Position(o.end))
			}
		}
		item := &list.Items[i]
		o.describe(item, i)
		switch {
		case shared:
		case replace != insert:
			item.TextEdit = &protocol.InsertReplaceEdit{NewText: o.text, Insert: insert, Replace: replace}
		default:
			item.TextEdit = &protocol.TextEdit{NewText: o.text, Range: insert}
		}
	}
	if shared && replace != insert {
		list.ItemDefaults = &protocol.CompletionItemDefaults{EditRange: &protocol.EditRangeWithInsertReplace{Insert: insert, Replace: replace}}
	} else if shared {
		list.ItemDefaults = &protocol.CompletionItemDefaults{EditRange: new(insert)}
	}
	return list
}

func (o offer) sameRange(other offer) bool {
	return len(o.typed) == len(other.typed) && o.end == other.end
}

func (o offer) describe(item *protocol.CompletionItem, rank int) {
	item.Label, item.Kind = o.label, o.kind
	item.SortText.Set(strconv.Itoa(1000 + rank)[1:]) // fixed width; lists are shorter than a thousand
	// Editors filter and sort by their own match first. An item that starts
	// with exactly what was typed passes, and ties with the others.
	if !strings.HasPrefix(o.label, o.typed) {
		item.FilterText.Set(o.typed + o.label)
	}
	if o.detail != "" {
		item.Detail.Set(o.detail)
	}
	if o.documentation != nil {
		item.Documentation = o.documentation
	}
	if o.isSnippet {
		item.InsertTextFormat = protocol.InsertTextFormatSnippet
	}
}
