package resolve

import (
	"strings"

	"bytes"

	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
)

// Symbol is an entry of a text's outline.
type Symbol struct {
	Name      string
	Kind      language.Kind
	Container string      // the name of its parent, or of the type that it is a method of
	Parent    int         // the index of the symbol that it is nested in, or -1
	Depth     int         // how many are around it
	NameSpan  syntax.Span // within Span
	Span      syntax.Span // within its parent's
}

// maxSymbols is the most that Symbols returns; no outline is of use beyond it.
const maxSymbols = 20_000

// maxName is the length in bytes beyond which a name is data, and no symbol.
const maxName = 255

// Symbols returns the outline of a text in order, each symbol before those nested
// in it: its functions, types, members, top-level variables, headings and keys.
func Symbols(source Source) ([]Symbol, error) {
	if source.Language.Grammar.NoOutline {
		return nil, nil
	}
	var symbols []Symbol
	for piece := range pieces(source) {
		o := outline{file: parse(piece), symbols: symbols, assigned: map[assignment]bool{}}
		o.fill()
		if symbols = o.symbols; len(symbols) == maxSymbols {
			break
		}
	}
	return symbols, source.Interrupt.err()
}

type outline struct {
	*file
	symbols  []Symbol
	open     []openSymbol
	assigned map[assignment]bool
}

// An openSymbol may yet have others nested in it.
type openSymbol struct{ index, statement, arity int }

type assignment struct {
	parent          int
	namespace, name string
}

func (o *outline) fill() {
	bindingAt := o.bindingAt
	if o.grammar.Learns {
		bindingAt = o.learntBindings()
	}
	for i, sweep := 0, o.sweep(); i < len(o.Tokens) && len(o.symbols) < maxSymbols && !sweep.interrupted; i++ {
		if !sweep.affords(i) {
			continue
		}
		// In "typedef struct { ... } name" the name comes after its members.
		s := o.Tokens[i].Statement()
		if o.grammar.TypeFirst && o.startsStatement(i) && o.HasBody(s) && o.head(s) != nil {
			o.add(*o.head(s))
		}
		if d, ok := bindingAt(i); ok {
			o.add(d)
			i = d.last
		}
	}
}

func (o *outline) add(d declaration) {
	if !d.Kind.IsSymbol() || d.Weak && (d.AlsoUse || d.Kind == language.Variable) {
		return
	}
	s := Symbol{Kind: d.Kind, Parent: -1, NameSpan: o.shifted(d.nameSpan()), Span: o.shifted(d.span())}
	statement, previous := o.Tokens[d.first].Statement(), openSymbol{index: -1}
	for n := len(o.open) - 1; n >= 0 && s.Parent < 0; n-- {
		top := o.open[n]
		switch outer := &o.symbols[top.index]; {
		case outer.Span == s.Span && outer.NameSpan == s.NameSpan:
			return
		case outer.Span != s.Span && outer.Span.Contains(s.Span):
			s.Parent, s.Container = top.index, outer.Name
		default:
			o.open, previous = o.open[:n], top
		}
	}
	if o.isClauseOf(d, previous) {
		o.symbols[previous.index].Span.End = s.Span.End
		o.open = append(o.open, openSymbol{previous.index, statement, previous.arity})
		return
	}
	if len(o.open) == maxNesting || len(o.symbols) == maxSymbols || len(d.name()) > maxName ||
		len(bytes.TrimSpace(d.name())) == 0 || !o.belongs(d, s.Parent) {
		return
	}
	s.Name, s.Depth = d.title(), len(o.open)
	if d.Kind == language.Variable {
		if o.assigned[assignment{s.Parent, d.Namespace, s.Name}] {
			return
		}
		o.assigned[assignment{s.Parent, d.Namespace, s.Name}] = true
	}
	if d.ownerToken != syntax.None {
		s.Container = string(d.owner())
	}
	if d.Kind == language.Function && d.isMember() {
		s.Kind = language.Method
	} else if d.Kind == language.Variable && d.isMember() {
		s.Kind = language.Field
	}
	o.open = append(o.open, openSymbol{len(o.symbols), statement, d.clauseArity()})
	o.symbols = append(o.symbols, s)
}

// title returns d's name as an outline shows it: on one line, and after an owner that is in quotes.
func (d declaration) title() string {
	title := string(d.name())
	if strings.ContainsAny(title, "\r\n") {
		title = strings.Join(strings.Fields(title), " ")
	}
	if d.file.Has(d.ownerToken, syntax.String) {
		title = string(d.owner()) + "." + title
	}
	return title
}

// isClauseOf reports whether d only goes on with the function before it, as in Erlang and Haskell.
func (o *outline) isClauseOf(d declaration, previous openSymbol) bool {
	return d.Reuses && d.Kind.IsCallable() && previous.index >= 0 && o.symbols[previous.index].Kind.IsCallable() &&
		o.symbols[previous.index].Name == string(d.name()) && previous.arity == d.clauseArity()
}

// belongs leaves out locals, and the fields of values that have no name.
func (o *outline) belongs(d declaration, parent int) bool {
	switch {
	case d.Kind == language.Key || d.Kind.HasBody() || d.Namespace != "":
		return true
	case parent >= 0 && o.symbols[parent].Kind.IsCallable():
		return false
	case d.Under != "":
		return true
	case d.Kind.IsField():
		return parent >= 0 && !d.Weak && o.isDirectlyIn(d, parent) ||
			d.Weak && d.ownerToken != syntax.None && o.statementOf(d.first).AtMargin()
	}
	first := o.statementOf(d.first).First()
	isInHeading := o.IsOneOf(first, o.grammar.Conditions) || o.IsOneOf(first, o.grammar.Loops)
	return parent >= 0 && d.isMember() || d.isExported() && !o.isAliasing(d.first-1) && !isInHeading
}

// isDirectlyIn reports whether the brackets around d, if any, are those of the symbol parent.
func (o *outline) isDirectlyIn(d declaration, parent int) bool {
	bracket := o.Tokens[d.first].Bracket()
	return bracket == syntax.None || o.Tokens[bracket].Statement() == o.open[len(o.open)-1].statement ||
		o.symbols[parent].Kind.IsType()
}

func (f *file) shifted(s syntax.Span) syntax.Span {
	return syntax.Span{Start: f.source.Offset + s.Start, End: f.source.Offset + s.End}
}
