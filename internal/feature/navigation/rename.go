package navigation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/project"
	"gaplsp/internal/project/workspace"
	"gaplsp/internal/text/words"
)

// maxRenamed keeps the answer to about 10 MB.
const maxRenamed = 100_000

// Rename returns every occurrence in a view of a word of its origin, or else why it cannot be given a new name.
func Rename(ctx context.Context, view *project.View, word []byte, name string) ([]Occurrences, error) {
	if err := checkName(word, name, view.Origin.Language, "this document"); err != nil {
		return nil, err
	}
	// Other documents are likely read-only, such as the old side of a diff.
	editable := func(uri string) bool {
		return slices.Contains([]string{"file", "untitled", schemeOf(view.Origin.URI)}, schemeOf(uri))
	}
	if i := slices.IndexFunc(view.OutOfStep, editable); i >= 0 {
		return nil, fmt.Errorf("nothing was renamed: %.200q is out of step with the editor; close and reopen it",
			view.OutOfStep[i])
	}
	view = view.Only(func(t *project.Text) bool { return editable(t.URI) })
	found, err := wordSearch{view: view, word: word, limit: maxRenamed}.run(ctx, workspace.Complete)
	if err != nil {
		return nil, explainRefusal(err)
	}
	for _, o := range found {
		where := words.Printable(cmp.Or(o.Text.Path, "another open document"))
		if err := checkName(word, name, o.Text.Language, where); err != nil {
			return nil, err
		}
	}
	return found, nil
}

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
		return fmt.Errorf("nothing was renamed, since the workspace is only partly indexed: %s", limit.Explain())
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
		return fmt.Errorf("nothing was renamed: %w; open it, raise workspace.maxFileMegabytes, or add it to workspace.exclude", err)
	}
	return err
}
