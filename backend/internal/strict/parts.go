package strict

import (
	"go/token"
)

// The parts of each form. They all lie in Args, so that a walk needs no cases.

// Test returns the test of an If.
func (e *Expr) Test() *Expr { return e.Args[0] }

// Then returns what an If gives when its test holds.
func (e *Expr) Then() *Expr { return e.Args[1] }

// Else returns what an If gives otherwise.
func (e *Expr) Else() *Expr { return e.Args[2] }

// Bound returns the value of a binding.
func (e *Expr) Bound() *Expr { return e.Args[0] }

// Body returns what a binding gives.
func (e *Expr) Body() *Expr { return e.Args[1] }

// Left returns the first operand of a Prim.
func (e *Expr) Left() *Expr { return e.Args[0] }

// Right returns the second operand of a Prim.
func (e *Expr) Right() *Expr { return e.Args[1] }

// Operand returns the only part of a form that has one.
func (e *Expr) Operand() *Expr { return e.Args[0] }

// Receiver returns the func that an Apply or a Foreign calls.
func (e *Expr) Receiver() *Expr { return e.Args[0] }

// OnWords returns what an Attempt tries first.
func (e *Expr) OnWords() *Expr { return e.Args[0] }

// OnExact returns what an Attempt falls back to.
func (e *Expr) OnExact() *Expr { return e.Args[1] }

// MustFit returns what has to be computed, and to be a word if it is a number, for an Attempt to be made at all.
func (e *Expr) MustFit() []*Expr { return e.Args[2:] }

// SharedParts returns the parts of a Share.
func (e *Expr) SharedParts() (call, origin, work *Expr) { return e.Args[0], e.Args[1], e.Args[2] }

// ChoosesExtreme reports whether e is a choice of the greater or the lesser of two numbers that it compares, and which.
func (e *Expr) ChoosesExtreme() (takesGreater, ok bool) {
	if e.Op != If || e.Test().Op != Prim || !e.Test().Prim.IsComparison() || e.Test().Prim.Commutative {
		return false, false
	}
	test := e.Test()
	leftIsGreater := test.Prim.Go == token.GTR || test.Prim.Go == token.GEQ
	if Same(test.Left(), e.Then()) && Same(test.Right(), e.Else()) {
		return leftIsGreater, true
	}
	return !leftIsGreater, Same(test.Left(), e.Else()) && Same(test.Right(), e.Then())
}
