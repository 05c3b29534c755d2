package check

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// A term keeps its type as it was written for as long as it can. That gives messages the
// user's own words, and gives a constant argument the order in which to try the parameters.

func arrowLike(old, param, result *types.Shape) *types.Shape {
	arrow := types.ArrowOf(param, result)
	arrow.Unordered = old.Unordered
	return arrow
}

// writtenAfter returns shape without the parameters that arg fills, or nil if they are not all on its arrows.
func writtenAfter(shape *types.Shape, arg types.Type) *types.Shape {
	if len(arg) == 0 {
		return shape
	}
	if shape == nil || shape.Meaning().Kind != types.ArrowShape {
		return nil
	}
	shape = shape.Meaning()
	param, arg := without(shape.Parts[0], arg)
	result := writtenAfter(shape.Parts[1], arg)
	if param == nil || result == nil {
		return result
	}
	return arrowLike(shape, param, result)
}

// without returns what is left of a parameter once arg has filled what it can, or nil if nothing is. It also returns what is left of arg.
func without(param *types.Shape, arg types.Type) (*types.Shape, types.Type) {
	filled := param.Type.Common(arg)
	switch {
	case len(filled) == 0:
		return param, arg
	case len(filled) == len(param.Type):
		return nil, minus(arg, filled)
	case param.Meaning().Kind != types.AndShape:
		return types.Readable(minus(param.Type, filled)), minus(arg, filled)
	}
	var parts []*types.Shape
	for _, part := range param.Meaning().Parts {
		if part, arg = without(part, arg); part != nil {
			parts = append(parts, part)
		}
	}
	return types.AndOf(parts...), arg
}

func minus(t, part types.Type) types.Type {
	picks, _ := t.Find(part)
	return t.Pick(t.Others(picks))
}

// writtenField returns the shape of one field of shape, or nil if shape is nil.
func writtenField(shape *types.Shape, label types.Label) *types.Shape {
	if shape == nil {
		return nil
	}
	shape = shape.Meaning()
	if i := slices.Index(shape.Labels, label); i >= 0 {
		return shape.Parts[i]
	}
	if shape.Kind == types.ArrowShape {
		return arrowLike(shape, shape.Parts[0], writtenField(shape.Parts[1], label))
	}
	return types.Readable(fieldOf(shape.Type, label))
}

// inWrittenOrder returns params, which are some of those of shape, in the order in which shape has them. It reports whether that is known.
func inWrittenOrder(shape *types.Shape, params types.Type) (ordered []*types.Component, isKnown bool) {
	left := map[*types.Component]int{}
	for _, param := range params {
		left[param]++
	}
	var add func(*types.Shape)
	add = func(param *types.Shape) {
		if param = param.Meaning(); param.Kind == types.AndShape {
			for _, part := range param.Parts {
				add(part)
			}
			return
		}
		for _, c := range param.Type {
			if left[c]--; left[c] >= 0 {
				ordered = append(ordered, c)
			}
		}
	}
	// Of several functions, the first decides.
	for shape != nil && shape.Meaning().Kind != types.AtomShape && !shape.Meaning().Unordered {
		if shape = shape.Meaning(); shape.Kind == types.ArrowShape {
			add(shape.Parts[0])
			shape = shape.Parts[1]
		} else {
			shape = shape.Parts[0]
		}
	}
	if len(ordered) < len(params) {
		return params, false
	}
	return ordered, true
}
