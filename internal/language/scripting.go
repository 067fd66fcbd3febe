package language

import "slices"

func pythonGrammar() *Grammar {
	var quotes []Delimiter
	for _, quote := range []string{`"""`, `'''`, `"`, `'`} {
		plain := Delimiter{Open: quote, Close: quote, Multiline: len(quote) > 1}
		formatted := plain
		formatted.Prefix, formatted.Holes = "fFtT", in("{")
		quotes = append(quotes, formatted, plain)
	}
	targets := in("for WORD|,~ (_) WORD|,~ in", "START (_)|[_] WORD|,~ =", "START GAP , (_) WORD|,~ =")
	return &Grammar{
		Family:   "python",
		Comments: []Delimiter{hashComment},
		Strings:  quotes,
		Keywords: "and as class def elif else except finally for from if import in is lambda not or return try while with yield",
		Builtins: "bool bytes dict False float int isinstance iter len list next None object reversed sorted str True tuple",
		Reach:    ToFunction, Hoists: true, Access: ".", Self: "self cls", Super: "super",
		Bindings: []Binding{
			{Kind: Function, Pattern: "def NAME"},
			{Kind: Class, Pattern: "class NAME"},
			{Kind: Import, Pattern: "START import NAME NOT:as"},
			{Kind: Import, Pattern: "import GAP NOT:. NAME ,|END"},
			{Kind: Import, Pattern: "NAME ,|)", Inside: in("import (_)")},
			{Kind: Parameter, Pattern: "(|, *~ NAME ,|)|=|:", Inside: in("def WORD []~ (_)")},
			{Kind: Parameter, Pattern: "lambda *~ NAMES"},
			{Kind: Argument, Pattern: "(|, NAME =", Inside: in("(_)")},
			{Kind: Variable, Pattern: "for NAMES in", Inside: in("(_)|[_]|{_}"), Reach: ToBrackets},
			{Kind: Use, Pattern: "NAME", Inside: in("{_}")},
			{Kind: Variable, Pattern: "for NAMES ,|in"},
			{Kind: Variable, Pattern: "(|[|, *~ NAME ,|)|]", Inside: slices.Concat(targets, deepIn(targets...))},
			{Kind: Variable, Pattern: "START WORD|.|,|*~ NOT:. NAME , GAP ="},
			{Kind: Variable, Pattern: "START WORD|.|[]|,|*~ NOT:. NAME ="},
			{Kind: Variable, Pattern: "START NAME : NOT:END"},
			{Kind: Variable, Pattern: "START WORD|.|[]|=~ = NAME ="},
			{Kind: Variable, Pattern: "NAME :="},
			{Kind: Variable, Pattern: "as NAME"},
			{Kind: Field, Pattern: "START|,|= self|cls . NAME =", Weak: true},
			{Kind: Field, Pattern: "START self . NAME :|, GAP =", Weak: true},
		},
	}
}

func rubyGrammar() *Grammar {
	return &Grammar{
		Family:   "ruby",
		Comments: []Delimiter{hashComment, {Open: "=begin", Close: "=end", After: Indentation}},
		Strings: []Delimiter{
			{Open: `"`, Close: `"`, Holes: in("#{")}, singleQuoted,
			{Open: "<<", Form: Heredoc, Holes: in("#{")}, {Open: "/", Close: "/", Form: Regexp},
		},
		Keywords: "begin class def do else elsif end if module return self then unless when while",
		Reach:    ToFunction, Access: ". ::", Self: "self", ImplicitSelf: true, UpperModules: true,
		Clauses: "rescue ensure", Requires: "require require_relative",
		Bindings: []Binding{
			{Kind: Function, Pattern: "def self|.~ MARKED"},
			{Kind: Function, Pattern: "def self|.~ NAME"},
			{Kind: Class, Pattern: "class WORD|::~ NAME NOT:::"},
			{Kind: Class, Pattern: "module WORD|::~ NAME NOT:::"},
			{Kind: Field, Pattern: "attr_reader|attr_writer|attr_accessor GAP : NAME"},
			{Kind: Field, Pattern: "@ NAME BAR~ =", Weak: true},
			{Kind: Parameter, Pattern: "(|, *|&~ NAME ,|)|=|:", Inside: in("def GAP (_)")},
			{Kind: Parameter, Pattern: "def self|.~ WORD NOT:END SPACE NAMES"},
			{Kind: Parameter, Pattern: "do BAR NAMES BAR"},
			{Kind: Parameter, Pattern: "{ BAR NAMES BAR", Reach: ToBlock},
			{Kind: Variable, Pattern: "START $~ NAMES ="},
			{Kind: Variable, Pattern: "for NAMES in"},
			{Kind: Variable, Pattern: "rescue GAP => NAME"},
		},
	}
}

func luaGrammar() *Grammar {
	g := &Grammar{
		Family:   "lua",
		Keywords: "and do else elseif end for function if in local not or repeat return then until while",
		Access:   ". :", Self: "self", Exports: "M", Requires: "require",
		Bindings: []Binding{
			{Kind: Function, Pattern: "local function NAME"},
			{Kind: Function, Pattern: "local NAME = function"},
			{Kind: Function, Pattern: "function NAME (", Reach: ToFile},
			{Kind: Method, Pattern: "function WORD|.~ OWNER .|: NAME ("},
			{Kind: Method, Pattern: "OWNER . NAME = function"},
			{Kind: Import, Pattern: "local NAME = require ()|STRING END"},
			{Kind: Variable, Pattern: "local NAMES"},
			{Kind: Variable, Pattern: "for NAMES in|=", Reach: ToStatement},
			{Kind: Parameter, Pattern: "(|, NAME", Inside: in("function WORD|.|:~ (_)")},
			{Kind: Field, Pattern: "{|,|; NAME =", Inside: in("{_}")},
			{Kind: Field, Pattern: "self . NAME =", Weak: true},
			{Kind: Field, Pattern: "OWNER . NAME =", Weak: true},
			{Kind: Variable, Pattern: "START NAMES =", Reach: ToFile, Reuses: true},
		},
	}
	for _, level := range []string{"", "=", "=="} {
		opening, closing := "["+level+"[", "]"+level+"]"
		g.Comments = append(g.Comments, Delimiter{Open: "--" + opening, Close: closing})
		g.Strings = append(g.Strings, Delimiter{Open: opening, Close: closing, Raw: true, Multiline: true})
	}
	g.Comments = append(g.Comments, Delimiter{Open: "--"})
	g.Strings = append(g.Strings, doubleQuoted, singleQuoted)
	return g
}

func perlGrammar() *Grammar {
	return &Grammar{
		Family: "perl",
		Comments: []Delimiter{
			loneHashComment,
			{Open: "=head", Close: "=cut", After: Indentation},
			{Open: "=item", Close: "=cut", After: Indentation},
			{Open: "=pod", Close: "=cut", After: Indentation},
		},
		Strings: []Delimiter{
			{Open: `"`, Close: `"`, Holes: in("${", "$", "@")}, loneSingleQuoted,
			{Open: "<<", Form: Heredoc, Holes: in("$")}, {Open: "/", Close: "/", Form: Regexp},
		},
		Access: "-> ::", Paths: true,
		Bindings: []Binding{
			{Kind: Function, Pattern: "sub NAME", Reach: ToFile},
			{Kind: Module, Pattern: "package PHRASE ;|{", Reach: ToFile},
			{Kind: Constant, Pattern: "use constant NAME", Reach: ToFile},
			{Kind: Variable, Pattern: "for|foreach my $ NAME", Reach: ToStatement},
			{Kind: Variable, Pattern: "my|our|state $|@|% NAME"},
			{Kind: Variable, Pattern: "$|@|% NAME", Inside: in("my|our (_)")},
			{Kind: Parameter, Pattern: "$|@|% NAME", Inside: in("sub WORD~ (_)")},
		},
	}
}

func phpGrammar() *Grammar {
	const visibility = "public|private|protected|var"
	return &Grammar{
		Family:   "php",
		Comments: []Delimiter{slashComment, starComment, loneHashComment},
		Strings: []Delimiter{
			{Open: `"`, Close: `"`, Holes: in("$")}, singleQuoted, {Open: "<<<", Form: Heredoc, Holes: in("$")},
		},
		Keywords: "extends function implements new return",
		Reach:    ToFunction, Access: "-> ::", Self: "this self static", Super: "parent", TypeFirst: true,
		Bindings: []Binding{
			{Kind: Function, Pattern: "function &~ NAME ("},
			{Kind: Class, Pattern: "NOT::: class|trait NAME"},
			{Kind: Interface, Pattern: "interface NAME"},
			{Kind: Enum, Pattern: "enum NAME"},
			{Kind: Import, Pattern: "MARGIN use GAP NAME ;"},
			{Kind: Constant, Pattern: "const|case WORD~ NAME =|;"},
			{Kind: Parameter, Pattern: visibility + " WORD|?~ $ NAME", Inside: in("function WORD (_)"), Member: true},
			{Kind: Parameter, Pattern: "$ NAME ,|)|=", Inside: in("function|fn &~ WORD~ (_)", "catch (_)")},
			{Kind: Field, Pattern: visibility + " WORD|?~ $ NAME"},
			{Kind: Field, Pattern: "$ this -> NAME =", Weak: true},
			{Kind: Variable, Pattern: "as|=> &~ $ NAME", Inside: in("foreach (_)")},
			{Kind: Variable, Pattern: "$ NAME ="},
		},
	}
}

func shellGrammar() *Grammar {
	const command = "START|;|&&|then|do|else|)"
	expansions := in("$(", "${", "$")
	return &Grammar{
		Family:   "shell",
		Comments: []Delimiter{loneHashComment},
		Strings: []Delimiter{
			{Open: `"`, Close: `"`, Multiline: true, Holes: expansions},
			{Open: `$'`, Close: `'`, Multiline: true},
			{Open: `'`, Close: `'`, Raw: true, Multiline: true},
			{Open: "<<", Form: Heredoc, Holes: expansions},
		},
		Keywords: "alias do done else fi function in then",
		Reach:    ToFile,
		Bindings: []Binding{
			{Kind: Use, Pattern: "-|$ NAME"},
			{Kind: Variable, Pattern: "local|declare|typeset GAP SPACE NAME", Reach: ToFunction},
			{Kind: Constant, Pattern: "readonly GAP SPACE NAME ="},
			{Kind: Variable, Pattern: "export GAP SPACE NAME ="},
			// These set a variable for one command only.
			{Kind: Use, Pattern: command + " NAME NOT:SPACE = SPACE NOT:END WORD NOT:=|+="},
			{Kind: Use, Pattern: command + " NAME NOT:SPACE = NOT:SPACE WORD|0|1|,|: SPACE NOT:END WORD NOT:=|+="},
			{Kind: Variable, Pattern: command + " NAME NOT:SPACE ="},
			{Kind: Variable, Pattern: "{|STRING NAME :=", Weak: true},
			{Kind: Variable, Pattern: "printf - v NAME"},
			{Kind: Use, Pattern: "getopts NAME"},
			{Kind: Variable, Pattern: "for|select NAME in|;|END"},
			{Kind: Variable, Pattern: "for ( ( NAME ="},
			{Kind: Variable, Pattern: "read|mapfile|readarray|getopts WORD|-|:|STRING~ SPACE NAME"},
			{Kind: Function, Pattern: "START function PHRASE (|{"},
			{Kind: Function, Pattern: "START alias PHRASE ="},
			{Kind: Function, Pattern: "START PHRASE ( ) {|("},
		},
	}
}

func lispGrammar() *Grammar {
	const function = "defun|defmacro|defsubst|defmethod|defgeneric|defn|defn-|fn"
	return &Grammar{
		Family:   "lisp",
		Comments: []Delimiter{{Open: ";"}, {Open: "#|", Close: "|#", Nests: true}},
		Strings:  []Delimiter{{Open: `"`, Close: `"`, Multiline: true}},
		Bindings: []Binding{
			{Kind: Function, Pattern: "( " + function + " NAME", Reach: ToFile},
			{Kind: Function, Pattern: "( define ( NAME", Reach: ToFile},
			{Kind: Variable, Pattern: "( define|def|defvar|defvar-local|defparameter|defconst|defconstant|defcustom|local NAME", Reach: ToFile},
			{Kind: Class, Pattern: "( defclass|defstruct|defrecord|defprotocol NAME", Reach: ToFile},
			{Kind: Parameter, Pattern: "NAME", Inside: in("( "+function+"|lambda WORD~ (_)|[_]", "( define (_)")},
			{Kind: Parameter, Pattern: "( NAME", Inside: in("( let|let*|letrec (__)", "( dolist|dotimes (_)")},
			{Kind: Parameter, Pattern: "[|START NAME", Inside: in("( let|loop|for|doseq [_]")},
		},
	}
}
