// Package boundary is where λ+ meets Go: the signatures of exports and externs,
// the bindings of externs, and the terms that convert values both ways.
//
// The conversions are ordinary core terms around a few Foreign steps, so ties,
// laziness and inlining need no special cases at the boundary.
package boundary

import (
	"cmp"
	"strconv"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/names"
	"github.com/lambdaplus-lang/lambdaplus/internal/core"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// Signature is the Go func that a written type stands for.
type Signature struct {
	Params, Results []Slot

	params []*types.Shape // one for each arrow
	result *types.Shape
}

// Slot is one Go parameter or result.
type Slot struct {
	Name  string // as in the source, or ""
	Shape *types.Shape
}

// SignatureOf returns the signature for shape, whose first parameters may be named by written.
func SignatureOf(shape *types.Shape, written []*core.Var) Signature {
	var sig Signature
	for isLast := false; shape.Meaning().Kind == types.ArrowShape && !isLast; shape = shape.Meaning().Parts[1] {
		param := shape.Meaning().Parts[0]
		isLast = shape.Meaning().ReturnsFunc
		slots := spread(param)
		if i := len(sig.params); i < len(written) {
			nameSlots(slots, written[i])
		}
		sig.params, sig.Params = append(sig.params, param), append(sig.Params, slots...)
	}
	sig.result, sig.Results = shape, spread(shape)
	return sig
}

// IsCompound reports whether shape is a tuple, a record or an &.
func IsCompound(shape *types.Shape) bool {
	kind := shape.Meaning().Kind
	return kind == types.AndShape || kind == types.TupleShape || kind == types.RecordShape
}

// spread takes shape apart by one level.
func spread(shape *types.Shape) []Slot {
	if !IsCompound(shape) {
		return []Slot{{Shape: shape}}
	}
	shape = shape.Meaning()
	slots := make([]Slot, len(shape.Parts))
	for i, part := range shape.Parts {
		slots[i].Shape = part
		if shape.Kind == types.RecordShape && !shape.Labels[i].IsPosition() {
			slots[i].Name = string(shape.Labels[i])
		}
	}
	return slots
}

func nameSlots(slots []Slot, param *core.Var) {
	for i := range slots {
		switch {
		case param.Fields != nil:
			slots[i].Name = param.Fields[i].Name
		case slots[i].Name != "" || param.Name == "_":
		case len(slots) == 1:
			slots[i].Name = param.Name
		default:
			slots[i].Name = names.Extend(param.Name, strconv.Itoa(i+1))
		}
	}
}

// join is the inverse of split.
func join(shape *types.Shape, parts []core.Term) core.Term {
	if labels := shape.Meaning().Labels; labels != nil {
		return core.NewRecord(labels, parts)
	}
	return core.NewSum(parts...)
}

// split returns the part of v for each slot of spread(shape).
func split(shape *types.Shape, v *core.Var) []core.Term {
	if !IsCompound(shape) {
		return []core.Term{v}
	}
	shape = shape.Meaning()
	picks := make([][]int, len(shape.Parts))
	for i, origin := range types.Origins(shape.PartTypes()...) {
		picks[origin.Part] = append(picks[origin.Part], i)
	}
	parts := make([]core.Term, len(picks))
	for i := range parts {
		if parts[i] = core.Project(v, picks[i]...); shape.Labels != nil {
			parts[i] = core.NewUnlabel(shape.Labels[i], parts[i])
		}
	}
	return parts
}

// nameAfter gives the parameters that have no name those of the function that def is made from.
func (sig Signature) nameAfter(def *core.Def) {
	var components []*types.Component
	var slots []*Slot
	next := 0
	for _, param := range sig.params {
		for i, slot := range spread(param) {
			t := slot.Shape.Type
			if labels := param.Meaning().Labels; labels != nil {
				t = types.Labelled(labels[i], t)
			}
			if next++; len(t) == 1 {
				components, slots = append(components, t[0]), append(slots, &sig.Params[next-1])
			}
		}
	}
	for i, param := range core.NameParams(&core.Global{Def: def}, components) {
		slots[i].Name = cmp.Or(slots[i].Name, param.Name)
	}
}
