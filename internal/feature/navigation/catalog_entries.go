package navigation

import (
	"hash/maphash"
	"slices"
	"strings"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language"
	"gaplsp/internal/project"
	"gaplsp/internal/text/words"
)

var seed = maphash.MakeSeed()

// A packedOutline is the symbols of one text, packed so that the garbage collector need not look inside.
type packedOutline struct {
	sum     uint64 // of the text
	names   string
	entries []entry
}

type entry struct {
	name, container part
	start, end      uint32 // of the name in the text
	letters         words.LetterSet
	kind            language.Kind
}

// A part is some of packedOutline.names.
type part struct{ from, to uint32 }

func (o *packedOutline) text(p part) string { return o.names[p.from:p.to] }

func (o *packedOutline) describes(text *project.Text) bool {
	return o.sum == maphash.Bytes(seed, text.Bytes(0, text.Len(), nil))
}

func newPackedOutline(source resolve.Source) (*packedOutline, error) {
	symbols, err := resolve.Symbols(source)
	if err != nil {
		return nil, err
	}
	var names strings.Builder
	parts := map[string]part{}
	partOf := func(name string) part {
		p, ok := parts[name]
		if !ok {
			p = part{uint32(names.Len()), uint32(names.Len() + len(name))}
			parts[name] = p
			names.WriteString(name)
		}
		return p
	}
	var entries []entry
	keys := map[[2]part]bool{}
	for _, s := range symbols {
		e := entry{
			partOf(s.Name), partOf(s.Container), uint32(s.NameSpan.Start), uint32(s.NameSpan.End),
			words.LettersOf([]byte(s.Name)), s.Kind,
		}
		// The records of a data file repeat their keys, and the first stands for all.
		if key := [2]part{e.name, e.container}; s.Kind == language.Key {
			if keys[key] {
				continue
			}
			keys[key] = true
		}
		entries = append(entries, e)
	}
	return &packedOutline{maphash.Bytes(seed, source.Text), strings.Clone(names.String()), slices.Clone(entries)}, nil
}
