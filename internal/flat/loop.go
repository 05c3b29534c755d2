package flat

import (
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/internal/container/bitset"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// A Loop has a variable for each component of each result of the source's loop. A slice is a
// variable like any other, whose step appends to it. Its turn is lets around a Next, and if the
// source has a while, around an If that chooses between that and Stop:
//
//	loop total = 0, ys = [] over xs: let t = total + x in if t < 9 then Next(t, append(ys, x)) else Stop
//
// Like every expression it is lazy in its results: each runs only the variables that it needs.

// LoopShape is what a Loop has besides its parts. It is never changed.
type LoopShape struct {
	// Needs has for each variable those that the source says it needs, itself among them.
	Needs []bitset.Set
	// Outputs has the variable that each result is.
	Outputs []int
	// Slices has the variables that are slices of the source.
	Slices bitset.Set
	// Entered says that there is sure to be a first turn.
	Entered bool
}

// NewLoop returns a loop. Over is nil if it has no range, and then it has no names.
func NewLoop(shape LoopShape, slots, names []*Var, starts []*Expr, over, turn *Expr) *Expr {
	e := &Expr{Op: Loop, Shape: &shape, Vars: slices.Concat(slots, names), Args: append([]*Expr{turn}, starts...)}
	if e.Types = TypesOf(types.At(slots, shape.Outputs)); over != nil {
		e.Args = append(e.Args, over)
	}
	return e
}

// Slots returns the variables that a Loop carries from turn to turn.
func (e *Expr) Slots() []*Var { return e.Vars[:len(e.Shape.Needs)] }

// Names returns the variables to which the range of a Loop gives a value on each turn.
func (e *Expr) Names() []*Var { return e.Vars[len(e.Shape.Needs):] }

// Turn returns the body of a Loop.
func (e *Expr) Turn() *Expr { return e.Args[0] }

// Starts returns the first value of each of the Slots of a Loop.
func (e *Expr) Starts() []*Expr { return e.Args[1 : 1+len(e.Shape.Needs)] }

// Range returns what a Loop goes over, or nil.
func (e *Expr) Range() *Expr {
	if len(e.Names()) == 0 {
		return nil
	}
	return e.Args[len(e.Args)-1]
}

// NeededBy returns the variables that some results of a Loop need.
func (e *Expr) NeededBy(results bitset.Set) (slots bitset.Set) {
	for _, j := range results.Indices() {
		slots = slots.Union(e.Shape.Needs[e.Shape.Outputs[j]])
	}
	return slots
}

// Keeping returns the Loop e with only some of its results, and only the given variables.
// Turn must give just those, and mention no others.
func (e *Expr) Keeping(results, slots bitset.Set, turn *Expr) *Expr {
	kept := slots.Indices()
	among := func(set bitset.Set) bitset.Set {
		return bitset.Where(len(kept), func(i int) bool { return set.Has(kept[i]) })
	}
	shape := LoopShape{Slices: among(e.Shape.Slices), Entered: e.Shape.Entered}
	for _, slot := range kept {
		shape.Needs = append(shape.Needs, among(e.Shape.Needs[slot]))
	}
	for _, slot := range types.At(e.Shape.Outputs, results.Indices()) {
		shape.Outputs = append(shape.Outputs, slices.Index(kept, slot))
	}
	return NewLoop(shape, types.At(e.Slots(), kept), e.Names(), types.At(e.Starts(), kept), e.Range(), turn).Placed(e.At)
}

// KeepingSlots returns the Next or the Stop e for a loop that has only some of its variables.
func (e *Expr) KeepingSlots(slots bitset.Set) *Expr {
	end := &Expr{Op: e.Op, Types: types.At(e.Types, slots.Indices())}
	if e.Op == Next {
		end.Args = types.At(e.Args, slots.Indices())
	}
	return end
}
