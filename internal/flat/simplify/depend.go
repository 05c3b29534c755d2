package simplify

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// dependencies holds, for each result of each function, what it may depend on:
// parameter i as index i, and result j of a call to itself as index len(Params)+j.
type dependencies map[*flat.Func][]bitset.Set

// findDependencies starts from none and adds until nothing changes, so a parameter
// that only feeds itself round a recursion is found dead.
func findDependencies(roots []*flat.Func) dependencies {
	deps := dependencies{}
	callers := map[*flat.Func][]*flat.Func{}
	var queue graph.Queue[*flat.Func]
	for _, group := range flat.Groups(roots) {
		for _, f := range group.Nodes {
			deps[f] = make([]bitset.Set, len(f.Results))
			if group.Cyclic {
				for _, callee := range f.Callees() {
					callers[callee] = append(callers[callee], f)
				}
			}
		}
		queue.Add(group.Nodes...)
		queue.Drain(func(f *flat.Func) {
			if found := deps.ofFunction(f); !slices.Equal(found, deps[f]) {
				deps[f] = found
				queue.Add(callers[f]...)
			}
		})
	}
	return deps
}

func (deps dependencies) ofFunction(f *flat.Func) []bitset.Set {
	if f.Body == nil {
		return slices.Repeat([]bitset.Set{bitset.Below(len(f.Params))}, len(f.Results))
	}
	w := dependencyWalk{deps, f, map[*flat.Var]bitset.Set{}}
	for i, param := range f.Params {
		w.vars[param] = bitset.Of(i)
	}
	return w.expr(f.Body)
}

type dependencyWalk struct {
	deps dependencies
	in   *flat.Func
	vars map[*flat.Var]bitset.Set
}

func union(sets []bitset.Set) (all bitset.Set) {
	for _, set := range sets {
		all = all.Union(set)
	}
	return all
}

func (w dependencyWalk) each(es []*flat.Expr) []bitset.Set {
	sets := make([]bitset.Set, len(es))
	for i, e := range es {
		sets[i] = w.one(e)
	}
	return sets
}

func (w dependencyWalk) one(e *flat.Expr) bitset.Set {
	if e.IsAtom() {
		return w.vars[e.Var]
	}
	return union(w.expr(e))
}

func (w dependencyWalk) expr(e *flat.Expr) []bitset.Set {
	switch e.Op {
	case flat.Tuple, flat.Next:
		return w.each(e.Args)
	case flat.If:
		test, results := w.one(e.Test()), w.expr(e.Then())
		for i, other := range w.expr(e.Else()) {
			results[i] = results[i].Union(other).Union(test)
		}
		return results
	case flat.Let, flat.Rec:
		results := w.expr(e.Bound())
		if e.Op == flat.Rec {
			results = slices.Repeat([]bitset.Set{union(results)}, len(results))
		}
		// An ignored result stays for as long as any other of its let does.
		ignored := union(types.At(results, bitset.Where(len(e.Vars), func(i int) bool { return e.Vars[i].Ignored }).Indices()))
		for i, v := range e.Vars {
			w.vars[v] = results[i].Union(ignored)
		}
		return w.expr(e.Body())
	case flat.Call, flat.Closure:
		args := w.each(e.Args)
		results := make([]bitset.Set, len(e.Func.Results))
		for j, needs := range w.deps[e.Func] {
			for i, arg := range args {
				if needs.Has(i) {
					results[j] = results[j].Union(arg)
				}
			}
			if e.Func == w.in {
				results[j] = results[j].Union(bitset.Of(len(w.in.Params) + j))
			}
		}
		return results
	case flat.Apply:
		heads, args := e.Split()
		results, all := w.each(heads), union(w.each(args))
		for i := range results {
			results[i] = results[i].Union(all)
		}
		return results
	case flat.Ref:
		return []bitset.Set{w.vars[e.Var]}
	case flat.Number, flat.Truth, flat.Literal, flat.Prim, flat.GoFunc, flat.Foreign, flat.Loop, flat.Stop:
		return slices.Repeat([]bitset.Set{union(w.each(e.Args))}, len(e.Results()))
	}
	panic(e.Unknown())
}

// liveSlots returns the variables of a loop that some of its results depend on.
func (deps dependencies) liveSlots(loop *flat.Expr, results bitset.Set) bitset.Set {
	w := dependencyWalk{deps: deps, vars: map[*flat.Var]bitset.Set{}}
	for i, v := range loop.Slots() {
		w.vars[v] = bitset.Of(i)
	}
	steps := w.expr(loop.Turn())
	return bitset.Of(graph.Reachable(types.At(loop.Shape.Outputs, results.Indices()), func(slot int) []int { return steps[slot].Indices() })...)
}

// closed returns results with all the others that f's calls to itself then need.
func (deps dependencies) closed(f *flat.Func, results bitset.Set) bitset.Set {
	for {
		needs := deps.needs(f, results)
		wider := results.Union(bitset.Where(len(f.Results), func(j int) bool { return needs.Has(len(f.Params) + j) }))
		if wider == results {
			return results
		}
		results = wider
	}
}

func (deps dependencies) needs(f *flat.Func, results bitset.Set) (needs bitset.Set) {
	for _, j := range results.Indices() {
		needs = needs.Union(deps[f][j])
	}
	return needs
}
