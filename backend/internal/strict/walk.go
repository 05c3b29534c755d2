package strict

import (
	"cmp"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
)

// Walk calls visit on e and every expression in it.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}

// Contains reports whether e or an expression in it passes test.
func (e *Expr) Contains(test func(*Expr) bool) bool {
	return test(e) || slices.ContainsFunc(e.Args, func(arg *Expr) bool { return arg.Contains(test) })
}

// Mentions reports whether any of vars occurs in e.
func (e *Expr) Mentions(vars ...*Var) bool {
	return e.Contains(func(e *Expr) bool { return e.Op == Ref && slices.Contains(vars, e.Var) })
}

// FreeVars returns the variables that e reads and does not bind, in the order of their first uses.
func (e *Expr) FreeVars() (free []*Var) {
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

// Calls reports whether f is called in e.
func (e *Expr) Calls(f *Func) bool { return e.Contains(func(e *Expr) bool { return e.Func == f }) }

// Count returns how many expressions in e pass test.
func (e *Expr) Count(test func(*Expr) bool) (count int) {
	e.Walk(func(e *Expr) {
		if test(e) {
			count++
		}
	})
	return count
}

// Size counts the nodes of e.
func (e *Expr) Size() int { return e.Count(func(*Expr) bool { return true }) }

// Exceeds reports whether e has more than limit nodes, without counting further.
func (e *Expr) Exceeds(limit int) bool {
	return e.Contains(func(*Expr) bool { limit--; return limit < 0 })
}

// With returns e with other arguments.
func (e *Expr) With(args ...*Expr) *Expr {
	changed := *e
	changed.Args = args
	return &changed
}

// Map returns e with change applied to each argument.
func (e *Expr) Map(change func(*Expr) *Expr) *Expr {
	args := make([]*Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = change(arg)
	}
	return e.With(args...)
}

// MapTails returns e with change applied to each expression that may give its result.
func (e *Expr) MapTails(change func(*Expr) *Expr) *Expr {
	switch {
	case e.Op == If:
		return NewIf(e.Test(), e.Then().MapTails(change), e.Else().MapTails(change))
	case e.IsBinding():
		e = e.With(e.Bound(), e.Body().MapTails(change))
		e.Types = e.Body().Types
		return e
	}
	return change(e)
}

// AnyTail reports whether an expression that may give the result of e passes test.
func (e *Expr) AnyTail(test func(*Expr) bool) bool {
	switch {
	case e.Op == If:
		return e.Then().AnyTail(test) || e.Else().AnyTail(test)
	case e.IsBinding():
		return e.Body().AnyTail(test)
	}
	return test(e)
}

// Continues reports whether e may start the loop around it again.
func (e *Expr) Continues() bool { return e.AnyTail(func(e *Expr) bool { return e.Op == Continue }) }

// HasLoop reports whether e may end in a loop.
func (e *Expr) HasLoop() bool { return e.AnyTail(func(e *Expr) bool { return e.Op == Loop }) }

// MapLoops returns e with change applied to each loop in it, innermost first.
func (e *Expr) MapLoops(change func(*Expr) *Expr) *Expr {
	return e.MapTails(func(tail *Expr) *Expr {
		if tail.Op != Loop {
			return tail
		}
		return change(NewLoop(tail.Vars, tail.Starts(), tail.Turn().MapLoops(change)).Noted(tail.Note))
	})
}

// Substitute returns a copy of e, which has no Loop, with fresh binders and with values[i] for vars[i].
func (e *Expr) Substitute(vars []*Var, values []*Expr) *Expr {
	meaning := make(map[*Var]*Expr, len(vars))
	for i, v := range vars {
		meaning[v] = values[i]
	}
	var visit func(*Expr) *Expr
	visit = func(e *Expr) *Expr {
		if value := meaning[e.Var]; value != nil {
			return value
		}
		fresh := make([]*Var, len(e.Vars))
		for i, v := range e.Vars {
			if e.Op == Set { // it binds nothing
				fresh[i] = cmp.Or(meaning[v], NewRef(v)).Var
				continue
			}
			fresh[i] = &Var{v.Name, v.Type}
			meaning[v] = NewRef(fresh[i])
		}
		e = e.Map(visit)
		e.Vars = fresh
		return e
	}
	return visit(e)
}

// Bind returns use of an atom for each result of value.
func Bind(name string, value *Expr, use func([]*Expr) *Expr) *Expr {
	if value.IsAtom() {
		return use([]*Expr{value})
	}
	vars := NewVars(name, value.Types)
	return NewLet(vars, value, use(Refs(vars)))
}

// BindArguments returns use of an atom for each argument of call.
func BindArguments(call *Expr, use func([]*Expr) *Expr) *Expr {
	return BindEach(call.Args, func(i int) string { return call.Func.Params[i].Name }, use)
}

// BindEach returns use of an atom for each of values.
func BindEach(values []*Expr, name func(int) string, use func([]*Expr) *Expr) *Expr {
	var bind func(atoms []*Expr) *Expr
	bind = func(atoms []*Expr) *Expr {
		if i := len(atoms); i < len(values) {
			return Bind(name(i), values[i], func(atom []*Expr) *Expr { return bind(append(atoms, atom...)) })
		}
		return use(atoms)
	}
	return bind(nil)
}

// Same reports whether a and b are the same operations on the same atoms.
func Same(a, b *Expr) bool {
	return a.Op == b.Op && a.Op != New && len(a.Vars)+len(b.Vars) == 0 &&
		a.Var == b.Var && a.Prim == b.Prim && a.Func == b.Func && a.Foreign == b.Foreign && a.Index == b.Index &&
		(a.Op != Literal || prim.Equal(a.Constant, b.Constant)) && (a.Value == nil || a.Value.Cmp(b.Value) == 0) && slices.EqualFunc(a.Args, b.Args, Same)
}

// Callees returns the functions that f mentions, with repeats.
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

// WithParts returns use of each result of e. Those of a tuple are not named first.
func WithParts(e *Expr, use func([]*Expr) *Expr) *Expr {
	switch {
	case e.Op == Tuple:
		return use(e.Args)
	case len(e.Types) == 1:
		return use([]*Expr{e})
	}
	return Bind("result", e, use)
}
