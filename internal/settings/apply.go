package settings

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// With returns a copy of s with the given values, a tree as decoded from JSON whose keys may also
// be dotted names. It describes each value that is wrong, and applies the others.
func (s *Settings) With(values any) (changed *Settings, problems []string) {
	changed = new(*s)
	a := applier{settings: changed, table: changed.table()}
	a.apply("", values)
	return changed, a.problems
}

// Owns reports whether name is a setting or a group of settings.
func Owns(name string) bool {
	name = strings.TrimPrefix(name, Section+".")
	group, _, _ := strings.Cut(name, ".")
	return group == languagesName || owns(Table(), name)
}

func owns(table []Setting, name string) bool {
	return slices.ContainsFunc(table, func(s Setting) bool { return s.Name == name || s.isIn(name) })
}

func (s Setting) isIn(group string) bool { return strings.HasPrefix(s.Name, group+".") }

// editorsOwn reports whether name belongs to an editor's plugin, which shares the server's section.
func editorsOwn(name string) bool {
	group, _, _ := strings.Cut(name, ".")
	return group == "server" || group == "trace" || group == "editor"
}

type applier struct {
	settings *Settings
	table    []Setting
	language string // whose overrides are being read, if any
	problems []string

	sawLanguages bool
}

func (a *applier) apply(name string, value any) {
	if name = strings.TrimPrefix(name, Section+"."); value == nil || editorsOwn(name) {
		return
	}
	i := slices.IndexFunc(a.table, func(s Setting) bool { return s.Name == name })
	group, isGroup := value.(map[string]any)
	first, rest, _ := strings.Cut(name, ".")
	switch {
	case first == languagesName && a.language == "":
		if !a.sawLanguages {
			// Like a list, it replaces the earlier value, so that an override can be taken back.
			a.settings.overrides, a.sawLanguages = nil, true
		}
		a.applyLanguages(rest, value)
	case i >= 0 && a.language != "" && a.table[i].Global:
		a.report("%q cannot differ by language", name)
	case i >= 0:
		if wanted := a.table[i].set(value); wanted != "" {
			a.report("%q must be %s", name, wanted)
		} else if a.language != "" {
			a.settings.overrides = append(a.settings.overrides, override{a.language, i, value})
		}
	case name != "" && !owns(a.table, name):
		a.report("%.80q is not a setting", name)
	case isGroup:
		for _, key := range slices.Sorted(maps.Keys(group)) {
			a.apply(strings.TrimPrefix(name+"."+key, "."), group[key])
		}
	case isEmptyTable(value):
	case name == "":
		a.report("the settings must be an object")
	default:
		example := slices.IndexFunc(a.table, func(s Setting) bool { return s.isIn(name) })
		a.report("%q is a group of settings, such as %q", name, a.table[example].Name)
	}
}

// isEmptyTable allows for Lua, which has one value for an empty list and an empty object.
func isEmptyTable(value any) bool {
	list, isList := value.([]any)
	group, isGroup := value.(map[string]any)
	return isList && len(list) == 0 || isGroup && len(group) == 0
}

// set stores value, or says what it should have been.
func (s Setting) set(value any) (wanted string) {
	switch field := s.field.(type) {
	case *bool:
		b, ok := value.(bool)
		if !ok {
			return "true or false"
		}
		*field = b
	case **bool:
		b, ok := value.(bool)
		if !ok {
			return "true, false or null"
		}
		*field = &b
	case *int:
		n, ok := value.(float64)
		if !ok || n != math.Trunc(n) || n < float64(s.Min) || n > float64(s.Max) {
			return fmt.Sprintf("a whole number from %d to %d", s.Min, s.Max)
		}
		*field = int(n)
	case *string:
		text, ok := value.(string)
		if !ok {
			return "a string"
		}
		*field = text
	case *[]string:
		list, ok := stringList(value)
		if !ok {
			return "a list of strings"
		}
		*field = list
	}
	return ""
}

func stringList(value any) (list []string, ok bool) {
	items, ok := value.([]any)
	for _, item := range items {
		text, isText := item.(string)
		if !isText {
			return nil, false
		}
		list = append(list, text)
	}
	return list, ok || isEmptyTable(value)
}
