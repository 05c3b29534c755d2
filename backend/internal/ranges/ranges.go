// Package ranges finds the interval of each Nat, from literals, from the tests above it and
// from how loops change it. These passes use that:
//
//	fold.go     x % 8 < 8       →   true
//	checks.go   lp.Add(i, 1)    →   i + 1          under the test i < n
//	narrow.go   i.Add(lp.N(1))  →   i + 1          in an exact loop, where i is sure to fit; formula.go is the same with no loop
//	modular.go  lp.Mul(a, b) % m  →  lp.MulMod(a, b, 0, m)
//
// There are two kinds of fact, and they must not be mixed. What is known of the exact
// value holds whatever becomes of the code. In code on words more is known: every value
// fits, or its check would have given up. But that holds only while the check stays,
// and a fold may take it away. So folding and narrowing see exact facts alone, and facts
// about words serve only to choose the operator for an operation that is itself kept.
package ranges

import (
	"maps"
	"math"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// facts is what the analysis found in one body.
type facts struct {
	// body is a copy of that body in which no node stands twice. The maps are by its nodes.
	body   *strict.Expr
	values map[*strict.Expr]interval
	// plain holds the operations that Go's own operator on words is sure to compute.
	plain map[*strict.Expr]bool
	// loops has the interval of each variable of a loop, at the start of any turn.
	loops map[*strict.Expr][]interval
}

// known is the intervals of some variables.
type known map[*strict.Var]interval

// exactFacts returns what holds of the exact values in body.
func exactFacts(body *strict.Expr, given known) *facts { return analyse(body, given, anyNumber) }

// wordFacts returns what holds in body as long as all its checks are made.
func wordFacts(body *strict.Expr, given known) *facts {
	return analyse(body, given, between(0, math.MaxUint64))
}

func analyse(body *strict.Expr, given known, anything interval) *facts {
	var unshare func(*strict.Expr) *strict.Expr
	unshare = func(e *strict.Expr) *strict.Expr { return e.Map(unshare) }
	a := &analysis{anything: anything, vars: known{}, facts: &facts{
		body:   unshare(body),
		values: map[*strict.Expr]interval{},
		plain:  map[*strict.Expr]bool{},
		loops:  map[*strict.Expr][]interval{},
	}}
	maps.Copy(a.vars, given)
	a.expr(a.body)
	return a.facts
}

type analysis struct {
	*facts
	// anything is the interval of a value of which nothing is known. No other is wider.
	anything interval
	vars     known
	// ordered holds the pairs of variables in which the first is known to be at least the second.
	ordered [][2]*strict.Var
	// innermost is what is known of the loop that a Continue would start again.
	innermost *trends
}

func (a *analysis) of(v *strict.Var) interval {
	if bounds, ok := a.vars[v]; ok {
		return bounds
	}
	return a.anything
}

// assume sets the interval of v, and returns what undoes that and all changes to a.ordered.
func (a *analysis) assume(v *strict.Var, to interval) (restore func()) {
	old, ordered := a.of(v), a.ordered
	a.vars[v] = to
	return func() { a.vars[v], a.ordered = old, ordered }
}

func (a *analysis) expr(e *strict.Expr) interval {
	a.values[e] = a.value(e).atMost(a.anything)
	return a.values[e]
}

func (a *analysis) value(e *strict.Expr) interval {
	switch e.Op {
	case strict.Ref:
		return a.of(e.Var)
	case strict.Number:
		return exactly(e.Value)
	case strict.ToNat:
		return a.expr(e.Operand())
	case strict.Zero:
		return interval{}
	case strict.If:
		a.expr(e.Test())
		return a.branch(e.Test(), true, e.Then()).hull(a.branch(e.Test(), false, e.Else()))
	case strict.Let, strict.Set:
		return a.binding(e)
	case strict.Loop, strict.For:
		a.loop(e)
		return a.anything
	}
	// Of any other form nothing is known, which is always safe.
	for _, arg := range e.Args {
		a.expr(arg)
	}
	if e.Op == strict.Continue {
		a.noteTurn(e)
	} else if isArithmetic(e) {
		return a.operation(e)
	}
	return a.anything
}

func isArithmetic(e *strict.Expr) bool { return e.IsOnNat() && !e.Prim.IsComparison() }

func isComparison(e *strict.Expr) bool { return e.IsOnNat() && e.Prim.IsComparison() }

func (a *analysis) binding(e *strict.Expr) interval {
	bounds := a.expr(e.Bound())
	if len(e.Vars) > 1 {
		bounds = a.anything
	}
	defer a.assume(e.Vars[0], bounds)()
	if e.Op == strict.Set {
		a.ordered = nil
		a.noteSet(e)
	}
	return a.expr(e.Body())
}

func (a *analysis) operation(e *strict.Expr) interval {
	left, right := a.values[e.Left()], a.values[e.Right()]
	result, plain := arithmetic(e.Prim, left, right)
	inOrder := e.Prim == prim.NatSub && !left.large && slices.Contains(a.ordered, [2]*strict.Var{e.Left().Var, e.Right().Var})
	a.plain[e] = plain || inOrder
	return result
}

// branch returns the interval of e, knowing that test came out as holds.
func (a *analysis) branch(test *strict.Expr, holds bool, e *strict.Expr) interval {
	for _, restore := range a.learn(test, holds) {
		defer restore()
	}
	return a.expr(e)
}

// learn assumes what follows from test, and returns what undoes that, to be called from last to first.
func (a *analysis) learn(test *strict.Expr, holds bool) (undo []func()) {
	switch {
	case test.Op == strict.If && holds && test.Else().IsTruth(false): // both sides of an && hold
		return append(a.learn(test.Test(), true), a.learn(test.Then(), true)...)
	case test.Op == strict.If && !holds && test.Then().IsTruth(true): // neither side of an || does
		return append(a.learn(test.Test(), false), a.learn(test.Else(), false)...)
	case !isComparison(test):
		return nil
	}
	op, x, y := test.Prim, test.Left(), test.Right()
	if !holds {
		op = op.Negation
	}
	left, right := a.now(x), a.now(y)
	if _, decided := decide(op, left, right); decided {
		return nil
	}
	if x.Op == strict.Ref {
		undo = append(undo, a.assume(x.Var, left.given(op, right)))
	}
	if y.Op == strict.Ref {
		undo = append(undo, a.assume(y.Var, right.given(op.Mirror, left)))
	}
	if x.Op == strict.Ref && y.Op == strict.Ref && op != prim.NatNe {
		if op == prim.NatLt || op == prim.NatLe {
			x, y = y, x
		}
		a.ordered = append(slices.Clip(a.ordered), [2]*strict.Var{x.Var, y.Var})
	}
	return undo
}

// now returns the interval of e, which has been visited, with what was learnt since if it is a variable.
func (a *analysis) now(e *strict.Expr) interval {
	if e.Op == strict.Ref {
		return a.of(e.Var)
	}
	return a.values[e]
}
