package emit

import (
	"cmp"
	"go/constant"
	"go/token"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// isLiteral reports whether Go would take e for a constant.
func isLiteral(e *strict.Expr) bool { return literalOf(e) != nil }

func literalOf(e *strict.Expr) constant.Value {
	switch {
	case e.Op == strict.ToNat:
		return literalOf(e.Operand())
	case e.Op == strict.Zero && e.Type() == strict.Word:
		return constant.MakeInt64(0)
	case e.Op == strict.Prim && len(e.Args) == 2 && e.Prim.Go == token.MUL && isPlainConstant(e):
		return constant.BinaryOp(literalOf(e.Left()), token.MUL, literalOf(e.Right()))
	case e.Op == strict.Prim:
		return e.Prim.Value
	}
	return e.Literal()
}

func goLiteral(e *strict.Expr) (code jen.Code, precedence int) {
	text := prim.Spell(e.Constant, e.Type().Atom)
	if strings.HasPrefix(text, "-") {
		return jen.Id(text), token.UnaryPrec
	}
	return jen.Id(text), token.HighestPrec
}

// hasDefaultType reports whether Go gives the Literal e its right type where it has nothing to go by.
func hasDefaultType(e *strict.Expr) bool {
	return slices.Contains([]types.Atom{types.IntType, types.Float64Type, types.StringType}, e.Type().Atom)
}

// giveType spells the type of an e that Go may take for untyped. To a type parameter Go converts a constant by way
// of int or float64, so one that would not survive that is added to a zero.
func (fn *function) giveType(e *strict.Expr) jen.Code {
	if value := literalOf(e); value != nil && e.Type().Atom.Variable() != nil && !survivesDefaultType(value) {
		return jen.Parens(jen.Add(fn.convertTo(e.Type(), jen.Lit(0))).Op("+").Add(fn.operand(e, token.MUL.Precedence())))
	}
	return fn.convertTo(e.Type(), fn.value(e))
}

func survivesDefaultType(value constant.Value) bool {
	if value.Kind() != constant.Int && value.Kind() != constant.Float {
		return true
	} else if whole := constant.ToInt(value); whole.Kind() == constant.Int {
		return prim.Fits(prim.Big(whole), types.IntType, 32)
	}
	wide, _ := constant.Float64Val(value)
	narrow, _ := constant.Float32Val(value)
	return float32(wide) == narrow
}

// isCharacter reports whether e is a literal that reads best in quotes.
func (f *file) isCharacter(e *strict.Expr) bool {
	if e.Op != strict.Literal || f.spellings[e.Type().Atom] != "byte" && f.spellings[e.Type().Atom] != "rune" {
		return false
	}
	code := prim.Big(e.Constant).Int64()
	return code == '\n' || code >= ' ' && code <= '~'
}

// hideLiterals returns the operation e with a variable for each operand that Go must not see.
// Go works out constants exactly, refuses those that would panic, and its linters take some for slips.
func (fn *function) hideLiterals(e *strict.Expr) *strict.Expr {
	if e.Prim.Form == prim.Listing || e.Prim.Form == prim.Composing || e.Prim.Form == prim.Conversion && e.Prim.Gives().Is(types.Interface) || len(e.Args) == 0 {
		return e
	}
	e = e.Map(fn.bindings)
	hide := func(i int) {
		if word := asWord(e.Args[i]); word != nil {
			e.Args[i] = word
		}
		e.Args[i] = fn.named("v", e.Args[i])
	}
	for i := range e.Args {
		if isLiteral(e.Args[i]) && mustHide(e, i) {
			hide(i)
		}
	}
	switch op := e.Prim; {
	case !slices.ContainsFunc(e.Args, func(arg *strict.Expr) bool { return !isLiteral(arg) }):
		if !isPlainConstant(e) {
			hide(0)
		}
	case op.Form == prim.Operator && len(e.Args) == 2 && op.Go != token.ADD && op.Go != token.MUL && !isShift(op) && strict.Same(e.Left(), e.Right()),
		(op.Name == "min" || op.Name == "max") && strict.Same(e.Left(), e.Right()):
		hide(1)
	}
	return e
}

// isPlainConstant reports whether e is a product that means the same as a constant of Go's: 5 * time.Second.
func isPlainConstant(e *strict.Expr) bool {
	isTyped := func(arg *strict.Expr) bool {
		return arg.Op == strict.Prim && arg.Prim.Value != nil && !arg.Prim.IsUntyped()
	}
	isOther := func(arg *strict.Expr) bool { return !isTyped(arg) && arg.Op != strict.Literal }
	if e.Prim.Go != token.MUL || !e.Type().Atom.IsInteger() || !slices.ContainsFunc(e.Args, isTyped) || slices.ContainsFunc(e.Args, isOther) {
		return false
	}
	return prim.Fits(prim.Big(constant.BinaryOp(literalOf(e.Left()), token.MUL, literalOf(e.Right()))), e.Type().Atom, 32)
}

// mustHide reports whether the ith operand of e, a literal, is one that Go or a linter would refuse there.
func mustHide(e *strict.Expr, i int) bool {
	op, value := e.Prim, literalOf(e.Args[i])
	if value.Kind() != constant.Int && value.Kind() != constant.Float {
		return value.Kind() == constant.Bool && len(e.Args) == 2 && op.Form == prim.Operator
	}
	switch of := op.Takes(0); {
	case op.Form == prim.Cutting:
		low, high := prim.Bounds(op.Name, e.Args)
		_, inRange := prim.Place(value, knownLength(e.Left()))
		return !inRange || low != nil && high != nil && isLiteral(*low) && isLiteral(*high) && constant.Compare(literalOf(*low), token.GTR, literalOf(*high))
	case op.Form == prim.Indexing && !of.Is(types.Map):
		_, inRange := prim.Place(value, knownLength(e.Left())-1)
		return !inRange
	case isShift(op):
		_, inRange := prim.Place(value, cmp.Or(of.Go.Bits, 32)-1)
		return i == 1 && !inRange && (of.Go.Bits > 0 || !isBelow(value, 64))
	case op.IsComparison():
		other := e.Args[1-i]
		isLength := other.Op == strict.Prim && other.Prim.Name == "len"
		return isSettled(op, i, value, of) || isLength && constant.Sign(value) <= 0 && isSettled(op, i, value, types.Predeclared["uint"])
	case op.Go == token.REM:
		return i == 1 && (constant.Sign(value) == 0 || prim.Equal(value, constant.MakeInt64(1)))
	case op.Go == token.QUO:
		return i == 1 && constant.Sign(value) == 0
	}
	return constant.Sign(value) == 0 && slices.Contains([]token.Token{token.AND, token.OR, token.XOR}, op.Go)
}

func isBelow(value constant.Value, limit int) bool {
	_, ok := prim.Place(value, limit-1)
	return ok
}

// knownLength returns the length of e if Go knows it, and else the most that any machine allows.
func knownLength(e *strict.Expr) int {
	switch atom := e.Type().Atom; {
	case atom.Is(types.Array):
		return atom.Go.Len
	case isLiteral(e):
		return len(constant.StringVal(literalOf(e)))
	}
	return math.MaxInt32
}

// isSettled reports whether a comparison with value, its ith operand, comes out the same for every integer of type t.
func isSettled(op *prim.Op, i int, value constant.Value, t types.Atom) bool {
	if i == 0 {
		op = op.Mirror
	}
	beyond := map[token.Token]int64{token.LSS: -1, token.GEQ: -1, token.GTR: 1, token.LEQ: 1}[op.Go]
	return t.IsInteger() && beyond != 0 && !prim.Fits(new(big.Int).Add(prim.Big(value), big.NewInt(beyond)), t, 64)
}

// wordLiteral writes a large power of two as a shift.
func wordLiteral(n *big.Int) (code jen.Code, precedence int) {
	if shift := n.BitLen() - 1; shift >= 32 && n.TrailingZeroBits() == uint(shift) {
		return jen.Lit(1).Op("<<").Lit(shift), token.SHL.Precedence()
	}
	return jen.Id(n.String()), token.HighestPrec
}

func (fn *function) exactLiteral(n *big.Int) jen.Code {
	digits := n.String()
	switch {
	case n.IsUint64():
		word, _ := wordLiteral(n)
		return fn.lp("N").Call(word)
	case fn.literals[digits] == "":
		fn.literals[digits] = fn.topLevelName("literal")
		fn.declare(jen.Var().Id(fn.literals[digits]).Op("=").Add(fn.lp("Literal")).Values(jen.Id("Digits").Op(":").Lit(digits)))
	}
	return jen.Id(fn.literals[digits]).Dot("Nat").Call()
}
