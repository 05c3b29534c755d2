package loops

import (
	"math/big"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// runUpward returns the body of a counting recursion as a loop that starts at the
// base case and works back to the argument, in constant space. It does the same
// operations in the same order. It returns nil for any other function.
//
//	f n = ifZ n a (g n (f (n - 1)))   →   result := a; for i := 1; i <= n; i++ { result = g i result }
func runUpward(f *strict.Func) *strict.Expr {
	c := findCounting(f)
	if c == nil || !c.testsComeFirst() && slices.ContainsFunc(c.while, callsGo) {
		return nil // it would make its tests twice, and Go may call back
	}
	if body := c.fromKnownBase(); body != nil {
		return body
	}
	if c.isOnGoData() || !c.isBounded() {
		return nil
	}
	// Count to the base case first, testing but computing nothing.
	i := &strict.Var{Name: "base", Type: c.counter.Type}
	test := strict.NewTruth(true)
	for _, condition := range slices.Backward(c.while) {
		test = strict.And(condition, test)
	}
	further := strict.NewContinue(f.Results, strict.NewPrim(c.op, strict.NewRef(i), c.step))
	search := strict.NewIf(c.at(test, strict.NewRef(i), nil), further, c.climb(strict.NewRef(i)))
	return strict.NewLoop([]*strict.Var{i}, []*strict.Expr{strict.NewRef(c.counter)}, search)
}

func callsGo(e *strict.Expr) bool { return e.Contains((*strict.Expr).CallsGo) }

// testsComeFirst reports whether the body is one test that chooses between the base case and the step.
func (c *counting) testsComeFirst() bool {
	body := c.f.Body
	return body.Op == strict.If && len(c.while) == 1 && !body.Test().Calls(c.f) && body.Then().Calls(c.f) != body.Else().Calls(c.f)
}

// fromKnownBase handles a single test and a step of one, where the base case needs no search.
func (c *counting) fromKnownBase() *strict.Expr {
	if len(c.while) != 1 || !c.step.IsWhole(1) {
		return nil
	}
	n := c.position()
	op, limit := c.bound(c.while[0])
	beyond := prim.NatGt // on the side of the limit that the counter comes from
	if c.op == prim.NatAdd {
		beyond = prim.NatLt
	}
	switch {
	case op == prim.NatGe && c.op == prim.NatSub && limit.Op == strict.Number && !limit.IsNumber(0):
		op, limit = prim.NatGt, strict.NewNumber(limit.Type(), new(big.Int).Sub(limit.Value, big.NewInt(1)))
	case op == prim.NatLe && c.op == prim.NatAdd, op == prim.NatGe && c.op == prim.NatSub && c.isOnGoData():
		beyond = op
	case op != beyond && op != prim.NatNe:
		return nil
	}
	if c.op == prim.NatSub && limit.IsNumber(0) || c.isSuffix() && limit.IsWhole(0) && op != prim.NatGe {
		return c.climb(limit)
	}
	return strict.Bind("base", limit, func(limit []*strict.Expr) *strict.Expr {
		if op == prim.NatNe {
			missed := &strict.Expr{Op: strict.Diverge, Types: c.f.Results}
			if c.isOnGoData() { // it will more likely panic at an index, which says more
				missed = c.f.Body.Substitute(nil, nil)
			}
			return strict.NewIf(operate(beyond.Mirror, n, limit[0]), missed, c.climb(limit[0]))
		}
		base := limit[0]
		if op == prim.NatLe || op == prim.NatGe {
			base = operate(c.op, base, c.step)
		}
		return strict.Bind("start", strict.NewIf(operate(beyond, n, limit[0]), base, n), func(start []*strict.Expr) *strict.Expr {
			return c.climb(start[0])
		})
	})
}

// at returns a copy of e for the counter at value, with previous for the results of the call.
func (c *counting) at(e, value *strict.Expr, previous []*strict.Var) *strict.Expr {
	var replace func(*strict.Expr) *strict.Expr
	replace = func(e *strict.Expr) *strict.Expr {
		switch {
		case e.Func == c.f:
			return strict.NewTuple(strict.Refs(previous)...)
		case e.Op == strict.Let && e.Bound().Func == c.f:
			return replace(e.Body().Substitute(e.Vars, strict.Refs(previous)))
		}
		return e.Map(replace)
	}
	if c.isSuffix() {
		return c.onLast(replace(e), value)
	}
	return replace(e).Substitute([]*strict.Var{c.counter}, []*strict.Expr{value})
}

// onLast returns a copy of e for the last count elements of the counter.
func (c *counting) onLast(e, count *strict.Expr) *strict.Expr {
	all, dropped := strict.NewRef(c.counter), operate(prim.NatSub, c.position(), count)
	rest := &strict.Var{Name: "rest", Type: c.counter.Type}
	var direct func(*strict.Expr) *strict.Expr
	direct = func(e *strict.Expr) *strict.Expr {
		if e.Op == strict.Prim && e.Prim.Form == prim.Indexing && e.Left().Var == rest && e.Right().IsWhole(0) {
			return strict.OnGoData(prim.Index(rest.Type.Atom, types.IntType), all, dropped)
		}
		return e.Map(direct)
	}
	e = direct(e.Substitute([]*strict.Var{c.counter}, []*strict.Expr{strict.NewRef(rest)}))
	return strict.NewLet([]*strict.Var{rest}, strict.OnGoData(prim.Cut(prim.From, rest.Type.Atom, types.IntType), all, dropped), e)
}

// climb returns the loop from the base case, which is where the counter is start.
func (c *counting) climb(start *strict.Expr) *strict.Expr {
	i, results := &strict.Var{Name: "i", Type: c.step.Type()}, strict.NewVars("result", c.f.Results)
	for j, named := range c.names {
		results[j].Name = named.Name
	}
	vars, counter := append([]*strict.Var{i}, results...), strict.NewRef(i)
	back, notThere := operate(prim.NatAdd, counter, c.step), operate(prim.NatLt, counter, c.position())
	if c.op == prim.NatAdd {
		back, notThere = operate(prim.NatSub, counter, c.step), operate(prim.NatGt, counter, c.position())
	}
	again := func(next, step *strict.Expr) *strict.Expr {
		return step.MapTails(func(tail *strict.Expr) *strict.Expr {
			return strict.WithParts(tail, func(parts []*strict.Expr) *strict.Expr {
				return strict.NewContinue(c.f.Results, append([]*strict.Expr{next}, parts...)...)
			})
		})
	}
	body := c.f.Body
	if c.testsComeFirst() {
		base, step := body.Then(), body.Else()
		if base.Calls(c.f) {
			base, step = step, base
		}
		advance := strict.NewSet(i, back, again(counter, c.at(step, counter, results)))
		return strict.WithParts(c.at(base, start, nil), func(first []*strict.Expr) *strict.Expr {
			done := strict.NewTuple(strict.Refs(results)...)
			return strict.NewLoop(vars, append([]*strict.Expr{start}, first...), strict.NewIf(notThere, advance, done))
		})
	}
	// The tests are spread through the body, so all of it runs each time. At the base case it reads no result.
	initial := []*strict.Expr{start}
	for _, t := range c.f.Results {
		initial = append(initial, strict.Make(strict.Zero, t))
	}
	return strict.NewLoop(vars, initial, strict.Bind("next", c.at(body, counter, results), func(next []*strict.Expr) *strict.Expr {
		return strict.NewIf(notThere, again(back, strict.NewTuple(next...)), strict.NewTuple(next...))
	}))
}
