package prim

import (
	"cmp"
	"go/constant"
	"go/token"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// The rows for type parameters. A row has a law only if that holds for every type that the constraint
// allows, and it never folds, since the result would depend on the type.

// isGoNumber reports whether t is sure to be a number of Go's.
func isGoNumber(t types.Atom) bool { return t.IsAlways(types.Signed, types.Unsigned, types.Float) }

// IsOrdered reports whether t is sure to have Go's <.
func IsOrdered(t types.Atom) bool {
	return t.IsAlways(types.Signed, types.Unsigned, types.Float, types.String)
}

// binaryOnVariable is Binary for an operator that is no comparison and no shift.
func binaryOnVariable(name string, t types.Atom) *Op {
	op, ok := integerRows[name]
	switch op.Cost = Cheap; {
	case (name == "min" || name == "max") && IsOrdered(t):
		op = Op{Form: Function, Total: true, Cost: costOfReading(t), Associative: t.Wraps(), Commutative: t.Wraps()}
	case ok && t.Wraps():
	case floatRows[name].Total && isGoNumber(t):
		canPanic := name == "/" && !t.IsAlways(types.Float)
		op = Op{Go: op.Go, Cost: Cheap, Total: !canPanic, TotalIf: isNotZero, Fuses: floatRows[name].Fuses}
	case name == "+" && IsOrdered(t):
		op = Op{Go: token.ADD, Total: true, Cost: Growing}
	default:
		return nil
	}
	return signed(name, op, t, t, t)
}

// LiteralAt returns a literal of a type parameter as one of the type t.
func LiteralAt(value constant.Value, t types.Atom) constant.Value {
	if t.Is(types.Float) {
		return Rounded(value, t)
	}
	return value
}

// At returns the row for op where change gives the type for each that it has. It returns nil for a conversion
// that is left with nothing to do, and for what has no row at those types, as min on Nat.
func (op *Op) At(change func(types.Atom) types.Atom) *Op {
	if !op.Result.IsGeneric() && !slices.ContainsFunc(op.Params, types.Type.IsGeneric) {
		return op
	}
	result, takes := change(op.Gives()), make([]types.Atom, len(op.Params))
	for i := range takes {
		takes[i] = change(op.Takes(i))
	}
	if len(takes) > 0 && takes[0].Is(types.Map) && !takes[0].Go.Key.IsComparable() {
		return nil
	}
	switch op.Form {
	case Operator, Function:
		return functionAt(op.Name, takes)
	case Conversion:
		if result == takes[0] {
			return nil
		}
		return cmp.Or(Convert(result, takes[0]), Recast(result, takes[0]))
	case Indexing:
		return Index(takes[0], takes[1])
	case Cutting:
		return Cut(op.Name, takes[0], takes[1:]...)
	case Listing:
		return List(result, len(takes))
	case NilValue:
		return Nil(result)
	case NilTest:
		return IsNil(takes[0])
	case Naming:
		return Constant(op.Member, LiteralAt(op.Value, result), result, op.Default)
	case Selecting:
		return Field(takes[0], op.Fields[0], result, !op.Total, op.IsPromoted)
	case Composing:
		return Compose(result, op.Fields, takes)
	case Tagging:
		number, _ := op.TagNumber()
		return Tag(number, result)
	}
	panic("no instance of " + op.Name)
}

func functionAt(name string, takes []types.Atom) *Op {
	switch {
	case name == "len":
		return Len(takes[0])
	case name == "has":
		return Has(takes[0])
	case len(takes) == 1:
		return Unary(name, takes[0])
	}
	return Binary(name, takes[0], takes[1])
}
