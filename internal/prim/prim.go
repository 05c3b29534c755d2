// Package prim is the one table of primitive operations. A row says all that the
// compiler may assume of one operator on one type, and passes ask the row rather
// than know the operator. A law that a row leaves out is never used.
//
// The interpreter reads only a row's name and types, and has its own arithmetic.
package prim

import (
	"go/constant"
	"go/token"
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Op is one row of the table. Rows are compared by pointer.
type Op struct {
	// Name is its spelling in the source.
	Name   string
	Form   Form
	Params []types.Type
	Result types.Type

	// Fold, if it is not nil, computes it on literals. It returns nil to leave the work for run time.
	Fold func(args ...constant.Value) constant.Value

	// Total says that it always has a value, so it may be computed on a guess.
	Total bool
	// TotalIf, if it is not nil, says the same given that the last operand is a certain literal.
	TotalIf func(last constant.Value) bool
	Cost    Cost

	Associative, Commutative bool
	// Identity is the e for which x op e is x.
	Identity constant.Value
	// Absorbing is the z for which z op x is z.
	Absorbing constant.Value
	// OnItself is what x op x is, if that is the same for every x.
	OnItself constant.Value
	// Negation is the comparison that holds exactly when this one does not.
	Negation *Op
	// Mirror is the comparison that means the same with the operands swapped.
	Mirror *Op
	// Step, if it is not nil, is the row that this one is short for, with 1 as its second operand.
	Step *Op

	// Go is the operator that computes it in Go. On a Nat it does so only for
	// machine words, and only where the result is a Nat that fits in one.
	Go token.Token
	// Runtime names the method of lp.Nat, and the function on words, that are always right.
	Runtime string
	// Fuses says that Go may skip the rounding of its result, unless that is converted.
	Fuses bool

	// Member is the constant or variable of a Naming, or the function of a package that computes it. Value is the value of the constant.
	Member types.GoName
	Value  constant.Value
	// Default is the type that Go gives an untyped constant where it has nothing to go by. For any other it is the zero Atom.
	Default types.Atom
	// Fields has the field that a Selecting reads, or those that a Composing fills.
	Fields []string
	// IsPromoted says that the field is one of an embedded struct.
	IsPromoted bool
}

// Form is how an operation is written.
type Form uint8

const (
	Operator   Form = iota // a + b, -a, and the functions that Go writes so
	Function               // len a, min a b
	Conversion             // float64 a
	Indexing               // a[b]
	Cutting                // a[b:c]
	Listing                // [a, b]
	NilValue               // nil
	NilTest                // a == nil
	Naming                 // time.Second, io.EOF
	Selecting              // a.Field
	Composing              // Point {X = a}
	Tagging                // see Tag
)

// IsOnNat reports whether op is arithmetic or a comparison on Nat, which has a version on machine words.
func (op *Op) IsOnNat() bool { return op.Form == Operator && op.Params[0].Equal(types.Nat) }

// IsTotalOn reports whether op always has a value, given its last operand if that is a literal, and else nil.
func (op *Op) IsTotalOn(last constant.Value) bool {
	return op.Total || op.TotalIf != nil && last != nil && op.TotalIf(last)
}

// Folded returns the value of op on args, or nil. So it does if one of args is nil, for an operand that is no literal.
func (op *Op) Folded(args []constant.Value) constant.Value {
	if op.Fold == nil || slices.Contains(args, nil) {
		return nil
	}
	return op.Fold(args...)
}

// Gives returns the atom of its result.
func (op *Op) Gives() types.Atom { return op.Result[0].Atom }

// Takes returns the atom of its ith operand.
func (op *Op) Takes(i int) types.Atom { return op.Params[i][0].Atom }

// Cost is how the time of an operation depends on its operands.
type Cost uint8

const (
	// Cheap takes constant time.
	Cheap Cost = iota + 1
	// Reading takes constant time if either operand is short, and else goes over both.
	Reading
	// Writing takes time and memory by the length of its operands, and its result is about as long as the longer.
	Writing
	// Growing is Writing with a result as long as both together, so a few such steps make a huge number.
	Growing
)

// IsComparison reports whether op compares its two operands.
func (op *Op) IsComparison() bool { return op.Mirror != nil }

// String returns the name of op.
func (op *Op) String() string { return op.Name }

// Find returns the row for an operator on Nat or Bool, or nil.
func Find(name string, operand types.Type) *Op {
	for _, op := range table {
		if op.Name == name && op.Params[0].Equal(operand) {
			return op
		}
	}
	return nil
}

// Functions are the rows that the source names as it would a function.
var Functions = []*Op{Succ, Pred, Not}

// Equal reports whether a and b are the same literal. Either may be nil, which equals nothing.
func Equal(a, b constant.Value) bool {
	return a != nil && b != nil && a.Kind() == b.Kind() && constant.Compare(a, token.EQL, b)
}

// Big returns the value of an integer literal.
func Big(v constant.Value) *big.Int {
	if small, ok := constant.Int64Val(v); ok {
		return big.NewInt(small)
	}
	return constant.Val(v).(*big.Int)
}
