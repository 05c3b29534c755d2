package loops

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// SkipAhead takes at one stroke the turns of a recursion that only counts. The loop stays if a turn or two may be left.
//
//	for n > 1 { n -= 2; total += 3 }   →   turns := n / 2; n -= 2 * turns; total += 3 * turns; for n > 1 { … }
func SkipAhead(f *strict.Func) (changed bool) {
	f.Body = f.Body.MapLoops(func(loop *strict.Expr) *strict.Expr {
		s := findStrides(loop)
		if s == nil {
			return loop
		}
		changed = true
		return strict.BindEach(loop.Starts(), func(i int) string { return loop.Vars[i].Name }, func(starts []*strict.Expr) *strict.Expr {
			return strict.Bind("turns", s.sureTurns(starts), func(turns []*strict.Expr) *strict.Expr {
				ahead := make([]*strict.Expr, len(starts))
				for i := range ahead {
					if ahead[i] = s.after(i, starts, turns[0]); ahead[i].Type() == strict.Nat && !ahead[i].IsAtom() { // adding 0 would copy a long number
						ahead[i] = strict.NewIf(strict.NewPrim(prim.NatEq, turns[0], strict.Whole(strict.Nat, 0)), starts[i], ahead[i])
					}
				}
				if exit := s.sureExit(); exit != nil {
					return strict.BindEach(ahead, func(i int) string { return names.Join("last", loop.Vars[i].Name) }, func(last []*strict.Expr) *strict.Expr {
						return exit.Substitute(loop.Vars, last)
					})
				}
				return strict.NewLoop(loop.Vars, ahead, loop.Turn()).Noted("The turns that are sure to be made are taken at once.")
			})
		})
	})
	return changed
}

// sureExit returns what the loop gives, if no turn can be left after the sure ones. Otherwise it returns nil.
func (s *strides) sureExit() *strict.Expr {
	turn, step := s.loop.Turn(), s.steps[s.counter]
	test, rest, exit := turn.Test(), turn.Then(), turn.Else()
	if exit.Continues() {
		test, rest, exit = strict.Not(test), exit, rest
	}
	isMet := test.Prim == prim.NatLt || test.Prim == prim.NatGt || test.Prim == prim.NatNe && step.Prim == prim.NatSub && s.limits[0].IsNumber(0)
	if !isMet || rest.Op != strict.Continue || !step.Right().IsNumber(1) || exit.HasLoop() {
		return nil
	}
	return exit
}

// strides is a loop with one way to go on, on which each variable moves by a fixed amount, or by the counter.
type strides struct {
	loop  *strict.Expr
	steps []*strict.Expr
	// counter is the variable that the tests look at. It moves by a fixed amount.
	counter int
	// limits has, for each test, a value such that the loop goes on while the counter is short of it.
	limits []*strict.Expr
}

func findStrides(loop *strict.Expr) *strides {
	s, turn := &strides{loop: loop, counter: -1}, loop.Turn()
	var tests []*strict.Expr
	for turn.Op == strict.If && turn.Then().Continues() != turn.Else().Continues() {
		if turn.Then().Continues() {
			tests, turn = append(tests, turn.Test()), turn.Then()
		} else {
			tests, turn = append(tests, strict.Not(turn.Test())), turn.Else()
		}
	}
	if s.steps = turn.Args; turn.Op != strict.Continue || len(tests) == 0 || slices.ContainsFunc(tests, func(test *strict.Expr) bool { return !s.addLimit(test) }) {
		return nil
	}
	for i, step := range s.steps {
		if !s.isStill(step) || step.Var != loop.Vars[i] {
			isMove := (step.Prim == prim.NatAdd || step.Prim == prim.NatSub) && step.Left().Var == loop.Vars[i]
			if !isMove || !s.isStill(step.Right()) && (step.Prim != prim.NatAdd || step.Right().Var != loop.Vars[s.counter]) {
				return nil
			}
		}
	}
	return s
}

// isStill reports whether e is an atom that no turn changes.
func (s *strides) isStill(e *strict.Expr) bool {
	i := slices.Index(s.loop.Vars, e.Var)
	return e.IsAtom() && e.Op != strict.Zero && (i < 0 || s.steps[i].Var == e.Var)
}

// addLimit reports whether a test is one of the counter against a fixed value, on the side that it moves to.
func (s *strides) addLimit(test *strict.Expr) bool {
	if !test.IsOnNat() || !test.Prim.IsComparison() {
		return false
	}
	op, moving, still := test.Prim, test.Left(), test.Right()
	if s.isStill(moving) {
		op, moving, still = op.Mirror, still, moving
	}
	i := slices.Index(s.loop.Vars, moving.Var)
	if i < 0 || s.counter >= 0 && s.counter != i || !s.isStill(still) {
		return false
	}
	step := s.steps[i]
	if !step.IsOnNat() || step.Left().Var != moving.Var || !s.isStill(step.Right()) {
		return false
	}
	// Of two literals only the nearer counts.
	if other := slices.IndexFunc(s.limits, func(e *strict.Expr) bool { return e.Op == strict.Number }); other < 0 || still.Op != strict.Number {
		s.counter, s.limits = i, append(s.limits, still)
	} else if (still.Value.Cmp(s.limits[other].Value) < 0) == (step.Prim == prim.NatAdd) {
		s.limits[other] = still
	}
	return step.Prim == prim.NatAdd && (op == prim.NatLt || op == prim.NatLe || op == prim.NatNe) ||
		step.Prim == prim.NatSub && (op == prim.NatGt || op == prim.NatGe || op == prim.NatNe)
}

// at returns an atom of the turn as it is at the start.
func (s *strides) at(e *strict.Expr, starts []*strict.Expr) *strict.Expr {
	if i := slices.Index(s.loop.Vars, e.Var); i >= 0 {
		return starts[i]
	}
	return e
}

// sureTurns returns the whole strides between the counter and its nearest limit. That is 0 if it is past one, or if its stride is 0.
func (s *strides) sureTurns(starts []*strict.Expr) *strict.Expr {
	step := s.steps[s.counter]
	var nearest *strict.Expr
	for _, own := range s.limits {
		from, to := starts[s.counter], s.at(own, starts)
		if step.Prim == prim.NatAdd {
			from, to = to, from
		}
		if gap := operate(prim.NatSub, from, to); nearest == nil {
			nearest = gap
		} else { // the lesser of two, since a difference stops at 0
			nearest = strict.Bind("gap", nearest, func(other []*strict.Expr) *strict.Expr {
				return operate(prim.NatSub, other[0], operate(prim.NatSub, other[0], gap))
			})
		}
	}
	return operate(prim.NatDiv, nearest, s.at(step.Right(), starts))
}

// after returns the ith variable after some turns.
func (s *strides) after(i int, starts []*strict.Expr, turns *strict.Expr) *strict.Expr {
	step := s.steps[i]
	switch {
	case step.IsAtom():
		return starts[i]
	case s.isStill(step.Right()):
		return operate(step.Prim, starts[i], product(turns, s.at(step.Right(), starts)))
	}
	// The counter's values are its least, and that with 1, 2, 3 … strides more.
	own, one := s.steps[s.counter], strict.Whole(turns.Type(), 1)
	stride, least, fewer := s.at(own.Right(), starts), starts[s.counter], operate(prim.NatSub, turns, one)
	if own.Prim == prim.NatSub {
		least = operate(prim.NatSub, least, product(fewer, stride))
	}
	pairs := operate(prim.NatDiv, product(turns, fewer), strict.Whole(turns.Type(), 2))
	return sum(starts[i], sum(product(turns, least), product(pairs, stride)))
}
