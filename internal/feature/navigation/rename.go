package navigation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
	"gaplsp/internal/text/words"
)

const (
	// maxRenamed keeps the answer to about 10 MB.
	maxRenamed = 100_000
	// MaxLeft is how far the occurrences that a rename leaves in other files are counted.
	MaxLeft = 1000
	// maxClashFiles is how many files that hold the new name, and need no edit, are checked for it.
	maxClashFiles = 200
)

// Rename is a request to give a name another spelling.
type Rename struct {
	Query
	NewName string
	// AcrossFiles says whether other files change. If it is nil, they do for a declared name.
	AcrossFiles *bool
	Editor      *Editor
}

// Renaming is what a rename would do.
type Renaming struct {
	// Edits are the places to change. Those that are not resolve.Sure need the user's word.
	Edits []Occurrences
	// NewName is what to write there: the one asked for, less any qualifier that stays.
	NewName string
	// Unconfirmed counts such places that are left out, since the editor cannot ask or they are mere text.
	Unconfirmed int
	// Elsewhere counts the occurrences that are left because they are in other files, up to MaxLeft.
	Elsewhere int
	// Notebooks counts the notebooks that hold the word, and are left because they are not open.
	Notebooks int
}

// Run returns the edits, or else why the name cannot be changed.
func (r Rename) Run(ctx context.Context) (Renaming, error) {
	origin := r.View.Origin
	if err := checkName(r.Word.Text, r.NewName, origin.Language, "this document"); err != nil {
		return Renaming{}, err
	}
	r.View = r.View.Only(func(t *project.Text) bool { return r.isEditable(t.URI) })
	s := newNameSearch(ctx, r.Query, false)
	if s.name != nil {
		if err := s.name.CheckRename(r.NewName); err != nil {
			return Renaming{}, err
		}
		word, qualifier := s.name.Word()
		name := strings.TrimPrefix(r.NewName, string(qualifier))
		if s.name.IsLoose() && resolve.QualifierLen(origin.Language, []byte(name)) > 0 {
			return Renaming{}, errors.New("only the last part of a qualified name can change")
		}
		r.Word.Text, r.NewName = word, name
	}
	result, err := r.find(s)
	result.NewName = r.NewName
	if err != nil {
		return Renaming{}, explainRefusal(err)
	}
	for _, o := range result.Edits {
		if err := checkName(r.Word.Text, r.NewName, o.Text.Language, nameOf(o.Text)); err != nil {
			return Renaming{}, err
		}
	}
	if err := r.checkCollisions(s, result.Edits); err != nil {
		return Renaming{}, err
	}
	if err := cmp.Or(ctx.Err(), r.Editor.accept(r, result.Edits, r.crosses(s))); err != nil {
		return Renaming{}, err
	}
	return result, nil
}

// isEditable leaves out the documents that are likely read-only, such as the old side of a diff.
func (r Rename) isEditable(uri string) bool {
	return slices.Contains([]string{"file", "untitled", schemeOf(r.View.Origin.URI)}, schemeOf(uri)) ||
		project.NotebookOf(uri) != ""
}

// crosses reports whether the rename may change other files.
func (r Rename) crosses(s *nameSearch) bool {
	if r.AcrossFiles != nil {
		return *r.AcrossFiles && !s.isInOriginAlone()
	}
	return s.name != nil && s.name.IsDeclared() && !s.isInOriginAlone()
}

func (r Rename) find(s *nameSearch) (result Renaming, err error) {
	crosses, effort := r.crosses(s), workspace.Normal
	if crosses {
		if i := slices.IndexFunc(r.View.OutOfStep, r.isEditable); i >= 0 {
			return result, fmt.Errorf("nothing was renamed: %.200q is out of step with the editor; close and reopen it",
				r.View.OutOfStep[i])
		}
		effort = workspace.Complete
	}
	result.Edits, err = s.run(effort, maxRenamed, func(o *Occurrences) {
		isOwn := o.Text == r.View.Origin || project.InOneNotebook(o.Text.URI, r.View.Origin.URI)
		for i := range o.Places {
			if p := &o.Places[i]; p.Certainty == resolve.Mention && (isOwn || crosses && r.AcrossFiles != nil) {
				p.Certainty = resolve.Sure
			}
		}
		o.Places = slices.DeleteFunc(o.Places, func(p resolve.Occurrence) bool {
			switch {
			case !isOwn && !crosses || p.Certainty == resolve.Mention:
				result.Elsewhere++
			case p.Certainty == resolve.Quoted || p.Certainty != resolve.Sure && !r.Editor.Confirms:
				result.Unconfirmed++
			default:
				return false
			}
			return true
		})
		s.isEnough = !crosses && !isOwn && !o.Text.IsOpen() && result.Elsewhere >= MaxLeft
	})
	if crosses && err == nil && s.name != nil && s.name.IsDeclared() {
		result.Notebooks = s.closedNotebooks()
		result.Unconfirmed += s.inOtherLanguages()
	}
	return result, err
}

// closedNotebooks counts those that hold the word. To a search by meaning they are JSON, and no code.
func (s *nameSearch) closedNotebooks() (count int) {
	view := s.View.Within(func(path string, l *language.Language) bool {
		return project.IsNotebook(path) && !s.name.MayStandIn(path, l)
	})
	for text, err := range view.Search(s.ctx, s.Word.Text, workspace.Again) {
		if err == nil && !text.IsOpen() && project.IsNotebook(text.Path) {
			count++
		}
	}
	return count
}

// inOtherLanguages counts the word where a search by meaning does not look, up to about MaxLeft.
func (s *nameSearch) inOtherLanguages() (count int) {
	view := s.View.Within(func(path string, l *language.Language) bool {
		return !project.IsNotebook(path) && !declaresNothing(l) && s.name.MayBeForeignIn(path, l)
	})
	for text, err := range view.Search(s.ctx, s.Word.Text, workspace.Again) {
		if err != nil || count >= MaxLeft {
			break
		}
		if text != s.View.Origin {
			count += len(s.spelledIn(text, 0, min(text.Len(), resolve.MaxText)))
		}
	}
	return count
}

// checkCollisions refuses a new name that something else has in the same scope.
func (r Rename) checkCollisions(s *nameSearch, edits []Occurrences) error {
	if s.name == nil || !s.name.IsDeclared() {
		return nil
	}
	edited := map[string]bool{}
	for _, o := range edits {
		edited[o.Text.URI+o.Text.Path] = true
		if err := r.checkCollision(s, o); err != nil {
			return err
		}
	}
	files := 0
	for text, err := range s.reach().Search(s.ctx, []byte(r.NewName), workspace.Again) {
		if files++; err != nil || files > maxClashFiles {
			return err
		}
		if !edited[text.URI+text.Path] {
			if err := r.checkCollision(s, Occurrences{Text: text}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r Rename) checkCollision(s *nameSearch, o Occurrences) error {
	for source := range parts(s.ctx, o.Text, []byte(r.NewName), s.name.IsLoose()) {
		var renamed []int
		for _, p := range o.Places {
			if at := p.Start - source.Offset; p.Certainty == resolve.Sure && 0 <= at && at < len(source.Text) {
				renamed = append(renamed, at)
			}
		}
		if at, found := s.name.Collision(source, []byte(r.NewName), renamed); found {
			return fmt.Errorf("nothing was renamed: the new name would collide with the one already on line %d of %s",
				o.Text.Position(source.Offset+at).Line+1, nameOf(o.Text))
		}
	}
	return nil
}

func nameOf(text *project.Text) string { return words.Printable(cmp.Or(text.Path, text.URI)) }

// checkName refuses a name that would not be one word in a text where the old one is.
func checkName(old []byte, name string, lang *language.Language, where string) error {
	switch {
	case name == "":
		return errors.New("the new name is empty")
	case len(name) > words.MaxLen:
		return fmt.Errorf("the new name is longer than the limit of %d bytes", words.MaxLen)
	case lang.Words.IsWord(old) && !lang.Words.IsWord([]byte(name)):
		return fmt.Errorf("the new name is not one word in %s", where)
	case words.IsNumber([]byte(name)) && !words.IsNumber(old):
		return errors.New("the new name starts with a digit")
	}
	return nil
}

func schemeOf(uri string) string {
	scheme, _, _ := strings.Cut(uri, ":")
	return strings.ToLower(scheme)
}

func explainRefusal(err error) error {
	if limit, ok := errors.AsType[workspace.Limit](err); ok {
		return fmt.Errorf("nothing was renamed, since the workspace is only partly indexed: %s, "+
			"or set rename.acrossFiles to false", limit.Explain())
	}
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("nothing was renamed: %w; workspace.exclude can leave that out", err)
	}
	switch {
	case errors.Is(err, ErrTooMany):
		return fmt.Errorf("nothing was renamed: there are more occurrences than the limit of %d", maxRenamed)
	case errors.Is(err, workspace.ErrOpened):
		return project.ErrStale
	case errors.Is(err, workspace.ErrOversized):
		return fmt.Errorf("nothing was renamed: %w; open it, raise workspace.maxFileMegabytes, "+
			"or add it to workspace.exclude", err)
	}
	return err
}
