package language

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
)

// Problem is a mistake in a language file.
type Problem struct {
	Path    string
	Line    int
	Message string
}

func (p Problem) String() string { return fmt.Sprintf("%s:%d: %s", p.Path, p.Line, p.Message) }

// A source is a language file that is being read, with the mistakes found in it so far.
type source struct {
	path     string
	text     []byte
	lines    map[string]int // by dotted key, such as "rule.3.pattern"
	problems []Problem
}

// A table gives typed access to a table of a source. A wrong value is reported and leaves its
// target as it was, so that one mistake costs one key.
type table struct {
	*source
	at     string // the dotted key of the table itself, with a final dot
	values map[string]any
	known  []string
}

// root parses the file. It returns nil if that is not TOML.
func (s *source) root() *table {
	t := &table{source: s}
	if err := toml.Unmarshal(s.text, &t.values); err != nil {
		s.problems = append(s.problems, Problem{s.path, s.lineOf(err), strings.TrimPrefix(err.Error(), "toml: ")})
		return nil
	}
	return t
}

func (s *source) lineOf(err error) int {
	decoding, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return max(s.indexLines(), 1)
	}
	if line, column := decoding.Position(); line > 1 || column > 1 {
		return line
	}
	// The decoder also gives that position for a text that ends too soon. The last good key is nearer.
	s.indexLines()
	return slices.Max(append(slices.Collect(maps.Values(s.lines)), 0)) + 1
}

// indexLines notes the line of every table and key. It returns the line of the first key that
// stands twice, a mistake for which the decoder gives no position.
func (s *source) indexLines() (repeated int) {
	s.lines = map[string]int{}
	var parser unstable.Parser
	parser.Reset(s.text)
	within, counts := "", map[string]int{}
	for line, offset := 1, 0; parser.NextExpression(); {
		expression, key := parser.Expression(), ""
		for parts := expression.Key(); parts.Next(); {
			start := max(offset, int(parts.Node().Raw.Offset))
			line, offset = line+strings.Count(string(s.text[offset:start]), "\n"), start
			key += string(parts.Node().Data) + "."
		}
		switch expression.Kind {
		case unstable.ArrayTable:
			counts[key]++
			key += strconv.Itoa(counts[key]-1) + "."
			within = key
		case unstable.Table:
			within = key
		default:
			key = within + key
		}
		if s.lines[key] != 0 && repeated == 0 {
			repeated = line
		}
		for ; key != "" && s.lines[key] == 0; key = parentKey(key) {
			s.lines[key] = line
		}
	}
	return repeated
}

func parentKey(key string) string { return key[:strings.LastIndexByte(key[:len(key)-1], '.')+1] }

// line returns the line of a key of t or, if that is absent or in an inline table, of what holds it.
func (t *table) line(key string) int {
	if t.lines == nil {
		t.indexLines()
	}
	for key = t.at + key + "."; key != ""; key = parentKey(key) {
		if line := t.lines[key]; line != 0 {
			return line
		}
	}
	return 1
}

func (t *table) report(key, format string, args ...any) {
	t.problems = append(t.problems, Problem{t.path, t.line(key), key + ": " + fmt.Sprintf(format, args...)})
}

func (t *table) get(key string) (any, bool) {
	t.known = append(t.known, key)
	value, ok := t.values[key]
	return value, ok
}

// finish reports the keys that nothing has asked for.
func (t *table) finish() {
	for _, key := range slices.Sorted(maps.Keys(t.values)) {
		if !slices.Contains(t.known, key) {
			t.report(key, "unknown key; the keys here are %s", strings.Join(t.known, ", "))
		}
	}
}

// read sets target if the key is there, and reports whether it did.
func read[T any](t *table, key string, target *T, wanted string) bool {
	value, present := t.get(key)
	typed, ok := value.(T)
	if ok {
		*target = typed
	} else if present {
		t.report(key, "must be %s", wanted)
	}
	return ok
}

func (t *table) flag(key string, target *bool) { read(t, key, target, "true or false") }

func (t *table) string(key string, target *string) bool { return read(t, key, target, "a string") }

// choose reads one of names, and sets target to its index.
func choose[T ~uint8](t *table, key string, target *T, names ...string) {
	var name string
	if !t.string(key, &name) {
		return
	}
	if i := slices.Index(names, name); i >= 0 && name != "" {
		*target = T(i)
	} else {
		t.report(key, "%q is not one of: %s", name, strings.TrimSpace(strings.Join(names, " ")))
	}
}

// items returns the items of an array, or a lone value as the only one.
func (t *table) items(key string) []any {
	value, present := t.get(key)
	if array, ok := value.([]any); ok || !present {
		return array
	}
	return []any{value}
}

// texts reads a string or an array of them.
func (t *table) texts(key string) []string { return t.asTexts(key, t.items(key)) }

func (t *table) asTexts(key string, items []any) (texts []string) {
	for _, item := range items {
		if text, ok := item.(string); ok && strings.TrimSpace(text) != "" {
			texts = append(texts, text)
		} else if !ok {
			t.report(key, "must be a string, or an array of strings")
		}
	}
	return texts
}

// words reads a list of words: an array, or a string with spaces between them.
func (t *table) words(key string) []string { return strings.Fields(strings.Join(t.texts(key), " ")) }

// addWords adds a list of words to those that target has from the language that it extends.
func (t *table) addWords(key string, target *[]string, most, longest int) {
	all := slices.Concat(t.words(key), *target)
	if i := slices.IndexFunc(all, func(word string) bool { return len(word) > longest }); i >= 0 {
		t.report(key, "%s is longer than %d bytes", all[i], longest)
	} else if len(all) > most {
		t.report(key, "has more than %d words", most)
	} else {
		*target = all
	}
}

func (t *table) child(key string, values map[string]any) *table {
	return &table{source: t.source, at: t.at + key + ".", values: values}
}

// table returns a table within t, which is empty if there is none.
func (t *table) table(key string) *table {
	var values map[string]any
	read(t, key, &values, "a table")
	return t.child(key, values)
}

// tables returns the tables of an array.
func (t *table) tables(key string) (tables []*table) {
	for i, item := range t.items(key) {
		if values, ok := item.(map[string]any); ok {
			tables = append(tables, t.child(key+"."+strconv.Itoa(i), values))
		} else {
			t.report(key, "must be written [[%s]]", key)
		}
	}
	return tables
}
