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
	a := applier{table: changed.table()}
	a.apply("", values)
	return changed, a.problems
}

// Owns reports whether name is a setting or a group of settings.
func Owns(name string) bool { return owns(Table(), strings.TrimPrefix(name, Section+".")) }

func owns(table []Setting, name string) bool {
	return slices.ContainsFunc(table, func(s Setting) bool { return s.Name == name || strings.HasPrefix(s.Name, name+".") })
}

// editorsOwn reports whether name belongs to an editor's plugin, which shares the server's section.
func editorsOwn(name string) bool {
	group, _, _ := strings.Cut(name, ".")
	return group == "server" || group == "trace" || group == "editor"
}

type applier struct {
	table    []Setting
	problems []string
}

func (a *applier) apply(name string, value any) {
	if name = strings.TrimPrefix(name, Section+"."); value == nil || editorsOwn(name) {
		return
	}
	i := slices.IndexFunc(a.table, func(s Setting) bool { return s.Name == name })
	group, isGroup := value.(map[string]any)
	switch {
	case i >= 0:
		if wanted := a.table[i].set(value); wanted != "" {
			a.problems = append(a.problems, fmt.Sprintf("%q must be %s", name, wanted))
		}
	case name != "" && !owns(a.table, name):
		a.problems = append(a.problems, fmt.Sprintf("%.80q is not a setting", name))
	case isGroup:
		for _, key := range slices.Sorted(maps.Keys(group)) {
			a.apply(strings.TrimPrefix(name+"."+key, "."), group[key])
		}
	case isEmptyTable(value):
	case name == "":
		a.problems = append(a.problems, "the settings must be an object")
	default:
		first := slices.IndexFunc(a.table, func(s Setting) bool { return strings.HasPrefix(s.Name, name+".") })
		a.problems = append(a.problems, fmt.Sprintf("%q is a group of settings, such as %q", name, a.table[first].Name))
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
	case *int:
		n, ok := value.(float64)
		if !ok || n != math.Trunc(n) || n < float64(s.Min) || n > float64(s.Max) {
			return fmt.Sprintf("a whole number from %d to %d", s.Min, s.Max)
		}
		*field = int(n)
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
