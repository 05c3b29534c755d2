package ranges

import (
	"math"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// maxTurns is more than any loop will make: at one turn a cycle, it takes most of a century.
// It is why a counter that starts small needs no check.
const maxTurns = 1 << 63

// trends is what one pass over a loop learns of its variables.
type trends struct {
	vars []*strict.Var
	each []trend
	// turns bounds the number of turns.
	turns uint64
	// nesting counts the loops around this one.
	nesting int
}

// maxNesting is how deep loops get a second pass, which doubles the passes over those inside.
const maxNesting = 4

// trend is how one variable changes. It is never more than base, plus growth for each turn.
type trend struct {
	start, reached interval
	base, growth   interval
	// fallsWithin is how many turns it takes to reach 0. It is past maxTurns if some turn may not lower it.
	fallsWithin uint64
}

// loop takes two passes. The first assumes nothing of the variables, and so finds
// intervals that hold their every value. The second relies on those.
func (a *analysis) loop(e *strict.Expr) {
	outer, t := a.innermost, &trends{vars: e.Carried(), turns: maxTurns}
	if outer != nil {
		t.nesting = outer.nesting + 1
	}
	over := a.anything
	if e.Op == strict.For && e.Range() != nil {
		over = a.expr(e.Range())
	}
	var starts []trend
	for _, first := range e.Starts() {
		start := a.expr(first)
		starts = append(starts, trend{start: start, reached: start, base: start})
	}
	for _, v := range e.Vars {
		defer a.assume(v, a.anything)()
	}
	if e.Op == strict.For && e.Range() != nil && e.Range().Op == strict.ToNat && !over.large {
		t.turns, a.vars[e.Names()[0]] = min(t.turns, over.high), between(0, max(over.high, 1)-1)
	}
	a.ordered, a.innermost = nil, t
	for range 1 + handOvers(e, t.nesting) {
		t.each = slices.Clone(starts)
		a.expr(e.Turn())
		for _, own := range t.each {
			t.turns = min(t.turns, own.fallsWithin)
		}
		a.loops[e] = nil
		for i, own := range t.each {
			a.vars[e.Vars[i]] = own.reached.atMost(own.base.plus(own.growth.times(between(0, t.turns)))).atMost(a.vars[e.Vars[i]])
			a.loops[e] = append(a.loops[e], a.vars[e.Vars[i]])
		}
	}
	if t.nesting < maxNesting {
		a.expr(e.Turn())
	}
	a.innermost = outer
}

const maxHandOvers = 3

// handOvers counts the variables of an outermost loop that take the value of another, as in a, b = b, (a + b) % m.
// What is known of the giver reaches each only in a further pass.
func handOvers(loop *strict.Expr, nesting int) (count int) {
	for i, v := range loop.Carried() {
		if nesting == 0 && count < maxHandOvers && !loop.EachStep(i, func(step *strict.Expr) bool { return step.Var == v || !slices.Contains(loop.Carried(), step.Var) }) {
			count++
		}
	}
	return count
}

// noteSet is told of the step of an upward loop, which comes before each Continue and is the variable's only change.
func (a *analysis) noteSet(set *strict.Expr) {
	t, v, next := a.innermost, set.Vars[0], set.Bound()
	if reach := a.values[next]; next.Prim == prim.NatAdd && next.Left().Var == v && a.values[next.Right()].low > 0 && !reach.large {
		t.turns = min(t.turns, reach.high) // it rises on every turn
	}
	a.noteValue(&t.each[slices.Index(t.vars, v)], v, next)
}

func (a *analysis) noteTurn(next *strict.Expr) {
	for i, v := range a.innermost.vars {
		own := &a.innermost.each[i]
		a.noteValue(own, v, next.Args[i])
		own.fallsWithin = max(own.fallsWithin, a.fallsWithin(next.Args[i], v, own.start))
	}
}

func (a *analysis) noteValue(own *trend, v *strict.Var, next *strict.Expr) {
	own.reached = own.reached.hull(a.values[next])
	if growth, ok := a.growth(next, v); ok {
		own.growth = own.growth.hull(growth)
	} else {
		own.base = own.base.hull(a.values[next])
	}
}

// growth returns how much more than v the value of e may be, if e is built from v in a way that shows it.
func (a *analysis) growth(e *strict.Expr, v *strict.Var) (interval, bool) {
	switch {
	case e.Var == v:
		return interval{}, true
	case e.Op == strict.If:
		then, thenOK := a.growth(e.Then(), v)
		otherwise, elseOK := a.growth(e.Else(), v)
		return then.hull(otherwise), thenOK && elseOK
	case e.Prim == prim.NatAdd:
		inner, ok := a.growth(e.Left(), v)
		return inner.plus(a.values[e.Right()]), ok
	case e.Prim == prim.NatSub, e.Prim == prim.NatDiv, e.Prim == prim.NatMod: // none gives more than its left operand
		return a.growth(e.Left(), v)
	}
	return interval{}, false
}

// fallsWithin returns how many turns it takes v to fall from start to 0, if e is sure to be less than v.
func (a *analysis) fallsWithin(e *strict.Expr, v *strict.Var, start interval) uint64 {
	if isArithmetic(e) && e.Left().Var == v && a.of(v).low > 0 && !start.large {
		switch by := a.values[e.Right()]; {
		case e.Prim == prim.NatSub && by.low > 0:
			return start.high
		case e.Prim == prim.NatDiv && by.low > 1:
			return 64
		}
	}
	return math.MaxUint64
}
