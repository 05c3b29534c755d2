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
	// open, if it is not nil, stands for the Term until its type is settled.
	open *open
	// scheme, if it is not nil, is the generic definition that an open value is a use of.
	scheme *scheme
	// parts holds those of a tuple that is written out.
	parts []operand
	// takesParens marks the result of a Go function with no parameters, which () may follow.
	takesParens bool
}

func (v value) bad() bool { return v.Term == nil && v.open == nil }

// isGenericFunction reports whether v is a function whose type is still to be told.
func (v value) isGenericFunction() bool {
	return v.scheme != nil && slices.ContainsFunc(v.open.holes, func(h hole) bool { return h.frame.IsFunction() })
}

// isUntold reports whether v is a use of a generic definition whose outline says nothing of some part.
func (v value) isUntold() bool {
	return v.scheme != nil && slices.ContainsFunc(v.open.holes, func(h hole) bool { return h.kind.has(anything) })
}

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
	if wanted == nil {
		return value{}
	}
	if v = settle(v, wanted.Type); v.bad() {
		return value{}
	}
	if !v.Type().Equal(wanted.Type) {
		c.Faults.Add(at, "%s must have type %s, but it has type %s%s", what, wanted.Brief(), v.describe(), whyDifferent(v, wanted.Type))
		return value{}
	}
	return value{Term: v.Term, written: wanted}
}
