package language

// Grammar is the little that navigation needs to know of a language: what is
// not code, how lines nest, and what a declaration looks like.
type Grammar struct {
	Family   string // a name can be defined in any file of the same family
	Comments []Delimiter
	Strings  []Delimiter

	Blanks       string // punctuation that counts as space, such as SQL's quotes around a name
	Sigil        byte   // joins the word after it
	Section      byte   // at the margin, starts a section that lasts until the next of its level
	Clauses      string // words that start a line in the column of a block's heading, and are part of that block
	Bullets      bool   // "- " at the start of a line is indentation
	LineBrackets bool   // brackets pair up only within a line
	Terminated   bool   // a statement runs to its ";", however it is indented
	Data         bool   // names are also used inside strings
	IgnoreCase   bool

	Keywords string // words that a pattern might take for a name, and must not
	Builtins string // not worth a search of other files; with TypeFirst, no declaration has these names
	Bindings []Binding
	Closures []string // patterns of the body of a function that has no name
	Reach    Reach    // of the bindings that give none
	Exports  string   // the words by which a module says what it offers
	Requires string   // the words before a file's name in quotes, which lacks its extension
	Hoists   bool     // a name is visible in all of its scope, even before its declaration

	Access       string // the operators between a receiver and its member
	Self         string // the words for the enclosing type
	Super        string // and for what it inherits from
	Paths        bool   // what follows a dot need not be a member, as in schema.table
	ImplicitSelf bool   // a member needs no receiver
	UpperModules bool   // a module's name starts with a capital
	TypeFirst    bool   // "int n", not "n int"
}

// Delimiter describes one kind of comment or string.
type Delimiter struct {
	Open      string
	Close     string // empty for the end of the line
	Form      Form
	After     Boundary
	Prefix    string   // if set, one of these letters is in the word before Open, as in f"..."
	Raw       bool     // a backslash escapes nothing; true of every comment
	Multiline bool     // true of every comment that has a Close
	Nests     bool     // Open may appear again inside
	Holes     []string // what opens code inside a string; one that ends in no bracket takes a name
}

// Form says how the end of a string is found.
type Form uint8

const (
	Plain     Form = iota // at Close
	Character             // at Close after one character; otherwise there is no string
	Regexp                // at Close outside a character class, and only where an operand can stand
	Heredoc               // at a line that repeats the word after Open
	Indented              // at the next line that is indented no deeper
)

// Boundary says what must precede a delimiter.
type Boundary uint8

const (
	Anything Boundary = iota
	NonWord
	Space
	Indentation
	Nothing // the start of the text
)

// Binding recognises a name by the tokens around it. The first binding that fits decides.
//
// A pattern is a row of elements, separated by spaces, around one anchor:
//
//	NAME             the name
//	NAMES            the name, perhaps in a list with commas
//	QUOTED           the name, in a string
//	DASHED           a name with hyphens in it
//	MARKED           a name with the ? or ! that follows it
//	PHRASE           a name of several tokens, as few as let the rest match
//	(_) [_] {_}      in Inside: the brackets around the name
//	(__) [__] {__}   the same with more brackets between, as in destructuring
//
// Any other element is a token that stands for itself, or one of these:
//
//	WORD STRING      a word that is no keyword; a string
//	OWNER (OWNER)    a WORD, or the last in parentheses, of which the name is a member
//	() [] {} <>      a pair of brackets and all between them
//	BAR TILDE        the tokens | or ||, and ~
//	GAP              as little of the statement as will do
//	START END        the start of a statement; the end of one, or of a line
//	MARGIN HEADING   the start of a statement in the first column; of a section
//	SPACE BODY       there is space here; lines are nested under this statement
//	a|b  a~  NOT:a   either; any number, or none; anything else, which is not consumed
type Binding struct {
	Kind    Kind
	Pattern string
	Inside  []string // patterns of which one must fit the enclosing brackets
	Reach   Reach

	Weak    bool // a prototype or a bare assignment, which yields to any other declaration
	Reuses  bool // declares nothing if its scope already has the name
	AlsoUse bool // refers to another declaration of the name, as an embedded type does
	Member  bool // a parameter that is a field too
}

// Kind is what a name stands for.
type Kind uint8

const (
	Use        Kind = iota // no declaration, though a later binding would take it for one
	LiteralKey             // a use of a field of the type that is being built
	Argument               // a use of a parameter of the function that is being called
	Import
	Parameter
	TypeParameter
	Label
	Variable
	Constant
	Field
	Embedded // a field whose members are its owner's too
	Key
	Function
	Method
	Module
	Section
	Extension // adds members to a type that is declared elsewhere
	Class
	Struct
	Interface
	Enum
)

// Declares reports whether a name of this kind is being declared.
func (k Kind) Declares() bool { return k >= Import && k != Extension }

// IsType reports whether what is declared in the body of a name of this kind is its member.
func (k Kind) IsType() bool { return k >= Extension }

// IsCallable reports whether the kind is a function or a method.
func (k Kind) IsCallable() bool { return k == Function || k == Method }

// Reach is how far a declared name is visible.
type Reach uint8

const (
	ToBlock Reach = iota + 1
	ToFunction
	ToStatement    // with the lines nested under it, as for a parameter
	ToBrackets     // as for the variable of a comprehension
	ToTopStatement // as for an alias in a query
	ToFile
)
