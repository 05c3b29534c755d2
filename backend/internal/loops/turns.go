package loops

import (
	"math"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// maxTurns is more than any loop will make: at one turn a cycle, it takes most of a century.
// It is why a counter that starts small needs no check.
const maxTurns = 1 << 63

// turns is what one pass over a loop learns of its variables.
type turns struct {
	vars    []*strict.Var
	courses []course
	most    uint64 // turns
}

// course is how one variable changes. It is never more than base plus growth for each turn.
type course struct {
	reached      interval
	base, growth uint64
	// turns bounds the loop if the variable falls on every turn. It starts at 0, and is past maxTurns if not.
	turns uint64
}

// loop takes two passes. The first assumes nothing of the variables, and so finds
// intervals that hold their every value. The second relies on those.
func (r *ranges) loop(e *strict.Expr) *strict.Expr {
	outer, args := r.turns, slices.Clone(e.Args)
	t := &turns{vars: e.Vars, courses: make([]course, len(e.Vars)), most: maxTurns}
	for i := range e.Vars {
		args[1+i], t.courses[i].reached = r.expr(e.Args[1+i])
		t.courses[i].base = t.courses[i].reached.high
	}
	r.ordered, r.turns = nil, t
	for _, v := range e.Vars {
		defer r.narrow(v, anyWord)()
	}
	r.expr(e.Args[0])
	for _, c := range t.courses {
		t.most = min(t.most, c.turns)
	}
	for i, c := range t.courses {
		grown, _ := cappedMul(c.growth, t.most)
		grown, _ = cappedAdd(c.base, grown)
		r.vars[e.Vars[i]] = interval{c.reached.low, max(c.reached.low, min(c.reached.high, grown))}
	}
	args[0], r.turns = r.rewritten(e.Args[0]), outer
	return e.With(args...)
}

// noteSet is told of the step of an upward loop, which comes before each Continue.
func (t *turns) noteSet(v *strict.Var, value *strict.Expr, bounds interval) {
	c := &t.courses[slices.Index(t.vars, v)]
	if value.Prim == prim.NatAdd && value.Args[0].Var == v {
		t.most = min(t.most, bounds.high)
	}
	c.reached = c.reached.hull(bounds)
	if value.Prim != prim.NatSub {
		c.base = max(c.base, bounds.high)
	}
}

func (r *ranges) next(e *strict.Expr) *strict.Expr {
	args := make([]*strict.Expr, len(e.Args))
	for i, v := range r.turns.vars {
		var bounds interval
		args[i], bounds = r.expr(e.Args[i])
		c := &r.turns.courses[i]
		c.reached = c.reached.hull(bounds)
		if growth, ok := r.growth(e.Args[i], v); ok {
			c.growth = max(c.growth, growth)
		} else {
			c.base = max(c.base, bounds.high)
		}
		c.turns = max(c.turns, r.fallsWithin(args[i], v, c.base))
	}
	return e.With(args...)
}

// growth returns how much more than v the value of e may be, if e is built from v in a way that shows it.
func (r *ranges) growth(e *strict.Expr, v *strict.Var) (uint64, bool) {
	switch {
	case e.Var == v:
		return 0, true
	case e.Op == strict.If:
		then, thenOK := r.growth(e.Args[1], v)
		otherwise, elseOK := r.growth(e.Args[2], v)
		return max(then, otherwise), thenOK && elseOK
	case e.Op != strict.Prim || e.Prim == prim.NatMul || e.Type() != strict.Word:
		return 0, false
	}
	inner, ok := r.growth(e.Args[0], v)
	if ok && e.Prim == prim.NatAdd {
		_, term := r.expr(e.Args[1])
		return cappedAdd(inner, term.high)
	}
	return inner, ok
}

// fallsWithin returns how many turns it takes v to fall from start to 0, if e is sure to be less than v.
func (r *ranges) fallsWithin(e *strict.Expr, v *strict.Var, start uint64) uint64 {
	if e.Op == strict.Prim && e.Mode == strict.Plain && e.Args[0].Var == v && r.of(v).low > 0 {
		switch by := r.bounds(e.Args[1]); {
		case e.Prim == prim.NatSub && by.low > 0:
			return start
		case e.Prim == prim.NatDiv && by.low > 1:
			return 64
		}
	}
	return math.MaxUint64
}
