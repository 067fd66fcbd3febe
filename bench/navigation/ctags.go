package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A tag is a declaration that ctags has found.
type tag struct {
	Type                       string `json:"_type"`
	Name, Path, Kind, Language string
	Line                       int // from 1
}

// The kinds that an outline should show, and those whose uses are asked about besides. Others, such
// as variables and fields, have namesakes in scopes that ctags does not see.
var (
	outlineKinds = strings.Fields(`article book chapter class entity enum func function inproceedings
		interface message method module package packspec procedure rpc section service struct subprogram
		subprogspec subroutine subsection table task type view`)
	otherKinds = strings.Fields("anchor constant define label macro signal target")
)

func (t tag) isOutlined() bool { return slices.Contains(outlineKinds, t.Kind) }

func (t tag) isTarget() bool {
	return t.isOutlined() && !strings.HasSuffix(t.Kind, "section") || slices.Contains(otherKinds, t.Kind)
}

// isAt allows for a signature above the line that ctags names.
func (t tag) isAt(path string, line int) bool {
	const above = 3
	return t.Path == path && t.Line-above <= line && line <= t.Line
}

// runCtags returns the tags of a folder by language, with relative paths.
func runCtags(folder, languages string) (map[string][]tag, error) {
	cmd := exec.Command("ctags", "--options=NONE", "--recurse", "--links=no", "--sort=no", "--output-format=json",
		"--fields=+nKl", "--kinds-all=*", "--languages="+languages, "-f", "-", ".")
	cmd.Dir = folder
	output, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("running Universal Ctags in %s: %w", folder, err)
	}
	byLanguage := map[string][]tag{}
	for line := range bytes.Lines(output) {
		var t tag
		if err := json.Unmarshal(line, &t); err != nil {
			return nil, fmt.Errorf("reading the output of ctags: %w", err)
		}
		if t.Type == "tag" && !strings.HasPrefix(t.Name, "anon") { // its names for what has none
			t.Path = filepath.Clean(t.Path)
			byLanguage[t.Language] = append(byLanguage[t.Language], t)
		}
	}
	return byLanguage, nil
}
