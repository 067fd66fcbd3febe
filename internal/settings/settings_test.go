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
		fmt.Fprintf(&want, "| `%s` | `%v` | %s |\n", s.Name, s.Default, s.Description)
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
		Type        string `json:"type"`
		Default     any    `json:"default"`
		Minimum     int    `json:"minimum"`
		Maximum     int    `json:"maximum"`
		Description string `json:"description"`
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
	for _, s := range Table() {
		kind := map[string]string{"bool": "boolean", "int": "integer", "[]string": "array"}[fmt.Sprintf("%T", s.Default)]
		want := property{kind, decode(t, fmt.Sprint(s.Default)), s.Min, s.Max, s.Description}
		if got := properties["gaplsp."+s.Name]; !reflect.DeepEqual(got, want) {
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
