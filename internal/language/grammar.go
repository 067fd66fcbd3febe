package language

// Grammar is the little that navigation needs to know of a language: what is not code, how lines
// nest, and what a declaration looks like. Its lists of words are separated by single spaces.
// docs/languages.md has a row for each field.
type Grammar struct {
	Comments []Delimiter
	Strings  []Delimiter
	Blanks   string // punctuation that counts as space, such as SQL's quotes around a name
	Keywords string // never names
	Builtins string // not worth a search of other files; with TypeFirst, never declared either

	Blocks
	Headings Headings
	Names
	Roles

	NoOutline bool
	Rules     []Rule    // the first that fits a name decides what it is
	Closures  []Pattern // of the body of a function that has no name
}

// Blocks says how lines nest, beyond brackets and indentation.
type Blocks struct {
	Closers         string      // end the block that starts in their column: end, fi
	Clauses         string      // stand in the column of a block's heading and are part of it: rescue
	Conditions      string      // start a heading in which ";" ends nothing: if n := f(); n > 0 {
	Openers         string      // end a heading, as "{" does: do
	Cases           string      // with a colon, head the lines under them, as a label does not: default
	Directives      string      // start a line that stands outside all nesting: #
	ContinuesAfter  string      // end a line whose statement goes on
	ContinuesBefore string      // start a line that is more of the statement above
	Starters        string      // with Terminated, start a statement even if the last lacks its ";"
	Regions         [][2]string // what starts the first and the last line of a fold: \begin, \end
	Units           string      // head a block whose lines need not be indented
	Terminated      bool        // a statement runs to its ";", however it is indented
	Bullets         bool        // "- " at the start of a line is indentation
	Brackets        Pairing
}

// Pairing is how far a bracket's partner may be.
type Pairing uint8

const (
	WithinText Pairing = iota
	WithinParagraph
	WithinLine
)

// Headings says which lines start a section, which lasts until the next of its level.
type Headings struct {
	Repeated   string   // as many of this character as the level, at the margin: ## Title
	Underlines string   // for each level, the character that underlines its titles
	Measured   bool     // an underline is as long as its title
	Adorned    bool     // any punctuation underlines, and levels go by order of first use
	Levels     []string // for each level, what starts the line: \section
}

// Names says how a use finds its declaration.
type Names struct {
	Reach         Reach // of the rules that give none
	Visibility    Visibility
	IgnoreCase    bool
	Hoists        bool // a name is visible in all of its scope, even before its declaration
	Data          bool // the text is data, whose names are also used inside strings
	Paths         bool // what follows a dot need not be a member, as in schema.table
	ImplicitSelf  bool // a member needs no receiver
	ExactMembers  bool // with ImplicitSelf, a bare name is no member of an unrelated type
	UpperModules  bool // a module's name starts with a capital
	Learns        bool // the rules are only hints: declarations are found by ranking where a name stands
	SeparateCalls bool // a name before "(" is never a variable's
	TypeFirst     bool // "int n", not "n int"
}

// Visibility is where a top-level name can be used with no import or qualifier.
type Visibility uint8

const (
	InProject Visibility = iota
	InFolder
	InFile
)

// Roles lists the tokens that play a part in finding a declaration or a type.
type Roles struct {
	Access       string // between a receiver and its member: . ->
	Self         string // the enclosing type: this
	Super        string // what that inherits from
	Constructors string // the methods in which members are first assigned
	Tags         string // before a name that is apart from the others: struct
	Jumps        string // before a label: goto
	Loops        string // head a block in which alone their variables are sure to be set: for
	Always       string // head a block that always runs: try
	Returns      string
	Yields       string // between a loop's variable and its values: in
	Operators    string // before a value whose type they keep: await
	Inferred     string // stand for a type without naming one: auto
	TypeSwitches string // head a statement whose cases are types
	Aliases      string // between a thing and its new name or type: as
	Sources      string // start an import with the module's name: from
	Roots        string // start the path of a module of the same project: crate
	Loaders      string // functions that return the module that they are given the name of
	Requires     string // before a file's name in quotes, which lacks its extension
	Exports      string // by which a module says what it offers
	Outer        string // say that a name in a function is an outer scope's: global
	Private      string // keep a top-level name to its file: static
	Shorthand    string // what {a} leaves out of {a: a}
	Formats      string // before the brackets of a call whose strings name variables, as in println!("{size}")
	Sigils       string // a variable is read only after one, and a function never is: $
	Takers       string // commands that take the bare names of variables: export
	Declarers    string // with Learns, often precede a name that is being declared, in any case
	Branches     string // the directives that start or end a conditional branch: ifdef
	Fallbacks    string // and those that start the branch that most builds take: else
}

// Delimiter describes one kind of comment or string.
type Delimiter struct {
	Open      string
	Close     string // empty for the end of the line
	Form      Form
	After     Boundary
	Prefixes  []string // if any, one of these words stands just before Open, as in f"..."
	Raw       bool     // a backslash escapes nothing; true of every comment
	Escape    string   // hides the character after it, as a backslash does
	Multiline bool     // true of every comment that has a Close
	Exact     bool     // a fence is closed only by one of the same length
	Nests     bool     // Open may appear again inside
	Holes     []string // what opens code inside a string; one that ends in no bracket takes a name
}

// Form says how the end of a string is found.
type Form uint8

const (
	Plain       Form = iota // at Close
	Character               // at Close after one character; otherwise there is no string
	Regexp                  // at Close outside a character class, and only where an operand can stand
	Heredoc                 // at a line that repeats the word after Open
	Indented                // at the next line that is indented no deeper
	Fenced                  // at a line that starts with Close, and has as many of its last character as Open had
	FrontMatter             // at a line that is Open or Close, and only at the start of the text
)

// Boundary says what must precede a delimiter.
type Boundary uint8

const (
	Anything Boundary = iota
	NonWord
	Space
	Indentation
	Margin
)

// Rule recognises a name by the tokens around it.
type Rule struct {
	Kind    Kind
	Pattern Pattern
	Like    []string  // patterns of which one must fit the name
	Inside  []Pattern // of which one must fit the enclosing brackets
	Under   string    // words of which one must be in the heading of the enclosing statement
	Reach   Reach
	// Namespace keeps names apart: a use finds only the declarations of its own, of which it may list several.
	Namespace string
	// Via is the namespace of a use's owner, which stands for the folder that declares the name.
	Via string

	Weak    bool // a prototype or a bare assignment, which yields to any other declaration
	Reuses  bool // declares nothing if its scope already has the name
	AlsoUse bool // refers to another declaration of the name, as an embedded type does
	Member  bool // a parameter that is a field too

	Inherited bool
	Line      int // in the language's file
	Example   string
	Finds     []string // the names that this rule takes in Example, in order
}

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

// These limits let a set of rules, and of the tokens that they mention, be a few machine words.
// With the others here, they bound what any language file can make a byte of text cost.
const (
	MaxRules     = 64
	MaxSpellings = 240

	maxDelimiters   = 24
	maxDelimiterLen = 32
	maxPatterns     = 16 // in one list
	maxElements     = 24 // in one pattern
	maxListed       = 64 // words in a list that is searched for each token
)
