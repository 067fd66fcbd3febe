package resolve

import (
	"bytes"
	"path"
	"strconv"
	"unicode"

	"gaplsp/internal/language"
)

// anchorTarget returns the heading to which a link such as [text](#some-heading) or
// [text](other.md#some-heading) leads.
func (r *resolver) anchorTarget(u use) []declaration {
	f := u.file
	opener := f.Tokens[u.token].Bracket()
	if !f.source.Language.Prose || !f.Is(opener, "(") || !f.Is(opener-1, "]") {
		return nil
	}
	span := f.Span(opener+1, f.Tokens[opener].Partner()-1)
	page, anchor, ok := bytes.Cut(f.Text[span.Start:span.End], []byte("#"))
	if !ok {
		return nil
	}
	if len(page) == 0 {
		return f.heading(anchor)
	}
	wanted := path.Join(folderAround(f).folder, string(page))
	isPage := func(other string) bool { return path.Clean(slashed(other)) == wanted }
	for start, end := range f.source.Language.Words.All(anchor) {
		for source := range r.sources(anchor[start:end], isPage) {
			if len(source.Text) > min(MaxText, r.left.Parsed) {
				continue
			}
			if found := r.parsed(source).heading(anchor); found != nil {
				return found
			}
		}
	}
	return nil
}

// heading also knows that the second heading "Setup" has the anchor "setup-1".
func (f *file) heading(anchor []byte) []declaration {
	wanted, earlier := string(slug(anchor)), map[string]int{}
	for i := range f.Statements {
		if !f.Statements[i].IsSection() {
			continue
		}
		if d := f.head(i); d != nil && d.Kind == language.Section {
			name := string(slug(d.name()))
			if name == wanted || earlier[name] > 0 && name+strconv.Itoa(earlier[name]) == wanted {
				return []declaration{*d}
			}
			earlier[name]++
		}
	}
	return nil
}

// slug keeps only what every site keeps of a heading in its anchor.
func slug(heading []byte) []byte {
	return bytes.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, heading)
}
