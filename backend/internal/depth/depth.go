// Package depth keeps recursion from overflowing Go's stack, which would be fatal.
//
// Each function that can reach itself, through calls, thunks or closures, adds an estimate
// of its frame (frame.go) to a depth that is passed along. The runtime checks the estimate
// against the real stack, moves to a new one in time, and ends a runaway.
//
//	func f(n) { … f(n - 1) … }
//	→   func f(depth, n) { if depth = depth.Push(9); depth.Full() { … }; … f(depth, n - 1) … }
//
// A loop that builds a chain of thunks is a recursion on the heap, and counts its links.
package depth

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Guard decides which functions count their frames against the depth limit, and
// which only pass the count on. Both builds need it. IsSmall tells the Go types
// whose size needs no asking.
func Guard(roots []*strict.Func, isSmall func(types.Atom) bool) {
	// unknown stands for whatever a thunk or a closure runs.
	unknown := &strict.Func{}
	calls := map[*strict.Func][]*strict.Func{}
	counts := map[*strict.Func]bool{unknown: true}
	var scan func(*strict.Func, *strict.Expr)
	scan = func(f *strict.Func, e *strict.Expr) {
		switch e.Op {
		case strict.Call:
			calls[f] = append(calls[f], e.Func)
		case strict.Force, strict.Apply:
			calls[f] = append(calls[f], unknown)
		case strict.Memo:
			counts[f] = true
		case strict.Delay, strict.Lambda:
			f = unknown
		}
		for _, arg := range e.Args {
			scan(f, arg)
		}
	}
	functions, sizes := strict.Reachable(roots), frames{isSmall}
	for _, f := range functions {
		f.Body = sizes.mark(f.Body, nil)
		scan(f, f.Body)
	}
	next := func(f *strict.Func) []*strict.Func { return calls[f] }
	recursive := []*strict.Func{unknown}
	for _, group := range graph.Groups(append(functions, unknown), next) {
		for _, f := range group.Nodes {
			counts[f] = counts[f] || group.Cyclic || slices.ContainsFunc(calls[f], func(callee *strict.Func) bool { return counts[callee] })
			if group.Cyclic && f != unknown {
				f.Frame, recursive = sizes.ofFunction(f), append(recursive, f)
			}
		}
	}
	// A function above every recursion starts the count at 0.
	for _, f := range graph.Reachable(recursive, next) {
		f.TakesDepth = counts[f]
	}
}
