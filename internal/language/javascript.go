package language

import "slices"

// scriptGrammar serves JavaScript and TypeScript, whose files import each other.
func scriptGrammar() *Grammar {
	const (
		modifiers = "static|async|get|set|public|private|protected|readonly|abstract|override|declare|accessor|*~"
		declare   = "const|let|var"
		picked    = "{|[|,|:|... NAME ,|}|]|=" // a name in a destructuring pattern
	)
	parameters := in("function *~ WORD~ <>~ (_)", "(_) =>", "NOT:WORD (_) : GAP =>", "async (_) : GAP =>", "catch (_) {",
		"START|, "+modifiers+" WORD|[]|STRING ?~ <>~ (_) {", "START "+modifiers+" WORD ?~ <>~ (_) :")
	patterns := in(declare + " {_}|[_]")
	body := in("class|interface GAP {_}")
	literal := in("=|(|,|:|[|?|??|&&|return|default|&|BAR|< {_}")
	return &Grammar{
		Family:   "javascript",
		Comments: []Delimiter{slashComment, starComment},
		Strings: []Delimiter{
			doubleQuoted, singleQuoted, {Open: "`", Close: "`", Multiline: true, Holes: in("${")},
			{Open: "/", Close: "/", Form: Regexp},
		},
		Sigil:    '#',
		Keywords: "await case class const else extends for function if implements import in instanceof let new return super switch this throw typeof var while yield",
		Builtins: "any Array boolean false Map never null number Object Partial Promise readonly Record Set string true undefined unknown void",
		Closures: in("function *~ WORD~ () {_}", "=> {_}"),
		Exports:  "exports default",
		Hoists:   true, Access: ". ?.", Self: "this", Super: "super",
		Bindings: []Binding{
			{Kind: Import, Pattern: "import type~ NAME from|,|="},
			{Kind: Import, Pattern: "import GAP * as NAME"},
			{Kind: Import, Pattern: "NAME ,|}", Inside: in("import WORD|,~ {_}", declare+" {_} = require")},
			{Kind: Import, Pattern: declare + " NAME = require () END"},
			{Kind: Import, Pattern: declare + " NAME = require () . WORD END"},
			{Kind: Use, Pattern: "NAME", Inside: in("export type~ {_}")},

			{Kind: Function, Pattern: "function *~ NAME"},
			{Kind: Function, Pattern: declare + " NAME = async~ function"},
			{Kind: Function, Pattern: declare + " NAME = async~ <>~ ()|WORD =>"},
			{Kind: Class, Pattern: "class NAME"},
			{Kind: Class, Pattern: "START export|declare~ type NAME =|<"},
			{Kind: Interface, Pattern: "interface NAME"},
			{Kind: Enum, Pattern: "enum NAME"},
			{Kind: Module, Pattern: "namespace|module NAME {"},
			{Kind: Constant, Pattern: "START|, NAME", Inside: in("enum WORD {_}")},

			{Kind: TypeParameter, Pattern: "function|class|interface|type WORD < const~ NAME"},
			{Kind: TypeParameter, Pattern: "function|class|interface|type WORD < GAP , NAME"},
			{Kind: TypeParameter, Pattern: "START|=|:|( " + modifiers + " WORD~ < NAME GAP > () :|=>|{"},
			{Kind: TypeParameter, Pattern: "START|=|:|( " + modifiers + " WORD~ < GAP , NAME GAP > () :|=>|{"},
			{Kind: TypeParameter, Pattern: "infer NAME", Reach: ToTopStatement},
			{Kind: TypeParameter, Pattern: "START readonly|-~ [ NAME in", Reach: ToTopStatement},
			{Kind: Use, Pattern: "WORD < GAP , NAME GAP >"},

			{Kind: Constant, Pattern: "const NAME"},
			{Kind: Variable, Pattern: "let NAME"},
			{Kind: Variable, Pattern: "var NAME", Reach: ToFunction, Reuses: true},
			{Kind: Variable, Pattern: declare + " GAP , NAME =|,|;|END"},
			{Kind: Variable, Pattern: picked, Inside: slices.Concat(patterns, deepIn(patterns...))},

			{Kind: Parameter, Pattern: "public|private|protected|readonly NAME", Inside: in("constructor (_)"), Member: true},
			{Kind: Parameter, Pattern: "(|,|... NAME ,|)|=|:|?", Inside: parameters},
			{Kind: Parameter, Pattern: picked, Inside: deepIn(parameters...)},
			{Kind: Use, Pattern: ") : NAME =>"},
			{Kind: Parameter, Pattern: "NAME =>"},

			{Kind: Method, Pattern: "START|, " + modifiers + " NAME <>~ () {"},
			{Kind: Method, Pattern: "START " + modifiers + " NAME ?~ <>~ (", Inside: body},
			{Kind: Method, Pattern: "START|, " + modifiers + " NAME ?~ <>~ () :", Inside: literal},
			{Kind: Field, Pattern: "START " + modifiers + " NAME ?|!~ =|:|END", Inside: body},
			{Kind: Field, Pattern: "START|, readonly~ NAME ?~ :", Inside: literal},
			{Kind: Field, Pattern: "{|, NAME ,|}", Inside: literal, AlsoUse: true, Weak: true},
			{Kind: Method, Pattern: "OWNER . prototype . NAME ="},
			{Kind: Field, Pattern: "defineProperty ( OWNER .|prototype~ , QUOTED ,"},
			{Kind: Field, Pattern: "this . NAME =", Weak: true},
			{Kind: Field, Pattern: "START|.|= OWNER . NAME =", Weak: true},
		},
	}
}
