package main

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"strings"

	"gaplsp/internal/feature/completion/predict"
	"gaplsp/internal/tools/measure"
)

//go:embed sources.txt
var sourceList string

// How much of each source is used.
const (
	bytesPerCommit = 1000
	casesPerCommit = 60 // words from a trace or from finished files, for each commit that is typed
	// Beside each word's first letter, one in laterLetters of its other letters is a case,
	// and ghost text is followed from one in ghostKeys keys, for at most ghostTokens.
	laterLetters, ghostKeys, ghostTokens = 10, 8, 8
)

// A source is a line of sources.txt.
type source struct {
	use, url, revision, files string
	language                  string // of a trace; empty for commits
}

func parseSources(list string) (sources []source, err error) {
	for line := range strings.Lines(list) {
		switch f := strings.Fields(line); {
		case len(f) == 0 || strings.HasPrefix(f[0], "#"):
		case (len(f) == 4 || len(f) == 5) && (f[0] == "fit" || f[0] == "check"):
			sources = append(sources, source{f[0], f[1], f[2], f[3], strings.Join(f[4:], "")})
		default:
			return nil, fmt.Errorf("sources.txt: cannot read %q", line)
		}
	}
	return sources, nil
}

func (s source) name() string { return path.Base(path.Dir(s.url)) + "+" + path.Base(s.url) }

// history clones the repository into the cache, unless it is there.
func (s source) history(cache string, commits int) (measure.History, error) {
	h := measure.History{
		Repository: filepath.Join(cache, s.name()), Revision: s.revision, Suffix: s.files, Commits: commits,
	}
	_, err := os.Stat(h.Repository)
	if errors.Is(err, fs.ErrNotExist) {
		_, err = measure.Git(cache, "", "clone", "--bare", "--", s.url, s.name())
	}
	return h, err
}

// choices are those that completion faces in some text.
type choices struct{ words, tokens []predict.Choice }

func (c *choices) addFrom(s source, cache string, commits int) error {
	h, err := s.history(cache, commits)
	if err != nil {
		return err
	}
	options := measure.Options{
		Typed: 1, Samples: casesPerCommit * commits, Seed: 1, Language: s.language, ShortToo: true,
	}
	if s.language == "" {
		rng := rand.New(rand.NewPCG(1, 0))
		if err := h.Lines(bytesPerCommit, func(line *measure.Line) { c.addLine(line, rng) }); err != nil {
			return err
		}
		// Commits mostly add runs of new lines, but people also put single words into finished text.
		return h.FinishedCases(options, c.addCase)
	}

	trace, err := measure.Git(h.Repository, "", "cat-file", "blob", s.revision+":"+s.files)
	if err != nil {
		return err
	}
	file := filepath.Join(cache, path.Base(s.files))
	if err := os.WriteFile(file, trace, 0o600); err != nil {
		return err
	}
	return measure.Cases(file, options, c.addCase)
}

func (c *choices) addCase(found measure.Case) {
	c.words = append(c.words, found.Engine.ExplainWords(found.Query, found.Word))
}

func (c *choices) addLine(line *measure.Line, rng *rand.Rand) {
	text, syntax := line.Text, line.At(0).Document.Language.Words
	before := 0 // where the last character starts
	for at := range string(text) {
		start, end := syntax.At(text, at)
		isInWord := start < at && at <= end
		if isInWord && (before == start || rng.IntN(laterLetters) == 0) {
			c.words = append(c.words, line.Engine.ExplainWords(line.At(at), text[start:end]))
		}
		// Someone who accepts words seldom gets far into one.
		isFarIn := isInWord && at-start > 3 && at < end
		if at == 0 || rng.IntN(ghostKeys) == 0 && !isFarIn {
			c.tokens = append(c.tokens, line.Engine.ExplainContinuation(line.At(at), text[at:], ghostTokens)...)
		}
		before = at
	}
}
