// Package random draws types and well-typed programs for property tests.
package random

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// dice draws choices that shrink toward the first.
type dice struct {
	*rapid.T
	// integers has those of Go's types that a shape may have.
	integers []types.Atom
}

// Rapid favours small numbers, so the choice is mixed to make all of them about as likely.
func (d dice) below(n int) int {
	bits := rapid.Uint64().Draw(d.T, "choice")
	if bits == 0 {
		return 0
	}
	return int((bits*0x9E3779B97F4A7C15)>>33) % n
}

func (d dice) oneIn(n int) bool { return d.below(n) == n-1 }

func pick[T any](d dice, items ...T) T { return items[d.below(len(items))] }

var (
	natShape  = types.Readable(types.Nat)
	boolShape = types.Readable(types.Bool)
)

// Shape draws a written type.
func Shape(t *rapid.T, depth int) *types.Shape { return dice{T: t}.shape(depth) }

// Respell draws a written type that is isomorphic to of.
func Respell(t *rapid.T, of types.Type) *types.Shape { return dice{T: t}.respell(of) }

func (d dice) shape(depth int) *types.Shape {
	if depth > 0 {
		switch d.below(7) {
		case 2, 3:
			return types.ArrowOf(d.shape(depth-1), d.shape(depth-1))
		case 4:
			return types.AndOf(d.shape(depth-1), d.shape(depth-1))
		case 5, 6:
			return d.labelled(func() *types.Shape { return d.shape(depth - 1) })
		}
	}
	if d.integers != nil && !d.oneIn(4) {
		return types.AtomOf(pick(d, d.integers...))
	}
	return pick(d, natShape, natShape, natShape, boolShape)
}

// data draws a type with no function and no tie in it.
func (d dice) data(depth int) *types.Shape {
	if depth == 0 || d.oneIn(3) {
		return d.shape(0)
	}
	return d.labelled(func() *types.Shape { return d.data(depth - 1) })
}

func (d dice) labelled(part func() *types.Shape) *types.Shape {
	parts := []*types.Shape{part(), part()}
	if d.oneIn(3) {
		parts = append(parts, part())
	}
	if d.oneIn(3) {
		return types.RecordOf([]types.Label{"b", "a", "3"}[:len(parts)], parts)
	}
	return types.TupleOf(parts...)
}

// some returns a part of t that is not empty.
func (d dice) some(t types.Type) []int {
	picks := slices.DeleteFunc(t.All(), func(int) bool { return d.oneIn(2) })
	if len(picks) == 0 {
		return []int{d.below(len(t))}
	}
	return picks
}

// split returns t in two parts, in either order. T has at least two components.
func (d dice) split(t types.Type) (types.Type, types.Type) {
	picks := d.some(t)
	if len(picks) == len(t) {
		picks = picks[1:]
	}
	return t.Pick(picks), t.Pick(t.Others(picks))
}

func isLabelled(t types.Type) bool { return len(t.Under("")) == 0 }

func fieldOf(t types.Type, label types.Label) types.Type { return t.Pick(t.Under(label)).Unlabelled() }

func (d dice) respell(t types.Type) *types.Shape {
	common := t.CommonParams()
	switch {
	case len(t) > 1 && (d.oneIn(4) || len(common) == 0 && !isLabelled(t)):
		a, b := d.split(t)
		return types.AndOf(d.respell(a), d.respell(b))
	case len(common) > 0 && (!isLabelled(t) || !d.oneIn(3)):
		param := common.Pick(d.some(common))
		rest, _ := t.Apply(param)
		return types.ArrowOf(d.respell(param), d.respell(rest))
	case !isLabelled(t):
		return types.AtomOf(t[0].Atom)
	}
	labels := t.Labels()
	if d.oneIn(4) {
		slices.Reverse(labels)
	}
	parts := make([]*types.Shape, len(labels))
	for i, label := range labels {
		parts[i] = d.respell(fieldOf(t, label))
	}
	if types.IsTuple(labels) {
		return types.TupleOf(parts...)
	}
	return types.RecordOf(labels, parts)
}
