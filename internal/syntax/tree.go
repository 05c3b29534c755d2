// Package syntax is a .lp file as it was written: its tokens, and its tree with parentheses and all.
// The grammar that takes the one to the other is in the front end.
package syntax

import (
	"go/token"
	"math/big"

	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// Node is the place that every tree node has. In a tree that the compiler made, it is zero.
type Node struct{ At source.Pos }

// Pos returns the place of the node.
func (n Node) Pos() source.Pos { return n.At }

// Name is an identifier in NFC, or a label. It is also the term, the type and the
// pattern that consist of just a name.
type Name struct {
	Node
	Text string
}

// Blank is the name that binds nothing.
const Blank = "_"

// Decl is a top-level declaration.
type Decl struct {
	Doc []string // the comment lines just above, without their //
	// StrayByte is the first in those that is not UTF-8, or zero.
	StrayByte      source.Pos
	Export, Extern bool
	IsType         bool
	Name           *Name
	TypeParams     []TypeParam
	Params         []*Param
	Type           Type // the result type, or the meaning of an alias; may be nil
	Body           Term
	Binding        *Binding // of an extern, which may have none, or the path of an import
	// IsImport marks an import. It has only a Binding, and a Name if it is renamed.
	IsImport bool
	// Broken marks a declaration with a syntax error, of which only the name is known.
	Broken bool
	// Matched may hold on to what the grammar matched. While it does, the same tokens are not parsed again.
	Matched any
}

// TypeParam is a type parameter. Its Constraint may be nil.
type TypeParam struct {
	Name       *Name
	Constraint Type
}

// Binding is the Go side of an extern or an import.
type Binding struct {
	Node
	Text string
}

// Param is one bracket of parameters.
type Param struct {
	Node
	Kind ParamKind
	// Fields has one name each, but for NamesParam: one field with all the names.
	Fields []ParamField
}

// ParamField is some names and their type.
type ParamField struct {
	Names []*Name
	Type  Type
}

// ParamKind is the form of a Param.
type ParamKind uint8

const (
	NamesParam  ParamKind = iota // (a b: T)
	BareParam                    // the a: T of \a: T.
	TupleParam                   // (a: T, b: U)
	RecordParam                  // {a: T, b: U}
)

// Type is a Name or one of the types below.
type Type interface{ Pos() source.Pos }

type (
	// ArrowType is Param -> Result.
	ArrowType struct {
		Node
		Param, Result Type
	}
	// AndType is Parts joined by &.
	AndType struct {
		Node
		Parts []Type
	}
	// TupleType is (Parts...), or Parts joined by × if Cross. One part is a type in parentheses.
	TupleType struct {
		Node
		Parts []Type
		Cross bool
	}
	// RecordType is {Labels[0]: Parts[0], ...}.
	RecordType struct {
		Node
		Labels []*Name
		Parts  []Type
	}
	// GoType is []Elem, [Length]Elem, *Elem or map[Key]Elem.
	GoType struct {
		Node
		Length    *Number
		IsPointer bool
		Key, Elem Type
	}
	// NamedType is Package.Name[Args...]. It has a Package, Args or both.
	NamedType struct {
		Node
		Package, Name *Name
		Args          []Type
	}
)

// Pattern is one of Name, TuplePattern and RecordPattern.
type Pattern interface{ Pos() source.Pos }

type (
	// TuplePattern is (Parts...). One part is a pattern in parentheses.
	TuplePattern struct {
		Node
		Parts []Pattern
	}
	// RecordPattern is {Labels[0] = Parts[0], ...}. A nil part repeats its label.
	RecordPattern struct {
		Node
		Labels []*Name
		Parts  []Pattern
	}
)

// LeadingTuple returns the parentheses that term starts with, under its labels and indices, or nil.
func LeadingTuple(term Term) *Tuple {
	switch t := term.(type) {
	case *Tuple:
		return t
	case *Select:
		return LeadingTuple(t.Of)
	case *Index:
		return LeadingTuple(t.Of)
	case *Instance:
		return LeadingTuple(t.Of)
	case *Cut:
		return LeadingTuple(t.Of)
	case *Call:
		return LeadingTuple(t.Of)
	}
	return nil
}

// Item is one item of a loop. It is a let if it has no Name, and a slice if it has no Start.
//
//	Name [: Type] = Start then Value
//	Name [: Type] = each Value [if Filter]
//	let Pattern [: Type] = Value
type Item struct {
	Name                 *Name
	Pattern              Pattern
	Type                 Type
	Start, Value, Filter Term
}

// Term is a Name or one of the types below.
type Term interface{ Pos() source.Pos }

type (
	// Number is a whole number.
	Number struct {
		Node
		Value *big.Int
		// Spelling is "" in a tree that the compiler made.
		Spelling string
	}
	// Literal is a float, a character or a string.
	Literal struct {
		Node
		Kind     token.Token
		Spelling string
	}
	// Unary is -, ! or ^ before Operand.
	Unary struct {
		Node
		Operator string
		Operand  Term
	}
	// Index is Of[By].
	Index struct {
		Node
		Of, By Term
	}
	// Instance is Of[Args...], where the brackets can only hold types. One type that is also a term makes an Index.
	Instance struct {
		Node
		Of   Term
		Args []Type
	}
	// Cut is Of[Low:High]. Either bound may be nil.
	Cut struct {
		Node
		Of, Low, High Term
	}
	// Call is Of().
	Call struct {
		Node
		Of Term
	}
	// List is [Parts...].
	List struct {
		Node
		Parts []Term
	}
	// Update is {Of with Labels[0] = Parts[0], ...}.
	Update struct {
		Node
		Of     *Name
		Labels []*Name
		Parts  []Term
	}
	// Loop is for Names := range Range with {Items} while While. Range or While may be nil.
	Loop struct {
		Node
		Names        []*Name
		Range, While Term
		Items        []*Item
	}
	// Bool is true or false.
	Bool struct {
		Node
		Value bool
	}
	// Lambda is \Params. Body.
	Lambda struct {
		Node
		Params []*Param
		Body   Term
	}
	// Mu is mu Name: Type. Body.
	Mu struct {
		Node
		Name *Name
		Type Type
		Body Term
	}
	// Let is let [rec] Pattern Params [: Type] = Value in Body.
	Let struct {
		Node
		Rec         bool
		Pattern     Pattern
		Params      []*Param
		Type        Type
		Value, Body Term
	}
	// If is if Test then Then else Else.
	If struct {
		Node
		Test, Then, Else Term
	}
	// Form is a keyword and its operands: fst, snd, proj[Type], ifZ or ifEq.
	Form struct {
		Node
		Keyword  string
		Type     Type
		Operands []Term
	}
	// Apply is Func Args....
	Apply struct {
		Node
		Func Term
		Args []Term
	}
	// Select is Of.Label.
	Select struct {
		Node
		Of    Term
		Label *Name
	}
	// Chain is Operands joined by operators of one precedence, grouping to the left.
	Chain struct {
		Node
		Operands  []Term
		Operators []*Name
	}
	// Tuple is (Parts...). One part is a term in parentheses.
	Tuple struct {
		Node
		Parts []Term
		// Touches says that no space stands before it, as in a call in Go's style.
		Touches bool
	}
	// Annotated is Term: Type, as a part of a Tuple.
	Annotated struct {
		Node
		Term Term
		Type Type
	}
	// Record is {Labels[0] = Parts[0], ...}. A nil part repeats its label.
	Record struct {
		Node
		Labels []*Name
		Parts  []Term
	}
)
