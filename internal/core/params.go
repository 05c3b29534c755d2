package core

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/syntax"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Param is one parameter of a function, with the name that its λ gives it, or "".
type Param struct {
	Component *types.Component
	Name      string
}

// NameParams returns params, which are some of the parameters of function, with the names that the source has for them.
func NameParams(function Term, params []*types.Component) []Param {
	free, named := freeParams(function, map[*Def]bool{}), make([]Param, len(params))
	for i, c := range params {
		named[i].Component = c
		if j := slices.IndexFunc(free, func(p Param) bool { return p.Component == c }); j >= 0 {
			named[i] = free[j]
			free = slices.Delete(free, j, j+1)
		}
	}
	return named
}

// freeParams returns the parameters that term has yet to be given, in written order, as far as they can be found.
func freeParams(term Term, seen map[*Def]bool) []Param {
	switch t := term.(type) {
	case *Lam:
		return append(t.Param.params(), freeParams(t.Body, seen)...)
	case *Global:
		if seen[t.Def] {
			return nil
		}
		if seen[t.Def] = true; t.Def.Body != nil && t.Def.Extern == nil {
			return freeParams(t.Def.Body, seen)
		}
		var params []Param
		for _, v := range t.Def.Params {
			params = append(params, v.params()...)
		}
		return params
	case *App:
		params := freeParams(t.Func, seen)
		for _, c := range t.Arg.Type() {
			if i := slices.IndexFunc(params, func(p Param) bool { return p.Component == c }); i >= 0 {
				params = slices.Delete(params, i, i+1)
			}
		}
		return params
	case *Inst:
		params := freeParams(t.Of, seen)
		for i, param := range params {
			params[i].Component = param.Component.Map(t.With.Atom)
		}
		return params
	case *Let:
		return freeParams(t.Body, seen)
	case *If:
		return freeParams(t.Then, seen)
	case *Proj, *Label, *Unlabel, *Sum, *Mu:
		return freeParams(Children(t)[0], seen)
	}
	return nil
}

func (v *Var) params() []Param {
	params := make([]Param, len(v.typ))
	for i, c := range v.typ {
		params[i].Component = c
		if j := slices.IndexFunc(v.Fields, func(f Field) bool { return f.Label == c.Label }); j >= 0 && c.Inner.Label == "" {
			params[i].Name = v.Fields[j].Name
		} else if len(v.typ) == 1 {
			params[i].Name = v.Name
		}
		if params[i].Name == syntax.Blank {
			params[i].Name = ""
		}
	}
	return params
}
