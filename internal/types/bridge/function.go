package bridge

import (
	gotypes "go/types"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// AsFunction returns the signature of t if λ+ takes it for a function: a func with no name that has parameters and results.
func AsFunction(t gotypes.Type) (*gotypes.Signature, bool) {
	sig, ok := gotypes.Unalias(t).(*gotypes.Signature)
	return sig, ok && sig.Params().Len() > 0 && sig.Results().Len() > 0 && !sig.Variadic()
}

// Shape returns the λ+ type for a parameter, a result or a field of type t.
func (b *Bridge) Shape(t gotypes.Type) (*types.Shape, error) {
	if sig, ok := AsFunction(t); ok {
		params, err := b.Shapes(sig.Params())
		if err != nil {
			return nil, err
		}
		result, err := b.Result(sig)
		if err != nil {
			return nil, err
		}
		return Function(params, result), nil
	}
	atom, err := b.Atom(t)
	if err != nil {
		return nil, err
	}
	return asWritten(atom, t), nil
}

// asWritten keeps the names byte and rune.
func asWritten(atom types.Atom, t gotypes.Type) *types.Shape {
	shape := types.AtomOf(atom)
	switch t := gotypes.Unalias(t).(type) {
	case *gotypes.Basic:
		if atom == types.ByteType || atom == types.RuneType {
			shape.Name = t.Name()
		}
	case *gotypes.Slice:
		return types.GoShape(atom, asWritten(atom.Go.Elem, t.Elem()))
	}
	return shape
}

// Shapes returns the type of each of vars.
func (b *Bridge) Shapes(vars *gotypes.Tuple) (shapes []*types.Shape, err error) {
	for v := range vars.Variables() {
		shape, err := b.Shape(v.Type())
		if err != nil {
			return nil, err
		}
		shapes = append(shapes, shape)
	}
	return shapes, nil
}

// Result returns the one result of a func, or the tuple of its results.
func (b *Bridge) Result(sig *gotypes.Signature) (*types.Shape, error) {
	results, err := b.Shapes(sig.Results())
	switch {
	case err != nil:
		return nil, err
	case len(results) == 1:
		return results[0], nil
	}
	return types.TupleOf(results...), nil
}

// Function returns the type of a Go func that takes params one by one.
func Function(params []*types.Shape, result *types.Shape) *types.Shape {
	returnsFunc := result.Kind == types.ArrowShape
	for _, param := range slices.Backward(params) {
		result = types.ArrowOf(param, result)
		result.ReturnsFunc, returnsFunc = returnsFunc, false
	}
	return result
}
