// Package large has the passes for exact numbers, on which a step takes time by the length
// of its operands. None may make a program do more than a constant times the work of the
// source, however long the numbers are, and however few turns a loop makes.
//
//	guess.go     computes a value that may not be needed, if its operands turn out to be short
//	factors.go   multiplies small factors together before they meet a long product
//	inplace.go   adds to and multiplies a long number where it lies
package large

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// A guess has at most so many nodes, and so many products, which bounds the length of what it makes.
const (
	maxGuess    = 120
	maxProducts = 4
)

// Guess makes each thunk of mere arithmetic look at its operands first. If they are all
// there and short, it is computed at once, so a counter builds no chain of thunks.
//
//	later(x + 1)   →   if x is computed and short then now(x + 1) else later(x + 1)
func Guess(f *strict.Func) (changed bool) {
	var visit func(*strict.Expr) *strict.Expr
	visit = func(e *strict.Expr) *strict.Expr {
		if e.Op == strict.Rec {
			return e.With(e.Bound(), visit(e.Body())) // its value would look at itself before it is made
		}
		if e.Op == strict.Delay && isGuessable(e.Operand()) {
			if ready := operandsAreShort(e.Operand()); ready != nil {
				changed = true
				return strict.NewIf(ready, eager(e).Substitute(nil, nil), e)
			}
		}
		return e.Map(visit)
	}
	f.Body = visit(f.Body)
	return changed
}

func isGuessable(e *strict.Expr) bool {
	nodes, products := 0, 0
	return !e.Contains(func(e *strict.Expr) bool {
		if nodes++; e.Op == strict.Prim && e.Prim.Cost == prim.Growing {
			products++
		}
		switch e.Op {
		case strict.Prim:
			return !e.Prim.Total || !e.IsOnNat() && e.Prim.Cost != prim.Cheap || products > maxProducts || nodes > maxGuess
		case strict.Force:
			return e.Operand().Op != strict.Ref
		case strict.If, strict.Let, strict.Tuple, strict.Pack, strict.Field, strict.Delay, strict.Ready, strict.ToNat:
			return nodes > maxGuess
		}
		return !e.IsAtom()
	})
}

// operandsAreShort returns a test that all the numbers that e reads from outside are computed and short.
// It returns nil if e forces a thunk that no such test can vouch for.
func operandsAreShort(e *strict.Expr) *strict.Expr {
	inner, computed := map[*strict.Var]bool{}, map[*strict.Var]bool{}
	var tests []*strict.Expr
	vouched := true
	require := func(op strict.Op, operand *strict.Expr) {
		test := strict.Make(op, strict.Bool, operand)
		if op == strict.Pending {
			test = strict.Not(test)
		}
		if !slices.ContainsFunc(tests, func(other *strict.Expr) bool { return strict.Same(other, test) }) {
			tests = append(tests, test)
		}
	}
	var visit func(*strict.Expr)
	visit = func(e *strict.Expr) {
		for _, v := range e.Vars {
			inner[v], computed[v] = true, e.Bound().Op == strict.Delay || e.Bound().Op == strict.Ready
		}
		for _, arg := range e.Args {
			visit(arg)
		}
		root := e
		for root.Op == strict.Force || root.Op == strict.Field {
			root = root.Operand()
		}
		switch {
		case root.Op != strict.Ref:
		case inner[root.Var]:
			vouched = vouched && (e.Op != strict.Force || computed[root.Var])
		default:
			if e.Op == strict.Force {
				require(strict.Pending, e.Operand())
			}
			if e.Type() == strict.Nat {
				require(strict.IsShort, eager(e))
			}
		}
	}
	if visit(e); !vouched {
		return nil
	}
	all := strict.NewTruth(true)
	for _, test := range slices.Backward(tests) {
		all = strict.And(test, all)
	}
	return all
}

// eager returns e with each thunk in it computed at once. Those from outside are known to be.
func eager(e *strict.Expr) *strict.Expr {
	switch e = e.Map(eager); e.Op {
	case strict.Delay:
		e.Op = strict.Ready
	case strict.Force:
		e.Op = strict.Peek
	}
	return e
}
