package loops

import (
	"cmp"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// maxSettling is the largest turn, in nodes, that is searched for a test which settles it.
const maxSettling = 200

// LeaveEarly ends a loop once no further turn can change any of its variables. An iterator is still read to its end.
//
//	for … { found = found || x > limit }   →   for … { if found { break }; found = x > limit }
func LeaveEarly(f *strict.Func) bool {
	return strict.RewriteFors(f, func(loop *strict.Expr) *strict.Expr {
		if loop.Range() == nil || loop.CallsGo() || loop.Turn().Exceeds(maxSettling) {
			return nil
		}
		for _, test := range testsOfVariables(loop) {
			for _, holds := range []bool{true, false} {
				if !isSettled(loop, test, holds) {
					continue
				}
				stop, rest := &strict.Expr{Op: strict.Break, Types: loop.Types}, given(loop.Turn(), test, !holds)
				if holds {
					return loop.WithTurn(strict.NewIf(strict.Not(test), rest, stop)).Noted(earlyNote)
				}
				return loop.WithTurn(strict.NewIf(test, rest, stop)).Noted(earlyNote)
			}
		}
		return nil
	})
}

const earlyNote = "It ends as soon as no further turn could change the result."

// testsOfVariables returns the tests in a loop that look at its variables, and at nothing else that changes.
func testsOfVariables(loop *strict.Expr) (tests []*strict.Expr) {
	loop.Turn().Walk(func(e *strict.Expr) {
		if e.Op != strict.If || !e.Test().IsSafe() || !e.Test().Mentions(loop.Carried()...) {
			return
		}
		isOther := func(e *strict.Expr) bool {
			return len(e.Vars) > 0 || e.Op == strict.Ref && !slices.Contains(loop.Carried(), e.Var) && !loop.IsInvariant(e)
		}
		if !e.Test().Contains(isOther) {
			tests = append(tests, e.Test())
		}
	})
	return tests
}

// isSettled reports whether a turn leaves every variable as it is, given how test comes out.
func isSettled(loop, test *strict.Expr, holds bool) bool {
	flag, value := test, holds
	if flag.Prim == prim.Not {
		flag, value = flag.Operand(), !holds
	}
	turn, lets := given(loop.Turn(), test, holds), map[*strict.Var]*strict.Expr{}
	turn.Walk(func(e *strict.Expr) {
		if e.Op == strict.Let && len(e.Vars) == 1 {
			lets[e.Vars[0]] = e.Bound()
		}
	})
	for i, v := range loop.Carried() {
		stays := func(step *strict.Expr) bool {
			step = cmp.Or(lets[step.Var], step)
			return step.Var == v || flag.Var == v && step.IsTruth(value)
		}
		if !loop.WithTurn(turn).EachStep(i, stays) {
			return false
		}
	}
	return true
}
