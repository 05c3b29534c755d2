package simplify

import (
	"go/constant"
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// Laws are local rewrites of an operation or a conditional whose parts are simplified:
//
//	(n + 2) - 1 > 0   →   true
//
// Some drop an operand, as x * 0 does. That can give an answer where the source
// has none, which the language allows.

func number(n int64) *flat.Expr { return flat.NewNumber(big.NewInt(n)) }

// operation applies the laws that the table gives for op, and then those of its type.
func (r *rewriter) operation(op *prim.Op, args ...*flat.Expr) *flat.Expr {
	if folded := fold(op, args); folded != nil {
		return folded
	}
	if op == prim.Not {
		return not(args[0])
	}
	if op.Form == prim.Selecting {
		return r.field(op, args[0])
	}
	if op.Form != prim.Operator || len(args) != 2 {
		return flat.NewPrim(op, args...)
	}
	switch a, b := args[0], args[1]; {
	case b.Is(op.Identity): // x + 0 → x
		return a
	case a.Is(op.Identity) && op.Commutative: // 0 + x → x
		return b
	case a.Is(op.Absorbing): // 0 * x → 0
		return a
	case b.Is(op.Absorbing) && op.Commutative: // x * 0 → 0
		return b
	case op.OnItself != nil && same(a, b): // x - x → 0
		return flat.NewLiteral(op.Gives(), op.OnItself)
	case op.IsComparison() && a.IsLiteral() && !b.IsLiteral(): // 1 < x → x > 1
		return r.operation(op.Mirror, b, a)
	case b.Op == flat.Number && op.IsOnNat():
		return r.natLaws(op, a, b)
	}
	return flat.NewPrim(op, args...)
}

// field reads straight from a struct that is written out:
//
//	(Point {X = a}).X → a
//	(Point {X = a}).Y → 0
func (r *rewriter) field(op *prim.Op, of *flat.Expr) *flat.Expr {
	made, _ := r.definition(of)
	if made.Op != flat.Prim || made.Prim.Form != prim.Composing {
		return flat.NewPrim(op, of)
	}
	switch i := slices.Index(made.Prim.Fields, op.Fields[0]); {
	case i >= 0 && (made == of || made.Args[i].IsAtom()):
		return made.Args[i].With(made.Args[i].Args...)
	case i < 0 && !op.IsPromoted && prim.Zero(op.Gives()) != nil:
		return flat.NewLiteral(op.Gives(), prim.Zero(op.Gives()))
	}
	return flat.NewPrim(op, of)
}

// fold returns the value of op on args, or nil unless they are all literals.
func fold(op *prim.Op, args []*flat.Expr) *flat.Expr {
	values := make([]constant.Value, len(args))
	for i, arg := range args {
		values[i] = arg.Literal()
	}
	if value := op.Folded(values); value != nil {
		return flat.NewLiteral(op.Gives(), value)
	}
	return nil
}

// natLaws simplifies a op k, where k is a literal Nat.
func (r *rewriter) natLaws(op *prim.Op, a, literal *flat.Expr) *flat.Expr {
	k := literal.Value
	x, inner, j := r.offset(a)
	plus := func() *flat.Expr { return flat.NewNumber(new(big.Int).Add(j, k)) }
	atMost := op == prim.NatLe || op == prim.NatEq && k.Sign() == 0
	above := op == prim.NatGt || op == prim.NatNe && k.Sign() == 0
	switch {
	case op == prim.NatDiv && literal.IsNumber(0): // x / 0 → 0
		return number(0)
	case op == prim.NatMod && literal.IsNumber(1): // x % 1 → 0
		return number(0)
	case op == prim.NatLt && literal.IsNumber(0): // x < 0 → false
		return flat.NewTruth(false)
	case op == prim.NatGe && literal.IsNumber(0): // x >= 0 → true
		return flat.NewTruth(true)
	case inner == prim.NatAdd && op == prim.NatAdd: // (x + j) + k → x + (j + k)
		return flat.NewPrim(op, x, plus())
	case inner == prim.NatSub && op == prim.NatSub: // (x - j) - k → x - (j + k)
		return flat.NewPrim(op, x, plus())
	case inner == prim.NatAdd && op == prim.NatSub && j.Cmp(k) >= 0: // (x + j) - k → x + (j - k)
		return r.operation(prim.NatAdd, x, flat.NewNumber(new(big.Int).Sub(j, k)))
	case inner == prim.NatAdd && (atMost || above) && j.Cmp(k) > 0: // x + j > k → true
		return flat.NewTruth(above)
	case inner == prim.NatSub && atMost: // x - j <= k → x <= j + k
		return flat.NewPrim(prim.NatLe, x, plus())
	case inner == prim.NatSub && above: // x - j > k → x > j + k
		return flat.NewPrim(prim.NatGt, x, plus())
	}
	return flat.NewPrim(op, a, literal)
}

// offset recognises x + j and x - j, with j a literal. It looks through a let only where x is free to repeat.
func (r *rewriter) offset(e *flat.Expr) (x *flat.Expr, op *prim.Op, j *big.Int) {
	value, _ := r.definition(e)
	if value.Prim != prim.NatAdd && value.Prim != prim.NatSub || value.Right().Op != flat.Number {
		return nil, nil, nil
	}
	if x = value.Left(); value != e {
		if !x.IsAtom() {
			return nil, nil, nil
		}
		x = x.With()
	}
	return x, value.Prim, value.Right().Value
}

func not(e *flat.Expr) *flat.Expr {
	switch {
	case e.Prim == prim.Not: // not (not x) → x
		return e.Operand()
	case e.Op == flat.Prim && e.Prim.Negation != nil: // not (x < y) → x >= y
		return flat.NewPrim(e.Prim.Negation, e.Args...)
	}
	return flat.NewPrim(prim.Not, e)
}

// conditional takes a simplified test, and branches that are still to be simplified.
func (r *rewriter) conditional(test, then, otherwise *flat.Expr) *flat.Expr {
	switch {
	case test.IsTruth(true): // if true then a else b → a
		return r.expr(then)
	case test.IsTruth(false): // if false then a else b → b
		return r.expr(otherwise)
	}
	then, otherwise = r.scoped(then), r.scoped(otherwise)
	switch {
	case then.IsAtom() && same(then, otherwise): // if c then x else x → x
		return then
	case then.IsTruth(true) && otherwise.IsTruth(false): // if c then true else false → c
		return test
	case then.IsTruth(false) && otherwise.IsTruth(true): // if c then false else true → not c
		return not(test)
	}
	return flat.NewIf(test, then, otherwise)
}

// foreign reads a field straight from a struct that was just made.
func (r *rewriter) foreign(e *flat.Expr) *flat.Expr {
	if e.Foreign.Kind == core.GetField && e.Operand().Op == flat.Foreign && e.Operand().Foreign.Kind == core.MakeStruct {
		return e.Operand().Args[e.Foreign.Index]
	}
	return e
}

// same reports whether a and b are the same arithmetic on the same atoms.
func same(a, b *flat.Expr) bool {
	if a.IsLiteral() {
		return b.Is(a.Literal()) && a.Results()[0] == b.Results()[0]
	}
	return (a.Op == flat.Ref || a.Op == flat.Prim) && a.Op == b.Op && a.Var == b.Var && a.Prim == b.Prim && slices.EqualFunc(a.Args, b.Args, same)
}
