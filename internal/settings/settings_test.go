package settings

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/go-json-experiment/json"
)

var update = flag.Bool("update", false, "rewrite the table in docs/settings.md")

func decode(t *testing.T, text string) (values any) {
	if err := json.Unmarshal([]byte(text), &values); err != nil {
		t.Fatal(err)
	}
	return values
}

func encode(t *testing.T, value any) string {
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestALanguageOverridesTheGeneralSettings(t *testing.T) {
	first, _ := Default().With(decode(t, `{"languages": {"bash": {"completion": {"maxItems": 3, "minPrefix": 1}}}}`))
	s, problems := first.With(decode(t, `{
		"completion.maxItems": 9, "hover.enabled": false, "languages.sh.completion.minPrefix": 2,
		"languages": {
			"YAML": {"hover.enabled": true, "completion.maxItems": 4},
			"yaml.ansible": {"gaplsp.completion.maxItems": 5},
			"c": {"workspace.maxFiles": 1, "hover.enabled": 1, "languages": {}}, "go": false, "lua": []
		}
	}`))
	for languages, want := range map[string]string{
		"": "9 0 false", "c": "9 0 false", "shellscript": "9 2 false",
		"yaml": "4 0 true", "yaml ansible": "5 0 true",
	} {
		own := s.For(strings.Fields(languages)...)
		if got := fmt.Sprint(own.Completion.MaxItems, own.Completion.MinPrefix, own.Hover); got != want {
			t.Errorf("%q has %s, want %s", languages, got, want)
		}
	}
	if kept, _ := first.With(decode(t, `{"hover.enabled": false}`)); kept.For("shellscript").Completion.MinPrefix != 1 {
		t.Error("a configuration that names no language dropped the earlier ones")
	}
	if want := []string{
		`for the language "c", "hover.enabled" must be true or false`,
		`for the language "c", "languages" is not a setting`,
		`for the language "c", "workspace.maxFiles" cannot differ by language`,
		`for the language "go", the settings must be an object`,
	}; !reflect.DeepEqual(problems, want) {
		t.Errorf("got %q", problems)
	}
}

func TestWrongSettingsAreNamedAndTheRestApply(t *testing.T) {
	got, problems := Default().With(decode(t, `{
		"completion": {"maxItems": 0, "minPrefix": 2, "colour": 1, "paths": "no"},
		"hover": false, "gaplsp.folding.enabled": false, "rename": [], "highlight": null,
		"snippets": {"folders": ["a", 1]}, "workspace": {"exclude": ["out/"]}, "server": {"path": "x"}
	}`))
	want := Default()
	want.Completion.MinPrefix, want.Folding, want.Workspace.Exclude = 2, false, []string{"out/"}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	if wantProblems := []string{
		`"completion.colour" is not a setting`,
		`"completion.maxItems" must be a whole number from 1 to 200`,
		`"completion.paths" must be true or false`,
		`"hover" is a group of settings, such as "hover.enabled"`,
		`"snippets.folders" must be a list of strings`,
	}; !reflect.DeepEqual(problems, wantProblems) {
		t.Errorf("got %q", problems)
	}
}

func TestTheManualHasEverySetting(t *testing.T) {
	const path, header = "../../docs/settings.md", "| Setting | Default | Meaning |\n|---|---|---|\n"
	var want strings.Builder
	for _, s := range Table() {
		if s.Max > 0 {
			s.Description += fmt.Sprintf(" From %d to %d.", s.Min, s.Max)
		}
		if s.Global {
			s.Description += " Not by language."
		}
		fmt.Fprintf(&want, "| `%s` | `%s` | %s |\n", s.Name, encode(t, s.Default), s.Description)
	}
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, _ := strings.Cut(strings.ReplaceAll(string(page), "\r\n", "\n"), header)
	table, after, _ := strings.Cut(rest, "\n\n")
	if *update {
		if err := os.WriteFile(path, []byte(before+header+want.String()+"\n"+after), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if table+"\n" != want.String() {
		t.Error("docs/settings.md is out of date; run go test ./internal/settings -update")
	}
}

func TestTheExtensionHasEverySetting(t *testing.T) {
	type property struct {
		Type        any    `json:"type"`
		Default     any    `json:"default"`
		Minimum     int    `json:"minimum"`
		Maximum     int    `json:"maximum"`
		Description string `json:"description"`
		Scope       string `json:"scope"`
	}
	var manifest struct {
		Contributes struct {
			Configuration []struct {
				Properties map[string]property `json:"properties"`
			} `json:"configuration"`
		} `json:"contributes"`
	}
	raw, err := os.ReadFile("../../editors/vscode/package.json")
	if err == nil {
		err = json.Unmarshal(raw, &manifest)
	}
	if err != nil {
		t.Fatal(err)
	}
	properties := map[string]property{}
	for _, group := range manifest.Contributes.Configuration {
		maps.Copy(properties, group.Properties)
	}
	kinds := map[string]any{
		"bool": "boolean", "int": "integer", "string": "string", "[]string": "array", "<nil>": []any{"boolean", "null"},
	}
	for _, s := range Table() {
		got, kind := properties["gaplsp."+s.Name], kinds[fmt.Sprintf("%T", s.Default)]
		want := property{kind, decode(t, encode(t, s.Default)), s.Min, s.Max, s.Description, "language-overridable"}
		if s.Global {
			want.Scope = strings.TrimPrefix(got.Scope, want.Scope) // any other
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s is %+v, want %+v", s.Name, got, want)
		}
		delete(properties, "gaplsp."+s.Name)
	}
	for name := range properties {
		if !editorsOwn(strings.TrimPrefix(name, "gaplsp.")) {
			t.Errorf("the server does not know %s", name)
		}
	}
}
