package flat

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
)

// Walk calls visit on e and every expression in it. E may be nil.
func (e *Expr) Walk(visit func(*Expr)) {
	if e == nil {
		return
	}
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}

// Size counts the nodes of e.
func (e *Expr) Size() int {
	size := 0
	e.Walk(func(*Expr) { size++ })
	return size
}

// Contains reports whether e or an expression in it passes test. E may be nil.
func (e *Expr) Contains(test func(*Expr) bool) bool {
	return e != nil && (test(e) || slices.ContainsFunc(e.Args, func(arg *Expr) bool { return arg.Contains(test) }))
}

// Mentions reports whether any of vars occurs in e.
func (e *Expr) Mentions(vars []*Var) bool {
	return e.Contains(func(e *Expr) bool { return e.Op == Ref && slices.Contains(vars, e.Var) })
}

// Map returns e with change applied to each argument.
func (e *Expr) Map(change func(*Expr) *Expr) *Expr {
	args := make([]*Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = change(arg)
	}
	return e.With(args...)
}

// Clone returns a copy of e with fresh binders, and with to[i] for each from[i].
func (e *Expr) Clone(from, to []*Var) *Expr {
	twins := make(map[*Var]*Var, len(from))
	for i, v := range from {
		twins[v] = to[i]
	}
	var clone func(*Expr) *Expr
	clone = func(e *Expr) *Expr {
		if twin := twins[e.Var]; twin != nil {
			return NewRef(twin)
		}
		vars := Fresh(e.Vars)
		for i, v := range e.Vars {
			twins[v] = vars[i]
		}
		e = e.Map(clone)
		e.Vars = vars
		return e
	}
	return clone(e)
}

// FreeVars returns the variables that e uses and does not bind, in order of first use.
func (e *Expr) FreeVars() []*Var {
	var free []*Var
	seen := map[*Var]bool{}
	e.Walk(func(e *Expr) {
		for _, v := range e.Vars {
			seen[v] = true
		}
		if e.Op == Ref && !seen[e.Var] {
			seen[e.Var], free = true, append(free, e.Var)
		}
	})
	return free
}

// Callees returns the functions that f calls or makes closures of, with repeats.
func (f *Func) Callees() []*Func {
	var callees []*Func
	f.Body.Walk(func(e *Expr) {
		if e.Func != nil {
			callees = append(callees, e.Func)
		}
	})
	return callees
}

// Reachable returns roots and the functions that they need.
func Reachable(roots []*Func) []*Func { return graph.Reachable(roots, (*Func).Callees) }

// Groups returns the recursive groups that roots need, callees first.
func Groups(roots []*Func) []graph.Group[*Func] { return graph.Groups(roots, (*Func).Callees) }
