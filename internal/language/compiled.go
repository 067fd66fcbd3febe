package language

import "slices"

func goGrammar() *Grammar {
	const typeStart = "SPACE WORD|*|[|(|...|<-|func|map|chan|struct|interface"
	return &Grammar{
		Family:   "go",
		Comments: []Delimiter{slashComment, starComment},
		Strings:  []Delimiter{doubleQuoted, singleQuoted, {Open: "`", Close: "`", Raw: true, Multiline: true}},
		Keywords: "break case chan const continue default defer else for func go goto if import interface map range return select struct switch type var _",
		Builtins: "any append bool byte cap copy error false float64 int int32 int64 len make new nil panic rune string true uint uint8 uint16 uint32 uint64",
		Access:   ".",
		Bindings: []Binding{
			{Kind: Method, Pattern: "START func (OWNER) NAME ("},
			{Kind: Function, Pattern: "func NAME (|["},
			{Kind: Struct, Pattern: "type NAME []~ struct"},
			{Kind: Interface, Pattern: "type NAME []~ interface"},
			{Kind: Class, Pattern: "type NAME"},
			{Kind: Class, Pattern: "START NAME", Inside: in("type (_)")},
			{Kind: Variable, Pattern: "var NAMES"},
			{Kind: Variable, Pattern: "START NAMES", Inside: in("var (_)")},
			{Kind: Constant, Pattern: "const NAMES"},
			{Kind: Constant, Pattern: "START NAMES", Inside: in("const (_)")},
			{Kind: Variable, Pattern: "if|for|switch|case NAMES :=", Reach: ToStatement},
			{Kind: Variable, Pattern: "NAMES :=", Reuses: true},
			{Kind: Embedded, Pattern: "START *~ NAME END|STRING", Inside: in("struct|interface {_}"), AlsoUse: true},
			{Kind: Embedded, Pattern: "START *~ WORD . NAME END|STRING", Inside: in("struct|interface {_}"), AlsoUse: true},
			{Kind: Method, Pattern: "START NAME (", Inside: in("interface {_}")},
			{Kind: Field, Pattern: "START NAMES " + typeStart, Inside: in("struct {_}")},
			{Kind: Parameter, Pattern: "(|, NAMES " + typeStart, Inside: in("func ()~ WORD~ []~ ()~ (_)", "START WORD ()~ (_)")},
			{Kind: TypeParameter, Pattern: "[|, NAMES SPACE WORD|TILDE|interface|*", Inside: in("func|type WORD [_]")},
			{Kind: TypeParameter, Pattern: "[|, NAME", Inside: in("func ( WORD *~ WORD [_] )")},
			{Kind: Label, Pattern: "START NAME : END", Reach: ToFunction},
			{Kind: LiteralKey, Pattern: "{|, NAME :", Inside: in("{_}")},
			{Kind: Import, Pattern: "import NAME STRING"},
			{Kind: Import, Pattern: "NAME STRING", Inside: in("import (_)")},
		},
	}
}

func rustGrammar() *Grammar {
	const public = "START pub|()~"
	patterns := in("let mut~ WORD|::~ (_)|[_]|{_} =|:", "for WORD|&~ (_) in")
	arms := in("START WORD|::~ (_)|{_} =>|if", "if|while let WORD|::~ (_)|{_} =")
	return &Grammar{
		Family:   "rust",
		Comments: []Delimiter{slashComment, {Open: "/*", Close: "*/", Nests: true}},
		Strings: []Delimiter{
			{Open: `##"`, Close: `"##`, Prefix: "r", Raw: true, Multiline: true},
			{Open: `#"`, Close: `"#`, Prefix: "r", Raw: true, Multiline: true},
			{Open: `"`, Close: `"`, Prefix: "r", Raw: true, Multiline: true},
			{Open: `"`, Close: `"`, Multiline: true}, character,
		},
		Keywords: "as const dyn else fn for if impl in let match move mut pub ref return self Self use where while _",
		Access:   ". ::", Self: "self Self",
		Bindings: []Binding{
			{Kind: Function, Pattern: "fn NAME"},
			{Kind: Function, Pattern: "macro_rules ! NAME"},
			{Kind: Struct, Pattern: "struct|union NAME"},
			{Kind: Enum, Pattern: "enum NAME"},
			{Kind: Interface, Pattern: "trait NAME"},
			{Kind: Class, Pattern: "type NAME"},
			{Kind: Module, Pattern: "mod NAME"},
			{Kind: Extension, Pattern: "START unsafe~ impl GAP for WORD|::|&~ NAME <>~ {|where"},
			{Kind: Extension, Pattern: "START impl <>~ NAME <>~ {|where"},
			{Kind: Constant, Pattern: "const|static mut~ NAME :"},
			{Kind: Import, Pattern: public + " use GAP NAME ;"},
			{Kind: Import, Pattern: "NAME ,|}", Inside: in("use GAP {_}", "use GAP {__}")},
			{Kind: Variable, Pattern: "let mut~ NAME =|:|;"},
			{Kind: Variable, Pattern: "for NAME in", Reach: ToStatement},
			{Kind: Variable, Pattern: "NAME ,|)|}", Inside: slices.Concat(arms, deepIn(arms...)), Reach: ToStatement},
			{Kind: Variable, Pattern: "NAME ,|)|]|}", Inside: slices.Concat(patterns, deepIn(patterns...))},
			{Kind: Parameter, Pattern: "(|, mut~ NAME :", Inside: in("fn WORD <>~ (_)")},
			{Kind: Parameter, Pattern: "(|,|=|move BAR &|mut~ NAMES BAR|:"},
			{Kind: TypeParameter, Pattern: "fn|struct|enum|trait|type WORD < NAMES"},
			{Kind: TypeParameter, Pattern: "impl < NAMES"},
			{Kind: Field, Pattern: "START|, pub|()~ NAME :", Inside: in("struct GAP {_}")},
			{Kind: Constant, Pattern: "START|, NAME", Inside: in("enum GAP {_}")},
			{Kind: LiteralKey, Pattern: "{|, NAME :", Inside: in("WORD|Self {_}")},
		},
	}
}

// typeFirstBindings serve the languages that declare as C does.
func typeFirstBindings() []Binding {
	const typed = "WORD|@ WORD|*|&|&&|::|.|@|?|...|<>|[]~ NOT:::|.|@|?"
	return []Binding{
		{Kind: Function, Pattern: "START WORD|*|&|::|<>~ OWNER <>~ :: TILDE~ NAME () WORD~ {|:"},
		{Kind: Function, Pattern: "START WORD|*|&|::|.|@|?|<>|[]~ NOT:.|@ NAME <>~ () WORD|,|.~ {|=>"},
		{Kind: Function, Pattern: "START " + typed + " NAME () WORD|,|.~ ;|=|:", Weak: true},
		{Kind: Variable, Pattern: "START " + typed + " NAME []~ =|;|,"},
		{Kind: Variable, Pattern: "START " + typed + " NAME :|{|=>"},
		{Kind: Variable, Pattern: "START WORD WORD|*|<>|[]|{} GAP , *|&~ NAME =|;|,|["},
		{Kind: Variable, Pattern: "START WORD WORD|*~ ( * NAME ) ("},
		{Kind: Variable, Pattern: "START WORD WORD~ {} *~ NAME ;|,|[|="},
		{Kind: Variable, Pattern: "( " + typed + " NAME =|:|in|)", Inside: in("for|foreach|try|catch|using (_)"), Reach: ToStatement},
		{Kind: Variable, Pattern: "( " + typed + " NAME =", Inside: in("if|while (_)"), Reach: ToStatement},
		{Kind: Variable, Pattern: "( WORD WORD|* GAP , *~ NAME =", Inside: in("for (_)"), Reach: ToStatement},
		{Kind: Parameter, Pattern: "(|, " + typed + " NAME []~ ,|)|=", Inside: in(
			"WORD|] <>~ (_) WORD|,|.~ {|:|=>|->", "START "+typed+" WORD (_)", "( * WORD ) (_)", "(_) ->|=>")},
		{Kind: Parameter, Pattern: "(|, WORD WORD|*~ ( * NAME ) (", Reach: ToTopStatement},
	}
}

func cGrammar() *Grammar {
	return &Grammar{
		Family:   "c",
		Comments: []Delimiter{slashComment, starComment},
		Strings:  []Delimiter{doubleQuoted, character},
		Keywords: "case default do else for goto if return sizeof switch typedef while",
		Builtins: "char const double enum float int long NULL short static struct union unsigned void",
		Access:   ". ->", TypeFirst: true,
		Bindings: append([]Binding{
			{Kind: Function, Pattern: "# define NAME NOT:SPACE (", Reach: ToFile},
			{Kind: Constant, Pattern: "# define NAME", Reach: ToFile},
			{Kind: Parameter, Pattern: "(|, NAME", Inside: in("# define WORD NOT:SPACE (_)")},
			{Kind: Struct, Pattern: "struct|union NAME {|:"},
			{Kind: Enum, Pattern: "enum NAME {|:"},
			{Kind: Struct, Pattern: "START struct|union|class NAME ;", Weak: true},
			{Kind: Class, Pattern: "typedef GAP NAME []|()~ ;|,"},
			{Kind: Class, Pattern: "typedef GAP ( * NAME ) ("},
			{Kind: Constant, Pattern: "START|, NAME ,|=|}|END", Inside: in("enum WORD|:~ {_}"), Reach: ToFile},
			{Kind: LiteralKey, Pattern: "{|, . NAME ="},
			{Kind: Label, Pattern: "START NAME : END", Reach: ToFunction},
		}, typeFirstBindings()...),
	}
}

func cppGrammar() *Grammar {
	g := cGrammar()
	g.Strings = slices.Insert(g.Strings, 0, Delimiter{Open: `"(`, Close: `)"`, Prefix: "R", Raw: true, Multiline: true})
	g.Keywords += " catch co_return delete new private protected public this throw try using"
	g.Access, g.Self, g.ImplicitSelf = ". -> ::", "this", true
	g.Bindings = append([]Binding{
		{Kind: Enum, Pattern: "enum class|struct NAME {|:"},
		{Kind: Class, Pattern: "class WORD~ NAME final~ {|:"},
		{Kind: Class, Pattern: "using NAME ="},
		{Kind: Module, Pattern: "namespace NAME"},
		{Kind: TypeParameter, Pattern: "<|, typename|class NAME ,|>|=", Reach: ToBlock},
	}, g.Bindings...)
	return g
}

func javaGrammar() *Grammar {
	return &Grammar{
		Family:   "java",
		Comments: []Delimiter{slashComment, starComment},
		Strings:  []Delimiter{tripleQuoted, doubleQuoted, character},
		Keywords: "assert break case catch continue do else extends for if implements import instanceof new package return super switch this throw try while yield",
		Builtins: "boolean class false final int long null private protected public static synchronized true void",
		Access:   ". ::", Self: "this", Super: "super", ImplicitSelf: true, TypeFirst: true,
		Bindings: append([]Binding{
			{Kind: Import, Pattern: "START import GAP NAME ;"},
			{Kind: Class, Pattern: "NOT:. class|record NAME"},
			{Kind: Struct, Pattern: "struct NAME"},
			{Kind: Interface, Pattern: "interface NAME"},
			{Kind: Enum, Pattern: "enum NAME"},
			{Kind: TypeParameter, Pattern: "class|interface|record WORD < NAMES"},
			{Kind: TypeParameter, Pattern: "START public|protected|private|static|final|abstract|default|synchronized~ < NAMES"},
			{Kind: Constant, Pattern: "{|, NAME ,|;|(|=|}", Inside: in("enum GAP {_}")},
			{Kind: Parameter, Pattern: "WORD|>|]|? NAME ,|)", Inside: in("record WORD <>~ (_)"), Member: true},
			{Kind: Parameter, Pattern: "BAR WORD|.~ NAME )", Inside: in("catch (_)")},
			{Kind: Variable, Pattern: "instanceof|is WORD NAME", Reach: ToBlock},
			{Kind: Parameter, Pattern: "(|,|= NAME ->|=>"},
			{Kind: Parameter, Pattern: "(|, NAME ,|)", Inside: in("(|,|= (_) ->|=>")},
		}, typeFirstBindings()...),
	}
}

func csharpGrammar() *Grammar {
	g := javaGrammar()
	g.Family, g.Access, g.Super = "csharp", ". ?.", "base"
	g.Strings = slices.Insert(g.Strings, 0, Delimiter{Open: `@"`, Close: `"`, Raw: true, Multiline: true})
	g.Keywords += " as await foreach in is lock using"
	g.Bindings = slices.Insert(g.Bindings, 0, Binding{Kind: Module, Pattern: "namespace PHRASE {|;"})
	return g
}

// labelledGrammar serves the languages that start each declaration with a keyword and write "name: Type".
func labelledGrammar(family string) *Grammar {
	return &Grammar{
		Family:   family,
		Comments: []Delimiter{slashComment, {Open: "/*", Close: "*/", Nests: true}},
		Strings:  []Delimiter{tripleQuoted, {Open: `"`, Close: `"`, Holes: in("${", `\(`, "$")}, character},
		Keywords: "case class def else for fun func if in let return val var while",
		Access:   ". ?.", Self: "this self", Super: "super", ImplicitSelf: true,
		Bindings: []Binding{
			{Kind: Import, Pattern: "START import GAP NAME END"},
			{Kind: Method, Pattern: "fun <>~ OWNER <>~ . NAME ("},
			{Kind: Function, Pattern: "fun|func|def <>~ NAME NOT:."},
			{Kind: Class, Pattern: "class|object|actor|typealias NAME"},
			{Kind: Struct, Pattern: "struct NAME"},
			{Kind: Interface, Pattern: "interface|protocol|trait NAME"},
			{Kind: Enum, Pattern: "enum NAME"},
			{Kind: Extension, Pattern: "START extension NAME"},
			{Kind: Constant, Pattern: "START|, case~ NAME ,|;|(|=|END", Inside: in("enum GAP {_}")},
			{Kind: Parameter, Pattern: "val|var NAME :", Inside: in("class GAP (_)"), Member: true},
			{Kind: Variable, Pattern: "val|var|let NAME"},
			{Kind: Variable, Pattern: "for (~ NAMES in|<-"},
			{Kind: Use, Pattern: "NAME", Inside: in("when ()~ {_}")},
			{Kind: Parameter, Pattern: "{ NAMES ->|=>|in", Reach: ToBlock},
			{Kind: Parameter, Pattern: "{ NAME : WORD|.|?|<>~ ->", Reach: ToBlock},
			{Kind: Parameter, Pattern: "(|, NAME ,|)", Inside: in("{ (_) ->|=>|in"), Reach: ToBlock},
			{Kind: Parameter, Pattern: "NAME :", Inside: in("fun|func|def|class|init|constructor GAP (_)")},
		},
	}
}
