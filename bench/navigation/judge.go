package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
	"gaplsp/internal/text/textfile"
	"gaplsp/internal/tools/client"
	"gaplsp/server"
)

type scores struct {
	files    int
	outlined share // of the tags that an outline should show
	untagged share // of the outline's entries
	right    share // of the uses
}

// A trial asks a server about a copy of the files that have tags in one language.
type trial struct {
	options
	scores
	root   string
	texts  map[string][]byte // by the path of their tags
	byName map[string][]tag  // see lastWord
	client *client.Client
}

func judge(folder string, tags []tag, o options) (_ scores, err error) {
	t := trial{options: o, texts: map[string][]byte{}, byName: map[string][]tag{}}
	if t.root, err = os.MkdirTemp("", "gaplsp-navigation"); err != nil {
		return scores{}, err
	}
	defer os.RemoveAll(t.root)
	for _, tag := range tags {
		t.byName[lastWord(tag.Name)] = append(t.byName[lastWord(tag.Name)], tag)
		if err := t.copy(folder, tag.Path); err != nil {
			return scores{}, err
		}
	}
	t.files, t.client = len(t.texts), connect()
	defer t.client.Close()
	plain := client.Object{"textDocument": nil, "workspace": nil, "window": nil}
	if err = t.client.Initialize(client.Options{Encoding: client.UTF8, Root: t.root, Capabilities: plain}); err == nil {
		err = t.client.AwaitIndex()
	}
	if err == nil {
		err = t.outlines(tags)
	}
	if err == nil {
		err = t.definitions()
	}
	return t.scores, err
}

// lastWord lets an outline show a name with or without its owner.
func lastWord(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_'
	})
	if len(words) == 0 {
		return name
	}
	return strings.ToLower(words[len(words)-1])
}

func (t *trial) copyOf(path string) string {
	if t.unknown {
		path += ".unknown"
	}
	return filepath.Join(t.root, path)
}

func (t *trial) copy(folder, path string) error {
	if _, done := t.texts[path]; done {
		return nil
	}
	raw, err := os.ReadFile(filepath.Join(folder, path))
	if err != nil {
		return err
	}
	t.texts[path], _ = textfile.Decode(raw)
	if err := os.MkdirAll(filepath.Dir(t.copyOf(path)), 0o755); err != nil {
		return err
	}
	return os.WriteFile(t.copyOf(path), t.texts[path], 0o644)
}

func connect() *client.Client {
	in, toServer := io.Pipe()
	fromServer, out := io.Pipe()
	go func() { out.CloseWithError(server.Serve(context.Background(), in, out, server.Options{})) }()
	return client.Connect(fromServer, toServer)
}

type location struct {
	URI   string       `json:"uri"`
	Range client.Range `json:"range"`
}

func (t *trial) ask(method, path string, offset int, result any) error {
	doc, err := t.client.Open(client.URI(t.copyOf(path)), "", string(t.texts[path]))
	if err == nil {
		err = t.client.Call("textDocument/"+method, doc.At(offset), result)
	}
	if err == nil {
		err = doc.Close()
	}
	return err
}

func (t *trial) outlines(tags []tag) error {
	shown := map[[2]string]bool{} // by path and name, since a function of several clauses has several tags
	for _, path := range slices.Sorted(maps.Keys(t.texts)) {
		var symbols []struct {
			Name     string   `json:"name"`
			Location location `json:"location"`
		}
		if err := t.ask("documentSymbol", path, 0, &symbols); err != nil {
			return err
		}
		for _, s := range symbols {
			name, line := lastWord(s.Name), s.Location.Range.Start.Line+1
			if t.untagged.count(!slices.ContainsFunc(t.byName[name], func(g tag) bool { return g.isAt(path, line) })) {
				fmt.Fprintf(t.misses, "%s:%d: %q has no tag\n", path, line, s.Name)
			} else {
				shown[[2]string{path, name}] = true
			}
		}
	}
	for _, g := range tags {
		if g.isOutlined() && !t.outlined.count(shown[[2]string{g.Path, lastWord(g.Name)}]) {
			fmt.Fprintf(t.misses, "%s:%d: %q is not in the outline\n", g.Path, g.Line, g.Name)
		}
	}
	return nil
}

// A use is a word that spells a name which has one tag.
type use struct {
	path         string
	offset, line int
	tag          tag
}

// uses returns a sample of the uses. The file's true language tells code from comments and strings.
func (t *trial) uses() (sample []use) {
	const perName = 3
	var all []use
	for _, path := range slices.Sorted(maps.Keys(t.texts)) {
		text, line, counted := t.texts[path], 1, 0
		lang := language.DetectFile(path, text)
		tree := syntax.Parse(text, lang)
		for i := range tree.Tokens {
			word, start := string(tree.Bytes(i)), tree.Tokens[i].Span().Start
			if !tree.Has(i, syntax.Word) || lang.Prose && (!tree.IsOneOf(i-1, "{ ` <") || !tree.IsOneOf(i+1, "} ` >")) {
				continue // in prose, only a link is a use
			}
			line, counted = line+bytes.Count(text[counted:start], []byte("\n")), start
			tags := t.byName[lastWord(word)]
			if len(tags) == 1 && tags[0].Name == word && tags[0].isTarget() && !tags[0].isAt(path, line) {
				all = append(all, use{path, start + len(word) - 1, line, tags[0]})
			}
		}
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	taken := map[string]int{}
	for _, u := range all {
		if taken[u.tag.Name]++; taken[u.tag.Name] <= perName && len(sample) < t.samples {
			sample = append(sample, u)
		}
	}
	return sample
}

func (t *trial) definitions() error {
	for _, u := range t.uses() {
		var places []location
		if err := t.ask("definition", u.path, u.offset, &places); err != nil {
			return err
		}
		got, isRight := "nothing", false
		if len(places) > 0 {
			file, _ := client.Path(places[0].URI)
			line := places[0].Range.Start.Line + 1
			got = fmt.Sprintf("%s:%d", strings.TrimPrefix(file, t.root+string(filepath.Separator)), line)
			isRight = file == t.copyOf(u.tag.Path) && u.tag.isAt(u.tag.Path, line)
		}
		if !t.right.count(isRight) {
			fmt.Fprintf(t.misses, "%s:%d: %q leads to %s, not %s:%d\n", u.path, u.line,
				u.tag.Name, got, u.tag.Path, u.tag.Line)
		}
	}
	return nil
}
