package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/boundary"
	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/container/graph"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// findTypeParams gives each function those of its export that it, or what it calls, has a use for.
func (f *file) findTypeParams(roots []*strict.Func) {
	f.typeParams = map[*strict.Func][]types.Atom{}
	if !slices.ContainsFunc(f.boundary.Exports, func(export *boundary.Export) bool { return len(export.Def.TypeParams) > 0 }) {
		return
	}
	for _, group := range graph.Groups(roots, (*strict.Func).Callees) {
		var needed types.Variables
		for _, function := range group.Nodes {
			f.addVariables(&needed, strict.TypesOf(function.Params)...)
			function.Body.Walk(func(e *strict.Expr) {
				f.addVariables(&needed, slices.Concat(e.Types, strict.TypesOf(e.Vars))...)
				for _, param := range slices.Concat(f.typeParams[e.Func], typeArgsOf(e)) {
					needed.Add(param)
				}
			})
		}
		for _, function := range group.Nodes {
			f.typeParams[function] = needed
		}
	}
	for i, root := range roots {
		f.typeParams[root] = f.boundary.Exports[i].Def.TypeParams
	}
}

// typeArgsOf returns those of the Go function that e calls.
func typeArgsOf(e *strict.Expr) []types.Atom {
	if e.Op != strict.Foreign || e.Foreign.Extern == nil || e.Foreign.Extern.Member() == nil {
		return nil
	}
	return e.Foreign.Extern.Member().TypeArgs
}

func (f *file) addVariables(to *types.Variables, ts ...*strict.Type) {
	for _, t := range ts {
		if shape := f.boundary.Shapes[t.Atom]; shape != nil {
			to.AddType(shape.Type)
		}
		to.Add(t.Atom)
		f.addVariables(to, t.Parts...)
	}
}

// withTypeParams returns name as it stands in the declaration of a function, and withTypes as it stands in a call.
func (f *file) withTypeParams(name string, of *strict.Func) *jen.Statement {
	return f.declaring(name, f.typeParams[of])
}

func (f *file) withTypes(name string, of *strict.Func) *jen.Statement {
	return f.instantiating(name, f.typeParams[of])
}

func (f *file) declaring(name string, params []types.Atom) *jen.Statement {
	if len(params) == 0 {
		return jen.Id(name)
	}
	return jen.Id(name).Types(each(params, func(param types.Atom) jen.Code { return jen.Add(f.atom(param), f.constraint(param.Variable())) })...)
}

func (f *file) instantiating(name string, args []types.Atom) *jen.Statement {
	if len(args) == 0 {
		return jen.Id(name)
	}
	return jen.Id(name).Types(each(args, f.atom)...)
}

func (f *file) constraint(v *types.Variable) jen.Code {
	f.needsGo("go1.18")
	switch v.Constraint {
	case "":
		return f.atom(v.Interface)
	case types.AnyConstraint:
		return f.atom(types.AnyType)
	case types.ComparableConstraint:
		return jen.Id(v.Constraint)
	case types.OrderedConstraint:
		f.needsGo("go1.21")
		return f.goName(types.GoName{Path: "cmp", Package: "cmp", Name: "Ordered"})
	}
	return f.lp(v.Constraint)
}
