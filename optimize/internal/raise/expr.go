package raise

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

func (r *raiser) one(e *flat.Expr) core.Term { return r.results(e, tuplePaths(1)) }

func (r *raiser) each(es []*flat.Expr) []core.Term {
	terms := make([]core.Term, len(es))
	for i, e := range es {
		terms[i] = r.one(e)
	}
	return terms
}

// results returns e with each of its results under its path.
func (r *raiser) results(e *flat.Expr, paths []path) core.Term {
	switch e.Op {
	case flat.If:
		kind, tests := core.IfTrue, e.Args[:1]
		if test := tests[0]; test.Op == flat.Prim && test.Prim == prim.NatEq && test.Right().IsNumber(0) && e.Results()[0] != flat.Bool {
			kind, tests = core.IfZero, test.Args[:1]
		}
		return core.NewIf(kind, r.each(tests), r.results(e.Then(), paths), r.results(e.Else(), paths))
	case flat.Let, flat.Rec:
		v, value := r.binding(e)
		return core.NewLet(v, value, r.results(e.Body(), paths))
	case flat.Tuple:
		return assemble(paths, r.each(e.Args))
	}
	value, has := r.natural(e, len(paths))
	return relabel(value, has, paths)
}

// binding returns the variable and the value of a Let or a Rec.
func (r *raiser) binding(e *flat.Expr) (*core.Var, core.Term) {
	if e.Op == flat.Let {
		value, has := r.natural(e.Bound(), len(e.Vars))
		return r.bind(e.Vars, value.Type(), has), value
	}
	has := tuplePaths(len(e.Vars))
	placeholders := make([]core.Term, len(e.Vars))
	for i, v := range e.Vars {
		placeholders[i] = core.NewVar(v.Name, types.Type{v.Type})
	}
	t := assemble(has, placeholders).Type()
	value := core.NewMu(r.bind(e.Vars, t, has), r.results(e.Bound(), has))
	return r.bind(e.Vars, t, has), value
}

// relabel moves the results of value from one list of paths to another.
func relabel(value core.Term, from, to []path) core.Term {
	if samePaths(from, to) && len(value.Type()) == len(to) {
		return value
	}
	if len(from) == 1 {
		return assemble(to, takeApart(value, from))
	}
	v := core.NewVar("parts", value.Type())
	return core.NewLet(v, value, assemble(to, takeApart(v, from)))
}

// takeApart returns the results that value has under paths.
func takeApart(value core.Term, paths []path) []core.Term {
	parts := make([]core.Term, len(paths))
	for i := range paths {
		// The paths are canonical, or else each is one label: a tuple's, whose functions sort last, or a loop's.
		if t := value.Type(); slices.Equal(t[i].Path(), paths[i]) {
			parts[i] = core.Component(value, i)
		} else {
			parts[i] = core.Select(value, paths[i][0])
		}
	}
	return parts
}

// bind returns a variable of type t whose parts, under paths, are vars.
func (r *raiser) bind(vars []*flat.Var, t types.Type, paths []path) *core.Var {
	whole := core.NewVar(vars[0].Name, t)
	if len(t) > 1 {
		whole.Name = "parts"
	}
	if len(t.Labels()) >= len(vars) && !slices.ContainsFunc(paths, func(p path) bool { return len(p) != 1 }) {
		for i, v := range vars {
			whole.Fields = append(whole.Fields, core.Field{Label: paths[i][0], Name: v.Name})
		}
	}
	for i, part := range takeApart(whole, paths) {
		r.vars[vars[i]] = part
	}
	return whole
}

// natural returns e, which has count results, under whichever paths need no rearranging.
func (r *raiser) natural(e *flat.Expr, count int) (core.Term, []path) {
	paths := tuplePaths(count)
	switch e.Op {
	case flat.Ref:
		return r.vars[e.Var], paths
	case flat.Number:
		return &core.Number{Value: e.Value}, paths
	case flat.Truth:
		return &core.Bool{Value: e.IsTruth(true)}, paths
	case flat.Literal:
		return core.NewLiteral(e.Types[0].Atom, e.Constant), paths
	case flat.Loop:
		return r.loop(e)
	case flat.Prim:
		return core.NewPrim(e.Prim, r.each(e.Args)...), paths
	case flat.Call:
		return r.call(e.Func, r.each(e.Args))
	case flat.Closure:
		return r.closure(e)
	case flat.Apply:
		heads, args := e.Split()
		function := core.NewTuple(r.each(heads)...)
		return core.NewApp(function, arguments(function.Type()[0].Params, r.each(args))...), paths
	case flat.If, flat.Let, flat.Rec, flat.Tuple:
		return r.results(e, paths), paths
	}
	panic(e.Unknown())
}

func (r *raiser) call(f *flat.Func, args []core.Term) (core.Term, []path) {
	home := f.Home
	if standIn := r.homes[f]; standIn != nil {
		home, args = standIn.Home, types.At(args, standIn.order)
	}
	if home == nil {
		return core.NewApp(&core.Global{Def: r.helper(f)}, args...), tuplePaths(len(f.Results))
	}
	function := core.Project(&core.Global{Def: r.twin(home.Def)}, home.Picks...)
	return core.NewApp(function, arguments(function.Type()[0].Params, args)...), pathsOf(function.Type())
}

// closure is a partial application where that has the right type, and else a λ.
func (r *raiser) closure(e *flat.Expr) (core.Term, []path) {
	params := e.Types[0].Params
	if e.Func.Home == nil && r.homes[e.Func] == nil && len(params.Under("")) == len(params) {
		return r.call(e.Func, r.each(e.Args))
	}
	late := componentVars(params)
	rest, _ := components(late)
	call, paths := r.call(e.Func, append(r.each(e.Args), rest...))
	return core.Abstract(late, call), paths
}
