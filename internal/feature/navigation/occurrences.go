package navigation

import (
	"context"
	"iter"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
	"gaplsp/internal/text/words"
)

const (
	// localRadius holds most functions, and is parsed in a fifth of a millisecond.
	localRadius = 4 << 10
	// partSize is how much of a text above resolve.MaxText is analysed in one piece.
	partSize = resolve.MaxText / 2
)

// nameEffort is for the types behind all the occurrences of one name: some seconds of work.
// Past it, members are doubtful.
var nameEffort = resolve.Effort{Files: 20_000, Parsed: 128 << 20}

// A nameSearch finds the occurrences of one name in a view.
type nameSearch struct {
	Query
	ctx    context.Context
	name   *resolve.Name  // nil if the search is textual
	origin resolve.Source // the part of the view's origin that name was found in

	hasWaited bool // for the changes that the editor has told of
	isEnough  bool // set by a sift to end the run
}

// newNameSearch finds what the word means. A hasty search reads only the surroundings of a local.
func newNameSearch(ctx context.Context, q Query, hasty bool) *nameSearch {
	s := &nameSearch{Query: q, ctx: ctx}
	if q.Textual || declaresNothing(q.View.Origin.Language) {
		return s
	}
	if hasty {
		if s.name, s.origin = localName(ctx, q.View.Origin, q.Word); s.name != nil {
			return s
		}
	}
	s.origin = partAround(ctx, q.View.Origin, q.Word.Start)
	s.name = resolve.NameAt(s.origin, q.Word.Text, q.Word.Start-s.origin.Offset, s.sources, nameEffort)
	s.name.Exhaustive = !hasty
	return s
}

// sources is a resolve.Search.
func (s *nameSearch) sources(word []byte, near resolve.Source, wanted func(string) bool) iter.Seq[resolve.Source] {
	effort := workspace.Again
	if !s.hasWaited {
		effort, s.hasWaited = workspace.Normal, true
	}
	view := s.View.Within(func(path string, l *language.Language) bool { return near.Language.Sees(l) && wanted(path) })
	view.Origin = near.Origin
	return func(yield func(resolve.Source) bool) {
		files := thorough.files
		for text, err := range view.Search(s.ctx, word, effort) {
			if err != nil {
				return
			}
			for source := range parts(s.ctx, text, word, text.Language.Grammar.IgnoreCase) {
				if files--; !yield(source) || files == 0 {
					return
				}
			}
		}
	}
}

// declaresNothing reports whether a language, such as that of logs, is not worth parsing.
func declaresNothing(l *language.Language) bool {
	return len(l.Grammar.Rules) == 0 && !l.Grammar.Learns
}

// localName returns the name of a word if all its scope is close by, and else nil.
func localName(ctx context.Context, text *project.Text, word project.Word) (*resolve.Name, resolve.Source) {
	near := resolve.Window(ctx, text, word.Start-localRadius, word.End()+localRadius)
	if at := word.Start - near.Offset; at >= 0 {
		if name := resolve.NameAt(near, word.Text, at, nil, resolve.Effort{}); name.IsLocal() {
			return name, near
		}
	}
	return nil, near
}

// partAt returns the one of a text's parts that starts near an offset, which is a multiple of partSize.
func partAt(ctx context.Context, text *project.Text, start int) resolve.Source {
	if text.Len() <= resolve.MaxText {
		return resolve.Window(ctx, text, 0, text.Len())
	}
	return resolve.Window(ctx, text, start, start+partSize)
}

func partAround(ctx context.Context, text *project.Text, offset int) resolve.Source {
	start := offset / partSize * partSize
	if source := partAt(ctx, text, start); source.Offset <= offset {
		return source
	}
	return partAt(ctx, text, start-partSize)
}

// parts yields those of a text that may hold a word, or that loosely may.
func parts(ctx context.Context, text *project.Text, word []byte, loosely bool) iter.Seq[resolve.Source] {
	size := partSize
	if text.Len() <= resolve.MaxText {
		size = resolve.MaxText
	}
	holds := func(start, end int) bool {
		if loosely {
			return workspace.HoldsLoosely(text.Bytes(start, end+len(word), nil), word)
		}
		for range text.Find(ctx, word, start, end) {
			return true
		}
		return false
	}
	return func(yield func(resolve.Source) bool) {
		for start := 0; start < text.Len() && ctx.Err() == nil; start += size {
			if holds(start, start+size+resolve.SeamReach) && !yield(partAt(ctx, text, start)) {
				return
			}
		}
	}
}

// run returns what it has found even if it fails. sift may drop places before they count.
func (s *nameSearch) run(effort workspace.Effort, limit int, sift func(*Occurrences)) (found []Occurrences, _ error) {
	for text, err := range s.reach().Search(s.ctx, s.clue(), effort) {
		if err != nil {
			return found, err
		}
		all := Occurrences{Text: text}
		for places := range s.in(text) {
			some := Occurrences{text, places}
			sift(&some)
			if all.Places = append(all.Places, some.Places...); len(all.Places) > limit {
				break
			}
		}
		count := len(all.Places)
		if all.Places = all.Places[:min(count, limit)]; len(all.Places) > 0 {
			found = append(found, all)
		}
		if limit -= count; limit < 0 {
			return found, ErrTooMany
		}
		if s.isEnough {
			break
		}
	}
	return found, s.ctx.Err()
}

func (s *nameSearch) isInOriginAlone() bool { return s.name != nil && s.name.IsInFileAlone() }

// reach returns the part of the view that can use the name.
func (s *nameSearch) reach() *project.View {
	switch {
	case s.name == nil:
		return s.View
	case s.isInOriginAlone():
		return s.View.Alone()
	}
	view := s.View.Within(s.name.MayStandIn)
	view.Loosely = s.name.IsLoose()
	return view
}

func (s *nameSearch) clue() []byte {
	if s.name == nil {
		return s.Word.Text
	}
	return s.name.Clue()
}

// in yields the occurrences in a text, a part of it at a time.
func (s *nameSearch) in(text *project.Text) iter.Seq[[]resolve.Occurrence] {
	return func(yield func([]resolve.Occurrence) bool) {
		switch {
		case s.name == nil || s.name.IsTextIn(text.Language):
			for start := 0; start < text.Len() && yield(s.spelledIn(text, start, start+partSize)); start += partSize {
			}
		case s.name.IsLocal():
			yield(placesIn(s.name, s.origin))
		default:
			word, _ := s.name.Word()
			for source := range parts(s.ctx, text, word, s.name.IsLoose()) {
				if !yield(placesIn(s.name, source)) {
					return
				}
			}
		}
	}
}

func placesIn(name *resolve.Name, source resolve.Source) []resolve.Occurrence {
	places := name.In(source)
	for i := range places {
		places[i].Start += source.Offset
		places[i].End += source.Offset
	}
	return places
}

// spelledIn returns every occurrence of the word that starts in a range of a text.
func (s *nameSearch) spelledIn(text *project.Text, from, to int) (places []resolve.Occurrence) {
	certainty := resolve.Mention
	if text == s.View.Origin {
		certainty = resolve.Sure
	} else if s.name != nil {
		certainty = s.name.AsText()
	}
	for start := range text.Find(s.ctx, s.Word.Text, from, to) {
		if span := (syntax.Span{Start: start, End: start + len(s.Word.Text)}); s.isWhole(text, span) {
			places = append(places, resolve.Occurrence{Span: span, Certainty: certainty})
		}
	}
	return places
}

// isWhole judges a word that the text's language would split by the rules of the language that it
// came from: a shell script's "font-size-adjust" is no occurrence of a style sheet's "font-size".
func (s *nameSearch) isWhole(text *project.Text, span syntax.Span) bool {
	if text.Language.Words.IsWord(s.Word.Text) {
		return true
	}
	base := max(0, span.Start-words.Reach)
	first, last := s.View.Origin.Language.Words.At(text.Bytes(base, span.End+words.Reach, nil), span.Start-base)
	return base+first == span.Start && base+last == span.End
}
