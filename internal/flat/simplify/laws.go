package simplify

import (
	"math/big"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// Some of these drop an operand, as x * 0 does. That can give an answer where the
// source has none, which the language allows.

func number(n int64) *flat.Expr { return flat.NewNumber(big.NewInt(n)) }

func (r *rewriter) prim(op core.Op, args ...*flat.Expr) *flat.Expr {
	if op == core.Not {
		return not(args[0])
	}
	a, b := args[0], args[1]
	switch {
	case op.IsComparison():
		return r.comparison(op, a, b)
	case a.Op == flat.Number && b.Op == flat.Number:
		if value, ok := prim.Arithmetic(op, a.Value, b.Value); ok {
			return flat.NewNumber(value)
		}
	case op == core.Add && a.IsNumber(0), op == core.Mul && a.IsNumber(1):
		return b
	case b.IsNumber(0) && (op == core.Add || op == core.Sub || op == core.Mod), b.IsNumber(1) && (op == core.Mul || op == core.Div):
		return a
	case a.IsNumber(0), b.IsNumber(0), op == core.Mod && b.IsNumber(1), op == core.Sub && same(a, b):
		return number(0)
	case b.Op == flat.Number && (op == core.Add || op == core.Sub):
		// (x + j) + k, (x - j) - k and (x + j) - k
		if x, inner, j := r.offset(a); inner == op {
			return flat.NewPrim(op, x, flat.NewNumber(new(big.Int).Add(j, b.Value)))
		} else if inner == core.Add && j.Cmp(b.Value) >= 0 {
			return r.prim(core.Add, x, flat.NewNumber(new(big.Int).Sub(j, b.Value)))
		}
	}
	return flat.NewPrim(op, a, b)
}

// offset recognises x + j and x - j, with j a literal. It looks through a let only where x is free to repeat.
func (r *rewriter) offset(e *flat.Expr) (x *flat.Expr, op core.Op, j *big.Int) {
	value, _ := r.definition(e)
	if value.Op != flat.Prim || value.Prim != core.Add && value.Prim != core.Sub || value.Args[1].Op != flat.Number {
		return nil, "", nil
	}
	if x = value.Args[0]; value != e {
		if !x.IsAtom() {
			return nil, "", nil
		}
		x = x.With()
	}
	return x, value.Prim, value.Args[1].Value
}

func (r *rewriter) comparison(op core.Op, a, b *flat.Expr) *flat.Expr {
	switch {
	case a.Op == flat.Number && b.Op == flat.Number:
		return flat.NewTruth(prim.Compare(op, a.Value, b.Value))
	case a.Op == flat.Number:
		return r.comparison(op.Mirrored(), b, a)
	case same(a, b):
		return flat.NewTruth(prim.Holds(op, 0))
	case b.IsNumber(0) && (op == core.Lt || op == core.Ge):
		return flat.NewTruth(op == core.Ge)
	case b.Op != flat.Number || !b.IsNumber(0) && op != core.Le && op != core.Gt:
		return flat.NewPrim(op, a, b)
	}
	// What is left asks whether a is at most b, or the opposite.
	atMost := op == core.Eq || op == core.Le
	switch x, inner, j := r.offset(a); {
	case inner == core.Add && j.Cmp(b.Value) > 0:
		return flat.NewTruth(!atMost)
	case inner == core.Sub && atMost:
		return flat.NewPrim(core.Le, x, flat.NewNumber(new(big.Int).Add(j, b.Value)))
	case inner == core.Sub:
		return flat.NewPrim(core.Gt, x, flat.NewNumber(new(big.Int).Add(j, b.Value)))
	}
	return flat.NewPrim(op, a, b)
}

func not(e *flat.Expr) *flat.Expr {
	switch {
	case e.Op == flat.Truth:
		return flat.NewTruth(e.IsTruth(false))
	case e.Op == flat.Prim && e.Prim == core.Not:
		return e.Args[0]
	case e.Op == flat.Prim:
		return flat.NewPrim(e.Prim.Negated(), e.Args...)
	}
	return flat.NewPrim(core.Not, e)
}

// conditional takes a simplified test, and branches that are still to be simplified.
func (r *rewriter) conditional(test, then, otherwise *flat.Expr) *flat.Expr {
	switch {
	case test.IsTruth(true):
		return r.expr(then)
	case test.IsTruth(false):
		return r.expr(otherwise)
	}
	then, otherwise = r.scoped(then), r.scoped(otherwise)
	switch {
	case then.IsAtom() && same(then, otherwise):
		return then
	case then.IsTruth(true) && otherwise.IsTruth(false):
		return test
	case then.IsTruth(false) && otherwise.IsTruth(true):
		return not(test)
	}
	return flat.NewIf(test, then, otherwise)
}

// foreign reads a field straight from a struct that was just made.
func (r *rewriter) foreign(e *flat.Expr) *flat.Expr {
	if e.Foreign.Kind == core.GetField && e.Args[0].Op == flat.Foreign && e.Args[0].Foreign.Kind == core.MakeStruct {
		return e.Args[0].Args[e.Foreign.Index]
	}
	return e
}

// same reports whether a and b are the same arithmetic on the same atoms.
func same(a, b *flat.Expr) bool {
	if a.Op != b.Op || a.Op > flat.Prim || a.Var != b.Var || a.Prim != b.Prim || a.Value != nil && a.Value.Cmp(b.Value) != 0 {
		return false
	}
	for i, arg := range a.Args {
		if !same(arg, b.Args[i]) {
			return false
		}
	}
	return true
}
