package language

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
)

// A ruleReader reads the patterns of a language, and counts the tokens that they mention.
type ruleReader struct {
	patternParser
	spellings map[string]bool
}

// readRules reads the rules, which go before those that are inherited, and what they are made of.
func (l *Language) readRules(t *table) {
	g := l.Grammar
	l.readParts(t.table("parts"))
	r := ruleReader{patternParser{l.Words, g.IgnoreCase, l.parts}, map[string]bool{}}
	inherited := slices.Clone(g.Rules)
	for i := range inherited {
		inherited[i].Inherited = true
		r.admits(inherited[i].Inside...)
		r.admits(inherited[i].Pattern)
	}
	r.admits(g.Closures...)
	g.Closures = slices.Concat(r.patterns(t, "closures", true), g.Closures)
	g.Rules = nil
	for _, t := range t.tables("rule") {
		if len(g.Rules)+len(inherited) == MaxRules {
			t.report("pattern", "a language has at most %d rules, with those that it inherits", MaxRules)
			break
		}
		if rule, ok := r.rule(t); ok {
			g.Rules = append(g.Rules, rule)
		}
	}
	g.Rules = append(g.Rules, inherited...)
}

func (l *Language) readParts(t *table) {
	const longest = 1024
	parts := map[string]string{}
	maps.Copy(parts, l.parts)
	for _, name := range slices.Sorted(maps.Keys(t.values)) {
		var text string
		switch {
		case !t.string(name, &text):
		case !isElementName(name):
			t.report(name, "the name of a part is in capitals")
		case len(text) > longest:
			t.report(name, "is longer than %d bytes", longest)
		default:
			parts[name] = text
		}
	}
	l.parts = parts
}

// rule reads one rule. With any mistake it is left out, since half of it would match too much.
func (r ruleReader) rule(t *table) (Rule, bool) {
	rule, problems := Rule{Line: t.line("pattern")}, len(t.problems)
	choose(t, "kind", &rule.Kind, kindNames...)
	patterns := r.patterns(t, "pattern", false)
	rule.Inside = r.patterns(t, "inside", true)
	t.addList("under", &rule.Under)
	t.addList("namespace", &rule.Namespace)
	t.string("via", &rule.Via)
	rule.Like = t.globs("like")
	chooseReach(t, &rule.Reach)
	t.flag("weak", &rule.Weak)
	t.flag("reuses", &rule.Reuses)
	t.flag("also-use", &rule.AlsoUse)
	t.flag("member", &rule.Member)
	t.string("example", &rule.Example)
	if names, ok := t.values["finds"].(string); ok {
		t.values["finds"] = asItems(strings.Fields(names))
	}
	rule.Finds = t.texts("finds")
	t.finish()
	switch {
	case len(t.problems) > problems:
	case t.values["kind"] == nil:
		t.report("kind", "a rule needs one")
	case rule.Via != "" && (rule.Kind != Use || rule.Namespace == ""):
		t.report("via", "is for a use with a namespace")
	case len(patterns) != 1:
		t.report("pattern", "a rule needs exactly one")
	default:
		rule.Pattern = patterns[0]
	}
	return rule, len(t.problems) == problems
}

// globs reads a list of patterns for a name, such as [A-Z]* and s:*.
func (t *table) globs(key string) (globs []string) {
	t.addWords(key, &globs, maxListed, maxDelimiterLen)
	for _, glob := range globs {
		if _, err := path.Match(glob, ""); err != nil {
			t.report(key, "%s is no pattern; they are like END, s:* and [A-Z]*", glob)
		}
	}
	return globs
}

func asItems(texts []string) (items []any) {
	for _, text := range texts {
		items = append(items, text)
	}
	return items
}

// patterns reads patterns that are about brackets, or else about a name.
func (r ruleReader) patterns(t *table, key string, ofBrackets bool) (all []Pattern) {
	for _, text := range t.texts(key) {
		p, err := r.parse(text)
		switch {
		case err != nil:
			t.report(key, "%v", err)
		case ofBrackets && p.Anchor != Brackets:
			t.report(key, "%q needs one of %s", text, strings.Join(bracketAnchors, " "))
		case !ofBrackets && (p.Anchor == 0 || p.Anchor == Brackets):
			t.report(key, "%q needs one of%s", text, strings.Join(anchorNames, " "))
		case len(all) == maxPatterns:
			t.report(key, "has more than %d patterns", maxPatterns)
		case !r.admits(p):
			t.report(key, "the patterns of a language mention at most %d different tokens", MaxSpellings)
		default:
			all = append(all, p)
		}
	}
	return all
}

// admits counts the tokens of the patterns, unless there is no room for them.
func (r ruleReader) admits(patterns ...Pattern) bool {
	added := map[string]bool{}
	for _, p := range patterns {
		for _, e := range slices.Concat(p.Left, p.Right) {
			for _, literal := range e.Literals {
				if !r.spellings[literal] {
					added[literal] = true
				}
			}
		}
	}
	if len(r.spellings)+len(added) > MaxSpellings {
		return false
	}
	maps.Copy(r.spellings, added)
	return true
}

func readTests(t *table) (tests []Test) {
	for _, t := range t.tables("test") {
		test, outline := Test{Line: t.line("text")}, ""
		t.string("text", &test.Text)
		if t.string("outline", &outline) {
			test.Outline = &outline
		}
		for _, text := range t.texts("definitions") {
			var j Jump
			_, err := fmt.Sscanf(strings.Replace(text, "-> none", "-> 0", 1), "%s %d -> %d", &j.Name, &j.From, &j.To)
			if err != nil {
				t.report("definitions", `%q must be like "name 5 -> 1" or "name 5 -> none"`, text)
			} else {
				test.Definitions = append(test.Definitions, j)
			}
		}
		if t.finish(); test.Outline == nil && test.Definitions == nil {
			t.report("text", "a test needs an outline or definitions")
		}
		tests = append(tests, test)
	}
	return tests
}
