package loops

import (
	"cmp"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
)

// maxShared is the most nodes that are copied into the second branch of a shared test, and maxTests how many tests a turn shares.
const maxShared, maxTests = 48, 2

// ShareTests makes a turn of a loop branch once, where several of its steps choose by the same test.
//
//	if slow { run++ } else { run = 0 }; if slow { n++ }   →   if slow { run++; n++ } else { run = 0 }
func ShareTests(f *strict.Func) bool {
	return strict.RewriteFors(f, func(loop *strict.Expr) *strict.Expr {
		turn := shareTest(loop.Turn(), maxTests)
		if turn == nil {
			return nil
		}
		return loop.WithTurn(turn)
	})
}

// shareTest returns the rest of a turn with its first shared tests taken out, or nil if it has none.
func shareTest(rest *strict.Expr, tests int) *strict.Expr {
	if tests == 0 {
		return nil
	}
	if !rest.Exceeds(maxShared) {
		steps := stepsOf(rest)
		for i, step := range steps {
			choosesAlike := func(other *strict.Expr) bool { return other.Op == strict.If && strict.Same(other.Test(), step.Test()) }
			if (i == 0 || rest.Op == strict.Continue) && step.Op == strict.If && step.Test().IsArithmetic() && slices.ContainsFunc(steps[i+1:], choosesAlike) {
				test := step.Test()
				then, otherwise := given(rest, test, true), given(rest, test, false).Substitute(nil, nil)
				return strict.NewIf(test, cmp.Or(shareTest(then, tests-1), then), cmp.Or(shareTest(otherwise, tests-1), otherwise))
			}
		}
	}
	if rest.Op != strict.Let && rest.Op != strict.If {
		return nil
	}
	inner := shareTest(rest.Args[1], tests) // the body of a let, or what follows a while that holds
	switch {
	case inner == nil:
		return nil
	case rest.Op == strict.If:
		return rest.With(rest.Test(), inner, rest.Else())
	case inner.Op == strict.If && inner.Test().Var == rest.Vars[0] && len(rest.Vars) == 1 && !inner.Then().Mentions(rest.Vars...) && !inner.Else().Mentions(rest.Vars...):
		return inner.With(rest.Bound(), inner.Then(), inner.Else())
	}
	return rest.With(rest.Bound(), inner)
}

// stepsOf returns the values that the rest of a turn is sure to compute, in order.
func stepsOf(rest *strict.Expr) (steps []*strict.Expr) {
	for ; rest.Op == strict.Let; rest = rest.Body() {
		steps = append(steps, rest.Bound())
	}
	if rest.Op == strict.Continue {
		steps = append(steps, rest.Args...)
	}
	return steps
}

// given returns e for where test is known to come out as holds.
func given(e, test *strict.Expr, holds bool) *strict.Expr {
	switch {
	case e.Op == strict.Let:
		value, body := given(e.Bound(), test, holds), given(e.Body(), test, holds)
		if value.Op == strict.Literal || value.Op == strict.Truth {
			return body.Substitute(e.Vars, []*strict.Expr{value})
		}
		return e.With(value, body)
	case e.Op != strict.If:
		return e.Map(func(arg *strict.Expr) *strict.Expr { return given(arg, test, holds) })
	}
	switch own := decided(e.Test(), test, holds); {
	case own.IsTruth(true):
		return given(e.Then(), test, holds)
	case own.IsTruth(false):
		return given(e.Else(), test, holds)
	default:
		return strict.NewIf(own, given(e.Then(), test, holds), given(e.Else(), test, holds))
	}
}

// decided is given for an e that is itself a test.
func decided(e, test *strict.Expr, holds bool) *strict.Expr {
	if strict.Same(e, test) || strict.Same(e, strict.Not(test)) {
		return strict.NewTruth(strict.Same(e, test) == holds)
	}
	return given(e, test, holds)
}
