package repeat

import (
	"slices"

	"gaplsp/internal/project"
)

// maxAge is how many changes back an example may be.
const maxAge = 48

// Query is a search for the next edit. Any goroutine may run it.
type Query struct {
	// Text is the snapshot that is searched.
	Text *project.Text
	// Asked says that the user has asked, and the editor is not just looking for a hint.
	Asked bool

	cursor  int
	doc     *project.Document // only to tell its entries from others
	entries []entry           // newest first
	muted   []*rewrite
	offers  *offers
}

// Query prepares a search of a document, or returns nil if there is nothing to repeat.
func (h *History) Query(doc *project.Document, cursor int) *Query {
	entries, undone := h.withDraft(slices.Clone(h.entries))
	if undone || len(entries) == 0 {
		return nil
	}
	latest := entries[len(entries)-1]
	entries = slices.DeleteFunc(entries[max(0, len(entries)-maxAge):], func(e entry) bool {
		return e.doc != doc && e.doc != nil && (e.private || e.doc.IsPrivate())
	})
	slices.Reverse(entries)
	muted, exhausted := h.offers.unwanted(doc, latest.change)
	if exhausted || len(entries) == 0 || entries[0] != latest {
		return nil
	}
	return &Query{Text: doc.Text(), cursor: cursor, doc: doc, entries: entries, muted: muted, offers: &h.offers}
}

// rules returns a rule for each reading of the latest change, unless that is unwanted.
func (q *Query) rules() (rules []*rule) {
	for way, inParts := range []bool{false, true} {
		if inParts && !slices.ContainsFunc(tokenize(q.entries[0].old+" "+q.entries[0].new, false), isCompound) {
			break
		}
		var all []witness
		for age, e := range q.entries {
			if e.doc != q.doc {
				e.line = -1
			}
			for _, example := range e.examples[way]() {
				all = append(all, witness{example, age, e.line})
			}
			if len(all) == 0 {
				return rules // the latest change wrote a line anew
			}
		}
		for i, latest := range all {
			if latest.age > 0 {
				break
			}
			if slices.ContainsFunc(q.muted, func(r *rewrite) bool { _, ok := r.makes(latest.example); return ok }) {
				return nil
			}
			others := slices.DeleteFunc(slices.Delete(slices.Clone(all), i, i+1), func(w witness) bool {
				return w.age == 0 && (w.whole || latest.whole)
			})
			r := learn(latest, others, inParts)
			if !slices.ContainsFunc(rules, func(known *rule) bool { return known.covers(r) }) {
				rules = append(rules, r)
			}
		}
	}
	return rules
}
