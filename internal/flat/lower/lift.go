package lower

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// constant is a let at the top level.
type constant struct {
	function *flat.Func
	vars     []*flat.Var
}

// makeConstant is told whether the value can be kept. A generic one cannot, since Go has no generic variables.
func (l *lowerer) makeConstant(let *flat.Expr, canKeep bool) {
	f := &flat.Func{Name: let.Vars[0].Name, At: let.Bound().At, Results: flat.TypesOf(let.Vars), Body: let.Bound(), Constant: canKeep}
	for _, v := range let.Vars {
		l.constants[v] = &constant{f, let.Vars}
	}
}

// scope is what lifting knows of one function.
type scope struct {
	own      map[*flat.Var]bool // bound in it, or captured already
	captured []*flat.Var
	callers  []*flat.Func
}

// lift closes every function: a constant is fetched where it is used, and the
// variables of enclosing functions become its first parameters.
func (l *lowerer) lift(roots []*flat.Func) {
	scopes := map[*flat.Func]*scope{}
	functions := slices.Clone(roots)
	for _, root := range roots {
		scopes[root] = &scope{}
	}
	for i := 0; i < len(functions); i++ {
		f := functions[i]
		l.fetchConstants(f)
		for _, callee := range f.Callees() {
			if scopes[callee] == nil {
				scopes[callee], functions = &scope{}, append(functions, callee)
			}
			scopes[callee].callers = append(scopes[callee].callers, f)
		}
		scopes[f].own = boundIn(f)
	}
	l.orderParams(functions)
	var capture func(*flat.Func, *flat.Var)
	capture = func(f *flat.Func, v *flat.Var) {
		if s := scopes[f]; !s.own[v] {
			s.own[v], s.captured = true, append(s.captured, v)
			for _, caller := range s.callers {
				capture(caller, v)
			}
		}
	}
	for _, f := range functions {
		for _, v := range f.Body.FreeVars() {
			capture(f, v)
		}
	}
	for _, f := range functions {
		f.Body.Walk(func(e *flat.Expr) {
			if e.Func != nil {
				e.Args = append(flat.Refs(scopes[e.Func].captured), e.Args...)
			}
		})
		if captured := scopes[f].captured; len(captured) > 0 {
			params := flat.Fresh(captured)
			f.Params, f.Body = append(params, f.Params...), f.Body.Clone(captured, params)
		}
	}
}

// orderParams puts parameters in written order, where no function type fixes the canonical one.
func (l *lowerer) orderParams(functions []*flat.Func) {
	fixed, orders := map[*flat.Func]bool{}, map[*flat.Func][]int{}
	for _, f := range functions {
		f.Body.Walk(func(e *flat.Expr) { fixed[e.Func] = fixed[e.Func] || e.Op != flat.Call })
	}
	for _, f := range functions {
		if !fixed[f] && f.Home == nil {
			orders[f] = types.Type(flat.TypesOf(f.Params)).All()
			slices.SortStableFunc(orders[f], func(i, j int) int { return l.written[f.Params[i]] - l.written[f.Params[j]] })
			f.Params = types.At(f.Params, orders[f])
		}
	}
	for _, f := range functions {
		f.Body.Walk(func(e *flat.Expr) {
			if order := orders[e.Func]; order != nil {
				e.Args = types.At(e.Args, order)
			}
		})
	}
}

func boundIn(f *flat.Func) map[*flat.Var]bool {
	bound := map[*flat.Var]bool{}
	for _, v := range f.Params {
		bound[v] = true
	}
	f.Body.Walk(func(e *flat.Expr) {
		for _, v := range e.Vars {
			bound[v] = true
		}
	})
	return bound
}

func (l *lowerer) fetchConstants(f *flat.Func) {
	var from, to []*flat.Var
	fetched := map[*flat.Func]bool{}
	f.Body = l.scoped(func() *flat.Expr {
		for _, v := range f.Body.FreeVars() {
			if c := l.constants[v]; c != nil && !fetched[c.function] {
				vars := flat.Fresh(c.vars)
				l.block.Bind(vars, flat.NewCall(c.function, nil))
				fetched[c.function], from, to = true, append(from, c.vars...), append(to, vars...)
			}
		}
		f.Body.Walk(func(e *flat.Expr) {
			if l.constants[e.Var] != nil {
				e.Var = to[slices.Index(from, e.Var)]
			}
		})
		return f.Body
	})
}
