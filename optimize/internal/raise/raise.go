// Package raise takes flat functions back to core terms.
//
// A flat function is an ordinary ML function, and the rule for ties gives such a
// function its ordinary meaning. Only the declarations that are kept need their
// labels put back.
package raise

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Program returns the declarations of kept with the bodies that roots give them,
// each after the helpers that it is the first to need. Helpers avoid the names in scope.
func Program(kept *core.Program, roots []*flat.Func, scope *names.Scope) *core.Program {
	r := &raiser{
		scope:   scope,
		twins:   map[*core.Def]*core.Def{},
		homes:   map[*flat.Func]*home{},
		helpers: map[*flat.Func]*core.Def{},
		vars:    map[*flat.Var]core.Term{},
	}
	rootsOf := map[*core.Def][]*flat.Func{}
	for _, root := range roots {
		rootsOf[root.Home.Def] = append(rootsOf[root.Home.Def], r.withoutForwarding(root))
	}
	program := kept.WithDefs(nil)
	for _, def := range kept.Defs {
		first := len(program.Defs)
		program.Defs = append(program.Defs, r.twin(def))
		if def.Body != nil {
			r.twin(def).Body = r.root(def, rootsOf[def])
		}
		r.waiting.Drain(func(f *flat.Func) {
			r.helpers[f].Body = r.function(f)
			program.Defs = append(program.Defs, r.helpers[f])
		})
		slices.Reverse(program.Defs[first:])
	}
	return program
}

type raiser struct {
	scope   *names.Scope
	twins   map[*core.Def]*core.Def
	homes   map[*flat.Func]*home // functions that stand in for a declaration of the source
	helpers map[*flat.Func]*core.Def
	waiting graph.Queue[*flat.Func]
	vars    map[*flat.Var]core.Term
}

func (r *raiser) twin(def *core.Def) *core.Def {
	if r.twins[def] == nil {
		twin := *def
		r.twins[def] = &twin
	}
	return r.twins[def]
}

// withoutForwarding returns the function that root only passes its arguments on to,
// which then takes its place, or else root.
func (r *raiser) withoutForwarding(root *flat.Func) *flat.Func {
	call := root.Body
	whole := len(root.Home.Picks) == len(root.Home.Def.Shape.Type)
	if !whole || call.Op != flat.Call || call.Func.Body == nil || r.homes[call.Func] != nil || len(call.Args) != len(root.Params) {
		return root
	}
	h := &home{Home: root.Home}
	for _, param := range root.Params {
		h.order = append(h.order, slices.IndexFunc(call.Args, func(arg *flat.Expr) bool { return arg.Var == param }))
	}
	if slices.Contains(h.order, -1) {
		return root
	}
	r.homes[call.Func] = h
	return &flat.Func{Params: types.At(call.Func.Params, h.order), Body: call.Func.Body}
}

// home is the declaration that a function stands in for.
type home struct {
	*flat.Home
	order []int // the function's parameter for each of the declaration's
}

// root returns the body of def, given a function for each group of its components.
func (r *raiser) root(def *core.Def, functions []*flat.Func) core.Term {
	var params []*core.Var
	for _, param := range def.Params {
		params = append(params, param.Fresh())
	}
	shape := def.Result()
	for ; shape.Meaning().Kind == types.ArrowShape; shape = shape.Meaning().Parts[1] {
		parts := shape.Meaning().Parts[:1]
		if parts[0].Kind == types.AndShape {
			parts = parts[0].Parts
		}
		for _, part := range parts {
			params = append(params, core.NewShapedVar(flat.Unnamed, part))
		}
	}
	var parts []core.Term
	for i, picks := range shape.Type.Groups() {
		group := shape.Type.Pick(picks)
		late := componentVars(group[0].Params)
		r.bindParams(functions[i].Params, slices.Concat(params, late))
		parts = append(parts, core.Abstract(late, r.results(functions[i].Body, pathsOf(group))))
	}
	return core.Abstract(params, core.NewSum(parts...))
}

func componentVars(t types.Type) []*core.Var {
	vars := make([]*core.Var, len(t))
	for i := range t {
		vars[i] = core.NewVar(flat.Unnamed, t[i:i+1])
	}
	return vars
}

// components returns the components of params without their labels, in the order of a flat function.
func components(params []*core.Var) (terms []core.Term, owners []*core.Var) {
	paramTypes := make([]types.Type, len(params))
	for i, param := range params {
		paramTypes[i] = param.Type()
	}
	for _, origin := range types.Origins(paramTypes...) {
		terms, owners = append(terms, core.Component(params[origin.Part], origin.Index)), append(owners, params[origin.Part])
	}
	return terms, owners
}

func (r *raiser) bindParams(flats []*flat.Var, params []*core.Var) {
	terms, owners := components(params)
	for i, v := range flats {
		r.vars[v] = terms[i]
		if owners[i].Name == flat.Unnamed && len(owners[i].Type()) == 1 {
			owners[i].Name = v.Name
		}
	}
}

// helper returns the definition for f, and sees to it that it gets its body.
func (r *raiser) helper(f *flat.Func) *core.Def {
	if r.helpers[f] == nil {
		def := &core.Def{Decl: core.Decl{Name: r.scope.Claim(f.Name)}}
		results := make([]*types.Shape, len(f.Results))
		for i, t := range f.Results {
			results[i] = types.AtomOf(t.Atom)
			if t.IsFunction() {
				results[i] = types.Readable(types.Type{t})
			}
		}
		if def.Shape = results[0]; len(results) > 1 {
			def.Shape = types.TupleOf(results...)
		}
		for _, param := range f.Params {
			def.Params = append(def.Params, core.NewShapedVar(param.Name, types.Readable(types.Type{param.Type})))
		}
		for _, param := range slices.Backward(def.Params) {
			def.Shape = types.ArrowOf(param.Shape, def.Shape)
		}
		r.helpers[f] = def
		r.waiting.Add(f)
	}
	return r.helpers[f]
}

func (r *raiser) function(f *flat.Func) core.Term {
	params := r.helpers[f].Params
	for i, v := range f.Params {
		r.vars[v] = params[i]
	}
	return core.Abstract(params, r.results(f.Body, tuplePaths(len(f.Results))))
}
