package language

// genericGrammar serves a language of which nothing is known, with what most languages have in common.
func genericGrammar() *Grammar {
	const (
		start    = "START #|pub|public|private|protected|static|export|async|local|abstract|final|data~ "
		function = "def|define|defn|fn|fun|func|function|proc|procedure|sub|macro|rule|task|method|rpc|" +
			"DEF|DEFINE|FUNCTION|PROC|PROCEDURE|SUB|MACRO|RULE|TASK|Function|Sub"
		variable = "let|var|val|const|constant|local|global|set|declare|param|LET|VAR|CONST|CONSTANT|SET|DECLARE|PARAM|DIM|Dim"
	)
	return &Grammar{
		Family: "generic",
		Comments: []Delimiter{
			{Open: "# ", After: Space}, {Open: "##", After: Space}, {Open: "#!", After: Indentation},
			{Open: "//", After: Space}, {Open: "/*", Close: "*/", After: Space},
			{Open: "-- ", After: Indentation}, {Open: ";", After: Indentation},
		},
		Strings:  []Delimiter{{Open: `"`, Close: `"`, Holes: in("${", "$")}, loneSingleQuoted},
		Keywords: "and case catch do elif else end for foreach if in match not or return switch then unless until when while",
		Hoists:   true, Access: ". -> ::", Paths: true, Self: "self this", ImplicitSelf: true,
		Bindings: []Binding{
			{Kind: Function, Pattern: start + function + " DASHED"},
			{Kind: Function, Pattern: start + function + " NAME"},
			{Kind: Class, Pattern: "START WORD DASHED ()~ {"},
			{Kind: Class, Pattern: "START WORD DASHED ()~ :|END BODY"},
			{Kind: Class, Pattern: start + "class|struct|type|enum|interface|record|message|trait NAME (|{|:|=|<|END"},
			{Kind: Module, Pattern: "START module|namespace|package NAME {|:|;|do|END"},
			{Kind: Variable, Pattern: start + variable + " $|@~ NAMES NOT:WORD"},
			{Kind: Variable, Pattern: start + variable + " NAME to|be|as|is"},
			{Kind: Variable, Pattern: "for|foreach $~ NAMES in", Reach: ToStatement},
			{Kind: Variable, Pattern: "for|foreach ( $~ NAMES in"},
			{Kind: Use, Pattern: "NAME", Inside: in("rpc WORD (_)")}, // a type, with no name
			{Kind: Parameter, Pattern: "(|, WORD|$~ NAME ,|)|=|:", Inside: in(function+" WORD~ (_)", "START WORD|-~ WORD (_) {|:|=|->|BODY")},
			{Kind: Function, Pattern: "START WORD~ NAME () {|:|=|->"},
			{Kind: Class, Pattern: "START WORD NAME ()~ END BODY"},
			{Kind: Class, Pattern: "START WORD NAME GAP :|do END BODY"},
			{Kind: Class, Pattern: "START WORD NAME WORD|:|,|<|()~ {"},
			{Kind: Class, Pattern: "START WORD STRING~ QUOTED {"},
			{Kind: Variable, Pattern: "START WORD|$|@|<>~ NAME =|:=|<-|::"},
			{Kind: Key, Pattern: "START NAME :|{", Weak: true, Reach: ToFile},
			{Kind: Variable, Pattern: "MARGIN WORD NAME :|END", Weak: true, Reuses: true},
			{Kind: Variable, Pattern: "MARGIN WORD NAME WORD WORD|STRING END BODY", Weak: true, Reuses: true},
			{Kind: Variable, Pattern: "MARGIN WORD NAME WORD STRING END", Weak: true, Reuses: true},
			{Kind: Variable, Pattern: "START WORD NAME : WORD ,|;|=|END", Inside: in("{_}")},
		},
	}
}

func sqlGrammar() *Grammar {
	const (
		create   = "create WORD|or|unique~ "
		relation = create + "table|view|type|domain if|not|exists~ "
		routine  = create + "function|procedure|proc|trigger if|not|exists~ "
		other    = create + "index|sequence|schema|role if|not|exists|concurrently~ "
	)
	return &Grammar{
		Family:   "sql",
		Comments: []Delimiter{{Open: "--"}, starComment},
		// Dialects differ on the backslash. Ending each string with its line keeps a wrong guess there.
		Strings: []Delimiter{{Open: `'\`, Close: `'`, Raw: true}, singleQuoted},
		Blanks:  "\"`[]", Terminated: true, IgnoreCase: true,
		Keywords: "and as by case check column concurrently constraint cross else end except exists foreign from full group having if in inner " +
			"intersect into join left like limit natural not on or order outer primary returning right select set then union " +
			"unique using values when where window with",
		Reach: ToFile, Hoists: true, Access: ".", Paths: true, ImplicitSelf: true, TypeFirst: true,
		Bindings: []Binding{
			{Kind: Struct, Pattern: relation + "NAME NOT:."},
			{Kind: Struct, Pattern: relation + "WORD . NAME"},
			{Kind: Function, Pattern: routine + "NAME NOT:."},
			{Kind: Function, Pattern: routine + "WORD . NAME"},
			{Kind: Constant, Pattern: other + "NAME NOT:."},
			{Kind: Constant, Pattern: other + "WORD . NAME"},
			{Kind: Use, Pattern: "(|, NAME WORD SPACE ( WORD", Inside: in(relation + "WORD|.~ (_)")}, // KEY by_name (name)
			{Kind: Field, Pattern: "(|, NAME WORD|,|)|primary|not|unique", Inside: in(relation + "WORD|.~ (_)")},
			{Kind: Field, Pattern: "table WORD|.|if|exists~ OWNER add column|if|not|exists~ NAME"},
			{Kind: Variable, Pattern: "(|, in|out|inout|@~ NAME WORD", Inside: in(routine + "WORD|.~ (_)"), Weak: true},
			{Kind: Variable, Pattern: "declare @~ NAME"},
			{Kind: Label, Pattern: "NOT:drop constraint NAME"},
			{Kind: Struct, Pattern: "with|recursive|, NAME ()~ as materialized~ (", Reach: ToTopStatement},
			{Kind: Variable, Pattern: "from|join|update WORD|() as~ NAME", Reach: ToTopStatement},
			{Kind: Variable, Pattern: "from|join|update WORD . WORD as~ NAME", Reach: ToTopStatement},
			{Kind: Variable, Pattern: "from WORD|.|as|,~ , WORD as~ NAME", Reach: ToTopStatement},
			{Kind: Field, Pattern: "as NAME ,|from", Weak: true},
		},
	}
}

func makeGrammar() *Grammar {
	return &Grammar{
		Family:       "makefile",
		Keywords:     "define else export ifdef ifeq ifndef ifneq include override private",
		Comments:     []Delimiter{loneHashComment},
		LineBrackets: true, Reach: ToFile, Hoists: true,
		Bindings: []Binding{
			{Kind: Variable, Pattern: "START export|override|private~ NAME =|:=|?=|!=", Reuses: true},
			{Kind: Variable, Pattern: "START export|override|private~ NAME +=", Weak: true},
			{Kind: Function, Pattern: "START export|override~ define PHRASE =|:=|END"},
			{Kind: Use, Pattern: "MARGIN PHRASE PHONY|SUFFIXES|PRECIOUS|SILENT|SECONDARY|INTERMEDIATE|DELETE_ON_ERROR"},
			{Kind: Function, Pattern: "MARGIN PHRASE : NOT:END export|override|private~ WORD =|:=|?=|+=", Weak: true, AlsoUse: true},
			{Kind: Variable, Pattern: "MARGIN PHRASE =|:=|?=|+=", Reuses: true},
			{Kind: Function, Pattern: "MARGIN WORD~ SPACE NAME WORD~ :|::"},
			{Kind: Function, Pattern: "MARGIN PHRASE :|::"},
		},
	}
}

func cmakeGrammar() *Grammar {
	return &Grammar{
		Family:   "cmake",
		Comments: []Delimiter{hashComment},
		Strings:  []Delimiter{{Open: `"`, Close: `"`, Multiline: true, Holes: in("${")}},
		Reach:    ToFile, Hoists: true,
		Bindings: []Binding{
			{Kind: Function, Pattern: "START function|macro|add_executable|add_library|add_custom_target ( NAME"},
			{Kind: Parameter, Pattern: "NAME", Inside: in("START function|macro (_)")},
			{Kind: Parameter, Pattern: "( NAME", Inside: in("START foreach (_)")},
			{Kind: Variable, Pattern: "START set|option|SET|OPTION ( NAME SPACE|)"},
		},
	}
}

func dockerGrammar() *Grammar {
	return &Grammar{
		Family:       "dockerfile",
		Comments:     []Delimiter{{Open: "#", After: Indentation}},
		LineBrackets: true, Reach: ToFile,
		Bindings: []Binding{
			{Kind: Module, Pattern: "MARGIN FROM|from GAP AS|as PHRASE END"},
			{Kind: Variable, Pattern: "MARGIN ARG|ENV NAME"},
			{Kind: Variable, Pattern: "MARGIN ENV GAP SPACE NAME ="},
		},
	}
}

func yamlGrammar() *Grammar {
	return &Grammar{
		Family:   "yaml",
		Comments: []Delimiter{loneHashComment},
		Strings: []Delimiter{
			{Open: `"`, Close: `"`, After: NonWord}, {Open: `'`, Close: `'`, After: NonWord, Raw: true},
			{Open: "|", Form: Indented, After: Space}, {Open: ">", Form: Indented, After: Space},
		},
		Bullets: true, LineBrackets: true, Data: true, Reach: ToFile, Hoists: true, Access: ".", Paths: true,
		Bindings: []Binding{
			{Kind: Label, Pattern: "SPACE & NAME"},
			{Kind: Use, Pattern: "START PHRASE < :"},
			{Kind: Key, Pattern: "START PHRASE : SPACE"},
			{Kind: Label, Pattern: "START id|name : NAME END", Weak: true},
		},
	}
}

func jsonGrammar() *Grammar {
	return &Grammar{
		Family:   "json",
		Comments: []Delimiter{slashComment, starComment},
		Strings:  []Delimiter{doubleQuoted, singleQuoted},
		Data:     true, Reach: ToFile, Hoists: true,
		Bindings: []Binding{{Kind: Key, Pattern: "{|, QUOTED :"}, {Kind: Key, Pattern: "{|, NAME :"}},
	}
}

func tomlGrammar() *Grammar {
	return &Grammar{
		Family:   "toml",
		Comments: []Delimiter{hashComment},
		Strings: []Delimiter{
			tripleQuoted, {Open: `'''`, Close: `'''`, Raw: true, Multiline: true}, doubleQuoted, {Open: `'`, Close: `'`, Raw: true},
		},
		Section: '[', Data: true, Reach: ToFile, Hoists: true, Access: ".", Paths: true,
		Bindings: []Binding{
			{Kind: Section, Pattern: "HEADING [ [~ PHRASE ]"},
			{Kind: Key, Pattern: "START PHRASE ="},
		},
	}
}

func iniGrammar() *Grammar {
	return &Grammar{
		Family:   "ini",
		Comments: []Delimiter{{Open: ";", After: Space}, loneHashComment},
		Section:  '[', LineBrackets: true, Data: true, Reach: ToFile, Hoists: true, Access: ". :", Paths: true,
		Bindings: []Binding{
			{Kind: Section, Pattern: "HEADING [ PHRASE ]"},
			{Kind: Key, Pattern: "START PHRASE =|:"},
		},
	}
}

func markdownGrammar() *Grammar {
	return &Grammar{
		Family:   "markdown",
		Comments: []Delimiter{htmlComment},
		Strings: []Delimiter{
			{Open: "````", Close: "````", After: Indentation, Raw: true, Multiline: true},
			{Open: "```", Close: "```", After: Indentation, Raw: true, Multiline: true},
			{Open: "~~~", Close: "~~~", After: Indentation, Raw: true, Multiline: true},
			{Open: "---", Close: "---", After: Nothing, Raw: true, Multiline: true},
			{Open: "`", Close: "`", Raw: true},
		},
		Section: '#', LineBrackets: true, Data: true, IgnoreCase: true, Reach: ToFile, Hoists: true,
		Bindings: []Binding{
			{Kind: Section, Pattern: "HEADING #~ PHRASE SPACE #~ END"},
			{Kind: Label, Pattern: "START [ ^~ PHRASE ] :"},
		},
	}
}

func styleGrammar() *Grammar {
	return &Grammar{
		Family:   "css",
		Comments: []Delimiter{starComment, {Open: "//", After: Space}},
		Strings:  []Delimiter{doubleQuoted, singleQuoted},
		Hoists:   true,
		Bindings: []Binding{
			{Kind: Function, Pattern: "@ mixin|function|keyframes NAME"},
			{Kind: Variable, Pattern: "START $|@ NAME :"},
			{Kind: Parameter, Pattern: "$ NAME", Inside: in("mixin|function WORD (_)")},
			{Kind: Use, Pattern: "START PHRASE mixin|function|keyframes"},
			{Kind: Section, Pattern: "START PHRASE {", Reach: ToFile},
			{Kind: Label, Pattern: "START NAME :", Inside: in(": root {_}"), Reach: ToFile},
		},
	}
}

func markupGrammar() *Grammar {
	return &Grammar{
		Family:       "html",
		Comments:     []Delimiter{htmlComment},
		Blanks:       `"'`,
		LineBrackets: true, Reach: ToFile, Hoists: true,
		Bindings: []Binding{{Kind: Key, Pattern: "SPACE id = NAME"}},
	}
}
