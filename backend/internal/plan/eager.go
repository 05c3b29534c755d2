package plan

import (
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
)

// mode is the plan for one way of holding numbers. It starts with no thunks at
// all, and adds one wherever a value is neither sure to be needed nor cheap.
type mode struct {
	*Plan
	number    *strict.Type
	layouts   map[*variant]*layout
	lazyArgs  map[flat.Type]bitset.Set // by function type
	closures  map[flat.Type][]closure
	funcTypes map[flat.Type]*strict.Type
	built     map[*variant]*strict.Func
	queue     graph.Queue[*variant]
}

// layout says what is a thunk in one variant.
type layout struct {
	*mode
	*variant
	lazy    map[*flat.Var]bool
	results bitset.Set
	// postponed holds the lets whose value waits in a thunk, and which of its results are then thunks in turn.
	postponed map[*flat.Expr]bitset.Set
}

func (p *Plan) newMode(number *strict.Type) *mode {
	m := &mode{
		Plan:      p,
		number:    number,
		layouts:   map[*variant]*layout{},
		lazyArgs:  map[flat.Type]bitset.Set{},
		closures:  map[flat.Type][]closure{},
		funcTypes: map[flat.Type]*strict.Type{},
		built:     map[*variant]*strict.Func{},
	}
	for _, v := range p.reachable {
		m.layouts[v] = &layout{mode: m, variant: v, lazy: map[*flat.Var]bool{}, postponed: map[*flat.Expr]bitset.Set{}}
		v.Body.Walk(func(e *flat.Expr) {
			if e.Op == flat.Closure {
				for j, t := range e.Types {
					m.closures[t] = append(m.closures[t], closure{v.targets[e][j], len(e.Args)})
				}
			}
		})
	}
	m.queue.Add(p.reachable...)
	m.queue.Drain(func(v *variant) {
		if l := m.layouts[v]; l != nil {
			l.analyse()
		}
	})
	return m
}

// layoutOf returns the layout that a call of v meets. Constants are kept exact.
func (m *mode) layoutOf(v *variant) *layout {
	if v.Constant && m.exact != nil {
		return m.exact.layouts[v]
	}
	return m.layouts[v]
}

func (l *layout) analyse() {
	if results := l.results.Union(l.expr(l.Body, l.wanted)); results != l.results {
		l.results = results
		l.queue.Add(l.watchers...)
	}
}

// maxCheap is how many nodes are worth computing on a guess.
const maxCheap = 48

// isCheap reports whether e may be computed though it may not be needed: it must
// end, must not call Go, and must take constant time.
func (l *layout) isCheap(e *flat.Expr) bool {
	budget := maxCheap
	var cheap func(*flat.Expr) bool
	cheap = func(e *flat.Expr) bool {
		switch budget--; e.Op {
		case flat.Ref:
			return !l.lazy[e.Var]
		case flat.Number, flat.Truth, flat.Literal, flat.Closure, flat.GoFunc:
			return true
		case flat.Prim:
			if l.isStatic(e) {
				return true
			}
			if !l.isCheapOperation(e) {
				return false
			}
		case flat.If, flat.Let, flat.Tuple:
		default:
			return false
		}
		for _, arg := range e.Args {
			if !l.tuned || budget < 0 || !cheap(arg) {
				return false
			}
		}
		return true
	}
	return cheap(e)
}

// isCheapOperation takes all arithmetic on words to be cheap. On a long exact number even
// a step by one copies all its digits, so there the guess waits until run time.
func (l *layout) isCheapOperation(e *flat.Expr) bool {
	if !e.Prim.IsOnNat() {
		return l.tuned && e.IsTotal() && isQuick(e)
	}
	return l.tuned && e.Prim.Total && (l.number == strict.Word || l.lengths.takesConstantTime(e))
}

// expr returns which results of e are thunks, given that those in wanted are needed.
func (l *layout) expr(e *flat.Expr, wanted bitset.Set) (lazy bitset.Set) {
	switch e.Op {
	case flat.If:
		l.expr(e.Test(), only)
		return l.expr(e.Then(), wanted).Union(l.expr(e.Else(), wanted))
	case flat.Let, flat.Rec:
		l.let(e)
		return l.expr(e.Body(), wanted)
	case flat.Loop:
		return l.loop(e, wanted)
	}
	for _, arg := range e.Args {
		l.expr(arg, only)
	}
	unwanted := func(isThunk func(int) bool) bitset.Set {
		return bitset.Where(len(e.Results()), func(j int) bool { return !wanted.Has(j) && isThunk(j) })
	}
	for _, callee := range l.targets[e] {
		for i, arg := range e.Args {
			if !callee.needs.has(i) && !l.isCheap(arg) {
				l.makeLazy(callee, i)
			}
		}
	}
	switch e.Op {
	case flat.Tuple:
		return unwanted(func(j int) bool { return !l.isCheap(e.Args[j]) })
	case flat.Call:
		return unwanted(l.layoutOf(l.targets[e][0]).results.Has)
	case flat.Apply:
		l.apply(e)
		return unwanted(func(int) bool { return true })
	}
	return lazy
}

func (m *mode) makeLazy(v *variant, param int) {
	if l := m.layouts[v]; !v.needs.has(param) && !l.lazy[v.Params[param]] {
		l.lazy[v.Params[param]] = true
		m.queue.Add(v)
	}
}

func (l *layout) let(e *flat.Expr) {
	value, needed := e.Bound(), l.neededOf(e.Vars)
	lazy := bitset.Below(len(e.Vars))
	if e.Op == flat.Rec {
		for _, v := range e.Vars {
			l.lazy[v] = true
		}
	}
	if needed.IsEmpty() {
		// The value comes first, since the lets inside it decide whether it is cheap.
		if inner := l.expr(value, whenForced(len(e.Vars))); e.Op == flat.Rec || !l.isCheap(value) {
			l.postponed[e] = inner
		} else {
			return
		}
	} else {
		lazy = l.expr(value, needed)
	}
	for i, v := range e.Vars {
		l.lazy[v] = lazy.Has(i)
	}
}

func (l *layout) apply(e *flat.Expr) {
	heads, args := e.Split()
	for _, head := range heads {
		t := head.Results()[0]
		for i, arg := range args {
			if l.protocol(t).needs.has(i) || l.lazyArgs[t].Has(i) || l.isCheap(arg) {
				continue
			}
			l.lazyArgs[t] = l.lazyArgs[t].Union(bitset.Of(i))
			for _, c := range l.closures[t] {
				l.makeLazy(c.variant, c.captured+i)
			}
		}
	}
}
