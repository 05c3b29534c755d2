package boundary

import (
	"cmp"
	"fmt"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// goType returns an atom that stands for the Go form of shape.
func (b *Boundary) goType(shape *types.Shape) types.Type {
	if shape = shape.Meaning(); shape.Kind == types.AtomShape {
		return shape.Type
	}
	atom := types.Atom{Kind: types.ExternAtom, Name: "Go " + shape.String()}
	if variables := shape.Type.Variables(); variables != nil { // those of two definitions may have one name
		atom.Name += fmt.Sprintf(" %p", variables[0].Go)
	}
	b.Shapes[atom] = shape
	return types.Of(atom)
}

// toGo converts a λ+ term to the Go value for shape.
func (b *Boundary) toGo(shape *types.Shape, term core.Term) core.Term {
	switch {
	case IsCompound(shape):
		return b.eachToGo(shape, term, func(parts []core.Term) core.Term {
			return core.NewForeign(&core.ForeignOp{Kind: core.MakeStruct}, b.goType(shape), parts...)
		})
	case shape.Meaning().Kind == types.ArrowShape:
		f := core.NewVar(flat.Anonymous, term.Type())
		function := b.callable(SignatureOf(shape, nil), f)
		return core.NewLet(f, term, core.NewForeign(&core.ForeignOp{Kind: core.MakeFunc}, b.goType(shape), function))
	}
	return term
}

// eachToGo returns use of the Go value for each slot of term.
func (b *Boundary) eachToGo(shape *types.Shape, term core.Term, use func([]core.Term) core.Term) core.Term {
	v := core.NewVar(flat.Unnamed, term.Type())
	return core.NewLet(v, term, use(b.slotsToGo(shape, v)))
}

func (b *Boundary) slotsToGo(shape *types.Shape, v *core.Var) []core.Term {
	parts := split(shape, v)
	for i, slot := range spread(shape) {
		parts[i] = b.toGo(slot.Shape, parts[i])
	}
	return parts
}

// callable returns function as a function from Go values to Go values, both by position.
func (b *Boundary) callable(sig Signature, function core.Term) core.Term {
	var params []*core.Var
	for _, shape := range sig.params {
		var parts []core.Term
		for range spread(shape) {
			slot, position := sig.Params[len(params)], types.Position(len(params)+1)
			param := core.NewVar(cmp.Or(slot.Name, flat.Unnamed), types.Labelled(position, b.goType(slot.Shape)))
			params, parts = append(params, param), append(parts, b.fromGo(slot.Shape, core.NewUnlabel(position, param)))
		}
		function = core.NewApp(function, join(shape, parts))
	}
	return core.Abstract(params, b.eachToGo(sig.result, function, func(parts []core.Term) core.Term { return core.NewTuple(parts...) }))
}

// fromGo converts the Go value for shape to a λ+ term.
func (b *Boundary) fromGo(shape *types.Shape, value core.Term) core.Term {
	if shape.Meaning().Kind == types.AtomShape {
		return value
	}
	v := core.NewVar(flat.Unnamed, value.Type())
	if !IsCompound(shape) {
		return core.NewLet(v, value, b.caller(SignatureOf(shape, nil), &core.ForeignOp{Kind: core.CallFunc}, v))
	}
	var parts []core.Term
	for i, slot := range spread(shape) {
		field := core.NewForeign(&core.ForeignOp{Kind: core.GetField, Index: i}, b.goType(slot.Shape), v)
		parts = append(parts, b.fromGo(slot.Shape, field))
	}
	return core.NewLet(v, value, join(shape, parts))
}

// caller returns a λ+ function that makes the Go call op, with operands before its own arguments.
func (b *Boundary) caller(sig Signature, op *core.ForeignOp, operands ...core.Term) core.Term {
	var params []*core.Var
	for _, shape := range sig.params {
		param := core.NewVar(flat.Unnamed, shape.Type)
		params, operands = append(params, param), append(operands, b.slotsToGo(shape, param)...)
	}
	resultTypes := make([]types.Type, len(sig.Results))
	for i, slot := range sig.Results {
		resultTypes[i] = types.Labelled(types.Position(i+1), b.goType(slot.Shape))
	}
	results := core.NewVar(flat.Unnamed, types.And(resultTypes...))
	parts := make([]core.Term, len(sig.Results))
	for i, slot := range sig.Results {
		parts[i] = b.fromGo(slot.Shape, core.Select(results, types.Position(i+1)))
	}
	return core.Abstract(params, core.NewLet(results, core.NewForeign(op, results.Type(), operands...), join(sig.result, parts)))
}
