package plan

import (
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// ReverseAccumulators turns a counting loop whose accumulators are thunks into a recursion from its last
// turn back. What the last turn needs of the one before is then plain to see. If it reports that it did,
// the plan is out of date.
//
//	go i a = if i >= n then a else go (i + 1) (ifZ (at i) 0 (a + at i))
//	→   go i a = after (end i)    where after j = if j > i then ifZ (at (j - 1)) 0 (after (j - 1) + at (j - 1)) else a
func (p *Plan) ReverseAccumulators(room flat.Weight, trace func(pass string, in *flat.Func)) (changed bool) {
	modes, done := p.fastest(), map[*flat.Func]bool{}
	for _, v := range p.reachable {
		if done[v.Func] || v.group == nil || room < 0 {
			continue
		}
		if c := findTally(v.Func); c != nil && c.keepsThunk(modes[v].layouts[v]) {
			room -= 2 * (&flat.Func{}).Weight()
			v.Body, done[v.Func], changed = c.reversed(), true, true
			trace("reverse accumulators", v.Func)
		}
	}
	return changed
}

// tally is a function that counts by one until a test of the counter stops it, and carries accumulators along.
type tally struct {
	*flat.Func
	base, step, call *flat.Expr
	counter          int
	// fixed and carried have the other parameters.
	fixed, carried []int
}

func findTally(f *flat.Func) *tally {
	c := &tally{Func: f, counter: -1}
	if c.base, c.step = stepOf(f); c.step == nil {
		return nil
	}
	uses := 0
	f.Body.Walk(func(e *flat.Expr) {
		if e.Func == f {
			uses++
		}
	})
	if c.call = underLets(c.step); c.call.Op != flat.Call || c.call.Func != f || uses > 1 {
		return nil
	}
	for i, arg := range c.call.Args {
		switch isTested := f.Body.Test().Mentions(f.Params[i : i+1]); {
		case arg.Var == f.Params[i]:
			c.fixed = append(c.fixed, i)
		case !isTested && !f.Params[i].Type.IsFunction():
			c.carried = append(c.carried, i)
		case c.counter >= 0 || arg.Prim != prim.NatAdd && arg.Prim != prim.NatSub || arg.Left().Var != f.Params[i] || !arg.Right().IsNumber(1):
			return nil
		default:
			c.counter = i
		}
	}
	if c.counter < 0 {
		return nil
	}
	return c
}

// keepsThunk reports whether an accumulator waits for work that no guess could do.
func (c *tally) keepsThunk(l *layout) bool {
	isCostly := func(e *flat.Expr) bool {
		return e.Contains(func(e *flat.Expr) bool {
			return e.Op == flat.Call || e.Op == flat.Apply || e.CallsGo() || e.Op == flat.Prim && !e.IsTotal()
		})
	}
	var waiting []*flat.Var
	for let := c.step; let.Op == flat.Let; let = let.Body() {
		if l.lazy[let.Vars[0]] && (isCostly(let.Bound()) || let.Bound().Mentions(waiting)) {
			waiting = append(waiting, let.Vars...)
		}
	}
	return slices.ContainsFunc(c.carried, func(i int) bool {
		return l.lazy[c.Params[i]] && (isCostly(c.call.Args[i]) || c.call.Args[i].Mentions(waiting))
	})
}

func (c *tally) reversed() *flat.Expr {
	counter, carried := c.Params[c.counter], types.At(c.Params, c.carried)
	last, results := flat.Fresh([]*flat.Var{counter}), flat.Fresh(carried)
	finish := c.base.Clone(append([]*flat.Var{counter}, carried...), slices.Concat(last, results))
	finish = flat.NewLet(results, flat.NewCall(c.after(), flat.Refs(slices.Concat(c.Params, last))), finish)
	return flat.NewLet(last, flat.NewCall(c.end(), flat.Refs(append(types.At(c.Params, c.fixed), counter))), finish)
}

// end returns the function that only counts, and gives the counter at which the test stops it.
func (c *tally) end() *flat.Func {
	params := append(types.At(c.Params, c.fixed), c.Params[c.counter])
	end := &flat.Func{Name: names.Join(c.Name, "end"), Params: flat.Fresh(params), Results: types.Nat}
	branches := []*flat.Expr{flat.NewRef(c.Params[c.counter]), flat.NewCall(end, append(flat.Refs(params[:len(c.fixed)]), c.call.Args[c.counter]))}
	if c.base != c.Body.Then() {
		slices.Reverse(branches)
	}
	end.Body = flat.NewIf(c.Body.Test(), branches[0], branches[1]).Clone(params, end.Params)
	return end
}

// after returns the function that gives the accumulators as they are when the counter has come to its last parameter.
func (c *tally) after() *flat.Func {
	counter, carried := c.Params[c.counter], types.At(c.Params, c.carried)
	after := &flat.Func{Name: names.Join(c.Name, "after"), Params: flat.Fresh(append(slices.Clip(c.Params), counter)), Results: flat.TypesOf(carried)}
	start, reached := after.Params[:len(c.Params)], after.Params[len(c.Params)]
	start[c.counter].Name = "start"
	beyond, back := prim.NatGt, prim.NatSub
	if c.call.Args[c.counter].Prim == prim.NatSub {
		beyond, back = prim.NatLt, prim.NatAdd
	}
	var withoutCall func(*flat.Expr) *flat.Expr
	withoutCall = func(e *flat.Expr) *flat.Expr {
		if e.Op == flat.Let {
			return e.With(e.Bound(), withoutCall(e.Body()))
		}
		return flat.NewTuple(types.At(e.Args, c.carried)...)
	}
	before := flat.Fresh(c.Params)
	for _, i := range c.fixed {
		before[i] = start[i]
	}
	earlier := before[c.counter : c.counter+1]
	turn := flat.NewLet(types.At(before, c.carried), flat.NewCall(after, flat.Refs(slices.Concat(start, earlier))), withoutCall(c.step).Clone(c.Params, before))
	turn = flat.NewLet(earlier, flat.NewPrim(back, flat.NewRef(reached), flat.NewNumber(big.NewInt(1))), turn)
	after.Body = flat.NewIf(flat.NewPrim(beyond, flat.NewRef(reached), flat.NewRef(start[c.counter])), turn, flat.NewTuple(flat.Refs(types.At(start, c.carried))...))
	return after
}
