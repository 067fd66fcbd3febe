package predict

import (
	"bytes"
	"path/filepath"
	"slices"

	"gaplsp/internal/language"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
)

const (
	// maxExcerpt is how much is taken from one file.
	maxExcerpt = 128 << 10
	// Open documents join a corpus whatever their words, but leave room for files.
	maxOpenExcerpts, maxOpenBytes = 12, 512 << 10
	// A corpus is chosen anew after some edits: few in a new file, of which each word tells much.
	minEdits, maxEdits, bytesPerEdit = 30, 300, 8
	// It is also chosen anew when the cursor has moved this far.
	maxMove = 4 << 10
	// Words within focusReach bytes of the cursor count focusWeight times when files are compared.
	focusReach, focusWeight = 1 << 10, 4
)

// An order is all that building a corpus needs, copied so that another goroutine may read it.
type order struct {
	ours      excerpt // the window
	cursor    int     // in ours
	offset    int     // of the cursor in the document
	open      []excerpt
	workspace *workspace.Index
}

// An excerpt is a part of a document or a file.
type excerpt struct {
	text     []byte
	path     string
	lang     *language.Language
	document *project.Document // nil for a file
	revision int
}

func excerptOf(doc *project.Document, text []byte) excerpt {
	return excerpt{bytes.Clone(text), doc.Path, doc.Language, doc, doc.Revision()}
}

func newOrder(q Query) *order {
	doc := q.Document
	text, base := doc.Window(q.Offset-radius, q.Offset+radius, nil)
	o := &order{ours: excerptOf(doc, text), cursor: q.Offset - base, offset: q.Offset, workspace: q.Workspace}
	room := maxOpenBytes
	add := func(doc *project.Document, from, to int) {
		text, _ := doc.Window(from, to, nil)
		if text = wholeWords(text, from > 0, to < doc.Len()); len(text) > 0 {
			o.open = append(o.open, excerptOf(doc, text))
			room -= len(text)
		}
	}
	// What the window does not reach of a large document is as good as a similar file.
	if base > 0 {
		add(doc, base-maxExcerpt, base)
	}
	if end := base + len(text); end < doc.Len() {
		add(doc, end, end+maxExcerpt)
	}
	for _, other := range relatedDocuments(q) {
		add(other, 0, min(maxExcerpt, room))
	}
	return o
}

// wholeWords leaves out what may be part of a word at the ends at which a text was cut.
func wholeWords(text []byte, startIsCut, endIsCut bool) []byte {
	const separators = "\n\r\t ,"
	if endIsCut {
		text = text[:bytes.LastIndexAny(text, separators)+1]
	}
	if !startIsCut {
		return text
	}
	if start := bytes.IndexAny(text, separators); start >= 0 {
		return text[start:]
	}
	return nil
}

func (o *order) isOutdated(q Query) bool {
	doc := q.Document
	hasChanged := func(x excerpt) bool { return x.document != doc && x.document.Revision() != x.revision }
	dueAfter := min(max(len(o.ours.text)/bytesPerEdit, minEdits), maxEdits)
	return o.ours.document != doc || doc.Revision()-o.ours.revision >= dueAfter ||
		max(q.Offset-o.offset, o.offset-q.Offset) > maxMove || slices.ContainsFunc(o.open, hasChanged)
}

// relatedDocuments returns those of the same language first, then the latest used.
func relatedDocuments(q Query) []*project.Document {
	var same, other []*project.Document
	for doc := range q.others() {
		if doc.Language == q.Document.Language {
			same = append(same, doc)
		} else {
			other = append(other, doc)
		}
		if len(same) == maxOpenExcerpts || len(other) == 8*maxOpenExcerpts {
			break
		}
	}
	same = append(same, other...)
	return same[:min(len(same), maxOpenExcerpts)]
}

func (o *order) build() *corpus {
	if len(o.open) == 0 && (o.workspace == nil || o.workspace.Status().Files == 0) {
		return new(corpus)
	}
	wanted := o.wantedWords()
	return newCorpus(o.ours, wanted, func(yield func(excerpt) bool) {
		for _, x := range o.open {
			if !yield(x) {
				return
			}
		}
		if o.workspace == nil {
			return
		}
		for f := range o.workspace.Similar(o.ours.path, wanted, maxCorpusFiles) {
			text := wholeWords(f.Text[:min(len(f.Text), maxExcerpt)], false, len(f.Text) > maxExcerpt)
			if !yield(excerpt{text: text, path: f.Path, lang: f.Language}) {
				return
			}
		}
	})
}

// wantedWords weighs the words that a similar file would share: the document's, and its name.
func (o *order) wantedWords() map[string]float32 {
	wanted, text := map[string]float32{}, o.ours.text
	for start, end := range o.ours.lang.Words.All(text) {
		if max(start-o.cursor, o.cursor-start) < focusReach {
			wanted[string(text[start:end])] = focusWeight
		} else if wanted[string(text[start:end])] == 0 {
			wanted[string(text[start:end])] = 1
		}
	}
	name := filepath.Base(o.ours.path)
	wanted[name[:len(name)-len(filepath.Ext(name))]] = focusWeight
	return wanted
}
