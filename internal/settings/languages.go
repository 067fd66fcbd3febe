package settings

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"gaplsp/internal/language"
)

// languagesName is the setting that holds other settings by language.
const languagesName = "languages"

// An override is the valid value of one setting for one language.
type override struct {
	language string // canonical
	setting  int    // in the table
	value    any
}

// VariesByLanguage reports whether any language has settings of its own.
func (s *Settings) VariesByLanguage() bool { return len(s.overrides) > 0 }

// For returns the settings of a document with the given canonical language ids, of which a later
// one prevails.
func (s *Settings) For(languages ...string) *Settings {
	own := s
	var table []Setting
	for _, id := range languages {
		for _, o := range s.overrides {
			if o.language != id {
				continue
			}
			if own == s {
				own = new(*s)
				table = own.table()
			}
			table[o.setting].set(o.value)
		}
	}
	return own
}

// Variants returns s, and then the settings of each language that has its own.
func (s *Settings) Variants() []*Settings {
	variants, seen := []*Settings{s}, map[string]bool{}
	for _, o := range s.overrides {
		if !seen[o.language] {
			seen[o.language] = true
			variants = append(variants, s.For(o.language))
		}
	}
	return variants
}

// Anywhere reports whether holds is true in general or for some language.
func (s *Settings) Anywhere(holds func(*Settings) bool) bool {
	return slices.ContainsFunc(s.Variants(), holds)
}

// applyLanguages takes the value of "languages" or, if key is not empty, of "languages.key".
func (a *applier) applyLanguages(key string, value any) {
	group, isGroup := value.(map[string]any)
	switch {
	case key != "":
		id, name := a.splitLanguage(key)
		// The scratch table checks each value without changing the general settings.
		own := applier{settings: a.settings, table: Table(), language: language.Canonical(id)}
		own.apply(name, value)
		for _, problem := range own.problems {
			a.report("for the language %.40q, %s", id, problem)
		}
	case isGroup:
		for _, key := range slices.Sorted(maps.Keys(group)) {
			if key != "" {
				a.applyLanguages(key, group[key])
			}
		}
	case !isEmptyTable(value):
		a.report(`%q must be an object, such as {"python": {"hover.enabled": false}}`, languagesName)
	}
}

// splitLanguage cuts "python.hover.enabled" in two, and leaves an id such as "yaml.ansible" whole.
func (a *applier) splitLanguage(key string) (id, name string) {
	for i := 1; i < len(key); i++ {
		if key[i] == '.' && owns(a.table, strings.TrimPrefix(key[i+1:], Section+".")) {
			return key[:i], key[i+1:]
		}
	}
	return key, ""
}

func (a *applier) report(format string, args ...any) {
	a.problems = append(a.problems, fmt.Sprintf(format, args...))
}
