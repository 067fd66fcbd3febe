package resolve

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// Check tries a language on the examples and tests in its file. It returns what fails, and each
// rule that has no example or is not needed for it.
func Check(lang *language.Language) (problems []language.Problem) {
	report := func(line int, message string) {
		if message != "" {
			problems = append(problems, language.Problem{Path: lang.Path, Line: line, Message: message})
		}
	}
	for i, r := range lang.Grammar.Rules {
		if !r.Inherited {
			report(r.Line, checkRule(lang, i))
		}
	}
	for _, test := range lang.Tests {
		source := Source{Path: "test", Text: []byte(test.Text), Language: lang}
		if symbols, _ := Symbols(source); test.Outline != nil && sketch(symbols, -1) != *test.Outline {
			report(test.Line, fmt.Sprintf("the outline is %q, not %q", sketch(symbols, -1), *test.Outline))
		}
		for _, jump := range test.Definitions {
			report(test.Line, checkJump(source, jump))
		}
	}
	return problems
}

func checkRule(lang *language.Language, index int) string {
	r := lang.Grammar.Rules[index]
	if r.Example == "" || len(r.Finds) == 0 {
		return "the rule needs an example, and the names that it finds there"
	}
	source := Source{Text: []byte(r.Example), Language: lang}
	f := parse(source)
	without := *lang.Grammar
	without.Rules = slices.Delete(slices.Clone(without.Rules), index, index+1)
	rest := parse(source)
	rest.grammar = compile(without, lang.Words)

	var found, others []string
	isNeeded := false
	for i := 0; i < len(f.Tokens); i++ {
		d, ok := f.bindingAt(i)
		switch {
		case !ok:
			continue
		case d.rule == &f.grammar.rules[index]:
			found = append(found, string(d.name()))
			other, isBound := rest.bindingAt(i)
			isNeeded = isNeeded || !isBound && !d.isPlainUse() || isBound && !d.meansSameAs(other)
		case slices.Contains(r.Finds, string(d.name())):
			others = append(others, fmt.Sprintf("; an earlier rule, for a %v, takes %s", d.Kind, d.name()))
		}
		if d.Kind != language.Use {
			i = d.last
		}
	}
	switch {
	case !slices.Equal(found, r.Finds):
		return fmt.Sprintf("in its example the rule finds %q, not %q%s", found, r.Finds, strings.Join(others, ""))
	case !isNeeded:
		return "the rule is not needed: its example is read the same without it"
	}
	return ""
}

func (d declaration) meansSameAs(other declaration) bool {
	return d.Kind == other.Kind && d.reach() == other.reach() && d.last == other.last &&
		d.anchor == other.anchor && d.ownerToken == other.ownerToken &&
		d.Namespace == other.Namespace && d.Via == other.Via && d.Weak == other.Weak && d.Reuses == other.Reuses &&
		d.AlsoUse == other.AlsoUse && d.Member == other.Member
}

func checkJump(source Source, jump language.Jump) string {
	text, start := source.Text, 0
	for range min(jump.From-1, len(text)) {
		start = syntax.NextLine(text, start)
	}
	at := bytes.LastIndex(text[start:syntax.LineEnd(text, start)], []byte(jump.Name))
	if at < 0 {
		return fmt.Sprintf("line %d of the text has no %s", jump.From, jump.Name)
	}
	_, places := Definition(source, start+at+len(jump.Name)/2, nil, Effort{})
	got := "none"
	if len(places) > 0 {
		got = fmt.Sprint(1 + bytes.Count(text[:places[0].Name.Start], []byte("\n")))
	}
	if got == fmt.Sprint(jump.To) || got == "none" && jump.To == 0 {
		return ""
	}
	return fmt.Sprintf("the test fails with %s %d -> %s", jump.Name, jump.From, got)
}

// sketch writes an outline on one line, with what is nested in a symbol in braces after it.
func sketch(symbols []Symbol, parent int) string {
	var names []string
	for i := parent + 1; i < len(symbols) && symbols[i].Parent >= parent; i++ {
		if name := symbols[i].Name; symbols[i].Parent == parent {
			if inner := sketch(symbols, i); inner != "" {
				name += "{" + inner + "}"
			}
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}
