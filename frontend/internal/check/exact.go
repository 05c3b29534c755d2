package check

import (
	"cmp"
	"fmt"
	"go/constant"
	"go/token"
	"math/big"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Limits on a constant that is computed exactly. A few definitions could otherwise double it past all memory.
const (
	maxConstantBits  = 1 << 12
	maxConstantBytes = 1 << 24
)

// exactValue is a constant as Go computes it, with no type and no rounding.
type exactValue struct {
	constant.Value
	length int // of a string, which go/constant joins only when it is read
	// truncated spells a division of integers in it that left a remainder, or is "".
	truncated string
	// problem says why there is no Value, or is "".
	problem string
}

func failed(format string, args ...any) exactValue {
	return exactValue{problem: fmt.Sprintf(format, args...)}
}

func (a exactValue) brief() string { return source.Clip(a.String(), 40) }

func (a exactValue) unary(operator string) exactValue {
	switch {
	case a.problem != "":
	case operator == "-" && a.Kind() != constant.String:
		a.Value = constant.UnaryOp(token.SUB, a.Value, 0)
	case operator == "^" && a.Kind() == constant.Int:
		a.Value = constant.UnaryOp(token.XOR, a.Value, 0)
	default:
		return failed("%s cannot stand before %s", operator, a.brief())
	}
	return a
}

func (a exactValue) binary(operator string, b exactValue) exactValue {
	if problem := cmp.Or(a.problem, b.problem); problem != "" {
		return exactValue{problem: problem}
	}
	// A row's Go operator is the same for every type that has it.
	t := types.IntType
	if a.Kind() == constant.String {
		t = types.StringType
	} else if a.Kind() == constant.Float || b.Kind() == constant.Float {
		t = types.Float64Type
	}
	op := prim.Binary(operator, t, t)
	switch {
	case op == nil:
		return failed("the operator %s is not for a value of type %s", operator, t.Name)
	case a.isTooLarge() || b.isTooLarge() || a.length+b.length > maxConstantBytes:
		return tooLargeConstant
	case (op.Go == token.QUO || op.Go == token.REM) && constant.Sign(b.Value) == 0:
		return failed("this constant is divided by zero")
	}
	result := exactValue{length: a.length + b.length, truncated: cmp.Or(a.truncated, b.truncated)}
	switch {
	case op.Go == token.SHL || op.Go == token.SHR:
		count, ok := prim.Place(b.Value, maxConstantBits)
		if !ok {
			return failed("a constant is shifted by %s, but the count must be from 0 to the limit of %d", b.brief(), maxConstantBits)
		}
		result.Value = constant.Shift(a.Value, op.Go, uint(count))
	case op.Go == token.QUO && t == types.IntType:
		quotient, remainder := new(big.Int).QuoRem(prim.Big(a.Value), prim.Big(b.Value), new(big.Int))
		if result.Value = constant.Make(quotient); remainder.Sign() != 0 {
			result.truncated = fmt.Sprintf("%s / %s is %v in Go, as both are integers; write %[1]s.0 / %[2]s", a.brief(), b.brief(), result.brief())
		}
	default:
		result.Value = constant.BinaryOp(a.Value, op.Go, b.Value)
	}
	if result.isTooLarge() {
		return tooLargeConstant
	}
	return result
}

var tooLargeConstant = failed("this constant is past the limit of %d bits for a number, or %d bytes for a string", maxConstantBits, maxConstantBytes)

func (a exactValue) isTooLarge() bool {
	switch a.Kind() {
	case constant.Int:
		return constant.BitLen(a.Value) > maxConstantBits
	case constant.Float:
		long, isLong := constant.Val(a.Value).(*big.Float) // go/constant keeps a shorter one as a fraction
		return isLong && max(long.MantExp(nil), -long.MantExp(nil)) > maxConstantBits
	}
	return a.Kind() == constant.Unknown
}

// as returns the literal of type t for a constant of kind k, or else why there is none.
func (a exactValue) as(t types.Atom, k kind) (literal constant.Value, problem string) {
	switch {
	case a.problem != "":
		return nil, a.problem
	case t.Variable() != nil:
		return a.asVariable(t, k)
	case t.Is(types.String):
		return constant.MakeString(constant.StringVal(a.Value)), ""
	case t.Is(types.Float) && a.truncated != "":
		return nil, fmt.Sprintf("this would be a %s, but %s", t.Name, a.truncated)
	case t.Is(types.Float):
		literal = prim.Rounded(a.Value, t)
	case k.has(fractional):
		return nil, fmt.Sprintf("%s is a float, so it cannot have type %s; write a whole number, or convert the other value, as in: float64 n", a.spelledAsFloat(), t.Name)
	case t == types.NatType:
		return nil, "a Nat has no minus sign and no bit operators, so this constant cannot be one; use an integer type such as int"
	case prim.Fits(prim.Big(a.Value), t, 64):
		literal = a.Value
	}
	if literal == nil {
		return nil, fmt.Sprintf("the constant %s does not fit in %s", a.brief(), t.Name)
	}
	return literal, ""
}

// asVariable is as for a type parameter. The constant must suit every type that its constraint allows, and stays exact.
func (a exactValue) asVariable(t types.Atom, k kind) (literal constant.Value, problem string) {
	for _, allowed := range t.Variable().Allows {
		if allowed.Go.Bits == 0 && allowed.IsInteger() { // int may have 32 bits
			allowed = types.Predeclared[strings.TrimSuffix(allowed.Name, "ptr")+"32"]
		}
		if literal, problem = a.as(allowed, k); problem != "" {
			problem, _, _ = strings.Cut(problem, ";")
			return nil, fmt.Sprintf("%s, which %s may be, as its constraint is %s", problem, t.Name, t.ConstraintName())
		}
	}
	if t.IsAlways(types.Float) {
		return constant.ToFloat(a.Value), ""
	} else if t.IsAlways(types.String) {
		return literal, ""
	}
	return a.Value, ""
}

func (a exactValue) spelledAsFloat() string {
	if rounded := prim.Rounded(a.Value, types.Float64Type); rounded != nil {
		return prim.Spell(rounded, types.Float64Type)
	}
	return a.brief()
}
