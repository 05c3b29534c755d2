package prim

import (
	"cmp"
	"go/constant"
	"math/big"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// The rows for what Go packages declare, apart from their functions. The checker has seen to it that Go allows each.

// Constant returns the row, with no operands, for a constant of a package at type t. It
// never folds, so that the generated code has its name, and the value that the target gives it.
func Constant(name types.GoName, value constant.Value, t, byDefault types.Atom) *Op {
	op := Op{Form: Naming, Total: true, Cost: Cheap, Member: name, Value: value, Default: byDefault}
	return signed(name.Path+"."+name.Name+" = "+value.ExactString()+" "+byDefault.Name, op, t)
}

// IsUntyped reports whether op, which may be nil, is an untyped constant of a package.
func (op *Op) IsUntyped() bool { return op != nil && op.Default != types.Atom{} }

// Variable returns the row for a variable of a package. Its name may go on to a field, and then that may panic.
func Variable(name types.GoName, t types.Atom) *Op {
	return signed(name.Path+"."+name.Name, Op{Form: Naming, Total: !strings.Contains(name.Name, "."), Cost: Cheap, Member: name}, t)
}

// Field returns the row that reads a field. It may panic if a pointer is on the way.
func Field(of types.Atom, name string, t types.Atom, throughPointer, isPromoted bool) *Op {
	return signed("."+name, Op{Form: Selecting, Total: !throughPointer, Cost: Cheap, Fields: []string{name}, IsPromoted: isPromoted}, t, of)
}

// Compose returns the row that makes a struct from some of its fields.
func Compose(t types.Atom, fields []string, fieldTypes []types.Atom) *Op {
	op := Op{Form: Composing, Total: true, Cost: Cheap, Result: types.Of(t), Fields: fields}
	for _, field := range fieldTypes {
		op.Params = append(op.Params, types.Of(field))
	}
	return row(keyOf("{"+strings.Join(fields, ", ")+"}", t), op)
}

// Recast returns the row for a conversion that Convert has none for, as to an interface or between two names of one type.
func Recast(to, from types.Atom) *Op {
	op := Op{Form: Conversion, Total: !from.Is(types.Slice) || !to.Is(types.Array, types.Pointer), Cost: Cheap}
	if to.Is(types.Interface, types.Array) || to.Is(types.String) || from.Is(types.String) {
		op.Cost = Writing
	}
	return signed("convert", op, to, from)
}

// Extreme returns the row for the greatest or the least value of an integer type, which for int depends on the machine.
func Extreme(t types.Atom, isGreatest bool) *Op {
	bits := uint(cmp.Or(t.Go.Bits, 64))
	if t.Is(types.Signed) {
		bits--
	}
	power := new(big.Int).Lsh(big.NewInt(1), bits)
	name, value := "Min", new(big.Int).Neg(power)
	if isGreatest {
		name, value = "Max", power.Sub(power, big.NewInt(1))
	}
	name += names.Capital(strings.TrimSuffix(t.Basic().Name, "ptr"))
	return Constant(types.GoName{Path: "math", Package: "math", Name: name}, constant.Make(value), t, types.IntType)
}
