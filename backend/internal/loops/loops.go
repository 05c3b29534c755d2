// Package loops turns recursion into loops and removes the checks that it can
// prove idle. What recursion remains, it guards against overflowing Go's stack.
package loops

import (
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// Trace is told the name of each transformation that fires, and where.
type Trace func(pass string, in *strict.Func)

// Optimise transforms roots and what they need, in place.
func Optimise(roots []*strict.Func, trace Trace) {
	mergeMutual(strict.Reachable(roots), trace)
	for _, group := range graph.Groups(roots, (*strict.Func).Callees) {
		if !group.Cyclic {
			continue
		}
		bases := findBaseCases(group.Nodes)
		for _, f := range group.Nodes {
			makeLoop(f, trace)
			if testBaseCases(f, bases) {
				trace("base case first", f)
			}
		}
	}
	for _, f := range strict.Reachable(roots) {
		if f.Role == strict.WordRole {
			dropChecks(f)
			continue
		}
		if gatherFactors(f) {
			trace("gather factors", f)
		}
		if updateInPlace(f) {
			trace("in place", f)
		}
	}
}

// mapLoops applies change to each loop in e, innermost first.
func mapLoops(e *strict.Expr, change func(*strict.Expr) *strict.Expr) *strict.Expr {
	return e.MapTails(func(tail *strict.Expr) *strict.Expr {
		if tail.Op != strict.Loop {
			return tail
		}
		return change(tail.With(append([]*strict.Expr{mapLoops(tail.Turn(), change)}, tail.Args[1:]...)...))
	})
}

// makeLoop tries first the ways that leave no recursion behind.
func makeLoop(f *strict.Func, trace Trace) {
	if !f.Body.Calls(f) {
		return
	}
	loop, pass := tailLoop(f)
	if loop == nil || loop.Calls(f) || readsBackward(f) {
		if upward := runUpward(f); upward != nil {
			loop, pass = upward, "run upward"
		}
	}
	if loop != nil {
		f.Body = loop
		trace(pass, f)
	}
}

// readsBackward reports whether f counts down over Go data, which memory serves faster from the front.
func readsBackward(f *strict.Func) bool {
	c := findCounting(f)
	return c != nil && c.op == prim.NatSub && !f.Body.AnyTail(func(e *strict.Expr) bool { return e.Func == f }) &&
		f.Body.Contains(func(e *strict.Expr) bool { return e.Op == strict.Foreign })
}

func newLoop(vars []*strict.Var, start []*strict.Expr, body *strict.Expr) *strict.Expr {
	return &strict.Expr{Op: strict.Loop, Types: body.Types, Vars: vars, Args: append([]*strict.Expr{body}, start...)}
}

func newContinue(results []*strict.Type, args ...*strict.Expr) *strict.Expr {
	return &strict.Expr{Op: strict.Continue, Types: results, Args: args}
}

// withParts returns use of each result of e. Those of a tuple are not named first.
func withParts(e *strict.Expr, use func([]*strict.Expr) *strict.Expr) *strict.Expr {
	switch {
	case e.Op == strict.Tuple:
		return use(e.Args)
	case len(e.Types) == 1:
		return use([]*strict.Expr{e})
	}
	return strict.Bind("result", e, use)
}
