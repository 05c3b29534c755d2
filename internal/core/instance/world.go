package instance

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
	"github.com/lambdaplus-lang/lambdaplus/internal/types/bridge"
)

// world is where generic terms go under a substitution. Components that come to be equal there
// tie in the order that they had in the generic type. Each form keeps to that: mostly it does
// as it is, and otherwise it is spelled out component by component.
//
//	\(b: B) (a: A). a   with A and B both int   →   \(a b: int). a      as A sorts before B
//
// The zero world substitutes nothing.
type world struct{ bridge.Substitution }

// value is a term in a world, and the type that it had before.
type value struct {
	core.Term
	generic types.Type
}

func (w world) typ(t types.Type) types.Type {
	if w.Params == nil {
		return t
	}
	return t.Map(w.Atom)
}

// sources returns the generic index of each component of the instance of t.
func (w world) sources(t types.Type) []int {
	order := t.All()
	if w.Params != nil && t.IsGeneric() {
		mapped := make([]*types.Component, len(t))
		for i, c := range t {
			mapped[i] = c.Map(w.Atom)
		}
		slices.SortStableFunc(order, func(i, j int) int { return types.Compare(mapped[i], mapped[j]) })
	}
	return order
}

// places returns where the picks of t lie in its instance, in ascending order.
func (w world) places(t types.Type, picks []int) (places []int) {
	isPicked := bitset.Of(picks...)
	for place, i := range w.sources(t) {
		if isPicked.Has(i) {
			places = append(places, place)
		}
	}
	return places
}

// merges reports whether two components that differ come to be equal, anywhere in t.
func (w world) merges(t types.Type) bool {
	if w.Params == nil || !t.IsGeneric() {
		return false
	}
	return len(slices.Compact(slices.Clone(w.typ(t)))) < len(slices.Compact(slices.Clone(t))) ||
		slices.ContainsFunc(t.Groups(), func(group []int) bool { return w.merges(t[group[0]].Params) })
}

// comesFirst reports whether the first parameters of its type are the right ones for an argument, for every component of a function.
func (w world) comesFirst(function, arg types.Type) bool {
	return !w.merges(function) || !slices.ContainsFunc(function.Groups(), func(group []int) bool {
		params := function[group[0]].Params
		meant, _ := params.Find(arg)
		taken, _ := w.typ(params).Find(w.typ(arg))
		return !slices.Equal(w.places(params, meant), taken)
	})
}

// named returns use of a variable for v.
func named(v value, use func(value) value) value {
	if _, isVar := v.Term.(*core.Var); isVar {
		return use(v)
	}
	own := core.NewVar("part", v.Type())
	body := use(value{own, v.generic})
	return value{core.NewLet(own, v.Term, body.Term), body.generic}
}

func (w world) proj(v value, picks []int) value {
	return value{core.Project(v.Term, w.places(v.generic, picks)...), v.generic.Pick(picks)}
}

func (w world) sum(parts ...value) value {
	terms, generics := make([]core.Term, len(parts)), make([]types.Type, len(parts))
	for i, part := range parts {
		terms[i], generics[i] = part.Term, part.generic
	}
	whole := types.And(generics...)
	if len(parts) == 1 || !w.merges(whole) {
		return value{core.NewSum(terms...), whole}
	}
	var from func(vars []value) value
	from = func(vars []value) value {
		if len(vars) < len(parts) {
			return named(parts[len(vars)], func(v value) value { return from(append(vars, v)) })
		}
		var components []core.Term
		for _, origin := range types.Origins(generics...) {
			components = append(components, w.proj(vars[origin.Part], []int{origin.Index}).Term)
		}
		return value{core.NewSum(components...), whole}
	}
	return from(nil)
}

// abstract returns a function that takes each of params by itself. Body gets a value for each, by its generic index.
func (w world) abstract(params types.Type, body func(args []core.Term) core.Term) core.Term {
	var vars []*core.Var
	args := make([]core.Term, len(params))
	for _, i := range w.sources(params) {
		vars = append(vars, core.NewVar("arg", w.typ(params[i:i+1])))
		args[i] = vars[len(vars)-1]
	}
	return core.Abstract(vars, body(args))
}

// app applies a function. The parameters that the argument was meant for need not be the first of their type here.
func (w world) app(function, arg value) value {
	result, _ := function.generic.Apply(arg.generic)
	if w.comesFirst(function.generic, arg.generic) {
		return value{core.NewApp(function.Term, arg.Term), result}
	}
	return named(function, func(function value) value {
		return named(arg, func(arg value) value {
			var parts []value
			for _, group := range function.generic.Groups() {
				params := function.generic[group[0]].Params
				meant, _ := params.Find(arg.generic)
				others := params.Others(meant)
				call := w.abstract(params.Pick(others), func(rest []core.Term) core.Term {
					args := make([]core.Term, len(params))
					for i, place := range meant {
						args[place] = w.proj(arg, []int{i}).Term
					}
					for i, place := range others {
						args[place] = rest[i]
					}
					return core.NewApp(w.proj(function, group).Term, types.At(args, w.sources(params))...)
				})
				parts = append(parts, value{call, result.Pick(group)})
			}
			return w.sum(parts...)
		})
	})
}

// lam returns a function of param, which had the type generic.
func (w world) lam(param *core.Var, generic types.Type, body value) value {
	function := value{core.NewLam(param, body.Term), types.Arrow(generic, body.generic)}
	if w.comesFirst(function.generic, generic) {
		return function
	}
	reordered := func(function value) value {
		var parts []value
		for _, group := range function.generic.Groups() {
			params := function.generic[group[0]].Params
			own, _ := params.Find(generic)
			call := w.abstract(params, func(args []core.Term) core.Term {
				inOrder := w.sources(params)
				slices.SortStableFunc(inOrder, func(i, j int) int { return boolRank(!slices.Contains(own, i)) - boolRank(!slices.Contains(own, j)) })
				return core.NewApp(w.proj(function, group).Term, types.At(args, inOrder)...)
			})
			parts = append(parts, value{call, function.generic.Pick(group)})
		}
		return w.sum(parts...)
	}
	if len(function.generic.Groups()) == 1 {
		return reordered(function)
	}
	return named(function, reordered)
}

func boolRank(b bool) int {
	if b {
		return 1
	}
	return 0
}

// side is a world, and a generic type as it was written.
type side struct {
	world
	shape *types.Shape
}

func (s side) part(i int) side { return side{s.world, s.shape.Meaning().Parts[i]} }

// convert takes a term from one world to another. The two shapes are alike, but for their atoms.
func convert(t core.Term, from, to side) core.Term {
	if !from.merges(from.shape.Type) && !to.merges(to.shape.Type) {
		return t
	}
	v, shape := value{t, from.shape.Type}, from.shape.Meaning()
	if shape.Kind == types.ArrowShape {
		return named(v, func(function value) value {
			param := core.NewVar("arg", to.typ(to.part(0).shape.Type))
			call := from.app(function, value{convert(param, to.part(0), from.part(0)), shape.Parts[0].Type})
			return to.lam(param, to.part(0).shape.Type, value{convert(call.Term, from.part(1), to.part(1)), to.part(1).shape.Type})
		}).Term
	}
	return named(v, func(whole value) value {
		var parts []value
		wanted := to.shape.Meaning().PartTypes()
		for i, picks := range shape.Places() {
			part := from.proj(whole, picks).Term
			if shape.Labels == nil {
				part = convert(part, from.part(i), to.part(i))
			} else {
				part = core.NewLabel(shape.Labels[i], convert(core.NewUnlabel(shape.Labels[i], part), from.part(i), to.part(i)))
			}
			parts = append(parts, value{part, wanted[i]})
		}
		return to.sum(parts...)
	}).Term
}
