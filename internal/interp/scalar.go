package interp

import (
	"cmp"
	"go/constant"
	"math"
	"math/big"
	"reflect"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// A number or a string of Go's is held as that very Go type, and computed by Go's own operators.

type integer interface {
	int | int8 | int16 | int32 | int64 | uint | uint8 | uint16 | uint32 | uint64 | uintptr
}

type float interface{ float32 | float64 }

// scalarType is the operations of one of those types.
type scalarType interface {
	unary(operator string, a datum) datum
	binary(operator string, a, b content) content
	fromWhole(n *big.Int) datum
	fromFloat(x float64) datum
}

var scalarTypes = map[string]scalarType{
	"int": integers[int]{}, "int8": integers[int8]{}, "int16": integers[int16]{}, "int32": integers[int32]{}, "int64": integers[int64]{},
	"uint": integers[uint]{}, "uint8": integers[uint8]{}, "uint16": integers[uint16]{}, "uint32": integers[uint32]{}, "uint64": integers[uint64]{},
	"uintptr": integers[uintptr]{}, "float32": floats[float32]{}, "float64": floats[float64]{},
}

// ordered has the operators that numbers and strings share.
func ordered[T cmp.Ordered](operator string, a, b T) content {
	switch operator {
	case "==":
		return content{truth: a == b}
	case "!=":
		return content{truth: a != b}
	case "<":
		return content{truth: a < b}
	case "<=":
		return content{truth: a <= b}
	case ">":
		return content{truth: a > b}
	case ">=":
		return content{truth: a >= b}
	case "+":
		return content{datum: a + b}
	case "min":
		return content{datum: min(a, b)}
	case "max":
		return content{datum: max(a, b)}
	}
	panic("unknown operator " + operator)
}

// numeric has those that integers and floats share.
func numeric[T integer | float](operator string, a, b T) content {
	switch operator {
	case "-":
		return content{datum: a - b}
	case "*":
		return content{datum: a * b}
	case "/":
		return content{datum: a / b}
	}
	return ordered(operator, a, b)
}

type integers[T integer] struct{}

func (integers[T]) unary(operator string, a datum) datum {
	switch operator {
	case "-":
		return -a.(T)
	case "^":
		return ^a.(T)
	}
	panic("unknown operator " + operator)
}

func (integers[T]) binary(operator string, left, right content) content {
	a := left.datum.(T)
	switch operator {
	case "<<":
		return content{datum: a << shiftCount(right)}
	case ">>":
		return content{datum: a >> shiftCount(right)}
	}
	b := right.datum.(T)
	if b == 0 && (operator == "/" || operator == "%") {
		goPanic("integer divide by zero")
	}
	switch operator {
	case "%":
		return content{datum: a % b}
	case "|":
		return content{datum: a | b}
	case "^":
		return content{datum: a ^ b}
	case "&^":
		return content{datum: a &^ b}
	case "bitAnd":
		return content{datum: a & b}
	}
	return numeric(operator, a, b)
}

func shiftCount(c content) uint64 {
	count := wholeOf(c)
	if count.Sign() < 0 {
		goPanic("negative shift amount")
	}
	if !count.IsUint64() {
		return math.MaxUint64
	}
	return count.Uint64()
}

func (integers[T]) fromWhole(n *big.Int) datum {
	return T(new(big.Int).And(n, new(big.Int).SetUint64(math.MaxUint64)).Uint64())
}

func (integers[T]) fromFloat(x float64) datum { return T(x) }

type floats[T float] struct{}

func (floats[T]) unary(operator string, a datum) datum {
	if operator != "-" {
		panic("unknown operator " + operator)
	}
	return -a.(T)
}

func (floats[T]) binary(operator string, a, b content) content {
	return numeric(operator, a.datum.(T), b.datum.(T))
}

func (floats[T]) fromWhole(n *big.Int) datum {
	exact := new(big.Float).SetInt(n)
	if _, isSingle := datum(T(0)).(float32); isSingle {
		x, _ := exact.Float32()
		return x
	}
	x, _ := exact.Float64()
	return x
}

func (floats[T]) fromFloat(x float64) datum { return T(x) }

// wholeOf returns the value of an integer or a Nat.
func wholeOf(c content) *big.Int {
	switch v := reflect.ValueOf(c.datum); {
	case c.number != nil:
		return c.number
	case v.CanInt():
		return big.NewInt(v.Int())
	default:
		return new(big.Int).SetUint64(v.Uint())
	}
}

// fromWhole returns n as a number of type t.
func fromWhole(n *big.Int, t types.Atom) content {
	if t != types.NatType {
		return content{datum: scalarTypes[t.Basic().Name].fromWhole(n)}
	}
	if n.Sign() < 0 {
		panic(stop{&Panic{"a Nat cannot be negative"}})
	}
	return content{number: n}
}

func literal(value constant.Value, t types.Atom) content {
	switch {
	case t.Basic() == types.BoolType:
		return content{truth: constant.BoolVal(value)}
	case t.Is(types.String):
		return content{datum: constant.StringVal(value)}
	case t.Is(types.Float):
		x, _ := constant.Float64Val(value)
		return content{datum: scalarTypes[t.Basic().Name].fromFloat(x)}
	}
	n, _ := new(big.Int).SetString(value.ExactString(), 10)
	return fromWhole(n, t)
}
