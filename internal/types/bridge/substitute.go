package bridge

import (
	gotypes "go/types"
	"iter"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Substitution gives each of Params the type at its index in Args.
type Substitution struct {
	Bridge       *Bridge
	Params, Args []types.Atom
}

// Atom returns a with the substitution made.
func (s Substitution) Atom(a types.Atom) types.Atom {
	switch i := slices.Index(s.Params, a); {
	case i >= 0:
		return s.Args[i]
	case !a.IsGeneric():
		return a
	}
	s.Bridge.mutex.Lock()
	defer s.Bridge.mutex.Unlock()
	return s.Bridge.atom(s.goType(s.Bridge.goType(a)))
}

// Then returns the substitution that makes s, and then outer, on the parameters of s.
func (s Substitution) Then(outer Substitution) Substitution {
	s.Args = slices.Clone(s.Args)
	for i, arg := range s.Args {
		s.Args[i] = outer.Atom(arg)
	}
	return s
}

// On returns what s does to the given parameters.
func (s Substitution) On(params []types.Atom) Substitution {
	return Substitution{s.Bridge, params, params}.Then(s)
}

// IsIdentity reports whether s changes nothing.
func (s Substitution) IsIdentity() bool { return slices.Equal(s.Params, s.Args) }

func (s Substitution) goType(t gotypes.Type) gotypes.Type {
	return mapParams(t, func(param *gotypes.TypeParam) gotypes.Type {
		if i := slices.Index(s.Params, s.Bridge.atom(param)); i >= 0 {
			return s.Bridge.goType(s.Args[i])
		}
		return param
	})
}

// mapParams returns t with change of each type parameter that is written out in it.
func mapParams(t gotypes.Type, change func(*gotypes.TypeParam) gotypes.Type) gotypes.Type {
	visit := func(t gotypes.Type) gotypes.Type { return mapParams(t, change) }
	switch t := gotypes.Unalias(t).(type) {
	case *gotypes.TypeParam:
		return change(t)
	case *gotypes.Slice:
		return gotypes.NewSlice(visit(t.Elem()))
	case *gotypes.Array:
		return gotypes.NewArray(visit(t.Elem()), t.Len())
	case *gotypes.Pointer:
		return gotypes.NewPointer(visit(t.Elem()))
	case *gotypes.Map:
		return gotypes.NewMap(visit(t.Key()), visit(t.Elem()))
	case *gotypes.Chan:
		return gotypes.NewChan(t.Dir(), visit(t.Elem()))
	case *gotypes.Signature:
		return gotypes.NewSignatureType(nil, nil, nil, mapVars(t.Params(), visit), mapVars(t.Results(), visit), t.Variadic())
	case *gotypes.Struct:
		var fields []*gotypes.Var
		var tags []string
		for field := range t.Fields() {
			fields, tags = append(fields, gotypes.NewField(field.Pos(), field.Pkg(), field.Name(), visit(field.Type()), field.Embedded())), append(tags, t.Tag(len(tags)))
		}
		return gotypes.NewStruct(fields, tags)
	case *gotypes.Interface:
		var methods []*gotypes.Func
		for method := range t.ExplicitMethods() {
			methods = append(methods, gotypes.NewFunc(method.Pos(), method.Pkg(), method.Name(), visit(method.Type()).(*gotypes.Signature)))
		}
		return gotypes.NewInterfaceType(methods, mapAll(t.EmbeddedTypes(), visit)).Complete()
	case *gotypes.Union:
		return gotypes.NewUnion(mapAll(t.Terms(), func(term *gotypes.Term) *gotypes.Term { return gotypes.NewTerm(term.Tilde(), visit(term.Type())) }))
	case *gotypes.Named:
		if t.TypeArgs().Len() > 0 {
			instance, _ := gotypes.Instantiate(nil, t.Origin(), mapAll(t.TypeArgs().Types(), visit), false) // only a check could fail
			return instance
		}
	}
	return t
}

func mapAll[T any](items iter.Seq[T], change func(T) T) (mapped []T) {
	for item := range items {
		mapped = append(mapped, change(item))
	}
	return mapped
}

func mapVars(vars *gotypes.Tuple, change func(gotypes.Type) gotypes.Type) *gotypes.Tuple {
	return gotypes.NewTuple(mapAll(vars.Variables(), func(v *gotypes.Var) *gotypes.Var {
		return gotypes.NewParam(v.Pos(), v.Pkg(), v.Name(), change(v.Type()))
	})...)
}

// mentions returns the type parameters that are written out in t.
func (b *Bridge) mentions(t gotypes.Type) (variables []types.Atom) {
	mapParams(t, func(param *gotypes.TypeParam) gotypes.Type {
		variables = append(variables, b.atom(param))
		return param
	})
	return variables
}
