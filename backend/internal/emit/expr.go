package emit

import (
	"go/token"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// value returns e as a Go expression, after adding any statements that it needs.
func (fn *function) value(e *strict.Expr) jen.Code { return fn.operand(e, token.LowestPrec) }

func isUntyped(e *strict.Expr) bool {
	return e.Op == strict.Number && e.Type() == strict.Word || e.Op == strict.Zero || e.Op == strict.Literal && !hasDefaultType(e) ||
		e.Prim.IsUntyped() && e.Prim.Default != e.Prim.Gives()
}

// typedValue is value for a place where Go infers the type.
func (fn *function) typedValue(e *strict.Expr) jen.Code {
	switch e = fn.bindings(e); {
	case !isUntyped(e):
		return fn.value(e)
	case e.Type() == strict.Word || e.Op != strict.Zero:
		return fn.giveType(e)
	}
	return fn.zeroOf(fn.typ(e.Type()))
}

// operand returns e, in parentheses if it binds less tightly than precedence.
func (fn *function) operand(e *strict.Expr, precedence int) *jen.Statement {
	return parenthesised(precedence)(fn.expr(fn.bindings(e)))
}

func parenthesised(least int) func(code jen.Code, precedence int) *jen.Statement {
	return func(code jen.Code, precedence int) *jen.Statement {
		if precedence < least {
			return jen.Parens(code)
		}
		return jen.Add(code)
	}
}

func (fn *function) receiver(e *strict.Expr) *jen.Statement { return fn.operand(e, token.HighestPrec) }

func (fn *function) expr(e *strict.Expr) (code jen.Code, precedence int) {
	if e.Op != strict.For {
		fn.note(e)
	}
	switch e.Op {
	case strict.Prim:
		if !e.IsOnNat() && e.Prim != prim.Not {
			return fn.onGoData(e)
		}
		return fn.operation(e)
	case strict.Literal:
		return goLiteral(e)
	case strict.Number:
		if e.Type() == strict.Word {
			return wordLiteral(e.Value)
		}
	case strict.If:
		if isLogical(e) {
			return fn.logical(e)
		}
		return fn.value(fn.named("v", e)), token.HighestPrec
	}
	return fn.primary(e), token.HighestPrec
}

func (fn *function) primary(e *strict.Expr) jen.Code {
	switch e.Op {
	case strict.Ref:
		fn.read[e.Var] = true
		return fn.id(e.Var)
	case strict.For:
		return fn.results(e)[0]
	case strict.Static:
		return fn.static(e)
	case strict.Number:
		return fn.exactLiteral(e.Value)
	case strict.Truth:
		return jen.Lit(e.IsTruth(true))
	case strict.Zero:
		return fn.zero(e.Type())
	case strict.Call:
		args := each(e.Args, fn.value)
		if e.Func.TakesDepth {
			args = append([]jen.Code{fn.depth()}, args...)
		}
		return fn.withTypes(fn.funcNames[e.Func], e.Func).Call(args...)
	case strict.Apply:
		return fn.receiver(e.Receiver()).Call(append([]jen.Code{fn.depth()}, each(e.Args[1:], fn.value)...)...)
	case strict.Foreign:
		return fn.foreign(e)
	case strict.ToNat:
		return fn.lp("N").Call(fn.value(e.Operand()))
	case strict.ToWord:
		return fn.lp("Word").Call(fn.value(e.Operand()))
	case strict.Clamp:
		return fn.lp("Clamp").Call(fn.value(e.Operand()))
	case strict.WideMul:
		return fn.goName(types.GoName{Path: "math/bits", Package: "bits", Name: "Mul64"}).Call(each(e.Args, fn.value)...)
	case strict.MulMod:
		if e.Type() == strict.Nat {
			return fn.receiver(e.Left()).Dot("MulMod").Call(each(e.Args[1:], fn.value)...)
		}
		return fn.lp("MulMod").Call(each(e.Args, fn.value)...)
	case strict.IsShort:
		return fn.receiver(e.Operand()).Dot("IsShort").Call()
	case strict.Own:
		return fn.lp("Own").Call(fn.value(e.Operand()))
	}
	return fn.lazy(e)
}

func (fn *function) operation(e *strict.Expr) (jen.Code, int) {
	switch op, a := e.Prim, e.Left(); {
	case op == prim.Not && a.Op == strict.Prim && a.Prim.Form == prim.NilTest:
		return fn.receiver(a.Operand()).Op("!=").Nil(), token.NEQ.Precedence()
	case len(e.Args) == 1:
		return jen.Op(op.Go.String()).Add(fn.operand(a, token.UnaryPrec)), token.UnaryPrec
	case a.Type() == strict.Nat && op.IsComparison():
		return fn.compareExact(op, a, e.Right())
	case op.IsComparison() || e.Mode == strict.Plain:
		precedence := op.Go.Precedence()
		return fn.operand(a, precedence).Op(op.Go.String()).Add(fn.operand(e.Right(), precedence+1)), precedence
	case e.Mode == strict.InPlace:
		return fn.lp(op.Runtime + "To").Call(each(e.Args, fn.value)...), token.HighestPrec
	case e.Mode == strict.Last:
		return fn.lp(op.Runtime + "Last").Call(each(e.Args, fn.value)...), token.HighestPrec
	case a.Type() == strict.Nat:
		return fn.receiver(a).Dot(op.Runtime).Call(fn.value(e.Right())), token.HighestPrec
	case a.Type() == strict.Word:
		return fn.lp(op.Runtime).Call(each(e.Args, fn.value)...), token.HighestPrec
	}
	panic("no Go for " + e.Prim.Name)
}

func (fn *function) compareExact(op *prim.Op, a, b *strict.Expr) (jen.Code, int) {
	var code *jen.Statement
	switch {
	case op == prim.NatNe || op == prim.NatLe || op == prim.NatGe:
		opposite, _ := fn.compareExact(op.Negation, a, b)
		return jen.Op("!").Add(opposite), token.UnaryPrec
	case op == prim.NatEq && b.IsNumber(0):
		code = fn.receiver(a).Dot("IsZero").Call()
	case op == prim.NatEq:
		code = fn.receiver(a).Dot("Equal").Call(fn.value(b))
	case op == prim.NatLt:
		code = fn.receiver(a).Dot("Less").Call(fn.value(b))
	case op == prim.NatGt:
		code = fn.receiver(b).Dot("Less").Call(fn.value(a))
	default:
		panic("no Go for " + op.Name)
	}
	return code, token.HighestPrec
}

// isLogical reports whether a conditional is an && or an ||. One with equal branches is there only
// since its test may fail, and as x || true a linter would take it for a slip.
func isLogical(e *strict.Expr) bool {
	return !isLimit(e) && (e.Then().Op == strict.Truth || e.Else().Op == strict.Truth) && !strict.Same(e.Then(), e.Else())
}

func (fn *function) logical(e *strict.Expr) (jen.Code, int) {
	left, literal, right := e.Test(), e.Then(), e.Else()
	if right.Op == strict.Truth {
		left, literal, right = negate(left), right, literal
	}
	// Now it is "if left then literal else right".
	operator := token.LOR
	if literal.IsTruth(false) {
		left, operator = negate(left), token.LAND
	}
	first := fn.operand(left, operator.Precedence())
	var second jen.Code
	statements := fn.block(func() { second = fn.operand(right, operator.Precedence()) })
	if len(statements) == 0 && !repeats(left, right, operator) {
		return first.Op(operator.String()).Add(second), operator.Precedence()
	}
	// The statements of the right side must wait for the left.
	name := fn.claim("ok")
	undecided := jen.Id(name)
	if operator == token.LOR {
		undecided = jen.Op("!").Id(name)
	}
	fn.add(jen.Id(name).Op(":=").Add(first), jen.If(undecided).Block(append(statements, jen.Id(name).Op("=").Add(second))...))
	return jen.Id(name), token.HighestPrec
}

func isEquality(e *strict.Expr) bool {
	return e.Op == strict.Prim && e.Prim.IsComparison() && e.Prim.Commutative
}

// repeats reports whether two sides of an && or || test the same thing, which go vet would take for a slip.
func repeats(left, right *strict.Expr, operator token.Token) bool {
	var tests func(*strict.Expr, func(*strict.Expr) bool) bool
	tests = func(e *strict.Expr, visit func(*strict.Expr) bool) bool {
		if e.Op == strict.If {
			return tests(e.Test(), visit) || tests(e.Then(), visit) || tests(e.Else(), visit)
		}
		return e.Op != strict.Truth && visit(e)
	}
	return tests(left, func(a *strict.Expr) bool {
		return tests(right, func(b *strict.Expr) bool {
			sameWord := isEquality(a) && isEquality(b) && a.Left().Type() != strict.Nat && strict.Same(a.Left(), b.Left()) &&
				isLiteral(a.Right()) && isLiteral(b.Right()) && (a.Prim != b.Prim || (a.Prim.Go == token.EQL) == (operator == token.LAND))
			return sameWord || strict.Same(a, b) || strict.Same(strict.Not(a), b)
		})
	})
}
