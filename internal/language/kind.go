package language

// Kind is what a name stands for.
type Kind uint8

const (
	Use        Kind = iota // no declaration, though a later rule would take it for one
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

var kindNames = []string{
	Use: "use", LiteralKey: "literal-key", Argument: "argument", Import: "import",
	Parameter: "parameter", TypeParameter: "type-parameter", Label: "label", Variable: "variable",
	Constant: "constant", Field: "field", Embedded: "embedded", Key: "key", Function: "function",
	Method: "method", Module: "module", Section: "section", Extension: "extension", Class: "class",
	Struct: "struct", Interface: "interface", Enum: "enum",
}

// String returns the kind as a language file spells it.
func (k Kind) String() string { return kindNames[k] }

// Declares reports whether a name of this kind is being declared.
func (k Kind) Declares() bool { return !k.isUse() && k != Extension }

func (k Kind) isUse() bool { return k == Use || k == LiteralKey || k == Argument }

// IsPrivate reports whether no other file can refer to a name of this kind.
func (k Kind) IsPrivate() bool { return k.isUse() || k == Import || k.IsParameter() }

// IsSymbol reports whether an outline may show a name of this kind.
func (k Kind) IsSymbol() bool { return !k.IsPrivate() && k != Label }

// IsParameter reports whether the kind is a parameter for a value or for a type.
func (k Kind) IsParameter() bool { return k == Parameter || k == TypeParameter }

// IsValue reports whether the kind is a variable or a constant.
func (k Kind) IsValue() bool { return k == Variable || k == Constant }

// IsField reports whether the kind is a field of a type, embedded or not.
func (k Kind) IsField() bool { return k == Field || k == Embedded }

// IsCallable reports whether the kind is a function or a method.
func (k Kind) IsCallable() bool { return k == Function || k == Method }

// IsType reports whether what is declared in the body of a name of this kind is its member.
func (k Kind) IsType() bool {
	return k == Extension || k == Class || k == Struct || k == Interface || k == Enum
}

// HasBody reports whether a declaration of this kind is a heading with other statements under it.
func (k Kind) HasBody() bool { return k.IsCallable() || k.IsType() || k == Module || k == Section }
