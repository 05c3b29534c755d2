package loops

import (
	"cmp"
	"go/constant"
	"math"
	"slices"

	"github.com/lambdaplus-lang/lambdaplus/backend/internal/strict"
	"github.com/lambdaplus-lang/lambdaplus/internal/flat"
	"github.com/lambdaplus-lang/lambdaplus/internal/prim"
	"github.com/lambdaplus-lang/lambdaplus/internal/types"
)

// This file knows the operations whose operands may be grouped in any way, and so may go into an accumulator.

// The source has min and max of Nat as a choice. These rows stand for that while a loop is made.
var (
	natMin = &prim.Op{Name: "min", Form: prim.Function, Total: true, Cost: prim.Reading, Associative: true, Commutative: true}
	natMax = &prim.Op{Name: "max", Form: prim.Function, Total: true, Cost: prim.Reading, Associative: true, Commutative: true}
)

// withExtremes returns e with an operation for each choice of the greater or the lesser of two whole numbers.
func withExtremes(e *strict.Expr) *strict.Expr {
	e = e.Map(withExtremes)
	takesGreater, isExtreme := e.ChoosesExtreme()
	switch {
	case !isExtreme || !e.Then().IsAtom() || !e.Else().IsAtom():
		return e
	case e.Test().IsOnNat():
		return strict.NewOperation(map[bool]*prim.Op{false: natMin, true: natMax}[takesGreater], e.Type(), e.Then(), e.Else())
	case e.Type().Atom.IsInteger():
		return strict.Binary(map[bool]string{false: "min", true: "max"}[takesGreater], e.Then(), e.Else())
	}
	return e
}

// withChoices undoes withExtremes for Nat.
func withChoices(e *strict.Expr) *strict.Expr {
	if e = e.Map(withChoices); e.Prim != natMin && e.Prim != natMax {
		return e
	}
	return strict.BindEach(e.Args, func(int) string { return flat.Unnamed }, func(atoms []*strict.Expr) *strict.Expr {
		return strict.NewIf(strict.NewPrim(map[*prim.Op]*prim.Op{natMin: prim.NatLt, natMax: prim.NatGt}[e.Prim], atoms[1], atoms[0]), atoms[1], atoms[0])
	})
}

// isAccumulable reports whether e is such an operation. On exact numbers a product is none, since a long one would be wasted on a base case of 0.
func isAccumulable(e *strict.Expr) bool {
	op := e.Prim
	return op != nil && op.Associative && op.Total && (op.Identity != nil || op.Form == prim.Function && !e.Type().Atom.IsGeneric()) && (e.Type() != strict.Nat || op.Cost != prim.Growing)
}

// deferrable returns the operands of e that may be the call, last first. Unless the operands may swap, that is the last alone.
func deferrable(e *strict.Expr) []int {
	if e.Prim.Commutative {
		return []int{1, 0}
	}
	return []int{1}
}

// accumulable returns the operations of that kind in e, cheapest first.
func accumulable(e *strict.Expr) (ops []*prim.Op) {
	e.Walk(func(e *strict.Expr) {
		if isAccumulable(e) && !slices.Contains(ops, e.Prim) {
			ops = append(ops, e.Prim)
		}
	})
	slices.SortStableFunc(ops, func(a, b *prim.Op) int { return cmp.Compare(a.Cost, b.Cost) })
	return ops
}

// identity returns the value that op does nothing with. No exact number is that for min, and then it is nil.
func identity(op *prim.Op, t *strict.Type) *strict.Expr {
	switch isMax := op.Name == "max"; {
	case op.Identity != nil:
		return strict.NewLiteral(t, op.Identity)
	case isMax && !t.Atom.Is(types.Signed):
		return strict.Whole(t, 0)
	case t == strict.Nat:
		return nil
	case t == strict.Word:
		return strict.NewLiteral(t, constant.MakeUint64(math.MaxUint64))
	default:
		return strict.OnGoData(prim.Extreme(t.Atom, !isMax))
	}
}

// combine returns a op b, where nil is the identity.
func combine(op *prim.Op, a, b *strict.Expr) *strict.Expr {
	switch {
	case b == nil || a != nil && prim.Equal(b.Literal(), op.Identity):
		return a
	case a == nil:
		return b
	}
	return strict.NewOperation(op, a.Type(), a, b)
}

// accumulate is combine for a running total, which nothing reads again. Mode is Last for the term of the base case. An exact total
// grows in place, so that a term costs no more than its own length: in the source the long terms may have come last.
func accumulate(op *prim.Op, total, term *strict.Expr, mode strict.Mode) *strict.Expr {
	if total != nil && term != nil && op == natMin && total.Type() == strict.Nat {
		return leastSoFar(total, term, mode)
	}
	e := combine(op, total, term)
	if e != total && e != term && e.IsOnNat() && e.Type() == strict.Nat {
		e.Mode = mode
	}
	return e
}

// leastSoFar keeps a minimum of exact numbers as its successor, so that 0 can stand for none yet.
func leastSoFar(total, term *strict.Expr, mode strict.Mode) *strict.Expr {
	return strict.BindEach([]*strict.Expr{total, term}, func(int) string { return flat.Unnamed }, func(atoms []*strict.Expr) *strict.Expr {
		total, term, one := atoms[0], atoms[1], strict.Whole(strict.Nat, 1)
		stands := strict.And(strict.NewPrim(prim.NatNe, total, strict.Whole(strict.Nat, 0)), strict.NewPrim(prim.NatLe, total, term))
		if mode == strict.Last {
			return strict.NewIf(stands, strict.NewPrim(prim.NatSub, total, one), term)
		}
		return strict.NewIf(stands, total, strict.NewPrim(prim.NatAdd, term, one))
	})
}
