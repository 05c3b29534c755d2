package blocks

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// maxTests is how many tests are all made, where && and || would make only some.
const maxTests = 4

// CountWithoutBranches has a count or a sum add 0 where its test fails. Go's compiler does that by itself for
// a single test, but gives each side of an && or an || a branch, which data seldom lets the processor foresee.
//
//	if x > low && x < high { n++ }   →   n += one(x > low) & one(x < high)
func CountWithoutBranches(f *strict.Func) bool {
	return strict.RewriteFors(f, func(loop *strict.Expr) *strict.Expr {
		changed := false
		turn := loop.Turn().MapTails(func(end *strict.Expr) *strict.Expr {
			end = end.With(slices.Clone(end.Args)...)
			for i, step := range end.Args {
				v := loop.Vars[i]
				if !v.Type.Atom.Wraps() || step.Op != strict.If || step.Test().Op != strict.If || !step.IsSafe() || step.Exceeds(maxTurn+tableSize) {
					continue
				}
				if factor, term := linear(loop, step, v); factor != nil && factor.IsWhole(1) && term.Op != strict.If && testsIn(step.Test()) <= maxTests {
					changed, end.Args[i] = true, strict.Binary("+", strict.NewRef(v), term)
				}
			}
			return end
		})
		if !changed {
			return nil
		}
		return loop.WithTurn(turn)
	})
}

// chosen returns the integer then or otherwise, as test says. It has no branch if one of them is 0 and the other is safe.
func chosen(test, then, otherwise *strict.Expr) *strict.Expr {
	switch {
	case otherwise.IsWhole(0) && then.IsSafe():
		return strict.Binary("*", indicator(test, then.Type()), then)
	case then.IsWhole(0) && otherwise.IsSafe():
		return strict.Binary("*", indicator(strict.Not(test), then.Type()), otherwise)
	}
	return strict.NewIf(test, then, otherwise)
}

// indicator returns 1 where test holds, and else 0.
func indicator(test *strict.Expr, t *strict.Type) *strict.Expr {
	if test.Op == strict.If && test.IsSafe() && testsIn(test) <= maxTests {
		first, then, otherwise := test.Test(), test.Then(), test.Else()
		if then.Op == strict.Truth && otherwise.Op != strict.Truth {
			first, then, otherwise = strict.Not(first), otherwise, then
		}
		if otherwise.IsTruth(false) {
			return strict.Binary("bitAnd", indicator(first, t), indicator(then, t))
		} else if otherwise.IsTruth(true) {
			return strict.Binary("|", indicator(strict.Not(first), t), indicator(then, t))
		}
	}
	if test.Prim == prim.Not && test.Operand().Op == strict.If {
		return strict.Binary("^", indicator(test.Operand(), t), strict.Whole(t, 1))
	}
	return strict.OnGoData(prim.Indicator(t.Atom), test)
}

func testsIn(e *strict.Expr) int {
	switch {
	case e.Op == strict.If:
		return testsIn(e.Test()) + testsIn(e.Then()) + testsIn(e.Else())
	case e.Prim == prim.Not:
		return testsIn(e.Operand())
	case e.Op == strict.Truth:
		return 0
	}
	return 1
}
