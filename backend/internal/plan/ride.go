package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// maxRiding is how many nodes each turn may compute on a guess.
const maxRiding = 2 * maxCheap

// AddRiders lets a loop that is sure to run compute its other results too, where they cost little
// and cannot fail. They then need no run of their own. If it reports that it did, the plan is out of date.
//
//	let s = for … in if s.area == 0 then 0 else s.moment / s.area      one run, though moment may not be needed
func (p *Plan) AddRiders() bool {
	variants := p.variantCounts()
	return p.rewriteLoops(func(in *variant, loop *flat.Expr, facts loopFacts) *flat.Expr {
		// What is safe to read here might not be so in another variant.
		if variants[in.Func] > 1 || facts.wanted.IsEmpty() || isRun(loop, facts.wanted) {
			return nil
		}
		sure := loop.NeededBy(facts.wanted)
		r := &rider{layout: p.exact.layouts[in], eachTurn: facts.eachTurn, lets: map[*flat.Var]*flat.Expr{}, budget: maxRiding}
		next := r.spine(loop.Turn())
		all := loop.NeededBy(bitset.Below(len(loop.Types)))
		for _, i := range all.Indices() {
			if !sure.Has(i) && (next.Op != flat.Next || !r.isCheap(loop.Starts()[i]) || !r.rides(next.Args[i])) {
				return nil
			}
		}
		if all == sure {
			return nil
		}
		shape := *loop.Shape
		shape.Needs = slices.Clone(shape.Needs)
		for _, slot := range types.At(shape.Outputs, facts.wanted.Indices()) {
			shape.Needs[slot] = all
		}
		loop.Shape = &shape
		return loop
	})
}

type rider struct {
	*layout
	eachTurn []*flat.Var
	lets     map[*flat.Var]*flat.Expr // those of the turn that have one result
	budget   int
}

// spine notes the lets of a turn, and returns its end.
func (r *rider) spine(turn *flat.Expr) *flat.Expr {
	for turn.IsBinding() || turn.Op == flat.If {
		if turn.Op == flat.Let && len(turn.Vars) == 1 {
			r.lets[turn.Vars[0]] = turn.Bound()
		}
		turn = turn.Args[1] // the body of a let, or what follows a while that holds
	}
	return turn
}

// rides is isCheap for a step, which may also read what every turn needs anyway.
func (r *rider) rides(e *flat.Expr) bool {
	r.budget--
	switch {
	case r.budget < 0:
		return false
	case e.Op == flat.Ref && r.lazy[e.Var]:
		return slices.Contains(r.eachTurn, e.Var) || r.lets[e.Var] != nil && r.rides(r.lets[e.Var])
	case e.IsAtom(), e.Op == flat.If, e.Op == flat.Let, e.Op == flat.Prim && r.isCheapOperation(e):
		return !slices.ContainsFunc(e.Args, func(arg *flat.Expr) bool { return !r.rides(arg) })
	}
	return false
}
