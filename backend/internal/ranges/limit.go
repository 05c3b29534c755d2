package ranges

import (
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// One early test that a variable is below a power of two can stand for many later checks:
//
//	for … { lp.Mul(i, 7919) }   →   if n >= 1<<48 { return wide(n) }; for … { i * 7919 }
//
// A larger value goes to a copy that has the checks.

// limitBits has the limits to try, most generous first. 64 is none.
var limitBits = []int{64, 63, 62, 56, 48, 40, 32}

// nearlyAll is a limit past which a value that grows is about to overflow anyway.
const nearlyAll = 62

// These are the largest function, and the largest branch of a choice, that are worth the search. Both are in nodes.
const (
	maxLimited = 400
	maxChosen  = 10
)

func powerOfTwo(t *strict.Type, bits int) *strict.Expr {
	return strict.NewNumber(t, new(big.Int).Lsh(big.NewInt(1), uint(bits)))
}

func isPast(v *strict.Var, bits int) *strict.Expr {
	return strict.NewPrim(prim.NatGe, strict.NewRef(v), powerOfTwo(strict.Word, bits))
}

// limitParams returns body under the limits on params that take checks out of its loops. Past those it does what wide returns.
func limitParams(params []*strict.Var, body *strict.Expr, wide func() *strict.Expr) *strict.Expr {
	if !body.HasLoop() && !body.Contains(isFor) || body.Size() > maxLimited {
		return body
	}
	params = slices.DeleteFunc(slices.Clone(params), func(v *strict.Var) bool { return v.Type != strict.Word })
	bits := slices.Repeat(limitBits[len(limitBits)-1:], len(params))
	past := &strict.Expr{Op: strict.Overflow, Types: body.Types}
	underLimits := func() *strict.Expr {
		var anyPast *strict.Expr
		for i, param := range slices.Backward(params) {
			if bits[i] < 64 && anyPast == nil {
				anyPast = isPast(param, bits[i])
			} else if bits[i] < 64 {
				anyPast = strict.NewIf(isPast(param, bits[i]), strict.NewTruth(true), anyPast)
			}
		}
		if anyPast == nil {
			return body
		}
		return strict.NewIf(anyPast, past, body)
	}
	least := checksInLoops(underLimits())
	if least >= checksInLoops(body) {
		return body
	}
	for i := range params {
		for _, bits[i] = range limitBits {
			if checksInLoops(underLimits()) <= least {
				break
			}
		}
	}
	past = wide()
	return underLimits()
}

func isFor(e *strict.Expr) bool { return e.Op == strict.For }

// checksInLoops counts the checks that would be left in the turns of the loops of e.
func checksInLoops(e *strict.Expr) (checks int) {
	e = withoutChecks(e, nil)
	e.Walk(func(e *strict.Expr) {
		if isFor(e) {
			checks += countChecks(e.Turn())
		}
	})
	e.MapLoops(func(loop *strict.Expr) *strict.Expr {
		loop.Turn().MapTails(func(tail *strict.Expr) *strict.Expr {
			if tail.Op != strict.Continue {
				checks -= countChecks(tail) // it runs once
			}
			return tail
		})
		checks += countChecks(loop.Turn())
		return loop
	})
	return checks
}

// limitChoice takes the checks out of a choice between two sums of one variable.
// Go's compiler can then use a conditional move, which no branch predictor can get wrong.
// Old is the choice as the analysis saw it.
func (f *facts) limitChoice(old, choice *strict.Expr) *strict.Expr {
	var v *strict.Var
	var least uint64
	for i, branch := range choice.Args[1:] {
		if branch.Type() != strict.Word || !branch.IsArithmetic() || branch.Size() > maxChosen {
			return choice
		}
		if countChecks(branch) > 0 && old.Args[1+i].Contains(func(e *strict.Expr) bool {
			if v == nil && e.Op == strict.Ref {
				v, least = e.Var, f.values[e].low
			}
			return e.Op == strict.Ref && e.Var != v
		}) {
			return choice
		}
	}
	for _, bits := range limitBits[1:] {
		if v == nil || least >= 1<<bits {
			break
		}
		small := known{v: between(0, 1<<bits-1)}
		then, otherwise := withoutChecks(choice.Then(), small), withoutChecks(choice.Else(), small)
		if countChecks(then)+countChecks(otherwise) == 0 {
			unchecked := strict.NewIf(choice.Test(), then, otherwise)
			if bits < nearlyAll {
				return strict.NewIf(isPast(v, bits), choice, unchecked)
			}
			return strict.Unless(isPast(v, bits), unchecked)
		}
	}
	return choice
}
