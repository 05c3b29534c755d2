// Package loops turns recursion into loops, where that does the same work in constant space.
//
//	mutual.go   functions that tail-call each other become one
//	tail.go     tail calls become a loop, and so do calls under + or * or max (combine.go)
//	upward.go   a recursion that steps one argument (count.go) runs from its base case
//	base.go     what stays a tree of calls tests for the base case before each call
//
//	skip.go     the turns of a loop that only counts are taken at once
//
// It also takes work out of the loops of the source.
//
//	fuse.go     loops over one range become one, and a slice that only feeds a loop (feed.go) is never built
//	text.go     a string that only grows is gathered in a slice
//	turns.go    a count of the turns needs no loop
//	early.go    a loop ends when its results are settled
//	shared.go   a test is made once for all the steps that choose by it
//	extreme.go  no maximum or minimum is taken that the start has settled, or that a plain test can
package loops

import (
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// Trace is told the name of each transformation that fires, and where.
type Trace func(pass string, in *strict.Func)

// Make transforms roots and what they need, in place.
func Make(roots []*strict.Func, trace Trace) {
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
	return c != nil && c.op == prim.NatSub && !c.isOnGoData() && !f.Body.AnyTail(func(e *strict.Expr) bool { return e.Func == f }) &&
		f.Body.Contains(func(e *strict.Expr) bool { return e.Op == strict.Foreign })
}
