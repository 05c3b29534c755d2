package plan

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat/simplify"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// ShapeLoops takes one step towards loops that need no thunk, and compute only what is asked of them.
// Copies must fit in room. If it reports that it took one, the plan is out of date.
func (p *Plan) ShapeLoops(room flat.Weight) bool {
	return p.enterLoops() || p.separateVariants() || p.splitLoops(room, byDemand) || p.splitLoops(room, byNeeds)
}

// settled returns a plan for the same program in which every loop can be built.
func (p *Plan) settled() *Plan {
	for _, forEachLoop := range []bool{true, false} {
		if p.tuned && p.copyBriefLets(forEachLoop) {
			p = Analyse(p.roots, p.tuned)
		}
	}
	// Each split leaves loops that are runs whatever is wanted, so this ends.
	for p.splitLoops(0, byNeeds) {
		p = Analyse(p.roots, p.tuned)
	}
	return p
}

// rewriteLoops replaces each loop of a reachable variant for which change returns something, and reports whether there was any.
// Change is given the loop with those inside it rewritten. A function with several variants is rewritten for one.
func (p *Plan) rewriteLoops(change func(in *variant, loop *flat.Expr, facts loopFacts) *flat.Expr) bool {
	done := map[*flat.Func]bool{}
	for _, v := range p.reachable {
		if done[v.Func] || len(v.loops) == 0 {
			continue
		}
		var visit func(*flat.Expr) *flat.Expr
		visit = func(old *flat.Expr) *flat.Expr {
			e := old.Map(visit)
			if e.Op == flat.Loop {
				if changed := change(v, e, v.loops[old]); changed != nil {
					done[v.Func] = true
					return changed
				}
			}
			return e
		}
		// The plan refers to the old body, and stands if nothing changes.
		if body := visit(v.Body); done[v.Func] {
			v.Body = body
		}
	}
	return len(done) > 0
}

// enterLoops tests that there is a first turn, where the turns need a let that would otherwise be a thunk.
//
//	let m = mean xs in for … x - m …   →   if len xs > 0 then (let m = mean xs in for … x - m …) else the starts
func (p *Plan) enterLoops() bool {
	modes := p.fastest()
	return p.rewriteLoops(func(in *variant, loop *flat.Expr, facts loopFacts) *flat.Expr {
		waits := func(v *flat.Var) bool { return modes[in].layouts[in].lazy[v] && !slices.Contains(in.Params, v) }
		if loop.Shape.Entered || loop.CallsGo() || loop.Range().Results()[0].Atom.Is(types.Array) || !slices.ContainsFunc(facts.eachTurn, waits) {
			return nil
		}
		var block flat.Block
		return block.Scoped(func() *flat.Expr {
			loop, shape := nameLoopInputs(loop, &block), *loop.Shape
			shape.Entered, loop.Shape = true, &shape
			return flat.NewIf(hasTurns(loop.Range()), loop, flat.NewTuple(types.At(loop.Starts(), shape.Outputs)...).Clone(nil, nil))
		})
	})
}

func hasTurns(over *flat.Expr) *flat.Expr {
	comparison := ">"
	if length := prim.Len(over.Results()[0].Atom); length != nil {
		over, comparison = flat.NewPrim(length, over), "!="
	}
	count := over.Results()[0].Atom
	return flat.NewPrim(prim.Binary(comparison, count, count), over, flat.NewLiteral(count, prim.Zero(count)))
}

// nameLoopInputs moves the starts and the range of a loop into block, so that copies of the loop share them.
func nameLoopInputs(loop *flat.Expr, block *flat.Block) *flat.Expr {
	loop = loop.With(slices.Clone(loop.Args)...)
	for i, input := range loop.Args[1:] {
		if input.Op != flat.Prim || len(input.Args) > 0 {
			loop.Args[1+i] = block.Name(input)
		}
		if isRange := i == len(loop.Slots()); isRange && !input.IsAtom() && input.Results()[0].Atom.IsWhole() {
			loop.Range().Var.Name = "turns"
		}
	}
	return loop
}

// A grouping says which results of a loop are to share a run. It may return nil to leave the loop alone.
type grouping func(loop *flat.Expr, wanted bitset.Set) []bitset.Set

// byDemand parts what is sure to be computed from the rest, which may yet move to a branch that needs all of it.
func byDemand(loop *flat.Expr, wanted bitset.Set) []bitset.Set {
	if wanted.IsEmpty() {
		return nil
	}
	slots := loop.NeededBy(wanted)
	groups := make([]bitset.Set, 2)
	for j, slot := range loop.Shape.Outputs {
		group := &groups[1]
		if slots.Has(slot) {
			group = &groups[0]
		}
		*group = group.Union(bitset.Of(j))
	}
	return slices.DeleteFunc(groups, bitset.Set.IsEmpty)
}

// byNeeds keeps together only the results that need each other.
func byNeeds(loop *flat.Expr, _ bitset.Set) (groups []bitset.Set) {
	places := map[bitset.Set]int{}
	for j, slot := range loop.Shape.Outputs {
		needs := loop.Shape.Needs[slot]
		if _, ok := places[needs]; !ok {
			places[needs], groups = len(groups), append(groups, bitset.Set{})
		}
		groups[places[needs]] = groups[places[needs]].Union(bitset.Of(j))
	}
	return groups
}

// splitLoops makes several loops of each that is not a run.
//
//	let n, top = for … in if n > 0 then top else 0   →   let n = for … in let top = for … in if n > 0 then top else 0
func (p *Plan) splitLoops(room flat.Weight, group grouping) bool {
	return p.rewriteLoops(func(in *variant, loop *flat.Expr, facts loopFacts) *flat.Expr {
		if isRun(loop, facts.wanted) {
			return nil
		}
		groups := group(loop, facts.wanted)
		if groups == nil {
			return nil
		}
		var block flat.Block
		return block.Scoped(func() *flat.Expr {
			loop = nameLoopInputs(loop, &block)
			if room -= flat.Weight(len(groups)-1) * loop.Weight(); room < 0 {
				loop.Args[0] = outlineLoops(in.Func, loop.Turn()) // or loops within loops would multiply
			}
			results := flat.Fresh(types.At(loop.Slots(), loop.Shape.Outputs))
			for _, own := range groups {
				block.Bind(types.At(results, own.Indices()), partOf(loop.Clone(nil, nil), own))
			}
			return flat.NewTuple(flat.Refs(results)...)
		})
	})
}

func outlineLoops(in *flat.Func, e *flat.Expr) *flat.Expr {
	if e.Op == flat.Loop {
		return callOf(in, e)
	}
	return e.Map(func(arg *flat.Expr) *flat.Expr { return outlineLoops(in, arg) })
}

// partOf returns the loop for some of the results of loop, which it uses up.
func partOf(loop *flat.Expr, results bitset.Set) *flat.Expr {
	slots := loop.NeededBy(results)
	var keep func(*flat.Expr) *flat.Expr
	keep = func(e *flat.Expr) *flat.Expr {
		switch {
		case e.IsBinding():
			return e.With(e.Bound(), keep(e.Body()))
		case e.Op == flat.If:
			return flat.NewIf(e.Test(), keep(e.Then()), keep(e.Else()))
		}
		return e.KeepingSlots(slots)
	}
	turn := &flat.Func{Body: keep(loop.Turn())}
	// A let with several results may still mention a variable that is cut, in a part that nothing asks for.
	for i := range loop.Slots() {
		if cut := loop.Slots()[i : i+1]; !slots.Has(i) {
			turn.Body = &flat.Expr{Op: flat.Rec, Vars: cut, Args: []*flat.Expr{flat.NewRef(cut[0]), turn.Body}}
		}
	}
	simplify.Sink(turn)
	return loop.Keeping(results, slots, turn.Body)
}

func (p *Plan) variantCounts() map[*flat.Func]int {
	count := map[*flat.Func]int{}
	for _, v := range p.reachable {
		count[v.Func]++
	}
	return count
}

// separateVariants gives a function of its own to each variant that must split a loop which others
// share, and likewise to the variants that lead there. Each can then split it in its own way.
func (p *Plan) separateVariants() bool {
	count := p.variantCounts()
	clashing := slices.DeleteFunc(slices.Clone(p.reachable), func(v *variant) bool {
		for loop, facts := range v.loops {
			if count[v.Func] > 1 && !isRun(loop, facts.wanted) {
				return false
			}
		}
		return true
	})
	own := map[*variant]*flat.Func{}
	for _, v := range graph.Reachable(clashing, func(v *variant) []*variant { return v.watchers }) {
		if count[v.Func] > 1 && !v.Constant && !slices.Contains(p.entries, v) {
			own[v] = &flat.Func{Name: v.Name, At: v.At, Params: flat.Fresh(v.Params), Results: v.Results}
		}
	}
	changed, bodies := false, map[*flat.Func]*flat.Expr{}
	for _, v := range p.reachable {
		var redirect func(*flat.Expr) *flat.Expr
		redirect = func(old *flat.Expr) *flat.Expr {
			e := old.Map(redirect)
			if e.Op == flat.Call && own[v.targets[old][0]] != nil {
				e.Func, changed = own[v.targets[old][0]], changed || own[v] == nil
			}
			return e
		}
		if f := own[v]; f != nil {
			f.Body = redirect(v.Body).Clone(v.Params, f.Params)
		} else if bodies[v.Func] == nil {
			bodies[v.Func] = redirect(v.Body)
		}
	}
	for f, body := range bodies {
		if changed {
			f.Body = body
		}
	}
	return changed
}
