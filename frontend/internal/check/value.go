package check

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// value is a checked term, or the zero value after a fault.
type value struct {
	core.Term
	// written is its type in the user's words, where those are known.
	written *types.Shape
}

func (v value) bad() bool { return v.Term == nil }

func anyBad(values ...value) bool { return slices.ContainsFunc(values, value.bad) }

func (v value) shape() *types.Shape {
	if v.written != nil {
		return v.written
	}
	return types.Readable(v.Type())
}

func (v value) describe() string { return v.shape().Brief() }

func termsOf(values []value) []core.Term {
	terms := make([]core.Term, len(values))
	for i, v := range values {
		terms[i] = v.Term
	}
	return terms
}

// expect returns v at the type wanted, or reports that what has another type.
func (c *Checker) expect(at source.Pos, v value, wanted *types.Shape, what string) value {
	if v.bad() || wanted == nil {
		return value{}
	}
	if !v.Type().Equal(wanted.Type) {
		c.Faults.Add(at, "%s must have type %s, but it has type %s", what, wanted.Brief(), v.describe())
		return value{}
	}
	return value{v.Term, wanted}
}

// writtenAfter returns shape without the arrow that takes just arg, or nil if there is none.
func writtenAfter(shape *types.Shape, arg types.Type) *types.Shape {
	if shape == nil || shape.Meaning().Kind != types.ArrowShape {
		return nil
	}
	param, result := shape.Meaning().Parts[0], shape.Meaning().Parts[1]
	if param.Type.Equal(arg) {
		return result
	}
	if rest := writtenAfter(result, arg); rest != nil {
		return types.ArrowOf(param, rest)
	}
	return nil
}

// writtenField returns the shape of one field of shape, or nil if it is not written there.
func writtenField(shape *types.Shape, label types.Label) *types.Shape {
	if shape == nil {
		return nil
	}
	shape = shape.Meaning()
	if i := slices.Index(shape.Labels, label); i >= 0 {
		return shape.Parts[i]
	}
	if shape.Kind == types.ArrowShape {
		if field := writtenField(shape.Parts[1], label); field != nil {
			return types.ArrowOf(shape.Parts[0], field)
		}
	}
	return nil
}
