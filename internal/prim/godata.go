package prim

import (
	"cmp"
	"go/constant"
	"go/token"
	"sync"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/intern"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// The rows for Go's own types are made when they are first asked for, one for each operator and type.

type rowKey struct {
	name     string
	result   types.Atom
	operands [3]types.Atom
	count    int
}

var rows intern.Table[rowKey, Op]

// row returns the one Op for key. If there is none yet, that is op.
func row(key rowKey, op Op) *Op {
	return rows.Get(key, func() *Op {
		made := op
		made.Name = cmp.Or(op.Name, key.name)
		return &made
	})
}

func keyOf(name string, result types.Atom, operands ...types.Atom) rowKey {
	key := rowKey{name: name, result: result, count: len(operands)}
	copy(key.operands[:], operands)
	return key
}

// signed completes op with its signature, and returns the row.
func signed(name string, op Op, result types.Atom, params ...types.Atom) *Op {
	op.Result = types.Of(result)
	for _, param := range params {
		op.Params = append(op.Params, types.Of(param))
	}
	return row(keyOf(name, result, params...), named(name, op))
}

func named(name string, op Op) Op {
	op.Name = name
	return op
}

// integerRows has the laws that hold of arithmetic that wraps around.
var integerRows = map[string]Op{
	"+":      {Go: token.ADD, Total: true, Identity: zero, Associative: true, Commutative: true},
	"-":      {Go: token.SUB, Total: true, Identity: zero, OnItself: zero},
	"*":      {Go: token.MUL, Total: true, Identity: one, Absorbing: zero, Associative: true, Commutative: true},
	"/":      {Go: token.QUO, TotalIf: isNotZero, Identity: one},
	"%":      {Go: token.REM, TotalIf: isNotZero},
	"|":      {Go: token.OR, Total: true, Identity: zero, Associative: true, Commutative: true},
	"^":      {Go: token.XOR, Total: true, Identity: zero, OnItself: zero, Associative: true, Commutative: true},
	"&^":     {Go: token.AND_NOT, Total: true, Identity: zero, Absorbing: zero, OnItself: zero},
	"bitAnd": {Go: token.AND, Total: true, Absorbing: zero, Associative: true, Commutative: true},
}

// floatRows has no laws at all: NaN, -0 and rounding break every one that would be of use.
var floatRows = map[string]Op{
	"+": {Go: token.ADD, Total: true},
	"-": {Go: token.SUB, Total: true},
	"*": {Go: token.MUL, Total: true, Fuses: true},
	"/": {Go: token.QUO, Total: true, Fuses: true}, // Go makes a product of a division by a power of two
}

var shiftRows = map[string]token.Token{"<<": token.SHL, ">>": token.SHR}

func isNotZero(v constant.Value) bool     { return constant.Sign(v) != 0 }
func isNotNegative(v constant.Value) bool { return constant.Sign(v) >= 0 }

// Binary returns the row for an operator, or for min, max or bitAnd. It returns nil if Go has none for these types.
func Binary(name string, left, right types.Atom) *Op {
	if operator, ok := shiftRows[name]; ok && left.Wraps() && right.Always(types.Atom.IsWhole) {
		op := Op{Go: operator, Cost: Cheap, Total: right == types.NatType || right.IsAlways(types.Unsigned), TotalIf: isNotNegative, Identity: zero}
		if left.IsInteger() {
			op.Fold = foldShift(operator, left)
		}
		return signed(name, op, left, left, right)
	}
	if left != right {
		return nil
	}
	if left == types.NatType {
		return Find(name, types.Nat)
	}
	if _, ok := comparisons[name]; ok {
		return comparisonOn(name, left)
	}
	if left.Is(types.Parameter) {
		return binaryOnVariable(name, left)
	}
	op, ok := integerRows[name]
	switch {
	case (name == "min" || name == "max") && left.Is(types.Signed, types.Unsigned, types.Float, types.String):
		op = Op{Form: Function, Total: true, Cost: costOfReading(left), Fold: foldExtreme(name), Associative: left.IsInteger(), Commutative: left.IsInteger()}
	case ok && left.IsInteger():
		op.Cost, op.Fold = Cheap, foldInteger(op.Go, left)
	case floatRows[name].Total && left.Is(types.Float):
		op = floatRows[name]
		op.Cost, op.Fold = Cheap, foldFloat(op.Go, left)
	case name == "+" && left.Is(types.String):
		op = Op{Go: token.ADD, Total: true, Cost: Growing, Identity: constant.MakeString(""), Associative: true, Fold: foldConcatenation}
	default:
		return nil
	}
	return signed(name, op, left, left, right)
}

func costOfReading(t types.Atom) Cost {
	if t.Is(types.String) || t.IsMixed() || t.Is(types.Parameter) && !isGoNumber(t) {
		return Reading
	}
	return Cheap
}

var comparisons = map[string]*Op{"==": NatEq, "!=": NatNe, "<": NatLt, "<=": NatLe, ">": NatGt, ">=": NatGe}

var linking sync.Mutex

// comparisonOn makes all the comparisons of a type together, since they name each other.
func comparisonOn(name string, t types.Atom) *Op {
	linking.Lock()
	defer linking.Unlock()
	own, hasNoNaN := map[*Op]*Op{}, t.Always(func(t types.Atom) bool { return !t.Is(types.Float) })
	for _, model := range comparisons {
		if model.Commutative && t.IsComparable() || IsOrdered(t) {
			op := Op{Go: model.Go, Fold: model.Fold, Commutative: model.Commutative, Cost: costOfReading(t), Total: !t.IsMixed()}
			if t.Is(types.Parameter) {
				op.Fold = nil
			}
			if hasNoNaN && !t.IsMixed() { // NaN is not equal to itself
				op.OnItself = model.OnItself
			}
			own[model] = signed(model.Name, op, types.BoolType, t, t)
		}
	}
	for model, op := range own {
		if op.Mirror == nil {
			if op.Mirror = own[model.Mirror]; model.Commutative || hasNoNaN { // nor is it less, nor at least as great
				op.Negation = own[model.Negation]
			}
		}
	}
	return own[comparisons[name]]
}

// Unary returns the row for - or ^ before a value of type t, or nil.
func Unary(name string, t types.Atom) *Op {
	operator := map[string]token.Token{"-": token.SUB, "^": token.XOR}[name]
	if operator == token.ILLEGAL || !t.Wraps() && (name != "-" || !isGoNumber(t)) {
		return nil
	}
	op := Op{Go: operator, Total: true, Cost: Cheap}
	if !t.Is(types.Parameter) {
		op.Fold = foldUnary(operator, t)
	}
	return signed(name, op, t, t)
}

// Convert returns the row that takes from to another type, or nil if there is none.
func Convert(to, from types.Atom) *Op {
	isText := func(t types.Atom) bool {
		return t.Is(types.Slice) && (t.Go.Elem == types.ByteType || t.Go.Elem == types.RuneType)
	}
	op := Op{Form: Conversion, Total: true, Cost: Cheap}
	switch {
	case to.Is(types.Parameter) || from.Is(types.Parameter):
		if !(isGoNumber(to) && isGoNumber(from)) && !(to.IsAlways(types.String) && from.IsAlways(types.String)) {
			return nil
		}
	case to == types.NatType && from.IsInteger():
		op.Total, op.TotalIf, op.Fold = from.Is(types.Unsigned), isNotNegative, foldConversion(to)
	case to == types.NatType:
		return nil
	case to.Is(types.Float) && from == types.NatType:
		op.Cost, op.Fold = Writing, foldConversion(to)
	case to.IsNumber() && from.IsNumber():
		op.Fold = foldConversion(to)
	case to.Is(types.String) && from.IsInteger():
		op.Cost, op.Fold = Writing, foldCharacter
	case to.Is(types.String) && isText(from), isText(to) && from.Is(types.String):
		op.Cost = Writing
	case to.Is(types.String) && from.Is(types.String):
		op.Fold = func(args ...constant.Value) constant.Value { return args[0] }
	case to.Is(types.Array) && from.Is(types.Slice) && to.Go.Elem == from.Go.Elem:
		op.Total, op.Cost = false, Writing
	default:
		return nil
	}
	return signed("convert", op, to, from)
}
